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
	recalls   []explore.Recall // that the main search has yet to try
}

// mainRecalls returns what the main search recalls: at first little, and more each time that the specification starves.
func mainRecalls() []explore.Recall {
	return []explore.Recall{
		{Depth: explore.Exact, Thrifty: true, Private: explore.ForgetPrivateCalls},
		{Depth: explore.Exact, Thrifty: true, Private: explore.ForgetPrivateFunctions},
		{Depth: explore.Exact, Private: explore.ForgetPrivateFunctions},
		exact,
	}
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
			if !slices.ContainsFunc(games, game.DefersAs) {
				games, all = append(games, game), append(all, &deferring{lane: l, game: game, recalls: mainRecalls()})
			}
		}
	}
	setup.Impatient, setup.Deferral, setup.Credit = false, explore.DeferData, true
	if game := setup.New(l.part, impl); game.CanOwe() {
		all = append(all, &deferring{lane: l, game: game, recalls: mainRecalls()})
	}
	return all
}

// work spends about the given amount, and returns the search that has found a proof, if any.
func (d *deferring) work(amount int) *explore.Search {
	for more := d.upTo(d.spent + amount*3/4); more() && !d.isStuck(); {
		if d.main == nil || d.main.Starves {
			d.main, d.recalls = d.game.NewSearch(d.recalls[0], d), d.recalls[1:]
		}
		if found := d.main; d.run(found, more) {
			return found
		}
	}
	for more := d.upTo(d.spent + amount/4); more() && d.main != nil && !d.isStuck(); {
		if d.cut == nil || d.cut.Starves {
			recall := cutAfter(d.cut, true)
			recall.Private = d.main.Private
			d.cut = d.game.NewSearch(recall, d)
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
			d.main, d.cut, d.recalls = nil, nil, mainRecalls()
		}
	}
	return s.IsProof()
}

// isStuck reports whether the specification starves even when nothing is forgotten.
func (d *deferring) isStuck() bool { return d.main != nil && d.main.Starves && len(d.recalls) == 0 }
