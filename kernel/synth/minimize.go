package synth

import (
	"slices"

	"sysrepl/kernel"
)

// minimize drops registers and merges states, as long as that leaves fewer states.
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
			numbers[old] = len(order)
			order = append(order, old)
		}
		return numbers[old], m.Keep
	}
	var states []State
	c.Start = c.Start.rewrite(unchanged, end)
	for len(states) < len(order) { // end adds to order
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

// avoid gets rid of idle states, in which anything would do. A move to one goes
// instead to the first other state whose registers can be filled from the values at hand.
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
