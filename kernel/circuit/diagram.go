package circuit

import (
	"cmp"
	"context"
	"fmt"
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

// Link is all the wires of one kind between two blocks.
type Link struct {
	From, To int
	Kind     LinkKind
	Labels   []string
}

// Diagram is a block diagram.
type Diagram struct {
	Parts  []string // the names of the two systems of a composition
	Blocks []Block
	Links  []Link

	name  Namer
	links map[[3]int]int
}

// FuncDiagram returns the diagram of a ground function.
func FuncDiagram(ctx context.Context, f *kernel.Func, name Namer) (*Diagram, error) {
	n, err := netlist.CompileFunc(ctx, f)
	if err != nil {
		return nil, err
	}
	d := &Diagram{name: name, links: map[[3]int]int{}}
	s := d.sketch(n, 0)
	s.drive(d.add(Block{TerminalBlock, "argument", f.Dom(), 0}), n.Param)
	s.nodes(nil)
	s.feed(d.add(Block{TerminalBlock, "result", f.Cod(), 0}), DataLink, n.Start)
	return d, nil
}

// SystemDiagram returns the diagram of a ground system. A composition shows its two systems, joined at their ports.
func SystemDiagram(ctx context.Context, system *kernel.System, name Namer) (*Diagram, error) {
	d := &Diagram{name: name, links: map[[3]int]int{}}
	parts := []*kernel.System{system}
	if a, b, ok := system.Parts(); ok {
		parts, d.Parts = []*kernel.System{a, b}, []string{cmp.Or(a.Name(), "left"), cmp.Or(b.Name(), "right")}
	}
	var terminals []int
	ports, _ := Ports(parts[0].Shape(), name)
	for _, p := range ports {
		if p.Select {
			p.Type = nil
		}
		terminals = append(terminals, d.add(Block{TerminalBlock, p.Name, p.Type, 0}))
	}
	param := -1
	for i, part := range parts {
		n, err := netlist.Compile(ctx, part)
		if err != nil {
			return nil, err
		}
		s := d.sketch(n, min(i+1, len(d.Parts)))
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

func (d *Diagram) link(from, to int, kind LinkKind, label string) {
	key := [3]int{from, to, int(kind)}
	i, ok := d.links[key]
	if !ok {
		i, d.links[key], d.Links = len(d.Links), len(d.Links), append(d.Links, Link{From: from, To: to, Kind: kind})
	}
	if label != "" && !slices.Contains(d.Links[i].Labels, label) {
		d.Links[i].Labels = append(d.Links[i].Labels, label)
	}
}

// sketch adds one netlist to a diagram.
type sketch struct {
	*Diagram
	n      *netlist.Netlist
	part   int
	live   []bool
	driver map[netlist.Wire]int
}

func (d *Diagram) sketch(n *netlist.Netlist, part int) sketch {
	return sketch{d, n, part, n.Live(), map[netlist.Wire]int{}}
}

func (s sketch) drive(block int, wires []netlist.Wire) {
	for _, w := range wires {
		s.driver[w] = block
	}
}

func (s sketch) feed(block int, kind LinkKind, wires []netlist.Wire) {
	for _, w := range wires {
		if from, ok := s.driver[w]; ok && s.n.Types[w] != nil {
			s.link(from, block, kind, s.name(s.n.Types[w]))
		} else if ok {
			s.link(from, block, kind, "tag")
		}
	}
}

func (s sketch) system(terminals []int) {
	var blocks, ends []int
	end := 0
	for _, r := range registers(s.n.System, "") {
		if count := len(netlist.Layout(r.typ)); count > 0 {
			blocks = append(blocks, s.add(Block{RegisterBlock, r.name, r.typ, s.part}))
			s.drive(blocks[len(blocks)-1], s.n.State[end:end+count])
			end, ends = end+count, append(ends, end+count)
		}
	}
	s.nodes(terminals)
	start := 0
	for i, block := range blocks {
		s.feed(block, ResetLink, s.n.Start[start:ends[i]])
		s.feed(block, NextLink, s.n.Next[start:ends[i]])
		start = ends[i]
	}
}

func (s sketch) nodes(terminals []int) {
	gates, muxes := map[netlist.Wire]netlist.Node{}, map[[2]netlist.Wire]int{}
	for _, node := range s.n.Nodes {
		var block int
		switch {
		case node.Op == netlist.Port:
			block, terminals = terminals[0], terminals[1:]
			s.feed(block, DataLink, node.In)
		case node.Op == netlist.Call:
			block = s.add(Block{CallBlock, s.name(node.Func.Symbol()), nil, s.part})
			s.feed(block, DataLink, node.In)
			if gate, ok := gates[node.Guard]; ok {
				s.link(s.driver[gate.In[0]], block, ControlLink, fmt.Sprint("if ", [2]string{"left", "right"}[gate.Side]))
			}
		case node.Op == netlist.Gate:
			gates[node.Out[0]] = node
			continue
		case !s.live[node.Out[0]]:
			continue
		default: // the multiplexers of one choice are drawn as one
			choice := [2]netlist.Wire{node.Guard, node.In[0]}
			var ok bool
			if block, ok = muxes[choice]; !ok || s.driver[node.In[1]] >= block || s.driver[node.In[2]] >= block {
				block = s.add(Block{MuxBlock, "", nil, s.part})
				muxes[choice] = block
				s.link(s.driver[node.In[0]], block, ControlLink, "")
			}
			for side, w := range node.In[1:] {
				if from, ok := s.driver[w]; ok {
					s.link(from, block, DataLink, [2]string{"left", "right"}[side])
				}
			}
		}
		s.drive(block, node.Out)
	}
}
