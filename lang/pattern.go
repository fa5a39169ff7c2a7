package lang

import (
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/named"
	"sysrepl/lang/internal/syntax"
)

// pattern matches anything if it has no parts, a side of a sum if it has one, and a pair if it has two.
type pattern struct {
	parts   []*pattern
	side    kernel.Side
	binds   *variable
	variant *entry // if it is the outermost sum of a named variant
}

// family returns all the variants of the type, if p names one of them.
func (p *pattern) family() []*entry {
	if p.variant == nil {
		return nil
	}
	return p.variant.variant.family
}

// arm is a pattern with the variables that it binds.
type arm struct {
	x       *Expr
	pattern *pattern
	bound   []*variable
	inCase  bool // there are other arms
	reached int  // by this many paths of the decision tree
}

func (c *checker) pattern(x *Expr, t kernel.Unknown, a *arm) (*pattern, error) {
	if err := c.step(); err != nil {
		return nil, c.explain(x, err)
	}
	x = x.Bare()
	head, argument := application(x)
	side, isSide := c.sideOf(head)
	switch en := c.env.lookup(head.Text); {
	case x.Kind == syntax.Annotated:
		if err := c.annotation(x, t); err != nil {
			return nil, err
		}
		return c.pattern(x.Args[0], t, a)
	case x.Kind == syntax.Parens && len(x.Args) == 0:
		return &pattern{}, c.expect(x, t, c.solver.Written(kernel.Unit()))
	case x.Kind == syntax.Parens:
		first, rest, err := c.split(x, kernel.ProductType, t)
		p := &pattern{parts: make([]*pattern, 2)}
		if err == nil {
			p.parts[0], err = c.pattern(x.Args[0], first, a)
		}
		if err == nil {
			p.parts[1], err = c.pattern(tail(x), rest, a)
		}
		return p, err
	case head.Kind != syntax.Name || x.Is("∘") || isSide && argument == nil:
		return nil, x.Span.Errorf("expected a pattern, such as x, _, (x, y) or inl x, found %s", x.Span.Brief())
	case isSide:
		left, right, err := c.split(x, kernel.SumType, t)
		if err != nil {
			return nil, err
		}
		payload, err := c.pattern(argument, [2]kernel.Unknown{left, right}[side], a)
		return &pattern{parts: []*pattern{payload}, side: side}, err
	case c.env.isVariant(head.Text, a.inCase), argument != nil && en != nil && (en.variant != nil || en.broken):
		return c.variantPattern(x, head, argument, t, a)
	case argument != nil:
		return nil, c.notAVariant(head)
	case x.Text == "_":
		return &pattern{}, nil
	case slices.ContainsFunc(a.bound, func(v *variable) bool { return v.name == x.Text }):
		return nil, x.Span.Errorf("%s is bound twice in this pattern", x.Text)
	}
	a.bound = append(a.bound, &variable{name: x.Text, typ: t, at: x.Span})
	return &pattern{binds: a.bound[len(a.bound)-1]}, nil
}

func (c *checker) notAVariant(name *Expr) error {
	if en := c.env.lookup(name.Text); en != nil && en.broken {
		_, err := c.resolve(name, FuncSort)
		return err
	}
	err := name.Span.Errorf("%s is not the name of a variant", name.Text)
	if near := Nearest(name.Text, append(c.variantNames(), "inl", "inr")); near != "" {
		err.Notef("did you mean %s?", near)
	}
	return err
}

func (c *checker) variantPattern(x, head, argument *Expr, t kernel.Unknown, a *arm) (p *pattern, err error) {
	en, err := c.resolve(head, FuncSort)
	if err != nil {
		return nil, err
	}
	if argument == nil && !en.variant.bare {
		return nil, x.Span.Errorf("%s holds a value, so it needs a pattern for it, as in %s(_)", head.Text, head.Text)
	} else if argument == nil {
		argument = tupleOf(x.Span, nil)
	}
	payload, whole := c.solver.Signature(en.term.Func)
	if err = c.expect(x, t, whole); err == nil {
		p, err = c.pattern(argument, payload, a)
	}
	for _, side := range slices.Backward(way(en.variant.index, len(en.variant.family))) {
		p = &pattern{parts: []*pattern{p}, side: side}
	}
	p.variant = en
	return p, err
}

// way returns the sides that lead to one of n summands, outermost first.
func way(index, n int) []kernel.Side {
	sides := slices.Repeat([]kernel.Side{kernel.Right}, index)
	if index < n-1 {
		sides = append(sides, kernel.Left)
	}
	return sides
}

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
	places []test // the patterns that bind
}

type test struct {
	place   *named.Place
	pattern *pattern
}

// with returns r, with what a pattern asks of a place.
func (r row) with(place *named.Place, p *pattern) row {
	switch {
	case len(p.parts) == 2:
		return r.with(place.Half(kernel.Left), p.parts[0]).with(place.Half(kernel.Right), p.parts[1])
	case len(p.parts) == 1:
		r.tests = append(slices.Clip(r.tests), test{place, p})
	case p.binds != nil:
		r.places = append(slices.Clip(r.places), test{place, p})
	}
	return r
}

// matcher builds the decision tree for some arms.
type matcher struct {
	*checker
	at      *Expr
	subject *named.Place
	arms    []*arm
	taken   map[*named.Place]choice // on the way to the node being built
}

type choice struct {
	side    kernel.Side
	payload *named.Place
	family  []*entry
}

func (m *matcher) decide(rows []row) (*decision, error) {
	if err := m.translating(len(rows)); err != nil {
		return nil, m.explain(m.at, err)
	}
	switch {
	case len(rows) == 0:
		return nil, m.at.Span.Errorf("nothing here matches %s", m.example(m.subject))
	case len(rows[0].tests) == 0:
		m.arms[rows[0].arm].reached++
		return &decision{row: rows[0]}, nil
	}
	first := rows[0].tests[0]
	d := &decision{tested: first.place, sides: [2]*named.Place{{}, {}}}
	defer delete(m.taken, d.tested)
	for side := range kernel.Side(2) {
		var left []row
		for _, r := range rows {
			if i := slices.IndexFunc(r.tests, func(t test) bool { return t.place == d.tested }); i < 0 {
				left = append(left, r)
			} else if p := r.tests[i].pattern; p.side == side {
				r.tests = slices.Delete(slices.Clone(r.tests), i, i+1)
				left = append(left, r.with(d.sides[side], p.parts[0]))
			}
		}
		m.taken[d.tested] = choice{side, d.sides[side], first.pattern.family()}
		var err error
		d.next[side], err = m.decide(left)
		if err != nil {
			return nil, err
		}
	}
	return d, nil
}

// example returns a pattern for what a place holds on the present way through the tree.
func (m *matcher) example(p *named.Place) string {
	taken, ok := m.taken[p]
	switch {
	case !ok && p != nil && p.IsPair(): // a variant that no arm has come to has no place
		first, rest := m.example(p.Half(kernel.Left)), m.example(p.Half(kernel.Right))
		return "(" + first + ", " + strings.TrimPrefix(rest, "(") + map[bool]string{false: ")"}[strings.HasPrefix(rest, "(")]
	case !ok:
		return "_"
	case taken.family == nil:
		return [2]string{"inl ", "inr "}[taken.side] + m.example(taken.payload)
	}
	index, family := 0, taken.family
	for ok && taken.side == kernel.Right {
		index++
		if index == len(family)-1 {
			break
		}
		taken, ok = m.taken[taken.payload]
	}
	if family[index].variant.bare {
		return family[index].name
	}
	payload := m.example(taken.payload)
	if !strings.HasPrefix(payload, "(") {
		payload = "(" + payload + ")"
	}
	return family[index].name + payload
}

type (
	// branching is [named.Branch], or [named.Choose].
	branching func(*named.Place, [2]*named.Place, *named.Term, *named.Term) *named.Term
	// armChecker checks the body of an arm.
	armChecker func(index int, vs *variables) (*named.Term, error)
)

// bind checks a pattern that has to match, and then the rest.
func (c *checker) bind(x *Expr, p *named.Place, t kernel.Unknown, vs *variables, rest func(*variables) (*named.Term, error)) (*named.Term, error) {
	return c.match(x, []*Expr{x}, p, t, vs, named.Branch, func(_ int, vs *variables) (*named.Term, error) { return rest(vs) })
}

// cases checks a case or a select.
func (c *checker) cases(x *Expr, vs *variables, branch branching, body func(int, []*Expr, *variables) (*named.Term, error)) (*named.Term, error) {
	var patterns []*Expr
	for _, a := range x.Args[1].Args {
		if a.Args[0] == nil {
			return nil, a.Span.Errorf("an arm is written pattern => …")
		}
		// As an arm, a misspelt variant would quietly match everything.
		p := a.Args[0].Bare()
		if p.Kind == syntax.Name && isCapitalized(p.Text) && !c.env.isVariant(p.Text, true) {
			return nil, c.notAVariant(p)
		}
		patterns = append(patterns, p)
	}
	t := c.solver.Fresh()
	subject, err := c.value(x.Args[0], t, vs)
	if err != nil {
		return nil, err
	}
	at := &Expr{Kind: x.Kind, Span: x.Mark.To(x.Args[0].Span)}
	return evaluated(subject, func(p *named.Place) (*named.Term, error) {
		return c.match(at, patterns, p, t, vs, branch, func(i int, vs *variables) (*named.Term, error) { return body(i, x.Args[1].Args[i].Args[1:], vs) })
	})
}

func (c *checker) match(at *Expr, patterns []*Expr, p *named.Place, t kernel.Unknown, vs *variables, branch branching, body armChecker) (*named.Term, error) {
	m := &matcher{checker: c, at: at, subject: p, taken: map[*named.Place]choice{}}
	var rows []row
	for i, x := range patterns {
		a := &arm{x: x, inCase: len(patterns) > 1}
		var err error
		a.pattern, err = c.pattern(x, t, a)
		if err != nil {
			return nil, err
		}
		m.arms, rows = append(m.arms, a), append(rows, row{arm: i}.with(p, a.pattern))
	}
	c.warnOfSlips(m.arms)
	tree, err := m.decide(rows)
	if err != nil {
		return nil, err
	}
	// The bodies can stand at the leaves if that copies none, and, for a select, if the tests are its ports.
	direct := true
	for i, d := 0, tree; i < len(m.arms); i++ {
		if m.arms[i].reached == 0 {
			return nil, patterns[i].Span.Errorf("this arm is never reached, because those before it match all that it does")
		}
		leaf := d
		if d.tested != nil {
			leaf, d = d.next[kernel.Left], d.next[kernel.Right]
		}
		direct = direct && m.arms[i].reached == 1 && (at.Kind != syntax.Select || leaf.tested == nil && leaf.arm == i)
	}
	tree.leaves(func(r row) {
		for _, b := range r.places {
			b.pattern.binds.place = b.place
			if !direct {
				b.pattern.binds.place = &named.Place{}
			}
		}
	})
	bodies := make([]*named.Term, len(m.arms))
	for i, a := range m.arms {
		inner := vs
		for _, v := range a.bound {
			inner = &variables{v, inner}
		}
		bodies[i], err = body(i, inner)
		if err != nil {
			return nil, err
		}
	}
	if direct {
		return tree.term(branch, func(r row) *named.Term { return bodies[r.arm] }), nil
	}
	return m.indirect(tree, branch, bodies), nil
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

// indirect first works out a sum, with a summand for each arm that holds the variables it reads, and then branches on that.
func (m *matcher) indirect(tree *decision, branch branching, bodies []*named.Term) *named.Term {
	payloads := make([]*named.Place, len(m.arms))
	for i, a := range m.arms {
		a.bound = slices.DeleteFunc(a.bound, func(v *variable) bool { return !bodies[i].Reads(v.place) })
		payloads[i] = &named.Place{}
		for j, v := range slices.Backward(a.bound) {
			if j == len(a.bound)-1 {
				payloads[i] = v.place
			} else {
				payloads[i] = named.Paired(v.place, payloads[i])
			}
		}
	}
	sum := tree.term(named.Branch, func(r row) *named.Term {
		t := named.Unit()
		for j, v := range slices.Backward(m.arms[r.arm].bound) {
			read := named.Read(r.places[slices.IndexFunc(r.places, func(b test) bool { return b.pattern.binds == v })].place)
			if j < len(m.arms[r.arm].bound)-1 {
				read = named.Tuple(read, t)
			}
			t = read
		}
		for _, side := range slices.Backward(way(r.arm, len(m.arms))) {
			t = named.Apply(kernel.Primitive(kernel.Inject1+kernel.FuncKind(side)), false, t)
		}
		return t
	})
	last := len(m.arms) - 1
	p, t := payloads[last], bodies[last]
	for i := last - 1; i >= 0; i-- {
		whole := &named.Place{}
		p, t = whole, branch(whole, [2]*named.Place{payloads[i], p}, bodies[i], t)
	}
	return named.Let(p, sum, t)
}
