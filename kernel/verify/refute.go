package verify

import (
	"cmp"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/explore"
)

// These are the ways to guess a finite interpretation that fails. None is
// trusted, since each guess is replayed.

// refute tries to make a counterexample of the suspects of a search, and reports whether there is one.
func (l *lane) refute(s *search) bool {
	const atOnce, inAll = 4, 200
	slices.Sort(s.suspects)
	suspects := slices.Compact(s.suspects)
	s.suspects = nil
	for _, i := range suspects[:min(len(suspects), atOnce)] {
		s.examined++
		if s.examined > inAll || l.exhausted() {
			break
		}
		if l.follow(s.depth, s.pathTo(i), s.cycleAt(i)) {
			return true
		}
		l.Starves = l.Starves || s.depth == explore.Exact
	}
	return false
}

func (s *search) pathTo(i int32) (choices []kernel.Side) {
	for ; i > 0; i = s.positions[i].parent {
		choices = append(choices, s.positions[i].choice)
	}
	slices.Reverse(choices)
	return choices
}

// cycleAt returns the choices of a shortest cycle without progress through a position, or nil.
func (s *search) cycleAt(start int32) (choices []kernel.Side) {
	type edge struct {
		from   int32
		choice kernel.Side
	}
	reached := map[int32]edge{}
	for queue := []int32{start}; len(queue) > 0; queue = queue[1:] {
		for choice := range 2 {
			next := s.positions[queue[0]].waits(choice)
			if _, seen := reached[next]; next >= 0 && !seen {
				reached[next], queue = edge{queue[0], kernel.Side(choice)}, append(queue, next)
			}
		}
		if e, closed := reached[start]; closed {
			for choices = append(choices, e.choice); e.from != start; choices = append(choices, e.choice) {
				e = reached[e.from]
			}
			break
		}
	}
	slices.Reverse(choices)
	return choices
}

// follow gives a path distinct values, and lets all that comes after it fall
// onto one further value of each type. If the implementation does not stay on
// the cycle that way, it folds the cycle onto a few values instead.
func (l *lane) follow(depth int, path, cycle []kernel.Side) (found bool) {
	for period := 0; !found && (period == 0 || cycle != nil && period <= 4); period++ {
		trace := l.game.NewTrace(depth, func(work int) bool {
			l.spend(96 + 2*work)
			return l.ctx.Err() == nil && l.spent < 2*l.Budget
		})
		trace.Play(path)
		if period > 0 {
			trace.Fold(cycle, period)
		}
		if trace.Repeats && period == 0 && cycle == nil {
			return false
		}
		for otherwise := range kernel.Side(2) {
			start, calls := trace.Model(otherwise)
			found = l.consider(l.replay(start, lookup(calls, otherwise)), l.funcs) || found
		}
	}
	return found
}

// consider keeps a counterexample if it is the shortest so far, and reports whether there is one.
func (c *checker) consider(found *Counterexample, funcs []*kernel.Func) bool {
	if old := c.Counterexample; found != nil && (old == nil || cmp.Or(found.length()-old.length(), len(found.Table)-len(old.Table)) < 0) {
		c.Verdict, c.Counterexample, found.Relevant = Fails, found, funcs
	}
	return found != nil
}

// wander takes random walks through the exact game. They reach faults that lie too deep for a search by breadth.
func (l *lane) wander(amount int) {
	const least = 512
	for until := l.spent + amount; amount >= least && l.spent < until && !l.exhausted(); {
		lean := []float64{0, 0.1, 0.5, 0.5, 0.9, 1}[l.random.IntN(6)]
		var path []kernel.Side
		key := l.exact.positions[0].key
		for end := l.spent + amount>>l.random.IntN(4); l.spent < end && !l.exhausted(); {
			choice := kernel.Left
			if explore.Choices(key) == 2 && l.random.Float64() < lean {
				choice = kernel.Right
			}
			l.game.Enter(key, choice)
			l.game.Advance()
			next, starved := l.game.Key(explore.Exact)
			l.spend(l.game.Size())
			key, path = string(next), append(path, choice)
			if starved && l.follow(explore.Exact, path, nil) {
				l.byChance = true
				return
			}
		}
	}
}

// guess tries random interpretations with a few values of each type.
func (c *checker) guess(amount int) {
	for until := c.spent + amount; c.spent < until && !c.exhausted(); {
		c.Models++
		size, lean := 2+c.random.IntN(5), []float64{0.1, 0.5, 0.5, 0.9}[c.random.IntN(4)]
		element := func(t *kernel.Type) *kernel.Value {
			return t.Element(func() kernel.Side {
				if c.random.Float64() < lean {
					return kernel.Right
				}
				return kernel.Left
			}, func(typ *kernel.Symbol) *kernel.Value { return kernel.Atom(typ, 1+c.random.IntN(size)) })
		}
		r := replayer{checker: c, limit: 96 * amount / 4, outcome: func(call Step) *kernel.Value { return element(call.Func.Cod()) }}
		if c.consider(r.replay(element(c.spec.Param())), nil) {
			c.byChance = true
			return
		}
	}
}

// shrink drops stretches of the interpretation, as long as the story gets
// shorter and still fails. If the story leads straight to the fault, the calls
// that lead there are left with their distinct values.
func (c *checker) shrink() {
	tries, until := 150, c.spent+min(c.Budget/8, max(c.spent, 5_000))
	fixed := map[callKey]bool{}
	for _, call := range slices.Concat(c.Counterexample.Spec.Cycles[:c.Counterexample.Cycle+1]...) {
		if c.byChance || keyOf(call) == keyOf(c.Counterexample.Missing) {
			break
		}
		fixed[keyOf(call)] = true
	}
	for stretch := len(c.Counterexample.Table); stretch > 0; stretch /= 2 {
		for end := len(c.Counterexample.Table); end > 0 && tries > 0 && c.spent < until; end, tries = end-stretch, tries-1 {
			old := c.Counterexample
			var calls []Step
			for i, call := range old.Table {
				if i < end-stretch || i >= end || fixed[keyOf(call)] {
					calls = append(calls, call)
				}
			}
			for otherwise := range kernel.Side(2) {
				if found := c.replay(old.Start, lookup(calls, otherwise)); found != nil && found.length() < old.length() {
					c.consider(found, old.Relevant)
				}
			}
		}
	}
}

// lookup returns an interpretation that agrees with some calls. Elsewhere it gives atom 0, and one side of each sum.
func lookup(calls []Step, otherwise kernel.Side) func(Step) *kernel.Value {
	results := map[callKey]*kernel.Value{}
	for _, call := range calls {
		results[keyOf(call)] = call.Result
	}
	return func(call Step) *kernel.Value {
		if result, ok := results[keyOf(call)]; ok {
			return result
		}
		return call.Func.Cod().Element(func() kernel.Side { return otherwise }, func(typ *kernel.Symbol) *kernel.Value { return kernel.Atom(typ, 0) })
	}
}
