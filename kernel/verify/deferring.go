package verify

import (
	"slices"

	"sysrepl/kernel/internal/explore"
	"sysrepl/kernel/internal/netlist"
)

// deferring is a game that defers some questions, and two searches that take
// turns at it, as in an approach. It looks only for a proof: where the
// specification starves in it, the deferring may be to blame.
type deferring struct {
	*lane
	game      *explore.Game
	main, cut *explore.Search
}

// newDeferring returns the different games that defer questions.
func (l *lane) newDeferring(setup explore.Setup, impl []*netlist.Slice) (all []*deferring) {
	usual := l.approaches[0].game
	leaders := []bool{setup.Impatient}
	if usual.HasPureCall() {
		leaders = append(leaders, !setup.Impatient)
	}
	for _, setup.Impatient = range leaders {
		var games []*explore.Game
		for _, setup.Deferral = range []explore.Deferral{explore.DeferGuards, explore.DeferData, explore.DeferConditions, explore.DeferLogic} {
			game := setup.New(l.part, impl)
			l.Spend(32 * game.Size())
			// Even if nothing is deferred, such a game counts the uses of calls, which the paper's does not.
			if !slices.ContainsFunc(games, game.DefersAs) && (game.Defers() || !usual.IsExtended()) {
				games, all = append(games, game), append(all, &deferring{lane: l, game: game})
			}
		}
	}
	setup.Impatient, setup.Deferral, setup.Credit = false, explore.DeferData, true
	if game := setup.New(l.part, impl); game.CanOwe() {
		all = append(all, &deferring{lane: l, game: game})
	}
	return all
}

// work spends about the given amount, and returns the search that has found a proof, if any.
func (d *deferring) work(amount int) *explore.Search {
	if d.main != nil && !d.game.HasDeferred && d.approaches[0].game.IsExtended() {
		amount /= 16 // so far it only repeats the usual approach
	}
	for more := d.upTo(d.spent + amount*3/4); more() && !d.isStuck(); {
		if d.main == nil || d.main.Starves {
			d.main = d.game.NewSearch(explore.Recall{Depth: explore.Exact, Thrifty: d.main == nil}, d)
		}
		if found := d.main; d.run(found, more) {
			return found
		}
	}
	for more := d.upTo(d.spent + amount/4); more() && !d.isStuck(); {
		if d.cut == nil || d.cut.Starves {
			d.cut = d.game.NewSearch(cutAfter(d.cut, true), d)
		}
		if found := d.cut; d.run(found, more) {
			return found
		}
	}
	return nil
}

// run goes on with a search, and reports whether it has found a proof.
func (d *deferring) run(s *explore.Search, more func() bool) bool {
	s.Run(more)
	for _, suspect := range s.TakeSuspects() {
		if s.LosePatience(suspect) {
			d.main, d.cut = nil, nil
		}
	}
	return s.IsProof()
}

// isStuck reports whether the specification starves even when nothing is forgotten.
func (d *deferring) isStuck() bool { return d.main != nil && d.main.Starves && !d.main.Thrifty }
