package verify

import (
	"sysrepl/kernel"
	"sysrepl/kernel/internal/explore"
	"sysrepl/kernel/internal/netlist"
)

// lane is a part of the specification that can be checked on its own.
type lane struct {
	*prover
	converse   bool
	part       *netlist.Slice
	funcs      []*kernel.Func
	approaches []*approach
	deferrer   *deferrer
	deadEnd    bool // a proof was set aside, since no run is fair from one of its positions on
}

// approach is one game for a lane, at which two searches take turns. The main
// one has no bound on its table, which may grow for ever. The other cuts the
// table at a depth, and begins again at a greater one when that has made the
// specification wait for no real reason.
type approach struct {
	*lane
	game      *explore.Game
	main, cut *search
	starves   bool // even when nothing is forgotten
}

type search struct {
	*explore.Search
	examined int // of its suspects
}

var exact = explore.Recall{Depth: explore.Exact}

// newLane prepares the usual approach, which takes unknown numbers as symbols,
// as suits the names of registers. Others try each value, as suits pointers;
// or let the other system lead; or use laws more freely.
func newLane(p *prover, setup explore.Setup, spec *netlist.Slice, impl []*netlist.Slice) *lane {
	const largestEnumerated, mostApproaches = 1024, 6
	l := &lane{prover: p, converse: setup.Converse, part: spec, funcs: spec.Funcs()}
	setup.Impatient = setup.Converse // so that the implementation leads, in either direction
	usual := setup.New(spec, impl)
	l.addApproach(usual)
	l.deferrer = &deferrer{account: &p.deferred, setup: setup, spec: spec, impl: impl, isPure: usual.HasPureCall()}
	other := setup
	if usual.HasPureCall() {
		other.Impatient = !setup.Impatient
		l.addApproach(other.New(spec, impl))
	}
	if usual.HasLaws() {
		other.Impatient, other.LawRounds = true, setup.LawRounds+1
		l.addApproach(other.New(spec, impl))
	}
	for _, size := range usual.FinSizes() {
		if size <= largestEnumerated && len(l.approaches) < mostApproaches {
			game := setup.New(spec, impl)
			game.Enumerate = size
			l.addApproach(game)
		}
	}
	return l
}

func (l *lane) addApproach(game *explore.Game) {
	a := &approach{lane: l, game: game}
	a.begin()
	l.approaches = append(l.approaches, a)
}

func (a *approach) begin() {
	a.main, a.cut, a.starves = a.newSearch(explore.Recall{Depth: explore.Exact, Thrifty: a.game.IsExtended()}), nil, false
}

func (l *lane) size() int { return l.approaches[0].game.Size() }

// work spends about the given amount, and reports whether the lane is proved.
func (l *lane) work(amount int) bool {
	const worthACore = 1024
	var proved bool
	var game *explore.Game
	var found *explore.Search
	branch := func() { proved = l.workBranching(amount) }
	deferQuestions := func() { game, found = l.deferrer.work(amount) }
	if amount >= worthACore {
		alongside(branch, deferQuestions)
	} else if branch(); !proved && l.Counterexample == nil {
		deferQuestions()
	}
	if !proved && found != nil {
		l.accept(game, found)
	}
	return proved || found != nil
}

// workBranching is work, for the approaches that answer each question by its cases.
func (l *lane) workBranching(amount int) bool {
	others := 0
	for _, a := range l.approaches[1:] {
		if a.mayCut() {
			others++
		}
	}
	share := amount // the first approach that may succeed gets most
	if others > 0 {
		share = amount * 2 / 3
	}
	for i, a := range l.approaches {
		isLast := i == len(l.approaches)-1
		if !a.mayCut() && !isLast || l.Counterexample != nil {
			continue
		}
		if proof := a.work(share); proof != nil {
			l.accept(a.game, proof.Search)
			return true
		}
		share = amount / 3 / max(others, 1)
		l.Starves = l.Starves || isLast && a.starves
	}
	return false
}

// accept counts the lane as proved: by a search, or else in lock step.
func (l *lane) accept(game *explore.Game, s *explore.Search) {
	l.Proved++
	if s != nil {
		l.Positions += s.Len()
		l.proof.Lanes = append(l.proof.Lanes, s.Proof())
	}
	if l.Options.Invariant {
		l.Result.Invariant = append(l.Result.Invariant, Lane{Funcs: l.funcs, Converse: l.converse, game: game, search: s})
	}
}

func (a *approach) newSearch(recall explore.Recall) *search {
	return &search{Search: a.game.NewSearch(recall, a)}
}

// work spends about the given amount, and returns the search that has found a proof, if any.
func (a *approach) work(amount int) *search {
	if a.main.Thrifty && a.main.Starves {
		a.main = a.newSearch(exact)
	}
	a.main.Run(a.upTo(a.spent + amount))
	if a.main.IsProof() {
		return a.main
	}
	if a.losesPatience(a.main) || a.refute(a.main) {
		return nil
	}
	share := amount / 2
	if a.main.Thrifty && amount > 20_000 { // a large search that has not starved seldom needs cutting
		share = amount / 5
	}
	for more := a.upTo(a.spent + share); more() && a.mayCut(); {
		if a.cut == nil || a.cut.Starves {
			a.cut = a.newSearch(a.nextCut())
		}
		a.Depth = max(a.Depth, a.cut.Depth)
		a.cut.Run(more)
		if a.cut.IsProof() {
			return a.cut
		}
		if a.losesPatience(a.cut) || a.refute(a.cut) {
			return nil
		}
	}
	a.wander(amount / 16)
	return nil
}

// losesPatience begins anew if a search has found the specification waiting in vain for a call that does not count.
func (a *approach) losesPatience(s *search) (lost bool) {
	for _, suspect := range s.Suspects() {
		lost = s.LosePatience(suspect) || lost
	}
	if lost {
		a.begin()
	}
	return lost
}

// mayCut reports whether cutting the table may still give a proof. In the
// paper's language it cannot, once the main search has starved. But that search does
// forget something about maps, and a few others may fare better.
func (a *approach) mayCut() bool {
	const deepest = 4
	return !a.starves || a.game.IsExtended() && (a.cut == nil || a.cut.Depth <= deepest)
}

// nextCut returns what the next search that cuts the table is to recall. In an extended game, each depth is first tried thriftily.
func (a *approach) nextCut() explore.Recall {
	thrifty := a.game.IsExtended()
	switch {
	case a.cut == nil:
		return explore.Recall{Depth: 1, Thrifty: thrifty}
	case a.cut.Thrifty:
		return explore.Recall{Depth: a.cut.Depth}
	}
	return explore.Recall{Depth: a.cut.Depth + 1 + a.cut.Depth/3, Thrifty: thrifty}
}
