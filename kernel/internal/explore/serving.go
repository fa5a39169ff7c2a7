package explore

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// Leaving out a part of the implementation can cost a proof, but cannot give a
// wrong one. So this file need only return slices, which depend on nothing else.

// classes is a union-find structure.
type classes map[int]int

func (c classes) find(x int) int {
	root := x
	for parent, ok := c[root]; ok; parent, ok = c[root] {
		root = parent
	}
	for x != root {
		x, c[x] = c[x], root
	}
	return root
}

func (c classes) unite(a, b int) {
	if a >= 0 && b >= 0 && c.find(a) != c.find(b) {
		c[c.find(a)] = c.find(b)
	}
}

// origins tells where the values in each connected component of a netlist come from.
type origins struct {
	component []int         // by item
	byParam   map[int][]int // the components that read a slot
	constant  []bool        // by component: it can make a call without an opaque argument
}

func (s *Slicer) findOrigins() *origins {
	o := &origins{component: make([]int, len(s.marks)), byParam: map[int][]int{}, constant: make([]bool, len(s.marks))}
	connected := classes{}
	for item := range s.marks {
		s.inputs(item, func(other int) { connected.unite(item, other) })
	}
	for item := range s.marks {
		o.component[item] = connected.find(item)
		for _, w := range s.reads(item) {
			if slot, ok := s.n.ParamSlot(w); ok {
				o.byParam[slot] = append(o.byParam[slot], o.component[item])
			}
		}
		if item < len(s.n.Nodes) && s.n.Nodes[item].Op == netlist.Call && canBeBare(s.n.Nodes[item].Func.Dom()) {
			o.constant[o.component[item]] = true
		}
	}
	return o
}

// canBeBare reports whether some variant of t has no component.
func canBeBare(t *kernel.Type) bool {
	switch t.Kind() {
	case kernel.ProductType:
		return canBeBare(t.Left()) && canBeBare(t.Right())
	case kernel.SumType:
		return canBeBare(t.Left()) || canBeBare(t.Right())
	}
	return t.Kind() != kernel.OpaqueType
}

// Serving returns the parts of a closed netlist that could make the calls of a
// lane of another: those that call its functions, on values of the same origin.
// The parts are independent, so each can be run at its own pace, and no two call one function.
func (s *Slicer) Serving(lane *netlist.Slice) (parts []*netlist.Slice) {
	if s.origins == nil {
		s.origins = s.findOrigins()
	}
	related := map[int]bool{}
	for _, slot := range paramsOf(lane) {
		for _, component := range s.origins.byParam[slot] {
			related[component] = true
		}
	}
	var roots []int
	for _, f := range lane.Funcs() {
		for _, site := range s.sites[f.Symbol()] {
			if component := s.origins.component[site]; s.origins.constant[component] || related[component] || s.AnyOrigin {
				roots = append(roots, site)
			}
		}
	}
	s.search++
	items, connected, first := s.withFairCalls(s.cone(roots...)), classes{}, map[*kernel.Symbol]int{}
	for _, item := range items {
		s.inputs(item, func(other int) { connected.unite(item, other) })
		if item < len(s.n.Nodes) && s.n.Nodes[item].Op == netlist.Call {
			f := s.n.Nodes[item].Func.Symbol()
			if _, ok := first[f]; !ok {
				first[f] = item
			}
			connected.unite(item, first[f])
		}
	}
	var order []int
	groups := map[int][]int{}
	for _, item := range items {
		root := connected.find(item)
		groups[root] = append(groups[root], item)
		if len(groups[root]) == 1 {
			order = append(order, root)
		}
	}
	for _, root := range order {
		parts = append(parts, s.slice(groups[root]...))
	}
	return parts
}

// withFairCalls adds to a cone every call of the fair functions in it, since only all together are fair.
func (s *Slicer) withFairCalls(items []int) []int {
	for i := 0; i < len(items); i++ {
		if items[i] >= len(s.n.Nodes) {
			continue
		}
		if f := s.n.Nodes[items[i]].Func; f != nil && f.Role() == kernel.Fair {
			items = append(items, s.cone(s.sites[f.Symbol()]...)...)
		}
	}
	return items
}

// Components returns slices that between them hold every call that is not pure, and share nothing.
func (s *Slicer) Components() (parts []*netlist.Slice) {
	s.origins = s.findOrigins()
	var order []int
	sites := map[int][]int{}
	for i, node := range s.n.Nodes {
		if component := s.origins.component[i]; node.Op == netlist.Call && !node.Func.Role().IsPure() {
			sites[component] = append(sites[component], i)
			if len(sites[component]) == 1 {
				order = append(order, component)
			}
		}
	}
	for _, component := range order {
		parts = append(parts, s.slice(sites[component]...))
	}
	return parts
}

// paramsOf returns the slots of the initial parameter that a slice reads, in order.
func paramsOf(s *netlist.Slice) (slots []int) {
	read := func(wires ...netlist.Wire) {
		for _, w := range wires {
			if slot, ok := s.ParamSlot(w); ok {
				slots = append(slots, slot)
			}
		}
	}
	for _, i := range s.Kept {
		read(s.Nodes[i].In...)
	}
	for _, r := range s.Registers {
		read(s.Start[r])
	}
	slices.Sort(slots)
	return slices.Compact(slots)
}
