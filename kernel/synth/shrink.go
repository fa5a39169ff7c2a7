package synth

import (
	"fmt"
	"slices"

	"sysrepl/kernel"
)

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
		return !follow(w.Next, kernel.Id(), h.first(w.Value), nil, Receive(nil, w.Value))
	})
}
