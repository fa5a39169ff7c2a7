package circuit

import (
	"slices"
	"strconv"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// sketch adds one netlist to a diagram.
type sketch struct {
	*Diagram
	n      *netlist.Netlist
	part   int
	live   []bool
	driver map[netlist.Wire]int
	gates  map[netlist.Wire]netlist.Node // by the guard that each gives
}

func (d *Diagram) sketch(n *netlist.Netlist, part int) sketch {
	return sketch{d, n, part, n.Live(), map[netlist.Wire]int{}, map[netlist.Wire]netlist.Node{}}
}

func sideName(side kernel.Side) string {
	if side == kernel.Left {
		return "left"
	}
	return "right"
}

func (s sketch) block(kind BlockKind, label string) int {
	return s.add(Block{Kind: kind, Label: label, Part: s.part})
}

func (s sketch) link(from, to int, kind LinkKind, labels ...string) {
	s.Links = append(s.Links, Link{from, to, kind, labels})
}

func (s sketch) drive(block int, wires []netlist.Wire) {
	for _, w := range wires {
		s.driver[w] = block
	}
}

// source is a block, and the names of what is taken from it.
type source struct {
	block  int
	labels []string
}

// sources returns the blocks that drive some wires. It adds one for those that are constant.
func (s sketch) sources(wires []netlist.Wire) (all []source) {
	var tags, bits string
	for _, w := range wires {
		switch w {
		case netlist.None:
		case netlist.Left:
			tags, bits = tags+"κ₁", bits+"0"
		case netlist.Right:
			tags, bits = tags+"κ₂", bits+"1"
		default:
			all = s.addSource(all, w)
		}
	}
	if bits != "" {
		all = append(all, source{s.block(ConstantBlock, tags+" = "+bits), []string{"tag"}})
	}
	if len(all) == 0 && len(wires) > 0 {
		all = append(all, source{block: s.block(ConstantBlock, "any")})
	}
	return all
}

func (s sketch) addSource(all []source, w netlist.Wire) []source {
	label := slotName(s.n.Types[w], s.name)
	i := slices.IndexFunc(all, func(from source) bool { return from.block == s.driver[w] })
	if i < 0 {
		return append(all, source{s.driver[w], []string{label}})
	}
	if !slices.Contains(all[i].labels, label) {
		all[i].labels = append(all[i].labels, label)
	}
	return all
}

// gather returns one block that gives all of some wires, of which there is at least one.
func (s sketch) gather(wires []netlist.Wire) source {
	all := s.sources(wires)
	if len(all) == 1 {
		return all[0]
	}
	join := s.block(JoinBlock, "join")
	for _, from := range all {
		s.link(from.block, join, DataLink, from.labels...)
	}
	return source{block: join}
}

// connect leads wires into a block by one link.
func (s sketch) connect(block int, kind LinkKind, wires []netlist.Wire) {
	if len(wires) > 0 {
		from := s.gather(wires)
		s.link(from.block, block, kind, from.labels...)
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
		s.connect(block, ResetLink, s.n.Start[start:ends[i]])
		s.connect(block, NextLink, s.n.Next[start:ends[i]])
		start = ends[i]
	}
}

func (s sketch) nodes(terminals []int) {
	nodes := slices.DeleteFunc(slices.Clone(s.n.Nodes), func(node netlist.Node) bool {
		return node.Op != netlist.Call && node.Op != netlist.Port && node.Op != netlist.Gate && !isLive(node, s.live)
	})
	for len(nodes) > 0 {
		node, drawn := nodes[0], 1
		switch node.Op {
		case netlist.Port:
			s.connect(terminals[0], DataLink, node.In)
			s.drive(terminals[0], node.Out)
			terminals = terminals[1:]
		case netlist.Call:
			s.call(node)
		case netlist.Gate:
			s.gates[node.Out[0]] = node
		case netlist.Mux:
			drawn = s.multiplexer(nodes)
		default:
			s.builtin(node)
		}
		nodes = nodes[drawn:]
	}
}

// builtin draws a number, an operator or a use of a map.
func (s sketch) builtin(node netlist.Node) {
	switch node.Op {
	case netlist.Constant:
		s.drive(s.block(ConstantBlock, strconv.Itoa(node.Number)), node.Out)
	case netlist.Equal:
		s.operator(node, "=", nil, nil)
	case netlist.Add:
		s.operator(node, "+", nil, nil)
	case netlist.Subtract:
		s.operator(node, "a - b", []string{"a"}, []string{"b"})
	case netlist.Less:
		s.operator(node, "a < b", []string{"a"}, []string{"b"})
	case netlist.Read:
		s.access(node, "read", node.In[:1], node.In[1:], nil)
	case netlist.Write:
		end := 1 + len(netlist.Layout(netlist.Spelled(s.n.Types[node.Out[0]].Left())))
		s.access(node, "write", node.In[:1], node.In[1:end], node.In[end:])
	case netlist.Fill:
		s.access(node, "fill", nil, nil, node.In)
	}
}

// operator draws a block with two inputs, which have labels if their order matters.
func (s sketch) operator(node netlist.Node, label string, first, second []string) {
	block := s.block(OperatorBlock, label)
	s.link(s.gather(node.In[:1]).block, block, DataLink, first...)
	s.link(s.gather(node.In[1:]).block, block, DataLink, second...)
	s.drive(block, node.Out)
}

// access draws a use of a map, with a link for each of the inputs that it has.
func (s sketch) access(node netlist.Node, label string, whole, key, value []netlist.Wire) {
	block := s.block(MemoryBlock, label)
	input := func(name string, wires []netlist.Wire) {
		if len(wires) > 0 {
			s.link(s.gather(wires).block, block, DataLink, name)
		}
	}
	input("map", whole)
	input("key", key)
	input("value", value)
	s.drive(block, node.Out)
}

func (s sketch) call(node netlist.Node) {
	block := s.block(CallBlock, s.name(node.Func.Symbol()))
	for _, from := range s.sources(node.In) {
		s.link(from.block, block, DataLink, from.labels...)
	}
	s.enable(block, node.Guard)
	s.drive(block, node.Out)
}

// enable draws the condition under which a block acts.
func (s sketch) enable(block int, guard netlist.Wire) {
	gate := s.gates[guard]
	switch {
	case guard == netlist.Right:
	case guard == netlist.Left:
		s.link(s.block(ConstantBlock, "never"), block, ControlLink)
	case gate.Guard == netlist.Right:
		s.link(s.gather(gate.In).block, block, ControlLink, "if "+sideName(gate.Side))
	default:
		and, drawn := s.driver[guard]
		if !drawn {
			and = s.block(AndBlock, "and")
			s.driver[guard] = and
			s.enable(and, gate.Guard)
			s.link(s.gather(gate.In).block, and, ControlLink, "if "+sideName(gate.Side))
		}
		s.link(and, block, ControlLink)
	}
}

// multiplexer draws as one the first nodes that make the same choice side by side, and returns how many they are.
func (s sketch) multiplexer(nodes []netlist.Node) int {
	tag := nodes[0].In[0]
	var left, right, out []netlist.Wire
	for _, node := range nodes {
		if node.Op != netlist.Mux || node.In[0] != tag || slices.Contains(out, node.In[1]) || slices.Contains(out, node.In[2]) {
			break
		}
		left, right, out = append(left, node.In[1]), append(right, node.In[2]), append(out, node.Out[0])
	}
	block := s.block(MuxBlock, "")
	s.link(s.gather([]netlist.Wire{tag}).block, block, ControlLink)
	s.link(s.gather(left).block, block, DataLink, sideName(kernel.Left))
	s.link(s.gather(right).block, block, DataLink, sideName(kernel.Right))
	s.drive(block, out)
	return len(out)
}
