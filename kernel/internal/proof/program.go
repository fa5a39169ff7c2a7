package proof

import (
	"errors"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// Latch is the operation that loads the registers, and so begins a cycle.
const Latch = netlist.Fill + 1

// Op is a node of a netlist, or a latch.
type Op struct {
	netlist.Node
	Fn       *Function // of a call or a built-in
	Deferred bool      // see [State.Defer]
}

// Program is a slice as a list of operations: the initialization function, a
// latch, one cycle, and another latch. Its wires are numbered anew, without gaps.
type Program struct {
	Slice     *netlist.Slice
	Ops       []Op
	Loop      int                  // the first operation of a cycle
	Types     []*kernel.Type       // by wire; nil for a tag
	Params    map[netlist.Wire]int // the slot of the initial parameter that a wire carries
	Registers []netlist.Wire

	fair             map[*kernel.Symbol]bool // the functions whose outcomes it records
	layout           []netlist.Slot          // of the registers
	driven, lastRead []int                   // by wire, the index of an operation
	live             [][]netlist.Wire
	renamed          map[netlist.Wire]netlist.Wire
	open             bool // it reads a wire that nothing in it drives
}

var errNotClosed = errors.New("a slice depends on something outside itself")

func newProgram(s *netlist.Slice, funcs *signature) (*Program, error) {
	p := &Program{Slice: s, Params: map[netlist.Wire]int{}, renamed: map[netlist.Wire]netlist.Wire{}}
	for constant := range netlist.FirstWire {
		p.drive(constant)
	}
	var start, next []netlist.Wire
	index := map[int]int{-1: -1} // of each kept slot among the registers
	for i, r := range s.Registers {
		slot := s.StateLayout()[r]
		parent, kept := index[slot.Parent]
		if !kept {
			return nil, errNotClosed
		}
		slot.Parent, index[r] = parent, i
		p.layout = append(p.layout, slot)
		start, next = append(start, s.Start[r]), append(next, s.Next[r])
	}
	p.addNodes(0, s.Loop, funcs)
	latch := Op{Node: netlist.Node{Op: Latch, Guard: netlist.Right, In: p.read(start...)}}
	for _, r := range s.Registers {
		p.Registers = append(p.Registers, p.drive(s.State[r])...)
	}
	p.Ops = append(p.Ops, latch)
	p.Loop = len(p.Ops)
	p.addNodes(s.Loop, len(s.Nodes), funcs)
	latch.In = p.read(next...)
	p.Ops = append(p.Ops, latch)
	if p.open {
		return nil, errNotClosed
	}
	p.live, p.renamed = make([][]netlist.Wire, len(p.Ops)), nil
	return p, nil
}

// addNodes adds those nodes of the slice whose indices lie in a range.
func (p *Program) addNodes(from, to int, funcs *signature) {
	for _, i := range p.Slice.Kept {
		if i < from || i >= to {
			continue
		}
		o := Op{Node: p.Slice.Nodes[i]}
		o.Fn = funcs.functionOf(o.Node, p.Slice.Types)
		o.Guard, o.In = p.read(o.Guard)[0], p.read(o.In...)
		o.Out = p.drive(o.Out...)
		p.Ops = append(p.Ops, o)
	}
}

// drive gives numbers to wires that the next operation sets.
func (p *Program) drive(wires ...netlist.Wire) []netlist.Wire {
	renamed := make([]netlist.Wire, len(wires))
	for i, w := range wires {
		renamed[i] = netlist.Wire(len(p.Types))
		p.renamed[w] = renamed[i]
		p.Types = append(p.Types, p.Slice.Types[w])
		p.driven, p.lastRead = append(p.driven, len(p.Ops)), append(p.lastRead, -1)
	}
	return renamed
}

// read returns the numbers of wires that the next operation reads.
func (p *Program) read(wires ...netlist.Wire) []netlist.Wire {
	renamed := make([]netlist.Wire, len(wires))
	for i, w := range wires {
		known, ok := p.renamed[w]
		if slot, isParam := p.Slice.ParamSlot(w); !ok && isParam {
			known = p.drive(w)[0]
			p.Params[known], p.driven[known] = slot, -1
		} else if !ok {
			p.open = true
		}
		renamed[i], p.lastRead[known] = known, len(p.Ops)
	}
	return renamed
}

// Live returns the wires that are set before an operation, and read by it or
// after it. A claim speaks only of these.
func (p *Program) Live(op int) []netlist.Wire {
	if p.live[op] == nil {
		p.live[op] = []netlist.Wire{}
		for w := netlist.FirstWire; int(w) < len(p.Types); w++ {
			if p.driven[w] < op && op <= p.lastRead[w] {
				p.live[op] = append(p.live[op], w)
			}
		}
	}
	return p.live[op]
}
