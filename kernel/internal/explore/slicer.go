package explore

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// Slicer finds what parts of a netlist depend on. An item is a node or, numbered after them, a register.
type Slicer struct {
	Converse  bool // only effects count
	AnyOrigin bool // values of different origins may be equal, as a law can say

	n       *netlist.Netlist
	layout  []netlist.Slot
	driver  []int // by wire: its item, or -1
	sites   map[*kernel.Symbol][]int
	marks   []int // by item: the last search that met it
	search  int
	origins *origins
}

// NewSlicer prepares to slice n.
func NewSlicer(n *netlist.Netlist) *Slicer {
	s := &Slicer{n: n, layout: n.StateLayout(), driver: slices.Repeat([]int{-1}, len(n.Types)), sites: map[*kernel.Symbol][]int{}}
	s.marks = make([]int, len(n.Nodes)+len(n.State))
	for i, node := range n.Nodes {
		for _, w := range node.Out {
			s.driver[w] = i
		}
		if node.Op == netlist.Call {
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

// Feeding returns the functions whose results can decide whether f is called, or on what. They include f, if it is called at all.
func (s *Slicer) Feeding(f *kernel.Func) []*kernel.Func {
	s.search++
	nodes := slices.DeleteFunc(s.cone(s.sites[f.Symbol()]...), func(item int) bool { return item >= len(s.n.Nodes) })
	slices.Sort(nodes)
	return (&netlist.Slice{Netlist: s.n, Kept: nodes}).Funcs()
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

func (s *Slicer) reads(item int) []netlist.Wire {
	if r := item - len(s.n.Nodes); r >= 0 {
		return []netlist.Wire{s.n.Start[r], s.n.Next[r]}
	}
	return append([]netlist.Wire{s.n.Nodes[item].Guard}, s.n.Nodes[item].In...)
}

func (s *Slicer) slice(roots ...int) *netlist.Slice {
	s.search++
	return s.sliceOf(s.cone(roots...))
}

func (s *Slicer) sliceOf(items []int) *netlist.Slice {
	part := &netlist.Slice{Netlist: s.n}
	slices.Sort(items)
	for _, item := range items {
		if item < len(s.n.Nodes) {
			part.Kept = append(part.Kept, item)
		} else {
			part.Registers = append(part.Registers, item-len(s.n.Nodes))
		}
	}
	return part
}

// Lanes returns slices that between them hold every call that counts. Each is all that one
// call depends on, and none lies within another. They are made one by one.
func (s *Slicer) Lanes(yield func(*netlist.Slice) bool) {
	var roots []int
	s.search++
	for i, node := range slices.Backward(s.n.Nodes) {
		if node.Op == netlist.Call && proof.Counts(node.Func, s.Converse) && len(s.cone(i)) > 0 {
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
func (s *Slicer) Calling(funcs []*kernel.Func) *netlist.Slice {
	var roots []int
	for _, f := range funcs {
		roots = append(roots, s.sites[f.Symbol()]...)
	}
	for i, node := range s.n.Nodes {
		if node.Op == netlist.Port {
			roots = append(roots, i)
		}
	}
	return s.slice(roots...)
}
