// Package netlist turns a system into a data-flow graph of guarded calls and
// multiplexers (§4.1). The combinators that only move values leave no trace.
//
// A value is flattened into slots: one for each opaque component and one for
// the tag of each sum, whose two sides both have slots. A slot is active if the
// tags above it select it. What an inactive slot holds has no meaning.
package netlist

import (
	"slices"

	"sysrepl/kernel"
)

// Wire carries one slot. It is driven once in a cycle.
type Wire int32

// The constant wires. As a guard, Right is true and Left is false.
const (
	None Wire = iota // for a slot that is never active
	Left
	Right
	FirstWire
)

// Op tells what a node does.
type Op uint8

// A node acts only in the cycles in which its guard is true.
const (
	Call Op = iota // Out = Func(In)
	Gate           // Out[0] is true if the guard is, and the tag In[0] is Side
	Mux            // Out[0] = In[1] if the tag In[0] is left, else In[2]
	Port           // sends In, or receives Out, at the outermost port of Shape
)

// Node is one operation.
type Node struct {
	Op      Op
	Side    kernel.Side
	Guard   Wire
	In, Out []Wire
	Func    *kernel.Func
	Shape   kernel.Shape
}

// Netlist is a system. Its nodes are in the order of the plain evaluator.
type Netlist struct {
	System *kernel.System
	Types  []*kernel.Symbol // by wire: its opaque type, or nil for a tag or guard
	Nodes  []Node           // those of the initialization function, then those of a cycle
	Loop   int              // the first node of a cycle

	Param, State []Wire // the slots of the initial parameter, and the registers
	Start, Next  []Wire // what the registers take at first, and after each cycle

	layout []Slot // of the loop state, once it was asked for
}

// StateLayout returns the slots of the loop state. The caller must not change them.
func (n *Netlist) StateLayout() []Slot {
	if n.layout == nil {
		n.layout = Layout(n.System.State())
	}
	return n.layout
}

// Slot is one place in a flattened value.
type Slot struct {
	Type   *kernel.Symbol // nil for a tag
	Parent int            // the tag that decides whether it is active, which comes before it; or -1
	Side   kernel.Side    // that the parent must have
}

// Layout returns the slots of a ground type.
func Layout(t *kernel.Type) []Slot { return layout(nil, t, -1, kernel.Left) }

func layout(slots []Slot, t *kernel.Type, parent int, side kernel.Side) []Slot {
	switch t.Kind() {
	case kernel.OpaqueType:
		return append(slots, Slot{t.Symbol(), parent, side})
	case kernel.ProductType:
		return layout(layout(slots, t.Left(), parent, side), t.Right(), parent, side)
	case kernel.SumType:
		tag := len(slots)
		slots = layout(append(slots, Slot{nil, parent, side}), t.Left(), tag, kernel.Left)
		return layout(slots, t.Right(), tag, kernel.Right)
	}
	return slots
}

// Assemble returns an element of t from its slots. For a tag, side gives the
// side; if it returns a value instead, that stands for the whole sum.
func Assemble(t *kernel.Type, side func(slot int) (kernel.Side, *kernel.Value), atom func(slot int, typ *kernel.Symbol) *kernel.Value) *kernel.Value {
	slot := -1
	var walk func(t *kernel.Type, active bool) *kernel.Value
	walk = func(t *kernel.Type, active bool) (v *kernel.Value) {
		switch t.Kind() {
		case kernel.OpaqueType:
			slot++
			if active {
				return atom(slot, t.Symbol())
			}
		case kernel.ProductType:
			if a, b := walk(t.Left(), active), walk(t.Right(), active); active {
				return kernel.Tuple(a, b)
			}
		case kernel.SumType:
			var s kernel.Side
			slot++
			if active {
				s, v = side(slot)
			}
			active = active && v == nil
			if sides := [2]*kernel.Value{walk(t.Left(), active && s == kernel.Left), walk(t.Right(), active && s == kernel.Right)}; active {
				return kernel.Tag(s, sides[s])
			}
		default:
			return kernel.Star()
		}
		return v
	}
	return walk(t, true)
}

// ParamSlot returns the slot of the initial parameter that a wire carries, if it does. Those are the first wires.
func (n *Netlist) ParamSlot(w Wire) (slot int, ok bool) {
	return int(w - FirstWire), w >= FirstWire && int(w-FirstWire) < len(n.Param)
}

// Live returns, by wire, whether a call, a port or a register needs it. A multiplexer does not need its guard.
func (n *Netlist) Live() []bool {
	live := make([]bool, len(n.Types))
	for _, w := range slices.Concat(n.Start, n.Next) {
		live[w] = true
	}
	for _, node := range slices.Backward(n.Nodes) {
		if node.Op == Call || node.Op == Port || live[node.Out[0]] {
			live[node.Guard] = live[node.Guard] || node.Op == Call || node.Op == Gate
			for _, w := range node.In {
				live[w] = true
			}
		}
	}
	return live
}

// Scatter returns the slots of v, an element of t. An inactive one is zero.
func Scatter[Slot any](t *kernel.Type, v *kernel.Value, tag func(kernel.Side) Slot, atom func(*kernel.Value) Slot) (slots []Slot) {
	var walk func(t *kernel.Type, v *kernel.Value)
	walk = func(t *kernel.Type, v *kernel.Value) {
		var slot Slot
		var parts [2]*kernel.Value
		switch {
		case v == nil:
		case t.Kind() == kernel.OpaqueType:
			slot = atom(v)
		case t.Kind() == kernel.SumType:
			slot, parts[v.Side()] = tag(v.Side()), v.Payload()
		case t.Kind() == kernel.ProductType:
			parts = [2]*kernel.Value{v.First(), v.Second()}
		}
		if t.Kind() == kernel.OpaqueType || t.Kind() == kernel.SumType {
			slots = append(slots, slot)
		}
		if t.Left() != nil {
			walk(t.Left(), parts[kernel.Left])
			walk(t.Right(), parts[kernel.Right])
		}
	}
	walk(t, v)
	return slots
}
