package synth

import (
	"fmt"
	"slices"

	"sysrepl/kernel"
)

// controller returns the smallest of a few strategies for a won game.
func (h *search) controller() *Controller {
	best := h.strategy()
	for _, cost := range costs[1:] {
		h.until = h.spent + h.Budget/16
		h.restart(cost)
		result := h.run()
		if result != won {
			continue
		}
		c := h.strategy()
		if len(c.States) < len(best.States) {
			best = c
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

// shrink drops each state whose work another can do. Two such states need not
// behave alike: one may take a short cut that is not needed to stay in time.
func (h *search) shrink(c *Controller) *Controller {
	for gone := len(c.States) - 1; gone > 0 && h.going(); gone-- {
		for heir := range c.States[:min(gone, len(c.States))] {
			if gone >= len(c.States) || !slices.Equal(c.States[heir].Registers, c.States[gone].Registers) {
				continue
			}
			smaller := *c
			smaller.renumber(func(state int) int {
				if state == gone {
					return heir
				}
				return state
			})
			if h.wins(&smaller) {
				smaller.minimize()
				c = &smaller
				break
			}
		}
	}
	return c
}

// wins plays one controller against every outcome.
func (h *search) wins(c *Controller) bool {
	const mostBeliefs = 2000
	seen := map[string]bool{}
	var follow func(m *Move, port kernel.Shape, b belief, given *kernel.Value, held []*kernel.Symbol) bool
	follow = func(m *Move, port kernel.Shape, b belief, given *kernel.Value, held []*kernel.Symbol) bool {
		observed := h.observations(b, given)
		if m.Ways == nil {
			next, _ := h.review(h.settle(observed[""]), m.Keep, held)
			key := fmt.Sprint(m.State, next.key(nil))
			if next == nil || next.isLate(h.Wait) || len(seen) > mostBeliefs || !h.going() {
				return false
			}
			if seen[key] || len(next) == 0 {
				return true
			}
			seen[key] = true
			return follow(c.States[m.State].Cycle, h.plant.Shape(), next, nil, c.States[m.State].Registers)
		}
		if w := m.Ways[0]; port.IsIncoming() {
			return follow(w.Next, after(port, w.Value), observed[""].tidy(), w.Value, held)
		}
		return !slices.ContainsFunc(m.Ways, func(w Way) bool {
			return !follow(w.Next, after(port, w.Value), observed[w.Value.Key()].tidy(), nil, Receive(held, w.Value))
		})
	}
	return !slices.ContainsFunc(c.Start.Ways, func(w Way) bool {
		return !follow(w.Next, kernel.Id(), h.firstBelief(w.Value), nil, Receive(nil, w.Value))
	})
}
