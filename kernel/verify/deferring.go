package verify

import (
	"context"
	"slices"

	"sysrepl/kernel/internal/explore"
	"sysrepl/kernel/internal/netlist"
)

// The games that defer questions look only for a proof: where the specification
// starves in one, the deferring may be to blame. They have an account of their
// own and share nothing with the other searches, so they can run on a second
// core without changing any answer.

// account is what the games that defer have spent of the budget.
type account struct {
	ctx           context.Context
	spent, budget int
}

// Spend charges for work on something of the given size.
func (a *account) Spend(size int) { a.spent += cost(size) }

// Found does nothing, since progress is told by the other searches.
func (a *account) Found() {}

// atMost returns a function that reports whether less than a further amount has been spent.
func (a *account) atMost(amount int) func() bool {
	until := min(a.spent+amount, a.budget)
	return func() bool { return a.spent < until && a.ctx.Err() == nil }
}

// deferrer tries to prove one lane by several games.
type deferrer struct {
	*account
	setup  explore.Setup
	spec   *netlist.Slice
	impl   []*netlist.Slice
	isPure bool         // the specification has a call that does not count
	games  []*deferring // those that are not stuck; nil until they are needed
}

// deferring is one game, and two searches that take turns at it, as in an approach.
type deferring struct {
	*account
	game      *explore.Game
	main, cut *explore.Search
	recalls   []explore.Recall // that the main search has yet to try
}

// mainRecalls returns what the main search recalls: at first little, and more each time that the specification starves.
func mainRecalls() []explore.Recall {
	return []explore.Recall{
		{Depth: explore.Exact, Thrifty: true, Private: explore.ForgetPrivateValues},
		{Depth: explore.Exact, Thrifty: true, Private: explore.ForgetPrivateCalls},
		{Depth: explore.Exact, Thrifty: true, Private: explore.ForgetPrivateFunctions},
		{Depth: explore.Exact, Private: explore.ForgetPrivateFunctions},
		exact,
	}
}

// prepare makes the games that differ from each other.
func (d *deferrer) prepare() {
	add := func(game *explore.Game) {
		d.games = append(d.games, &deferring{account: d.account, game: game, recalls: mainRecalls()})
	}
	setup, leaders := d.setup, []bool{d.setup.Impatient}
	if d.isPure {
		leaders = append(leaders, !setup.Impatient)
	}
	for _, setup.Impatient = range leaders {
		var games []*explore.Game
		for _, setup.Deferral = range []explore.Deferral{explore.DeferGuards, explore.DeferData, explore.DeferConditions, explore.DeferLogic} {
			game := setup.New(d.spec, d.impl)
			d.Spend(32 * game.Size())
			if !slices.ContainsFunc(games, game.DefersAs) {
				games = append(games, game)
				add(game)
			}
		}
	}
	setup.Impatient, setup.Deferral, setup.Credit = false, explore.DeferData, true
	if game := setup.New(d.spec, d.impl); game.CanOwe() {
		add(game)
	}
}

// work spends about the given amount, or more while that is small. It returns the game and the search that have found a proof, if any.
func (d *deferrer) work(amount int) (*explore.Game, *explore.Search) {
	const small = 2048
	if d.games == nil {
		d.prepare()
	}
	d.games = slices.DeleteFunc(d.games, (*deferring).isStuck)
	for i, g := range d.games {
		share := max(min(2*amount, small), amount/len(d.games))
		if i > 0 && g.main != nil && !g.game.HasDeferred {
			share /= 16 // so far it only repeats another
		}
		if found := g.work(share); found != nil {
			return g.game, found
		}
	}
	return nil, nil
}

// work spends about the given amount, and returns the search that has found a proof, if any.
func (d *deferring) work(amount int) *explore.Search {
	for more := d.atMost(amount + d.game.Size()); more() && !d.isStuck(); {
		if d.main == nil || d.main.Starves {
			d.main, d.recalls = d.game.NewSearch(d.recalls[0], d), d.recalls[1:]
		}
		if found := d.main; d.run(found, more) {
			return found
		}
	}
	for more := d.atMost(amount / 4); more() && d.main != nil && !d.isStuck(); {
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

// alongside runs two jobs at once, and returns when both have ended. A panic of either is the caller's.
func alongside(first, second func()) {
	ended := make(chan func())
	go func() {
		defer func() {
			fault := recover()
			ended <- func() {
				if fault != nil {
					panic(fault)
				}
			}
		}()
		second()
	}()
	defer func() { (<-ended)() }()
	first()
}
