package circuit

import (
	"cmp"
	"context"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// BlockKind tells the blocks of a diagram apart.
type BlockKind uint8

// The combinators that only move values are the wires between these.
const (
	CallBlock BlockKind = iota
	MuxBlock
	RegisterBlock
	TerminalBlock // a port, the parameter, or the argument or result of a function
	ConstantBlock // tags that never change
	JoinBlock     // puts wires from several blocks side by side, as one value
	AndBlock      // enables what lies under two choices
	OperatorBlock // a comparator, an adder or a subtractor
	MemoryBlock   // a read or a write of a map, or a constant map
)

// Block is one box of a diagram.
type Block struct {
	Kind  BlockKind
	Label string
	Type  *kernel.Type // of a register or terminal; nil for a select line
	Part  int          // from 1, if it lies in one of the diagram's parts
}

// LinkKind tells what a link is for.
type LinkKind uint8

// A control link enables a call, or sets a multiplexer.
const (
	DataLink LinkKind = iota
	ControlLink
	ResetLink // into a register, at the start
	NextLink  // into a register, for the next cycle
)

// Link is the wires that go from one block to one input of another.
type Link struct {
	From, To int
	Kind     LinkKind
	Labels   []string
}

// Diagram is a block diagram. One link drives each port, each side of a
// multiplexer, and each of a register's two inputs, for reset and for the next cycle.
type Diagram struct {
	Parts  []string // the names of the two systems of a composition
	Blocks []Block
	Links  []Link

	name Namer
}

// FuncDiagram returns the diagram of a ground function.
func FuncDiagram(ctx context.Context, f *kernel.Func, name Namer) (*Diagram, error) {
	n, err := netlist.CompileFunc(ctx, f)
	if err != nil {
		return nil, err
	}
	d := &Diagram{name: name}
	s := d.sketch(n, 0)
	s.drive(d.add(Block{TerminalBlock, "argument", f.Dom(), 0}), n.Param)
	s.nodes(nil)
	s.connect(d.add(Block{TerminalBlock, "result", f.Cod(), 0}), DataLink, n.Start)
	return d, nil
}

// SystemDiagram returns the diagram of a ground system. A composition shows its two systems, joined at their ports.
func SystemDiagram(ctx context.Context, system *kernel.System, name Namer) (*Diagram, error) {
	d := &Diagram{name: name}
	parts := []*kernel.System{system}
	if a, b, ok := system.Parts(); ok {
		parts, d.Parts = []*kernel.System{a, b}, []string{cmp.Or(a.Name(), "left"), cmp.Or(b.Name(), "right")}
	}
	var terminals []int
	for _, p := range interfaceOf(parts[0]).allPorts() {
		if p.Select {
			p.Type = nil
		}
		terminals = append(terminals, d.add(Block{TerminalBlock, p.Name, p.Type, 0}))
	}
	param := -1 // its block, once some part needs it
	for i, part := range parts {
		n, err := netlist.Compile(ctx, part)
		if err != nil {
			return nil, err
		}
		number := 0
		if d.Parts != nil {
			number = i + 1
		}
		s := d.sketch(n, number)
		if param < 0 && slices.ContainsFunc(n.Param, func(w netlist.Wire) bool { return s.live[w] }) {
			param = d.add(Block{TerminalBlock, "param", part.Param(), 0})
		}
		s.drive(param, n.Param)
		s.system(terminals)
	}
	return d, nil
}

func (d *Diagram) add(b Block) int {
	d.Blocks = append(d.Blocks, b)
	return len(d.Blocks) - 1
}
