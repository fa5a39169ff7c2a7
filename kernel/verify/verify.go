// Package verify decides, where it can, whether one closed system is similar to
// another (Definition 4.3), for every interpretation of the opaque functions.
package verify

import (
	"context"
	"math/rand/v2"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/explore"
	"sysrepl/kernel/internal/netlist"
)

// Verdict is the answer to S ≲ T.
type Verdict uint8

// Similarity is undecidable, so there has to be a third answer.
const (
	Unknown Verdict = iota
	Holds
	Fails
)

func (v Verdict) String() string { return [...]string{"unknown", "holds", "fails"}[v] }

// DefaultBudget keeps a search within some seconds and some hundreds of megabytes.
const DefaultBudget = 2_000_000

// Options tune [Check]. The zero value is ready for use.
type Options struct {
	// Budget bounds time and memory together. It counts positions, and a large one counts as several.
	Budget    int
	Invariant bool                // return the proof of a Holds
	Progress  func(positions int) // called now and then
}

// Result is a verdict, with what it rests on.
type Result struct {
	Verdict        Verdict
	Counterexample *Counterexample // of Fails
	Invariant      []Lane          // of Holds, on request

	Lanes, Proved int   // the independent parts of the specification, and those that hold
	Positions     int   // in the proof of a Holds; otherwise all that were explored
	Depth         int   // the greatest at which the table of calls was cut
	Models        int   // random finite interpretations that were tried
	Starves       bool  // an infinite interpretation seems to fail, but no finite one was found
	Stopped       error // of the context, if that ended the search
}

// checker is one run of Check.
type checker struct {
	Options
	Result
	ctx        context.Context
	spec, impl *kernel.System
	spent      int
	explored   int
	random     *rand.Rand
	byChance   bool // the counterexample came from a random try
}

// Check decides spec ≲ impl. When ctx ends, the verdict is Unknown.
func Check(ctx context.Context, spec, impl *kernel.System, options Options) (*Result, error) {
	c := &checker{Options: options, ctx: ctx, random: rand.New(rand.NewPCG(1, 1))}
	if c.Budget <= 0 {
		c.Budget = DefaultBudget
	}
	var err error
	c.spec, c.impl, err = kernel.Comparable(spec, impl)
	if err != nil {
		return nil, err
	}
	if err = c.decide(); err != nil && ctx.Err() == nil {
		return nil, err
	}
	if c.Verdict != Holds {
		c.Positions = c.explored
	}
	if c.Verdict == Unknown {
		c.Stopped = ctx.Err()
	}
	return &c.Result, nil
}

// decide shares the budget out in rounds, each twice as long as the last, so that no lane or method starves the others.
func (c *checker) decide() error {
	spec, err := netlist.Compile(c.ctx, c.spec)
	if err != nil {
		return err
	}
	impl, err := netlist.Compile(c.ctx, c.impl)
	if err != nil {
		return err
	}
	const firstRound = 256
	var open []*lane
	slicer, param := explore.NewSlicer(impl), netlist.Layout(c.spec.Param())
	for part := range explore.NewSlicer(spec).Lanes {
		c.Lanes++
		if c.exhausted() {
			return nil
		}
		l := newLane(c, part, slicer.Serving(part), param)
		c.spend(32 * l.game.Size())
		if !l.work(firstRound + l.game.Size()/16) {
			open = append(open, l)
		}
	}
	var matcher *explore.Matcher
	for round := 2 * firstRound; c.Counterexample == nil && len(open) > 0 && !c.exhausted(); round *= 2 {
		if round == 8*firstRound {
			matcher = explore.NewMatcher(spec, impl)
		}
		for until := c.spent + round; matcher != nil && c.spent < until; {
			c.spend(96 * matcher.Size())
			if matched := matcher.Refine(); matched != nil {
				open, matcher = slices.DeleteFunc(open, func(l *lane) bool { return l.inLockStep(matched) }), nil
			}
		}
		if round >= 16*firstRound && len(open) > 0 {
			c.guess(round / 8)
		}
		open = slices.DeleteFunc(open, func(l *lane) bool { return c.Counterexample == nil && l.work(round) })
	}
	if c.Counterexample != nil {
		c.shrink()
	} else if c.Proved == c.Lanes {
		c.Verdict = Holds
	}
	return nil
}

// spend charges for work on something of the given size.
func (c *checker) spend(size int) { c.spent += 1 + size/96 }

func (c *checker) exhausted() bool { return c.spent >= c.Budget || c.ctx.Err() != nil }

// lane is a part of the specification that can be checked on its own. Two
// searches take turns at it. The exact one forgets nothing of use, but its table
// may grow for ever. The other cuts the table at a depth, and begins again at a
// greater one when that has made the specification wait for no real reason.
type lane struct {
	*checker
	part       *netlist.Slice
	game       *explore.Game
	funcs      []*kernel.Func
	exact, cut *search
}

func newLane(c *checker, spec *netlist.Slice, impl []*netlist.Slice, param []netlist.Slot) *lane {
	l := &lane{checker: c, part: spec, game: explore.New(spec, impl, param), funcs: spec.Funcs()}
	l.exact = l.newSearch(explore.Exact)
	return l
}

// work spends about the given amount, and reports whether the lane is proved.
func (l *lane) work(amount int) bool {
	l.exact.run(l.spent + amount)
	if l.exact.proved() {
		return l.accept(l.exact)
	}
	if l.refute(l.exact) {
		return false
	}
	for until := l.spent + amount/2; l.spent < until && !l.exhausted() && !l.Starves; {
		if l.cut == nil {
			l.cut = l.newSearch(1)
		} else if l.cut.starves {
			l.cut = l.newSearch(l.cut.depth + 1 + l.cut.depth/3)
		}
		l.Depth = max(l.Depth, l.cut.depth)
		l.cut.run(until)
		if l.cut.proved() {
			return l.accept(l.cut)
		}
		if l.refute(l.cut) {
			return false
		}
	}
	l.wander(amount / 16)
	return false
}

// inLockStep proves a lane that the implementation has a copy of, however many positions it would take.
func (l *lane) inLockStep(matched []bool) bool {
	return !slices.ContainsFunc(l.part.Kept, func(node int) bool { return !matched[node] }) && l.accept(&search{})
}

func (l *lane) accept(proof *search) bool {
	l.Proved++
	l.Positions += len(proof.positions)
	if l.Options.Invariant {
		l.Result.Invariant = append(l.Result.Invariant, Lane{Funcs: l.funcs, game: l.game, positions: proof.positions})
	}
	return true
}
