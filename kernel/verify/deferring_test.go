package verify

import (
	"context"
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/explore"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
	"sysrepl/kernel/kerneltest"
)

// DeferredPairs is how many pairs of each kind are tried by deferring alone.
var DeferredPairs = flag.Uint64("deferred-pairs", 60, "how many random pairs of each kind to try by deferring alone")

// searchDeferring tries one setup, and nothing else, on every lane. It returns what it has found, and whether it takes that for a proof.
func searchDeferring(spec, impl *netlist.Netlist, setup explore.Setup) (p *proof.Proof, complete bool) {
	p, complete = &proof.Proof{}, true
	for _, converse := range []bool{false, true} {
		caller, other := explore.NewSlicer(spec), explore.NewSlicer(impl)
		if converse {
			caller, other = other, caller
		}
		caller.Converse = converse
		for part := range caller.Lanes {
			meter := &freeMeter{}
			setup.Converse, setup.Impatient = converse, converse
			game := setup.New(part, other.Serving(part))
			s := game.NewSearch(explore.Recall{Depth: 6, Thrifty: setup.Credit || setup.Deferral != explore.DeferData}, meter)
			for range 5 {
				s.Run(func() bool { return meter.spent < 300 })
				s.TakeSuspects()
			}
			p.Lanes, complete = append(p.Lanes, s.Proof()), complete && s.IsProof()
		}
	}
	return p, complete
}

// flipMark changes whether one operation defers its question.
func flipMark(r *rand.Rand, _ *proof.Proof, lane *proof.Lane) bool {
	thread := r.IntN(len(lane.Deferred))
	marks := slices.Clone(lane.Deferred[thread])
	i := r.IntN(len(marks))
	marks[i] = !marks[i]
	lane.Deferred = slices.Clone(lane.Deferred)
	lane.Deferred[thread] = marks
	return false
}

// dropGuards claims that every call has been made, whatever its guard.
func dropGuards(r *rand.Rand, _ *proof.Proof, lane *proof.Lane) bool {
	editClaim(lane, r.IntN(len(lane.Positions)), func(s *proof.State) {
		for i := range s.Table.Entries {
			if e := &s.Table.Entries[i]; e.Fn.Guarded {
				s.Table.Results(e)[len(e.Fn.Results)-1] = proof.Right
			}
		}
	})
	return false
}

// forgiveDebts leaves the debts out of every claim.
func forgiveDebts(_ *rand.Rand, _ *proof.Proof, lane *proof.Lane) bool {
	for i := range lane.Positions {
		editClaim(lane, i, func(s *proof.State) { s.Debts.Entries = nil })
	}
	return false
}

// HoldsByDeferring reports whether the checker accepts what some deferral finds,
// as it is or damaged. It is an error if it rejects what a search takes for a proof.
func HoldsByDeferring(ctx context.Context, spec, impl *kernel.System) (holds bool, err error) {
	spec, impl, err = kernel.Comparable(spec, impl)
	if err != nil {
		return false, err
	}
	specNet, implNet := kerneltest.Must(netlist.Compile(ctx, spec)), kerneltest.Must(netlist.Compile(ctx, impl))
	r := rand.New(rand.NewPCG(1, 2))
	for _, setup := range []explore.Setup{
		{Deferral: explore.DeferData}, {Deferral: explore.DeferConditions}, {Deferral: explore.DeferGuards}, {Deferral: explore.DeferLogic},
		{Deferral: explore.DeferData, Credit: true},
	} {
		p, complete := searchDeferring(specNet, implNet, setup)
		err := proof.Check(ctx, specNet, implNet, p)
		if complete && err != nil {
			return false, err
		}
		holds = holds || err == nil
		for _, d := range []damage{flipMark, dropGuards, forgiveDebts, addFact, swapSymbols, changeStep} {
			if !holds && len(p.Lanes) > 0 {
				spoilt, _ := damaged(r, p, d)
				holds = proof.Check(ctx, specNet, implNet, spoilt) == nil
			}
		}
	}
	return holds, nil
}

// TryDeferring holds the proofs for some pairs against refuted, which asks the plain evaluator.
func TryDeferring(t *testing.T, pair func(seed uint64) (spec, impl *kernel.System, refuted func() bool)) {
	t.Helper()
	proved := uint64(0)
	for seed := range *DeferredPairs {
		spec, impl, refuted := pair(seed)
		holds, err := HoldsByDeferring(t.Context(), spec, impl)
		if err != nil || holds && refuted() {
			t.Fatalf("seed %d: the proof is accepted: %t; error: %v", seed, holds, err)
		}
		if holds {
			proved++
		}
	}
	t.Logf("%d of %d are proved", proved, *DeferredPairs)
	if proved*10 < *DeferredPairs {
		t.Error("too few are proved")
	}
}

func TestDeferringOnRegisterPrograms(t *testing.T) {
	TryDeferring(t, func(seed uint64) (_, _ *kernel.System, _ func() bool) {
		spec, impl := randomPair(seed)
		return spec, impl, func() bool { return crossCheck(spec, impl, &Result{Verdict: Holds}, 100) != nil }
	})
}

func TestDeferringOnSystemsWithSums(t *testing.T) {
	TryDeferring(t, func(seed uint64) (_, _ *kernel.System, _ func() bool) {
		w := kerneltest.NewWorld(seed)
		if seed%2 == 0 {
			w = kerneltest.NewBuiltinWorld(seed)
		}
		param, shape := w.Type(2), w.Shape(2)
		plant, controller := w.System(shape, param), w.System(shape.Complement(), param)
		spec, _, _ := kernel.Close(plant, controller)
		if seed%3 == 0 {
			controller = w.System(shape.Complement(), param)
		}
		impl, _, _ := kernel.Close(controller, plant)
		spec, impl, err := kernel.Comparable(spec, impl)
		return spec, kerneltest.Must(impl, err), func() bool { return crossCheck(spec, impl, &Result{Verdict: Holds}, 12) != nil }
	})
}

func TestDeferringWithKinds(t *testing.T) {
	TryDeferring(t, func(seed uint64) (_, _ *kernel.System, _ func() bool) {
		trial := newLawTrial(seed)
		return trial.spec, trial.impl, func() bool { return trial.isRefuted(nil) }
	})
}
