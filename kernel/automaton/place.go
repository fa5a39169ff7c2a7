package automaton

import (
	"slices"

	"sysrepl/kernel"
)

// place is a state (q, E, r) of the commutative extension (Definition 5.14),
// with a number for the value in each of its variables.
type place struct {
	state  int
	values []int
	ahead  []made // in the order of their entries
}

// made is an entry of E with its result.
type made struct {
	entry
	variant int
	result  []int
}

func compareMade(a, b made) int { return compareEntries(a.entry, b.entry) }

// step spells m out, given the values in the variables of q.
func (m made) step(values []int) Step {
	call := m.call(values)
	result := call.Func.Cod().Variant(m.variant, kernel.Counter(0))
	return Step{Outcome{call, m.variant}, fill(result, m.result)}
}

func (p place) find(e entry) (int, bool) {
	return slices.BinarySearchFunc(p.ahead, made{entry: e}, compareMade)
}

// after returns the place that p comes to by making a call.
func (p place) after(m made) place {
	i, _ := p.find(m.entry)
	return place{p.state, p.values, slices.Concat(p.ahead[:i], []made{m}, p.ahead[i:])}
}

// held lists the values in the variables of q, and then those of the results.
func (p place) held() []int {
	held := slices.Clone(p.values)
	for _, m := range p.ahead {
		held = append(held, m.result...)
	}
	return held
}

// holding returns the same state with other values, listed as by held.
func (p place) holding(held []int) place {
	take := func(n int) (first []int) {
		first, held = held[:n:n], held[n:]
		return first
	}
	next := place{p.state, take(len(p.values)), slices.Clone(p.ahead)}
	for i, m := range p.ahead {
		next.ahead[i].result = take(len(m.result))
	}
	return next
}

// appendKey identifies the state, whatever its values.
func (p place) appendKey(key []byte) []byte {
	key = appendInts(key, p.state, len(p.ahead))
	for _, m := range p.ahead {
		key = appendInts(appendInts(key, m.form.id, m.variant), m.args...)
	}
	return key
}

// slots is what it costs to keep p.
func (p place) slots() int {
	n := recordSlots + len(p.values)
	for _, m := range p.ahead {
		n += 4 + len(m.args) + len(m.result)
	}
	return n
}

// available returns the entries of □(q) \ E that the filter selects, with ē first.
func (x *extension) available(p place, f filter) ([]entry, error) {
	all, err := x.guaranteed(p.state, f)
	if err != nil || len(all) == 0 {
		return nil, err
	}
	_, own, err := x.own(p.state)
	var entries []entry
	for _, e := range all {
		switch _, done := p.find(e); {
		case done:
		case sameEntry(e, own):
			entries = slices.Insert(entries, 0, e)
		default:
			entries = append(entries, e)
		}
	}
	return entries, err
}

// advance returns the targets of the ε-transitions from p: none unless ē is in
// E, and then one for each choice of L. It also reports whether the edge copies
// a variable of q, without which no entry has a choice.
func (x *extension) advance(p place) (targets []place, copies bool, err error) {
	if len(p.ahead) == 0 {
		return nil, false, nil
	}
	g, own, err := x.own(p.state)
	if err != nil {
		return nil, false, err
	}
	i, done := p.find(own)
	if !done {
		return nil, false, nil
	}
	edge := g.Branches[p.ahead[i].variant].Edge
	targets = []place{{state: edge.To, values: pick(slices.Concat(p.values, p.ahead[i].result), edge.Args)}}
	for _, m := range slices.Concat(p.ahead[:i], p.ahead[i+1:]) {
		images, err := x.images(m.entry, edge)
		if err != nil {
			return nil, false, err
		}
		targets, err = x.carry(targets, m, images)
		if err != nil {
			return nil, false, err
		}
	}
	for _, target := range targets {
		slices.SortFunc(target.ahead, compareMade)
	}
	return targets, copiesVariable(edge, len(p.values)), nil
}

// images returns the entries at the end of an edge that L may give for e.
func (x *extension) images(e entry, edge Edge) ([]entry, error) {
	vars := slices.Compact(slices.Sorted(slices.Values(e.args)))
	entries, err := x.guaranteed(edge.To, filter{e.form.template.Func, true, vars}.along(edge))
	if err != nil {
		return nil, err
	}
	var images []entry
	for _, image := range entries {
		if sameEntry(e, entry{image.form, pick(edge.Args, image.args)}) {
			images = append(images, image)
		}
	}
	return images, x.work(len(entries) + len(edge.Args)/8)
}

// carry adds m to each target in turn, under each of its images. It reuses the targets.
func (x *extension) carry(targets []place, m made, images []entry) ([]place, error) {
	var next []place
	for _, target := range targets {
		for i, image := range images {
			p := target
			if i < len(images)-1 {
				p.ahead = slices.Clone(p.ahead)
				if err := x.keep(p.slots()); err != nil {
					return nil, err
				}
			}
			p.ahead = append(p.ahead, made{image, m.variant, m.result})
			next = append(next, p)
		}
	}
	return next, x.work(len(next))
}

func copiesVariable(edge Edge, vars int) bool {
	used := make([]bool, vars)
	for _, from := range edge.Args {
		if from < vars {
			if used[from] {
				return true
			}
			used[from] = true
		}
	}
	return false
}
