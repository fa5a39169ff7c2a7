package synth

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/explore"
)

// state is a belief between two cycles.
type state struct {
	belief      belief
	held        []*kernel.Symbol // the types of the values in the registers
	tree        *tree            // the ways through the next cycle
	expanded    bool             // the tree is complete
	lost        bool
	chosen      bool     // some state's strategy has led here
	parents     []*state // whose strategies rely on it
	plan        *Move    // its strategy, as long as nothing that it relies on is lost
	number      int
	debt, calls int // the needed values that have to be got again, and the calls that are remembered
}

// search solves the game for one choice of bounds. It takes each state to be
// won until it is shown to be lost, and explores only the states that the best
// strategy so far leads to. When one is lost, those that relied on it choose again.
type search struct {
	*solver
	Bounds
	root    *state            // before the initial parameter has come
	states  []*state          // by number
	index   map[string]*state // by the key of a belief
	endings map[string]*tree  // likewise: the ways to fill the registers
	queue   [][]*state        // by wait
	cost    func(*state) int  // of going to a state

	// Why branches were lost.
	waited   bool         // the specification waited for longer than the bound
	crowded  bool         // more values were worth keeping than there are registers
	lossy    bool         // a call was forgotten that might have mattered
	unserved bool         // there was no value for an input
	starved  *kernel.Func // a call of this could no longer be made
}

type outcome uint8

const (
	undecided outcome = iota
	won
	lost
)

func (s *solver) newSearch(bounds Bounds) *search {
	h := &search{solver: s, Bounds: bounds, root: &state{}, index: map[string]*state{}, endings: map[string]*tree{}}
	h.states = []*state{h.root}
	h.restart(costs[0])
	return h
}

// waiting returns the sum, over the lanes, of the wait at the first position of each.
func (s *state) waiting() (cycles int) {
	for i, p := range s.belief {
		if i == 0 || p.lane != s.belief[i-1].lane {
			cycles += p.wait
		}
	}
	return cycles
}

// stateOf returns the state for a belief, which it adds to the game if it is new.
func (h *search) stateOf(b belief, reviews []explore.Review, held []*kernel.Symbol) *state {
	key := b.key(held)
	if known := h.index[key]; known != nil {
		return known
	}
	s := &state{belief: b, held: held, number: len(h.states)}
	for _, v := range reviews {
		s.debt += v.Debt
		s.calls += v.Calls
	}
	h.index[key] = s
	h.states = append(h.states, s)
	h.States++
	if h.Progress != nil && h.States%256 == 0 {
		h.Progress(h.Bounds, h.States)
	}
	return s
}

// expand builds the tree of a state, and reports whether there was time to.
func (h *search) expand(s *state) bool {
	if !s.expanded {
		if s == h.root {
			s.tree = h.begin()
		} else {
			s.tree = h.serve(h.plant.Shape(), s.belief, nil, s.held)
		}
		s.expanded = h.going()
	}
	return s.expanded
}

// run goes on until the game is decided, or the turn ends.
func (h *search) run() outcome {
	for len(h.queue) > 0 && !h.root.lost {
		level := len(h.queue) - 1
		if len(h.queue[level]) == 0 {
			h.queue = h.queue[:level]
			continue
		}
		s := h.queue[level][0]
		s.chosen = s == h.root || s.expanded || s.isReliedOn()
		inTime := h.going()
		if inTime && s.chosen {
			inTime = h.expand(s)
		}
		if !inTime {
			s.chosen = true // it stays in the queue, for the next turn
			return undecided
		}
		h.queue[level] = h.queue[level][1:]
		if s.chosen && !s.lost {
			h.choose(s)
		}
	}
	if h.root.lost {
		return lost
	}
	return won
}

// choose gives a state its best strategy, or finds it lost.
func (h *search) choose(s *state) {
	s.plan, _ = h.best(s.tree)
	if s.plan == nil {
		s.lost = true
		for _, parent := range slices.Clone(s.parents) {
			if !parent.lost && parent.leadsTo(s) {
				h.choose(parent)
			}
		}
		return
	}
	s.plan.leaves(func(m *Move) {
		next := h.states[m.State]
		next.parents = append(next.parents, s)
		if !next.chosen {
			next.chosen = true
			h.push(next)
		}
	})
}

// best returns the strategy through a tree whose leaves cost least, or nil if every one can be lost.
func (h *search) best(t *tree) (move *Move, cost int) {
	switch {
	case t == nil || t.state != nil && t.state.lost:
		return nil, 0
	case t.state != nil:
		return &Move{State: t.state.number, Keep: t.keep}, h.cost(t.state)
	}
	h.spent += len(t.branches) / 16
	if t.observes {
		return h.answerAll(t.branches)
	}
	return h.cheapest(t.branches)
}

// answerAll returns a strategy for every observation, and the sum of their costs; or nil if one is lost.
func (h *search) answerAll(branches []branch) (move *Move, cost int) {
	move = &Move{}
	for _, b := range branches {
		next, c := h.best(b.next)
		if next == nil {
			return nil, 0
		}
		move.Ways = append(move.Ways, Way{b.value, next})
		cost += c
	}
	return move, cost
}

// cheapest returns the strategy of the first branch that costs least, or nil if all are lost.
func (h *search) cheapest(branches []branch) (move *Move, cost int) {
	for _, b := range branches {
		next, c := h.best(b.next)
		if next == nil || move != nil && c >= cost {
			continue
		}
		move, cost = next, c
		if b.value != nil { // it is a value to send, rather than a way to fill the registers
			move = &Move{Ways: []Way{{b.value, next}}}
		}
	}
	return move, cost
}

// costs are the ways to choose among states. Each puts progress first. The first
// then prefers a state that is there already, which ends a search soonest. The
// second chooses alike in like situations, which lets more states merge.
var costs = [...]func(*state) int{costWithNovelty, costWithCalls, costOfDelay}

// costOfDelay weighs how long the specification has waited, and then how many values have to be got again.
func costOfDelay(s *state) int { return 4096*s.waiting() + 64*s.debt }

func costWithCalls(s *state) int { return costOfDelay(s) + s.calls }

func costWithNovelty(s *state) int {
	cost := costOfDelay(s) + 2*s.calls
	if !s.chosen {
		cost++
	}
	return cost
}

// restart forgets the strategy, but not what is known of the game.
func (h *search) restart(cost func(*state) int) {
	for _, s := range h.states {
		s.chosen, s.parents, s.plan = false, nil, nil
	}
	h.cost, h.queue = cost, nil
	h.push(h.root)
}

// push queues a state. Those that have waited longest come first, as they are the likeliest to be lost.
func (h *search) push(s *state) {
	for len(h.queue) <= s.waiting() {
		h.queue = append(h.queue, nil)
	}
	h.queue[s.waiting()] = append(h.queue[s.waiting()], s)
}

func (s *state) leadsTo(next *state) (leads bool) {
	if s.plan != nil {
		s.plan.leaves(func(m *Move) { leads = leads || m.State == next.number })
	}
	return leads
}

// isReliedOn reports whether the strategy of some state still leads to s.
func (s *state) isReliedOn() bool {
	return slices.ContainsFunc(s.parents, func(parent *state) bool { return parent.leadsTo(s) })
}
