// Package netlist turns a system into a data-flow graph of guarded calls and
// multiplexers (§4.1). The combinators that only move values leave no trace.
//
// A value is flattened into slots: one for each opaque component, number or map, and one for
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
	Call Op = iota // Out = Func(In), where In is laid out as the [Spelled] domain
	Gate           // Out[0] is true if the guard is, and the tag In[0] is Side
	Mux            // Out[0] = In[1] if the tag In[0] is left, else In[2]
	Port           // sends In, or receives Out, at the outermost port of Shape

	// The built-ins. A key is laid out as its [Spelled] type.
	Equal    // Out[0] is Left if In[0] and In[1], two opaque values or numbers, are the same; else Right
	Constant // Out[0] = Number
	Add      // Out[0] = In[0] + In[1], wrapping
	Subtract // Out[0] = In[0] - In[1], wrapping
	Less     // Out[0] is Left if In[0] < In[1]; else Right
	Read     // Out is the value of the map In[0] at the key In[1:]
	Write    // Out[0] is the map In[0] with another cell, whose key and then value are In[1:]
	Fill     // Out[0] is the map that has In at every key
)

// Node is one operation.
type Node struct {
	Op      Op
	Side    kernel.Side
	Guard   Wire
	In, Out []Wire
	Func    *kernel.Func
	Number  int
	Shape   kernel.Shape
}

// Netlist is a system. Its nodes are in the order of the plain evaluator.
type Netlist struct {
	System *kernel.System
	Types  []*kernel.Type // by wire: an opaque type, a Fin or a map, or nil for a tag or guard
	Nodes  []Node         // those of the initialization function, then those of a cycle
	Loop   int            // the first node of a cycle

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
	Type   *kernel.Type // an opaque type, a Fin or a map; nil for a tag
	Parent int          // the tag that decides whether it is active, which comes before it; or -1
	Side   kernel.Side  // that the parent must have
}

// Layout returns the slots of a ground type.
func Layout(t *kernel.Type) []Slot { return layout(nil, t, -1, kernel.Left) }

func layout(slots []Slot, t *kernel.Type, parent int, side kernel.Side) []Slot {
	switch t.Kind() {
	case kernel.OpaqueType, kernel.FinType, kernel.MapType:
		return append(slots, Slot{t, parent, side})
	case kernel.ProductType:
		return layout(layout(slots, t.Left(), parent, side), t.Right(), parent, side)
	case kernel.SumType:
		tag := len(slots)
		slots = layout(append(slots, Slot{nil, parent, side}), t.Left(), tag, kernel.Left)
		return layout(slots, t.Right(), tag, kernel.Right)
	}
	return slots
}

// Width returns the number of slots of a ground type.
func Width(t *kernel.Type) int {
	switch t.Kind() {
	case kernel.OpaqueType, kernel.FinType, kernel.MapType:
		return 1
	case kernel.ProductType:
		return Width(t.Left()) + Width(t.Right())
	case kernel.SumType:
		return 1 + Width(t.Left()) + Width(t.Right())
	}
	return 0
}

// Assemble returns an element of t from its active slots. For a tag, side gives the
// side; if it returns a value instead, that stands for the whole sum. Leaf gives each other slot's value.
func Assemble(t *kernel.Type, side func(slot int) (kernel.Side, *kernel.Value), leaf func(slot int, t *kernel.Type) *kernel.Value) *kernel.Value {
	slot := 0
	var walk func(t *kernel.Type) *kernel.Value
	walk = func(t *kernel.Type) *kernel.Value {
		switch t.Kind() {
		case kernel.OpaqueType, kernel.FinType, kernel.MapType:
			slot++
			return leaf(slot-1, t)
		case kernel.ProductType:
			first := walk(t.Left())
			return kernel.Tuple(first, walk(t.Right()))
		case kernel.SumType:
			s, v := side(slot)
			slot++
			switch {
			case v != nil:
				slot += Width(t.Left()) + Width(t.Right())
			case s == kernel.Left:
				v = kernel.Tag(s, walk(t.Left()))
				slot += Width(t.Right())
			default:
				slot += Width(t.Left())
				v = kernel.Tag(s, walk(t.Right()))
			}
			return v
		}
		return kernel.Star()
	}
	return walk(t)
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
		if node.Op == Call || node.Op == Port || slices.ContainsFunc(node.Out, func(w Wire) bool { return live[w] }) {
			live[node.Guard] = live[node.Guard] || node.Op == Call || node.Op == Gate
			for _, w := range node.In {
				live[w] = true
			}
		}
	}
	return live
}

// Scatter returns the slots of v, an element of t. An inactive one is zero.
func Scatter[Slot any](t *kernel.Type, v *kernel.Value, tag func(kernel.Side) Slot, leaf func(*kernel.Value) Slot) (slots []Slot) {
	skip := func(t *kernel.Type) { slots = append(slots, make([]Slot, Width(t))...) }
	var walk func(t *kernel.Type, v *kernel.Value)
	walk = func(t *kernel.Type, v *kernel.Value) {
		switch t.Kind() {
		case kernel.OpaqueType, kernel.FinType, kernel.MapType:
			slots = append(slots, leaf(v))
		case kernel.ProductType:
			walk(t.Left(), v.First())
			walk(t.Right(), v.Second())
		case kernel.SumType:
			slots = append(slots, tag(v.Side()))
			if v.Side() == kernel.Left {
				walk(t.Left(), v.Payload())
				skip(t.Right())
			} else {
				skip(t.Left())
				walk(t.Right(), v.Payload())
			}
		}
	}
	walk(t, v)
	return slots
}
