package synth

import (
	"fmt"
	"slices"

	"sysrepl/kernel"
)

// Controller is a state machine whose states hold values. Within a cycle, a
// value is known by its index: first the registers, then the atoms that come in.
type Controller struct {
	Start  *Move // it receives the initial parameter
	States []State
	Labels *kernel.Labels // the channels of its ports, which are those of the plant
}

// State is one state, with the types of its registers.
type State struct {
	Registers []*kernel.Symbol
	Cycle     *Move
}

// Move is what a controller does at a port, and after it. Where it receives, it
// has a way for each variant, and where it sends, one. A choice travels as an
// element of 1 + 1. A move without ways ends the cycle.
type Move struct {
	Ways  []Way
	State int   // the next
	Keep  []int // the values for its registers
}

// Way is a value that crosses a port, and what follows.
type Way struct {
	Value *kernel.Value
	Next  *Move
}

// Registers returns the most values that a state holds.
func (c *Controller) Registers() (most int) {
	for _, s := range c.States {
		most = max(most, len(s.Registers))
	}
	return most
}

// Receive returns the types of the values that are held once v has crossed a port. Its new atoms come last.
func Receive(held []*kernel.Symbol, v *kernel.Value) []*kernel.Symbol {
	held = slices.Clip(held)
	for _, atom := range v.Atoms(nil) {
		if atom.Number() == len(held) {
			held = append(held, atom.Type())
		}
	}
	return held
}

// leaves visits the moves that end the cycle.
func (m *Move) leaves(visit func(*Move)) {
	if m.Ways == nil {
		visit(m)
	}
	for _, w := range m.Ways {
		w.Next.leaves(visit)
	}
}

// Reads returns the values below an index that m sends or keeps, in the order in which it first does so.
func (m *Move) Reads(below int) []int {
	return m.reads(below, nil, func(m *Move) []int { return m.Keep })
}

// reads appends to found. At the end of the cycle, kept tells which values count as read.
func (m *Move) reads(below int, found []int, kept func(*Move) []int) []int {
	add := func(value int) {
		if value < below && !slices.Contains(found, value) {
			found = append(found, value)
		}
	}
	for _, w := range m.Ways {
		for _, atom := range w.Value.Atoms(nil) { // those that come in are above all that were there
			add(atom.Number())
		}
		found = w.Next.reads(below, found, kept)
	}
	if m.Ways == nil {
		for _, value := range kept(m) {
			add(value)
		}
	}
	return found
}

// rewrite returns m with other indices for its values, and other ends.
func (m *Move) rewrite(value func(int) int, end func(*Move) (state int, keep []int)) *Move {
	c := &Move{}
	if m.Ways == nil {
		state, keep := end(m)
		c.State = state
		for _, kept := range keep {
			c.Keep = append(c.Keep, value(kept))
		}
	}
	for _, w := range m.Ways {
		renamed := w.Value.Map(func(atom *kernel.Value) *kernel.Value { return kernel.Atom(atom.Type(), value(atom.Number())) })
		c.Ways = append(c.Ways, Way{renamed, w.Next.rewrite(value, end)})
	}
	return c
}

// String is the same for two moves at one port only if they do the same.
func (m *Move) String() string {
	text := fmt.Sprint(m.State, m.Keep)
	for _, w := range m.Ways {
		text += fmt.Sprintf("(%q%s)", w.Value.Key(), w.Next)
	}
	return text
}
