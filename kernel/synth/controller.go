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
		for c.State = state; len(keep) > 0; keep = keep[1:] {
			c.Keep = append(c.Keep, value(keep[0]))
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

// controller returns the smallest of a few strategies for a won game.
func (h *search) controller() *Controller {
	best := h.strategy()
	for _, cost := range costs[1:] {
		h.until = h.spent + h.Budget/16
		h.restart(cost)
		if h.run() == won {
			if c := h.strategy(); len(c.States) < len(best.States) {
				best = c
			}
		}
	}
	h.until = h.spent + h.Budget/8
	return h.shrink(best)
}

// strategy returns the present strategy, made small.
func (h *search) strategy() *Controller {
	c := &Controller{Start: h.root.plan, States: make([]State, len(h.states))}
	idle := map[int]bool{}
	for i, s := range h.states {
		c.States[i], idle[i] = State{s.held, s.plan}, len(s.belief) == 0
	}
	order := c.renumber(func(state int) int { return state })
	c.dropDeadRegisters()
	c.avoid(func(state int) bool { return idle[order[state]] })
	c.minimize()
	return c
}

func (c *Controller) minimize() {
	for size := 0; size != len(c.States); {
		size = len(c.States)
		c.dropDeadRegisters()
		c.merge()
	}
}

func unchanged(value int) int { return value }

// renumber replaces each state by a representative, and keeps those that are
// reachable, in the order in which they are met. It returns their old numbers.
func (c *Controller) renumber(representative func(int) int) (order []int) {
	numbers := map[int]int{}
	end := func(m *Move) (int, []int) {
		old := representative(m.State)
		if _, ok := numbers[old]; !ok {
			numbers[old], order = len(order), append(order, old)
		}
		return numbers[old], m.Keep
	}
	var states []State
	for c.Start = c.Start.rewrite(unchanged, end); len(states) < len(order); {
		s := c.States[order[len(states)]]
		states = append(states, State{s.Registers, s.Cycle.rewrite(unchanged, end)})
	}
	c.States = states
	return order
}

// dropDeadRegisters keeps the registers whose values are sent some day, in the order of their first uses.
func (c *Controller) dropDeadRegisters() {
	live := make([][]int, len(c.States))
	kept := func(m *Move) []int { return pick(m.Keep, live[m.State]) }
	for changed := true; changed; {
		changed = false
		for i, s := range c.States {
			if found := s.Cycle.reads(len(s.Registers), nil, kept); len(found) > len(live[i]) {
				live[i], changed = found, true
			}
		}
	}
	end := func(m *Move) (int, []int) { return m.State, kept(m) }
	c.Start = c.Start.rewrite(unchanged, end)
	for i, s := range c.States {
		c.States[i] = State{pick(s.Registers, live[i]), s.Cycle.rewrite(keeping(live[i], len(s.Registers)), end)}
	}
}

// keeping returns the new index of each value, when only some of those that were
// held are kept. The values that come in later move down to follow them.
func keeping(kept []int, held int) func(value int) int {
	return func(value int) int {
		if value >= held {
			return value - held + len(kept)
		}
		return slices.Index(kept, value)
	}
}

// avoid redirects the moves to states in which anything would do, if some other state can be filled.
func (c *Controller) avoid(idle func(state int) bool) {
	var redirect func(m *Move, held []*kernel.Symbol)
	redirect = func(m *Move, held []*kernel.Symbol) {
		for _, w := range m.Ways {
			redirect(w.Next, Receive(held, w.Value))
		}
		for i, s := range c.States {
			if m.Ways != nil || !idle(m.State) {
				return
			}
			var keep []int
			for _, typ := range s.Registers {
				keep = append(keep, slices.Index(held, typ))
			}
			if !idle(i) && !slices.Contains(keep, -1) {
				m.State, m.Keep = i, keep
			}
		}
	}
	for _, s := range c.States {
		redirect(s.Cycle, s.Registers)
	}
	c.renumber(unchanged)
}

// merge merges the states that behave alike, by refining a partition.
func (c *Controller) merge() {
	classes := make([]int, len(c.States)) // by state: the first state that is like it
	for count := 0; ; {
		first, next := map[string]int{}, make([]int, len(c.States))
		for i, s := range c.States {
			behaviour := typesKey(s.Registers) + s.Cycle.rewrite(unchanged, func(m *Move) (int, []int) { return classes[m.State], m.Keep }).String()
			if _, ok := first[behaviour]; !ok {
				first[behaviour] = i
			}
			next[i] = first[behaviour]
		}
		classes = next
		if len(first) == count {
			break
		}
		count = len(first)
	}
	c.renumber(func(state int) int { return classes[state] })
}
