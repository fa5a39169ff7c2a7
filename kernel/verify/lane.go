package verify

import (
	"sysrepl/kernel"
	"sysrepl/kernel/internal/explore"
	"sysrepl/kernel/internal/netlist"
)

// lane is a part of the specification that can be checked on its own. Two
// searches take turns at it. The exact one forgets nothing of use, but its table
// may grow for ever. The other cuts the table at a depth, and begins again at a
// greater one when that has made the specification wait for no real reason.
type lane struct {
	*prover
	part       *netlist.Slice
	game       *explore.Game
	funcs      []*kernel.Func
	exact, cut *search
}

type search struct {
	*explore.Search
	examined int // of its suspects
}

func newLane(p *prover, spec *netlist.Slice, impl []*netlist.Slice) *lane {
	l := &lane{prover: p, part: spec, game: explore.New(spec, impl), funcs: spec.Funcs()}
	l.exact = l.newSearch(explore.Exact)
	return l
}

func (l *lane) newSearch(depth int) *search { return &search{Search: l.game.NewSearch(depth, l)} }

// work spends about the given amount, and reports whether the lane is proved.
func (l *lane) work(amount int) bool {
	l.exact.Run(l.upTo(l.spent + amount))
	if l.exact.IsProof() {
		l.accept(l.exact.Search)
		return true
	}
	if l.refute(l.exact) {
		return false
	}
	for more := l.upTo(l.spent + amount/2); more() && !l.Starves; {
		if l.cut == nil {
			l.cut = l.newSearch(1)
		} else if l.cut.Starves {
			l.cut = l.newSearch(l.cut.Depth + 1 + l.cut.Depth/3)
		}
		l.Depth = max(l.Depth, l.cut.Depth)
		l.cut.Run(more)
		if l.cut.IsProof() {
			l.accept(l.cut.Search)
			return true
		}
		if l.refute(l.cut) {
			return false
		}
	}
	l.wander(amount / 16)
	return false
}

// accept counts the lane as proved: by a search, or else in lock step.
func (l *lane) accept(s *explore.Search) {
	l.Proved++
	if s != nil {
		l.Positions += s.Len()
		l.proof.Lanes = append(l.proof.Lanes, s.Proof())
	}
	if l.Options.Invariant {
		l.Result.Invariant = append(l.Result.Invariant, Lane{Funcs: l.funcs, game: l.game, search: s})
	}
}
