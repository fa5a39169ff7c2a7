package circuit

import (
	"context"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

const maxWires = 4_000_000

// A condition is a tag, which is left for true.
const (
	isTrue  = netlist.Left
	isFalse = netlist.Right
)

// lowering copies a netlist into one in which each value has the slots of its
// plain type. Reads and writes of vectors become comparators and multiplexers.
type lowering struct {
	layout
	from, to *netlist.Netlist
	wires    [][]netlist.Wire     // by wire of from: those that stand for it
	numbers  map[netlist.Wire]int // the values of the constants of to
}

func lower(ctx context.Context, n *netlist.Netlist, layout layout) (*netlist.Netlist, error) {
	s := n.System
	to := &netlist.Netlist{System: s, Types: make([]*kernel.Type, netlist.FirstWire)}
	l := &lowering{layout, n, to, make([][]netlist.Wire, len(n.Types)), map[netlist.Wire]int{}}
	for w := range netlist.FirstWire {
		l.wires[w] = []netlist.Wire{w}
	}
	to.Param, to.State = l.define(n.Param), l.define(n.State)
	if err := l.nodes(ctx, n.Nodes[:n.Loop]); err != nil {
		return nil, err
	}
	to.Loop = len(to.Nodes)
	if err := l.nodes(ctx, n.Nodes[n.Loop:]); err != nil {
		return nil, err
	}
	to.Start, to.Next = l.value(s.State(), n.Start), l.value(s.State(), n.Next)
	return to, nil
}

func (l *lowering) nodes(ctx context.Context, nodes []netlist.Node) error {
	for _, node := range nodes {
		l.node(node)
		if len(l.to.Types) > maxWires {
			return &kernel.LimitError{Name: "wires", Max: maxWires}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// slotTypes returns the types of the wires that stand for one of type t, which is nil for a tag.
func (l *lowering) slotTypes(t *kernel.Type) (types []*kernel.Type) {
	if t == nil || t.Kind() == kernel.OpaqueType {
		return []*kernel.Type{t}
	}
	for _, slot := range l.slots(t) {
		types = append(types, slot.Type)
	}
	return types
}

func (l *lowering) wire(t *kernel.Type) netlist.Wire {
	l.to.Types = append(l.to.Types, t)
	return netlist.Wire(len(l.to.Types) - 1)
}

// define returns new wires that stand for some old ones.
func (l *lowering) define(old []netlist.Wire) (all []netlist.Wire) {
	for _, w := range old {
		for _, t := range l.slotTypes(l.from.Types[w]) {
			l.wires[w] = append(l.wires[w], l.wire(t))
		}
		all = append(all, l.wires[w]...)
	}
	return all
}

// value returns the wires that stand for the old slots of an element of t.
func (l *lowering) value(t *kernel.Type, old []netlist.Wire) (all []netlist.Wire) {
	for i, slot := range netlist.Layout(t) {
		if old[i] == netlist.None {
			all = append(all, slices.Repeat([]netlist.Wire{netlist.None}, len(l.slotTypes(slot.Type)))...)
		} else {
			all = append(all, l.wires[old[i]]...)
		}
	}
	// A tag may have become constant here, and then nothing needs the other side.
	for i, slot := range l.slots(t) {
		if slot.Parent >= 0 && rulesOut(all[slot.Parent], slot.Side) {
			all[i] = netlist.None
		}
	}
	return all
}

// rulesOut reports whether a tag never selects a side.
func rulesOut(tag netlist.Wire, side kernel.Side) bool {
	return tag == netlist.None || tag == netlist.Left && side == kernel.Right || tag == netlist.Right && side == kernel.Left
}

// one returns the wire that stands for a tag or a guard.
func (l *lowering) one(old netlist.Wire) netlist.Wire { return l.wires[old][0] }

// keep copies a node, with the given inputs.
func (l *lowering) keep(node netlist.Node, in []netlist.Wire) {
	node.Guard, node.In, node.Out = l.one(node.Guard), in, l.define(node.Out)
	l.to.Nodes = append(l.to.Nodes, node)
}

// emit adds a node that needs no guard, and returns its one output.
func (l *lowering) emit(node netlist.Node, t *kernel.Type) netlist.Wire {
	node.Guard, node.Out = netlist.Right, []netlist.Wire{l.wire(t)}
	l.to.Nodes = append(l.to.Nodes, node)
	return node.Out[0]
}

func (l *lowering) node(node netlist.Node) {
	switch node.Op {
	case netlist.Call:
		l.keep(node, l.value(netlist.Spelled(node.Func.Dom()), node.In))
	case netlist.Port:
		if node.Shape.IsIncoming() {
			l.keep(node, nil)
		} else {
			l.keep(node, l.value(node.Shape.Carries(), node.In))
		}
	case netlist.Gate:
		l.keep(node, l.wires[node.In[0]])
	case netlist.Mux:
		types := l.slotTypes(l.from.Types[node.Out[0]])
		l.wires[node.Out[0]] = l.choose(types, l.one(node.In[0]), l.wires[node.In[1]], l.wires[node.In[2]])
	case netlist.Read, netlist.Write:
		l.access(node)
	case netlist.Fill:
		l.fill(node)
	default:
		l.wires[node.Out[0]] = l.arithmetic(node)
	}
}

// choose returns the wires a if the tag is left, and else b.
func (l *lowering) choose(types []*kernel.Type, tag netlist.Wire, a, b []netlist.Wire) (out []netlist.Wire) {
	for i, t := range types {
		out = append(out, l.mux(t, tag, a[i], b[i]))
	}
	return out
}

func (l *lowering) mux(t *kernel.Type, tag, a, b netlist.Wire) netlist.Wire {
	switch {
	case tag == netlist.Right || a == netlist.None:
		return b
	case tag < netlist.FirstWire || b == netlist.None || a == b:
		return a
	case a == netlist.Left && b == netlist.Right:
		return tag
	}
	return l.emit(netlist.Node{Op: netlist.Mux, In: []netlist.Wire{tag, a, b}}, t)
}

func (l *lowering) constant(t *kernel.Type, number int) netlist.Wire {
	w := l.emit(netlist.Node{Op: netlist.Constant, Number: number}, t)
	l.numbers[w] = number
	return w
}

// isNumber reports whether a wire is the given constant.
func (l *lowering) isNumber(w netlist.Wire, number int) bool {
	value, constant := l.numbers[w]
	return constant && value == number
}

// arithmetic lowers a constant, a comparison, a sum or a difference. It leaves out
// those whose result is plain from a constant operand, on which a linter would remark.
func (l *lowering) arithmetic(node netlist.Node) []netlist.Wire {
	t := l.from.Types[node.Out[0]]
	switch {
	case len(l.slotTypes(t)) == 0:
		return nil
	case node.Op == netlist.Constant:
		return []netlist.Wire{l.constant(t, node.Number)}
	}
	a, b := l.wires[node.In[0]], l.wires[node.In[1]]
	switch {
	case node.Op == netlist.Equal && len(a) == 0:
		return []netlist.Wire{isTrue}
	case node.Op == netlist.Less && (len(a) == 0 || l.isNumber(b[0], 0) || l.isNumber(a[0], l.to.Types[a[0]].Bound()-1)):
		return []netlist.Wire{isFalse}
	case node.Op != netlist.Equal && l.isNumber(b[0], 0):
		return a
	}
	return []netlist.Wire{l.emit(netlist.Node{Op: node.Op, In: slices.Concat(a, b)}, t)}
}

func (l *lowering) fill(node netlist.Node) {
	t := l.from.Types[node.Out[0]]
	value := l.value(t.Right(), node.In)
	if l.isMemory(t) {
		l.keep(node, value)
	} else {
		l.wires[node.Out[0]] = slices.Repeat(value, countKeys(t.Left()))
	}
}

// access lowers a read or a write.
func (l *lowering) access(node netlist.Node) {
	t, whole := l.from.Types[node.In[0]], l.wires[node.In[0]]
	if len(whole) == 0 {
		return
	}
	keyType := netlist.Spelled(t.Left())
	key := l.value(keyType, node.In[1:])
	var value []netlist.Wire
	if node.Op == netlist.Write {
		value = l.value(t.Right(), node.In[1+len(netlist.Layout(keyType)):])
	}
	if l.isMemory(t) {
		l.keep(node, slices.Concat(whole, key, value))
		return
	}
	matches := l.decode(l.plain(keyType), key)
	size := len(whole) / len(matches)
	cells, types := slices.Collect(slices.Chunk(whole, size)), l.slotTypes(t)[:size]
	if node.Op == netlist.Write {
		for i, cell := range cells {
			l.wires[node.Out[0]] = append(l.wires[node.Out[0]], l.choose(types, matches[i], value, cell)...)
		}
		return
	}
	value = cells[0]
	for i := 1; i < len(cells); i++ {
		value = l.choose(types, matches[i], cells[i], value)
	}
	l.give(node.Out, value)
}

// give makes wires stand for the outputs of a read. What follows takes each side of
// a sum to be possible, so a slot that is active in no cell becomes a constant.
func (l *lowering) give(outputs, wires []netlist.Wire) {
	for _, out := range outputs {
		for _, t := range l.slotTypes(l.from.Types[out]) {
			w := wires[0]
			switch {
			case w == netlist.None && t == nil:
				w = netlist.Left
			case w == netlist.None:
				w = l.constant(t, 0)
			}
			l.wires[out], wires = append(l.wires[out], w), wires[1:]
		}
	}
}

// decode returns, for each element of a plain finite type in order, the condition that a key is that element.
func (l *lowering) decode(t *kernel.Type, key []netlist.Wire) (matches []netlist.Wire) {
	switch t.Kind() {
	case kernel.FinType:
		for number := range t.Bound() {
			matches = append(matches, l.equals(t, key[0], number))
		}
	case kernel.ProductType:
		split := len(netlist.Layout(t.Left()))
		seconds := l.decode(t.Right(), key[split:])
		for _, first := range l.decode(t.Left(), key[:split]) {
			for _, second := range seconds {
				matches = append(matches, l.mux(nil, first, second, isFalse))
			}
		}
	case kernel.SumType:
		split := 1 + len(netlist.Layout(t.Left()))
		for _, match := range l.decode(t.Left(), key[1:split]) {
			matches = append(matches, l.mux(nil, key[0], match, isFalse))
		}
		for _, match := range l.decode(t.Right(), key[split:]) {
			matches = append(matches, l.mux(nil, key[0], isFalse, match))
		}
	default:
		matches = []netlist.Wire{isTrue}
	}
	return matches
}

// equals returns the condition that a wire of a Fin carries a number.
func (l *lowering) equals(t *kernel.Type, w netlist.Wire, number int) netlist.Wire {
	_, constant := l.numbers[w]
	switch {
	case l.isNumber(w, number):
		return isTrue
	case constant || w == netlist.None:
		return isFalse
	}
	return l.emit(netlist.Node{Op: netlist.Equal, In: []netlist.Wire{w, l.constant(t, number)}}, nil)
}
