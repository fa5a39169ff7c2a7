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

// Stopped reports whether the context has ended.
func (a *account) Stopped() bool { return a.ctx.Err() != nil }

// atMost returns a function that reports whether less than a further amount has been spent.
func (a *account) atMost(amount int) func() bool {
	until := min(a.spent+amount, a.budget)
	return func() bool { return a.spent < until && !a.Stopped() }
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

// deferring is one game, and the ladders that take turns at it.
type deferring struct {
	*account
	game    *explore.Game
	ladders []*ladder // the first ends with a search that forgets nothing
}

// ladder is a series of searches that recall more and more. Each begins when the specification has starved in the one before.
type ladder struct {
	search   *explore.Search
	recalls  []explore.Recall // of the searches to come
	quarters int              // its share of the work
}

func newLadders() []*ladder {
	var cuts []explore.Recall
	for _, depth := range []int{1, 2, 3, 5, 8} {
		cuts = append(cuts, explore.Recall{Depth: depth, Thrifty: true, Private: explore.ForgetPrivateFunctions}, explore.Recall{Depth: depth, Private: explore.ForgetPrivateFunctions})
	}
	return []*ladder{
		{quarters: 3, recalls: []explore.Recall{
			{Depth: explore.Exact, Thrifty: true, Private: explore.ForgetPrivateCalls},
			{Depth: explore.Exact, Thrifty: true, Private: explore.ForgetPrivateFunctions},
			{Depth: explore.Exact, Private: explore.ForgetPrivateFunctions},
			exact,
		}},
		{quarters: 2, recalls: []explore.Recall{{Depth: explore.Exact, Thrifty: true, Private: explore.ForgetPrivateValues}}},
		{quarters: 1, recalls: cuts},
	}
}

func (l *ladder) isStuck() bool { return l.search != nil && l.search.Starves && len(l.recalls) == 0 }

// prepare makes the games that differ from each other.
func (d *deferrer) prepare() {
	add := func(game *explore.Game) {
		d.games = append(d.games, &deferring{account: d.account, game: game, ladders: newLadders()})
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
	d.games = slices.DeleteFunc(d.games, func(g *deferring) bool { return g.ladders[0].isStuck() })
	for i, g := range d.games {
		share := max(min(2*amount, small), amount/2/len(d.games))
		if i > 0 && g.ladders[0].search != nil && !g.game.HasDeferred {
			share /= 16 // so far it only repeats another
		}
		for _, l := range g.ladders {
			if g.climb(l, share*l.quarters/4) {
				return g.game, l.search
			}
		}
	}
	if g, l := d.mostPromising(); amount > small && l != nil && g.climb(l, amount) {
		return g.game, l.search
	}
	return nil, nil
}

// mostPromising returns the ladder whose search is nearest to its end, if any is under way.
func (d *deferrer) mostPromising() (game *deferring, best *ladder) {
	for _, g := range d.games {
		for _, l := range g.ladders {
			if l.search != nil && !l.search.Starves && (best == nil || l.search.Closure() > best.search.Closure()) {
				game, best = g, l
			}
		}
	}
	return game, best
}

// climb spends about the given amount on a ladder, and reports whether its search has found a proof.
func (d *deferring) climb(l *ladder, amount int) bool {
	for more := d.atMost(amount + d.game.Size()); more() && !l.isStuck() && !d.ladders[0].isStuck(); {
		if l.search == nil || l.search.Starves {
			l.search, l.recalls = d.game.NewSearch(l.recalls[0], d), l.recalls[1:]
		}
		l.search.Run(more)
		if l.search.IsProof() {
			return true
		}
		if slices.ContainsFunc(l.search.TakeSuspects(), l.search.LosePatience) {
			copy(d.ladders, newLadders())
			return false
		}
	}
	return false
}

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
