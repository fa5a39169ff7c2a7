package synth

import (
	"sysrepl/kernel"
)

// tree is the ways through one cycle. The controller picks a branch, unless
// the node is an observation. A nil tree is lost.
type tree struct {
	observes bool
	branches []branch
	state    *state // at a leaf
	keep     []int  // the values that become its registers
}

type branch struct {
	value *kernel.Value // that crosses the port
	next  *tree
}

const maxObservations = 4096

// observe returns a node with a branch for each variant of a type. A controller has to have a way
// to go on even after a variant that never comes, since otherwise it would not be well typed.
func (h *search) observe(t *kernel.Type, held []*kernel.Symbol, then func(v *kernel.Value, held []*kernel.Symbol) *tree) *tree {
	n, err := t.Variants()
	if err != nil || n > maxObservations {
		h.limitedBy = &kernel.LimitError{Name: "variants at a port or in the parameter, for synthesis", Max: maxObservations}
		return nil
	}
	node := &tree{observes: true}
	for i := range n {
		v := t.Variant(i, kernel.Counter(len(held)))
		next := then(v, Receive(held, v))
		if next == nil {
			return nil
		}
		node.branches = append(node.branches, branch{v, next})
	}
	return node
}

// begin returns the ways to start.
func (h *search) begin() *tree {
	return h.observe(h.plant.Param(), nil, func(param *kernel.Value, held []*kernel.Symbol) *tree {
		return h.serve(kernel.Id(), h.firstBelief(param), nil, held)
	})
}

// firstBelief returns the belief before the initialization functions run. They are
// no cycle, so the wait starts at -1, and is 0 once they have run.
func (h *search) firstBelief(param *kernel.Value) (b belief) {
	for i, l := range h.lanes {
		b = append(b, position{i, l.StartFrom(param), -1})
	}
	return b
}

// observations runs the plant, after it has been given a value or nil, and sorts the positions by what it then sends, if anything.
func (h *search) observations(b belief, given *kernel.Value) map[string]belief {
	seen := map[string]belief{}
	for _, p := range b {
		l := h.lanes[p.lane]
		l.Serve(p.key, given, func() bool { return h.more(l.Size()) }, func(key string, sent *kernel.Value) {
			observation := ""
			if sent != nil {
				observation = sent.Key()
			}
			seen[observation] = append(seen[observation], position{p.lane, key, p.wait})
		})
	}
	return seen
}

// after returns what is left of a shape once a value has crossed its port.
func after(port kernel.Shape, v *kernel.Value) kernel.Shape {
	if port.IsChoice() {
		return port.Next(v.Side())
	}
	return port.Next(kernel.Left)
}

// serve returns the ways through the rest of a cycle, from a port of the plant on.
// The plant has just been given a value, or nil, and the controller has values of the types in held.
func (h *search) serve(port kernel.Shape, b belief, given *kernel.Value, held []*kernel.Symbol) *tree {
	seen := h.observations(b, given)
	inTime := h.more(0)
	switch {
	case !inTime:
		return nil
	case port.Kind() == kernel.IdShape:
		return h.end(seen[""], held)
	case !port.IsIncoming():
		return h.observe(port.Carries(), held, func(v *kernel.Value, held []*kernel.Symbol) *tree {
			return h.serve(after(port, v), seen[v.Key()].tidy(), nil, held)
		})
	}
	node := &tree{}
	b = seen[""].tidy()
	served := false
	eachValue(port.Carries(), held, func(v *kernel.Value) bool {
		served = true
		next := h.serve(after(port, v), b, v, held)
		if next != nil {
			node.branches = append(node.branches, branch{v, next})
		}
		// With nothing at stake, one input that works is enough.
		return h.going() && (len(b) > 0 || port.IsChoice() || len(node.branches) == 0)
	})
	h.unserved = h.unserved || !served
	if len(node.branches) == 0 {
		return nil
	}
	return node
}

// eachValue visits the elements of a type that can be made of some values, as long as visit says so.
func eachValue(t *kernel.Type, held []*kernel.Symbol, visit func(*kernel.Value) bool) bool {
	switch t.Kind() {
	case kernel.OpaqueType:
		for i, typ := range held {
			if typ == t.Symbol() && !visit(kernel.Atom(typ, i)) {
				return false
			}
		}
		return true
	case kernel.ProductType:
		if eachValue(t.Right(), held, func(*kernel.Value) bool { return false }) {
			return true // it has none
		}
		return eachValue(t.Left(), held, func(a *kernel.Value) bool {
			return eachValue(t.Right(), held, func(b *kernel.Value) bool { return visit(kernel.Tuple(a, b)) })
		})
	case kernel.SumType:
		return eachValue(t.Left(), held, func(v *kernel.Value) bool { return visit(kernel.Tag(kernel.Left, v)) }) &&
			eachValue(t.Right(), held, func(v *kernel.Value) bool { return visit(kernel.Tag(kernel.Right, v)) })
	}
	return visit(kernel.Star())
}
