package netlist

import "sysrepl/kernel"

// Slice is a part of a netlist. It is closed if it depends on nothing outside
// itself, and then its calls are the same whether or not the rest is run.
type Slice struct {
	*Netlist
	Kept      []int // of the nodes, in order
	Registers []int // of the slots of the state, in order; with a slot come the tags above it
}

// Whole returns the slice that has all of n.
func (n *Netlist) Whole() *Slice {
	s := &Slice{Netlist: n}
	for i := range n.Nodes {
		s.Kept = append(s.Kept, i)
	}
	for i := range n.State {
		s.Registers = append(s.Registers, i)
	}
	return s
}

// Funcs returns the functions that the netlist calls, in order of appearance.
func (n *Netlist) Funcs() []*kernel.Func { return n.Whole().Funcs() }

// Funcs returns the functions that the slice calls, in order of appearance.
func (s *Slice) Funcs() (funcs []*kernel.Func) {
	seen := map[*kernel.Symbol]bool{}
	for _, i := range s.Kept {
		if f := s.Nodes[i].Func; f != nil && !seen[f.Symbol()] {
			seen[f.Symbol()] = true
			funcs = append(funcs, f)
		}
	}
	return funcs
}
