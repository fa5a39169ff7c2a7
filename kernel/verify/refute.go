package verify

import (
	"cmp"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/explore"
	"sysrepl/kernel/internal/proof"
)

// These are the ways to guess a finite interpretation that fails. None is
// trusted, since each guess is replayed.

// refute tries to make a counterexample of the suspects of a search, and reports whether there is one.
func (a *approach) refute(s *search) bool {
	defer a.chargeSince(a.spent, &a.costs.trying)
	const atOnce, inAll = 4, 200
	a.deadEnd = a.deadEnd || s.DeadEnd
	suspects := s.TakeSuspects()
	for _, i := range suspects[:min(len(suspects), atOnce)] {
		s.examined++
		if s.examined > inAll || a.exhausted() {
			break
		}
		if a.follow(s.Recall, s.PathTo(i), s.CycleAt(i)) {
			return true
		}
		a.starves = a.starves || s.Recall == exact
	}
	return false
}

// follow gives a path distinct values, and lets all that comes after it fall
// onto one further value of each type. If the implementation does not stay on
// the cycle that way, it folds the cycle onto a few values instead.
func (a *approach) follow(recall explore.Recall, path, cycle explore.Path) (found bool) {
	for period := 0; !found && (period == 0 || cycle != nil && period <= 4); period++ {
		trace := a.game.NewTrace(recall, func(work int) bool {
			a.Spend(96 + 2*work)
			return a.ctx.Err() == nil && a.spent < 2*a.Budget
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
			found = a.consider(a.replay(start, lookup(calls, otherwise)), a.funcs) || found
		}
	}
	return found
}

// consider keeps a counterexample if it is the shortest so far, and reports whether there is one.
func (p *prover) consider(found *Counterexample, funcs []*kernel.Func) bool {
	if old := p.Counterexample; found != nil && (old == nil || cmp.Or(found.length()-old.length(), len(found.Table)-len(old.Table)) < 0) {
		p.Counterexample, found.Relevant = found, funcs
	}
	return found != nil
}

// wander takes random walks through the exact game. They reach faults that lie too deep for a search by breadth.
func (a *approach) wander(amount int) {
	const least = 512
	defer a.chargeSince(a.spent, &a.costs.trying)
	for until := a.spent + amount; amount >= least && a.spent < until && !a.exhausted(); {
		lean := []float64{0, 0.1, 0.5, 0.5, 0.9, 1}[a.random.IntN(6)]
		var path explore.Path
		key := a.main.Key(0)
		for end := a.spent + amount>>a.random.IntN(4); a.spent < end && !a.exhausted(); {
			way, possible := a.playAtRandom(key, lean)
			if !possible {
				break
			}
			next, starved := a.game.Key(exact)
			a.Spend(a.game.Work())
			key, path = string(next), append(path, way)
			if starved && a.follow(exact, path, nil) {
				a.byChance = true
				return
			}
		}
	}
}

// playAtRandom makes a move. Lean is the chance of the right side at each tag.
func (a *approach) playAtRandom(key string, lean float64) (way explore.Way, possible bool) {
	const mostQuestions = 200
	possible = a.game.Play(key, exact, func(question proof.Step) int {
		which := 0
		switch cases := a.game.Cases(question); {
		case len(way) == mostQuestions:
			return -1
		case cases != 2 || question.Rule == proof.Compare:
			which = a.random.IntN(cases)
		case a.random.Float64() < lean:
			which = 1
		}
		way = append(way, int32(which))
		return which
	})
	return way, possible
}
