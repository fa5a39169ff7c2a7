package netlist

import (
	"slices"

	"sysrepl/kernel"
)

// Slice is a part of a netlist that depends on nothing outside itself. So its
// calls are the same whether or not the rest is run.
type Slice struct {
	*Netlist
	Kept      []int // of the nodes, in order
	Registers []int // of the slots of the state, in order; with a slot come the tags above it
	Layout    []Slot
	params    []int // the slots of the parameter that it reads
}

// Slicer finds what parts of a netlist depend on. An item is a node or, numbered after them, a register.
type Slicer struct {
	n       *Netlist
	layout  []Slot
	driver  []int // by wire: its item, or -1
	sites   map[*kernel.Symbol][]int
	marks   []int // by item: the last search that met it
	search  int
	origins *origins
}

// NewSlicer prepares to slice n.
func NewSlicer(n *Netlist) *Slicer {
	s := &Slicer{n: n, layout: Layout(n.System.State()), driver: slices.Repeat([]int{-1}, len(n.Types)), sites: map[*kernel.Symbol][]int{}}
	s.marks = make([]int, len(n.Nodes)+len(n.State))
	for i, node := range n.Nodes {
		for _, w := range node.Out {
			s.driver[w] = i
		}
		if node.Op == Call {
			s.sites[node.Func.Symbol()] = append(s.sites[node.Func.Symbol()], i)
		}
	}
	for i, w := range n.State {
		s.driver[w] = len(n.Nodes) + i
	}
	return s
}

// cone returns the items that the roots depend on, with the roots, leaving out those that this search has met.
func (s *Slicer) cone(roots ...int) (items []int) {
	add := func(item int) {
		if item >= 0 && s.marks[item] != s.search {
			s.marks[item], items = s.search, append(items, item)
		}
	}
	for _, root := range roots {
		add(root)
	}
	for i := 0; i < len(items); i++ {
		s.inputs(items[i], add)
	}
	return items
}

// inputs visits the items that one depends on directly, and -1 for a constant or a slot of the parameter.
func (s *Slicer) inputs(item int, visit func(item int)) {
	for _, w := range s.reads(item) {
		visit(s.driver[w])
	}
	if r := item - len(s.n.Nodes); r >= 0 && s.layout[r].Parent >= 0 {
		visit(len(s.n.Nodes) + s.layout[r].Parent)
	}
}

func (s *Slicer) reads(item int) []Wire {
	if r := item - len(s.n.Nodes); r >= 0 {
		return []Wire{s.n.Start[r], s.n.Next[r]}
	}
	return append([]Wire{s.n.Nodes[item].Guard}, s.n.Nodes[item].In...)
}

func (s *Slicer) slice(roots ...int) *Slice {
	s.search++
	return s.sliceOf(s.cone(roots...))
}

func (s *Slicer) sliceOf(items []int) *Slice {
	part := &Slice{Netlist: s.n, Layout: s.layout}
	slices.Sort(items)
	for _, item := range items {
		for _, w := range s.reads(item) {
			if slot, ok := s.n.ParamSlot(w); ok {
				part.params = append(part.params, slot)
			}
		}
		if item < len(s.n.Nodes) {
			part.Kept = append(part.Kept, item)
		} else {
			part.Registers = append(part.Registers, item-len(s.n.Nodes))
		}
	}
	return part
}

// Lanes returns slices that between them hold every call. Each is all that one
// call depends on, and none lies within another. They are made one by one.
func (s *Slicer) Lanes(yield func(*Slice) bool) {
	var roots []int
	s.search++
	for i, node := range slices.Backward(s.n.Nodes) {
		if node.Op == Call && len(s.cone(i)) > 0 {
			roots = append(roots, i)
		}
	}
	// No root lies in the cone of one found before it.
	covered := make([]bool, len(s.n.Nodes))
	for _, root := range slices.Backward(roots) {
		if covered[root] {
			continue
		}
		lane := s.slice(root)
		for _, i := range lane.Kept {
			covered[i] = true
		}
		if !yield(lane) {
			return
		}
	}
}

// Calling returns the slice that holds every port, and every call of the given functions.
func (s *Slicer) Calling(funcs []*kernel.Func) *Slice {
	var roots []int
	for _, f := range funcs {
		roots = append(roots, s.sites[f.Symbol()]...)
	}
	for i, node := range s.n.Nodes {
		if node.Op == Port {
			roots = append(roots, i)
		}
	}
	return s.slice(roots...)
}

// Funcs returns the functions that the netlist calls, in order of appearance.
func (n *Netlist) Funcs() []*kernel.Func {
	all := make([]int, len(n.Nodes))
	for i := range all {
		all[i] = i
	}
	return (&Slice{Netlist: n, Kept: all}).Funcs()
}

// Funcs returns the functions that the slice calls, in order of appearance.
func (s *Slice) Funcs() (funcs []*kernel.Func) {
	seen := map[*kernel.Symbol]bool{}
	for _, i := range s.Kept {
		if f := s.Nodes[i].Func; f != nil && !seen[f.Symbol()] {
			seen[f.Symbol()], funcs = true, append(funcs, f)
		}
	}
	return funcs
}
