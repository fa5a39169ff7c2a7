package synth

import (
	"cmp"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/explore"
)

// settle lets the specification catch up, at the end of a cycle.
func (h *search) settle(b belief) (settled belief) {
	for _, p := range b {
		l := h.lanes[p.lane]
		l.Settle(p.key, h.paced, func() bool { return h.more(l.Size()) }, func(key string, moved bool) {
			wait := p.wait + 1
			if moved {
				wait = 0
			}
			settled = append(settled, position{p.lane, key, wait})
		})
	}
	return settled.tidy()
}

// end returns the ways to fill the registers.
func (h *search) end(b belief, held []*kernel.Symbol) *tree {
	all := make([]int, len(held))
	for i := range all {
		all[i] = i
	}
	b, reviews := h.review(h.settle(b), all, held)
	if b == nil {
		return nil
	}
	if b.isLate(h.Wait) {
		h.waited = true
		return nil
	}
	key := b.key(held)
	if _, ok := h.endings[key]; !ok {
		node := h.fill(b, h.candidates(reviews, held), held)
		if !h.going() {
			return nil
		}
		h.endings[key] = node
	}
	return h.endings[key]
}

// review makes each position forget what is of no more use, if the controller
// keeps only some of its values. The belief is nil if that loses the game.
func (h *search) review(b belief, keep []int, held []*kernel.Symbol) (belief, []explore.Review) {
	cut, reviews := belief{}, []explore.Review{}
	for _, p := range b {
		l := h.lanes[p.lane]
		inTime := h.more(2 * (l.Size() + 200))
		if !inTime {
			return nil, nil
		}
		v := l.Review(p.key, keep, pick(held, keep))
		if v.Starved != nil {
			h.starved = cmp.Or(h.starved, v.Starved)
			return nil, nil
		}
		h.lossy = h.lossy || v.Lossy
		cut, reviews = append(cut, position{p.lane, v.Key, p.wait}), append(reviews, v)
	}
	return cut.tidy(), reviews
}

func pick[T any](from []T, indices []int) (picked []T) {
	for _, i := range indices {
		picked = append(picked, from[i])
	}
	return picked
}

// candidates returns the values that are worth a register, in a canonical order.
// It leaves out copies, and what the plant cannot take back. A value with no
// bearing on anything can only fill an input, and any other of its type does as well.
func (h *search) candidates(reviews []explore.Review, held []*kernel.Symbol) (worth []int) {
	compare := func(i, j int) int {
		for _, v := range reviews {
			if v.Ranks[i] != v.Ranks[j] {
				return v.Ranks[i] - v.Ranks[j]
			}
		}
		return strings.Compare(held[i].Name(), held[j].Name())
	}
	var idle []int
	for i, typ := range held {
		switch {
		case !h.fillers[typ]:
		case !slices.ContainsFunc(reviews, func(v explore.Review) bool { return !v.Idle[i] }):
			idle = append(idle, i)
		case !slices.ContainsFunc(worth, func(j int) bool { return compare(i, j) == 0 }):
			worth = append(worth, i)
		}
	}
	slices.SortFunc(worth, compare)
	slices.SortStableFunc(idle, func(i, j int) int { return strings.Compare(held[i].Name(), held[j].Name()) })
	for _, i := range idle {
		if !slices.Contains(pick(held, worth), held[i]) {
			worth = append(worth, i)
		}
	}
	return worth
}

// fill returns a branch for each way to keep as many of the candidates as there are registers. Keeping more never hurts.
func (h *search) fill(b belief, candidates []int, held []*kernel.Symbol) *tree {
	node := &tree{}
	h.crowded = h.crowded || len(candidates) > h.Registers
	var choose func(keep, rest []int)
	choose = func(keep, rest []int) {
		if room := min(h.Registers, len(candidates)) - len(keep); room > 0 {
			for i := 0; i+room <= len(rest) && h.going(); i++ {
				choose(append(slices.Clip(keep), rest[i]), rest[i+1:])
			}
			return
		}
		next, reviews := h.review(b, keep, held)
		if next != nil {
			node.branches = append(node.branches, branch{next: &tree{state: h.stateOf(next, reviews, pick(held, keep)), keep: keep}})
		}
	}
	choose(nil, candidates)
	if len(node.branches) == 0 {
		return nil
	}
	return node
}
