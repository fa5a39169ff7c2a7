package synth

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/explore"
)

// state is a belief between two cycles.
type state struct {
	belief      belief
	held        []*kernel.Symbol
	tree        *tree
	expanded    bool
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
	root    *state
	states  []*state
	index   map[string]*state
	endings map[string]*tree
	queue   [][]*state       // by wait
	cost    func(*state) int // of going to a state

	// Why branches were lost.
	waited, crowded, lossy, unserved bool
	starved                          *kernel.Func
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

func (s *state) waiting() (cycles int) {
	for i, p := range s.belief {
		if i == 0 || p.lane != s.belief[i-1].lane {
			cycles += p.wait
		}
	}
	return cycles
}

func (h *search) stateOf(b belief, reviews []explore.Review, held []*kernel.Symbol) *state {
	key := b.key(held)
	if h.index[key] == nil {
		h.index[key] = &state{belief: b, held: held, number: len(h.states)}
		h.states = append(h.states, h.index[key])
		for _, v := range reviews {
			h.index[key].debt, h.index[key].calls = h.index[key].debt+v.Debt, h.index[key].calls+v.Calls
		}
		h.States++
		if h.Progress != nil && h.States%256 == 0 {
			h.Progress(h.Bounds, h.States)
		}
	}
	return h.index[key]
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
		if !h.going() || s.chosen && !h.expand(s) {
			s.chosen = true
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

// best returns the strategy through a tree whose worst leaf costs least, or nil if every one can be lost.
func (h *search) best(t *tree) (move *Move, cost int) {
	switch {
	case t == nil || t.state != nil && t.state.lost:
		return nil, 0
	case t.state != nil:
		return &Move{State: t.state.number, Keep: t.keep}, h.cost(t.state)
	case t.observes:
		move = &Move{}
	}
	h.spent += len(t.branches) / 16
	for _, b := range t.branches {
		switch next, c := h.best(b.next); {
		case next == nil && t.observes:
			return nil, 0
		case t.observes:
			move.Ways, cost = append(move.Ways, Way{b.value, next}), cost+c
		case next == nil || move != nil && c >= cost:
		case b.value == nil:
			move, cost = next, c
		default:
			move, cost = &Move{Ways: []Way{{b.value, next}}}, c
		}
	}
	return move, cost
}

// costs are the ways to choose among states. Each puts progress first. The first
// then prefers a state that is there already, which ends a search soonest. The
// second chooses alike in like situations, which lets more states merge.
var costs = [...]func(*state) int{
	func(s *state) int { return 4096*s.waiting() + 64*s.debt + 2*s.calls + map[bool]int{false: 1}[s.chosen] },
	func(s *state) int { return 4096*s.waiting() + 64*s.debt + s.calls },
	func(s *state) int { return 4096*s.waiting() + 64*s.debt },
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
