package verify

import (
	"context"
	"errors"
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/automaton"
	"sysrepl/kernel/internal/explore"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/kerneltest"
)

var (
	pairs  = flag.Int("pairs", 250, "how many random pairs of register programs to check")
	budget = flag.Int("budget", 100_000, "the budget for each")
)

// misses reports whether spec makes a call that impl never makes.
func misses(spec, impl *kernel.System, start *kernel.Value, oracle kernel.Oracle) bool {
	made := kerneltest.Calls(impl, start, oracle)
	for call := range kerneltest.Calls(spec, start, oracle) {
		if !made[call] {
			return true
		}
	}
	return false
}

// crossCheck holds a verdict against the plain evaluator, and returns what is wrong with it.
func crossCheck(spec, impl *kernel.System, r *Result, interpretations int) error {
	if r.Verdict == Fails {
		var table kernel.Memo
		for _, call := range r.Counterexample.Table {
			table.Record(call.Func, call.Arg, call.Result)
		}
		oracle := func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
			if result := table.Result(f, arg); result != nil && f.Cod().Has(result) {
				return result, nil
			}
			return nil, errors.New("the witness lacks a row")
		}
		if !spec.Param().Has(r.Counterexample.Start) || !misses(spec, impl, r.Counterexample.Start, oracle) {
			return errors.New("the witness does not replay")
		}
		return nil
	}
	w := kerneltest.World{Rand: rand.New(rand.NewPCG(3, 4))}
	for i := range interpretations {
		if size := 2 + i%5; r.Verdict == Holds && misses(spec, impl, w.Value(spec.Param(), size), kerneltest.Interpretation(w.Rand.Uint64(), size)) {
			return errors.New("an interpretation contradicts holds")
		}
	}
	return nil
}

func TestRandomRegisterPrograms(t *testing.T) {
	var counts [3]int
	simulated := 0
	for seed := range uint64(*pairs) {
		p := newProgrammer(seed)
		a := p.block(2+p.IntN(3), 2)
		b := p.edit(a)
		if p.IntN(4) == 0 {
			a, b = b, a
		}
		spec, impl := p.system(a), p.system(b)
		r := kerneltest.Must(Check(context.Background(), spec, impl, Options{Budget: *budget}))
		counts[r.Verdict]++
		err := crossCheck(spec, impl, r, 200)
		if sim, simErr := automaton.Simulate(context.Background(), spec, impl, nil); simErr == nil && sim.Similar {
			simulated++
			if r.Verdict == Fails {
				err = errors.New("the paper's procedure says yes")
			}
		}
		if err != nil {
			t.Fatalf("seed %d: %v, but %v\nspec: %s\nimpl: %s", seed, r.Verdict, err, text(a), text(b))
		}
		if r.Verdict == Unknown {
			t.Logf("seed %d is unknown: %+v\nspec: %s\nimpl: %s", seed, *r, text(a), text(b))
		}
	}
	t.Logf("%d hold (%d by the paper's procedure), %d fail, %d are unknown", counts[Holds], simulated, counts[Fails], counts[Unknown])
	if counts[Unknown]*100 > *pairs || min(counts[Holds], counts[Fails])*5 < *pairs {
		t.Error("too few are decided, or too few have one of the verdicts")
	}
}

// These have sums in their states, parameters and arguments, and calls at start-up.
func TestRandomSystems(t *testing.T) {
	var counts [3]int
	for seed := range uint64(*pairs) {
		w := kerneltest.NewWorld(seed)
		param, shape := w.Type(2), w.Shape(2)
		closed := func(a, b *kernel.System) *kernel.System {
			s, _, err := kernel.Close(a, b)
			return kerneltest.Must(s, err)
		}
		plant, controller := w.System(shape, param), w.System(shape.Complement(), param)
		base := closed(plant, controller)
		more := closed(closed(controller, plant), w.System(kernel.Id(), param))
		other := closed(plant, w.System(shape.Complement(), param))
		for i, pair := range [][2]*kernel.System{{base, more}, {more, base}, {base, other}} {
			r := kerneltest.Must(Check(context.Background(), pair[0], pair[1], Options{Budget: *budget / 5}))
			counts[r.Verdict]++
			if err := crossCheck(pair[0], pair[1], r, 12); err != nil || i == 0 && r.Verdict == Fails {
				t.Fatalf("seed %d, pair %d: %v: %v", seed, i, r.Verdict, err)
			}
			if r.Verdict == Unknown {
				t.Logf("seed %d, pair %d is unknown: %+v", seed, i, *r)
			}
		}
	}
	t.Logf("%d hold, %d fail, %d are unknown", counts[Holds], counts[Fails], counts[Unknown])
	if counts[Unknown]*10 > counts[Holds] {
		t.Error("too few are decided")
	}
}

// Check tries this only on large lanes, so here it is tried on every pair.
func TestCallsInLockStepAreMade(t *testing.T) {
	proved := 0
	for seed := range uint64(*pairs) {
		p := newProgrammer(seed)
		a := p.block(2+p.IntN(3), 2)
		spec, impl := p.system(a), p.system(p.edit(a))
		specNet, implNet := kerneltest.Must(netlist.Compile(t.Context(), spec)), kerneltest.Must(netlist.Compile(t.Context(), impl))
		m := explore.NewMatcher(specNet, implNet)
		claim := m.Refine()
		for claim == nil {
			claim = m.Refine()
		}
		matched := kerneltest.Must(claim.Check(specNet, implNet))
		if !slices.Contains(matched, false) {
			proved++
			if kerneltest.Must(Check(context.Background(), spec, impl, Options{})).Verdict == Fails {
				t.Fatalf("seed %d fails, but seems to run in lock step", seed)
			}
		}
	}
	if proved*10 < *pairs {
		t.Errorf("only %d pairs run in lock step", proved)
	}
}
