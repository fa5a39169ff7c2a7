package check

import (
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/named"
	"sysrepl/lang/internal/syntax"
)

// decision is a tree of tests. Each leaf is an arm, with places for its variables.
type decision struct {
	tested *named.Place
	sides  [2]*named.Place
	next   [2]*decision
	row
}

// row is an arm that may still match.
type row struct {
	arm    int
	tests  []test
	places []test         // the patterns that bind
	chosen []*alternative // that this row stands for
}

// test asks that the value in a place match a pattern.
type test struct {
	place   *named.Place
	pattern *pattern
}

// with returns r, with what a pattern asks of a place.
func (r row) with(place *named.Place, p *pattern) row {
	switch {
	case len(p.parts) == 2:
		return r.with(place.Half(kernel.Left), p.parts[0]).with(place.Half(kernel.Right), p.parts[1])
	case len(p.parts) == 1 || p.choices != nil:
		r.tests = append(slices.Clip(r.tests), test{place, p})
	case p.binds != nil:
		r.places = append(slices.Clip(r.places), test{place, p})
	}
	return r
}

// matcher builds the decision tree for some arms.
type matcher struct {
	*checker
	at      *syntax.Expr
	subject *named.Place
	arms    []*arm
	taken   map[*named.Place]choice // on the way to the node being built
}

// choice is the side that a tested sum has taken, with the place of what it holds.
type choice struct {
	side    kernel.Side
	payload *named.Place
	family  []*env.Entry
}

// decide builds the tree for the rows that may still match. It makes the first test of the
// first row, and on each side goes on with the rows that agree with that side.
func (m *matcher) decide(rows []row) (*decision, error) {
	if err := m.translating(len(rows)); err != nil {
		return nil, m.explain(m.at, err)
	}
	switch {
	case len(rows) == 0:
		return nil, m.at.Span.Errorf("nothing here matches %s", m.example(m.subject))
	case len(rows[0].tests) == 0:
		m.arms[rows[0].arm].reached++
		for _, choice := range rows[0].chosen {
			choice.reached = true
		}
		return &decision{row: rows[0]}, nil
	}
	first := rows[0].tests[0]
	if _, known := m.taken[first.place]; known || first.pattern.choices != nil {
		return m.decide(append(m.unfold(rows[0]), rows[1:]...))
	}
	d := &decision{tested: first.place, sides: [2]*named.Place{{}, {}}}
	defer delete(m.taken, d.tested)
	for _, side := range []kernel.Side{kernel.Left, kernel.Right} {
		var remaining []row
		for _, r := range rows {
			if i := slices.IndexFunc(r.tests, func(t test) bool { return t.place == d.tested && t.pattern.choices == nil }); i < 0 {
				remaining = append(remaining, r)
			} else if p := r.tests[i].pattern; p.side == side {
				r.tests = slices.Delete(slices.Clone(r.tests), i, i+1)
				remaining = append(remaining, r.with(d.sides[side], p.parts[0]))
			}
		}
		m.taken[d.tested] = choice{side, d.sides[side], first.pattern.family()}
		var err error
		d.next[side], err = m.decide(remaining)
		if err != nil {
			return nil, err
		}
	}
	return d, nil
}

// unfold returns the rows that take the place of r, whose first test needs no branch. It has alternatives,
// which get a row each. Or it comes from an alternative, and asks about a sum whose side is known already.
func (m *matcher) unfold(r row) (rows []row) {
	first := r.tests[0]
	r.tests = r.tests[1:]
	for _, choice := range first.pattern.choices {
		chosen := r.with(first.place, choice.pattern)
		chosen.chosen = append(slices.Clip(r.chosen), choice)
		rows = append(rows, chosen)
	}
	if taken := m.taken[first.place]; first.pattern.choices == nil && taken.side == first.pattern.side {
		rows = append(rows, r.with(taken.payload, first.pattern.parts[0]))
	}
	return rows
}

// example returns a pattern for what a place holds on the present way through the tree.
func (m *matcher) example(p *named.Place) string {
	taken, ok := m.taken[p]
	switch {
	case !ok && p != nil && p.IsPair(): // a variant that no arm has come to has no place
		first, rest := m.example(p.Half(kernel.Left)), m.example(p.Half(kernel.Right))
		if more, isTuple := strings.CutPrefix(rest, "("); isTuple {
			return "(" + first + ", " + more
		}
		return "(" + first + ", " + rest + ")"
	case !ok:
		return "_"
	case taken.family == nil && taken.side == kernel.Left:
		return "inl " + m.example(taken.payload)
	case taken.family == nil:
		return "inr " + m.example(taken.payload)
	}
	index, family := 0, taken.family
	for ok && taken.side == kernel.Right {
		index++
		if index == len(family)-1 {
			break
		}
		taken, ok = m.taken[taken.payload]
	}
	if family[index].Variant.Bare {
		return family[index].Name
	}
	payload := m.example(taken.payload)
	if !strings.HasPrefix(payload, "(") {
		payload = "(" + payload + ")"
	}
	return family[index].Name + payload
}

func (d *decision) leaves(visit func(row)) {
	if d.tested == nil {
		visit(d.row)
		return
	}
	d.next[kernel.Left].leaves(visit)
	d.next[kernel.Right].leaves(visit)
}

func (d *decision) term(branch branching, leaf func(row) *named.Term) *named.Term {
	if d.tested == nil {
		return leaf(d.row)
	}
	return branch(d.tested, d.sides, d.next[kernel.Left].term(branch, leaf), d.next[kernel.Right].term(branch, leaf))
}
