package verify

import (
	"context"
	"math/rand/v2"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/explore"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// prover shares a budget between the searches for a proof and for a counterexample. It is not trusted.
type prover struct {
	Options
	Result
	ctx        context.Context
	spec, impl *kernel.System
	proof      proof.Proof
	spent      int
	explored   int
	deferred   account
	random     *rand.Rand
	byChance   bool // the counterexample came from a random try
	modelling  modelling
	costs      costs
	open       []*lane // when the search ended
}

func newProver(ctx context.Context, spec, impl *kernel.System, options Options) *prover {
	if options.Budget <= 0 {
		options.Budget = DefaultBudget
	}
	return &prover{Options: options, ctx: ctx, spec: spec, impl: impl, deferred: account{ctx: ctx, budget: options.Budget}, random: rand.New(rand.NewPCG(1, 1))}
}

func (p *prover) result(verdict Verdict) *Result {
	r := p.Result
	r.Verdict = verdict
	if verdict != Holds {
		r.Positions = p.explored
	}
	if verdict == Unknown {
		r.Stopped, r.Suspect = p.ctx.Err(), p.modelling.suspect
		if p.Diagnose {
			r.Diagnosis = p.diagnose()
		}
	}
	return &r
}

// search returns a proof, or else nil, and maybe leaves a counterexample. It
// works in rounds, each twice as long as the last, so that no lane or method starves the others.
func (p *prover) search(spec, impl *netlist.Netlist, laws ...*netlist.Netlist) *proof.Proof {
	const firstRound = 256
	var open []*lane
	for _, converse := range []bool{false, true} {
		caller, other := explore.NewSlicer(spec), explore.NewSlicer(impl)
		if converse {
			caller, other, p.Empty = other, caller, p.Lanes == 0
		}
		caller.Converse, other.AnyOrigin = converse, len(laws) > 0
		for part := range caller.Lanes {
			p.Lanes++
			if p.exhausted() {
				return nil
			}
			l := newLane(p, explore.Setup{Converse: converse, Laws: laws, LawRounds: explore.UsualLawRounds}, part, other.Serving(part))
			p.prepare(32 * l.size())
			if !l.work(firstRound + l.size()/16) {
				open = append(open, l)
			}
		}
	}
	var matcher *explore.Matcher
	for round := 2 * firstRound; p.Counterexample == nil && len(open) > 0 && !p.exhausted(); round *= 2 {
		if round == 8*firstRound {
			matcher = explore.NewMatcher(spec, impl)
		}
		for until := p.spent + round; matcher != nil && p.spent < until; {
			p.prepare(96 * matcher.Size())
			if claim := matcher.Refine(); claim != nil {
				open, matcher = p.inLockStep(spec, impl, claim, open), nil
			}
		}
		if round >= 16*firstRound && len(open) > 0 {
			p.guess(round / 8)
		}
		open = slices.DeleteFunc(open, func(l *lane) bool { return p.Counterexample == nil && l.work(round) })
	}
	if p.Counterexample != nil {
		p.shrink()
	}
	if p.Counterexample != nil || len(open) > 0 {
		p.open = open
		p.Unfair = p.Counterexample == nil && !slices.ContainsFunc(open, func(l *lane) bool { return !l.deadEnd })
		return nil
	}
	p.noteLawsUsed()
	return &p.proof
}

func (p *prover) noteLawsUsed() {
	used := make([]bool, len(p.Laws))
	for _, lane := range p.proof.Lanes {
		for i := 0; i < len(lane.Positions) && len(used) > 0; i++ {
			for _, step := range lane.Positions[i].Move {
				if step.Rule == proof.Instance {
					used[step.A] = true
				}
			}
		}
	}
	for i, law := range p.Laws {
		if used[i] {
			p.LawsUsed = append(p.LawsUsed, law)
		}
	}
}

// inLockStep proves the lanes that the implementation has a copy of, however
// many positions they would take. It returns the others.
func (p *prover) inLockStep(spec, impl *netlist.Netlist, claim *proof.LockStep, lanes []*lane) []*lane {
	inImpl, errSpec := claim.Check(spec, impl)
	inSpec, errImpl := claim.Turned(true).Check(impl, spec)
	return slices.DeleteFunc(lanes, func(l *lane) bool {
		twinned := inImpl
		if l.converse {
			twinned = inSpec
		}
		if errSpec != nil || errImpl != nil || slices.ContainsFunc(l.part.Kept, func(node int) bool { return !twinned[node] }) {
			return false
		}
		p.proof.LockStep = claim
		l.accept(nil, nil)
		return true
	})
}

// Spend charges for work on something of the given size.
func (p *prover) Spend(size int) { p.spent += cost(size) }

// cost returns how much of the budget work on something of a size takes.
func cost(size int) int { return 1 + size/96 }

// Found counts a new position.
func (p *prover) Found() {
	p.explored++
	if p.explored%4096 == 0 && p.Progress != nil {
		p.Progress(p.explored)
	}
}

func (p *prover) exhausted() bool { return p.spent >= p.Budget || p.Stopped() }

// Stopped reports whether the context has ended.
func (p *prover) Stopped() bool { return p.ctx.Err() != nil }

// upTo returns a function that reports whether less than an amount has been spent in all.
func (p *prover) upTo(amount int) func() bool {
	return func() bool { return p.spent < amount && !p.exhausted() }
}
