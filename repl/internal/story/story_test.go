package story

import (
	"slices"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
	"sysrepl/kernel/verify"
)

func TestAPlotHasTheCallsOfThePlainEvaluator(t *testing.T) {
	const pairs = 300
	plots := 0
	for seed := range uint64(pairs) {
		w := kerneltest.NewBuiltinWorld(seed)
		param := w.Type(2)
		spec, impl, err := kernel.Comparable(w.System(w.Shape(0), param), w.System(w.Shape(0), param))
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		result, err := verify.Check(t.Context(), spec, impl, verify.Options{Budget: 5_000})
		if err != nil || result.Verdict != verify.Fails {
			continue
		}
		found := result.Counterexample
		p, err := newPlot(Side{System: spec}, Side{System: impl}, found)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		plots++
		calls := slices.DeleteFunc(slices.Clone(p.impl.events), func(e *event) bool { return !e.is(kernel.Call) })
		same := func(e *event, call verify.Step) bool { return e.action() == action{call.Func.Symbol(), call.Arg.Key()} }
		if !slices.EqualFunc(calls, slices.Concat(found.Impl.Cycles...), same) {
			t.Errorf("seed %d: the calls differ", seed)
		}
		if !p.choose()[p.missed] || p.missed.cycle != found.Cycle {
			t.Errorf("seed %d: the missed call is not in its place", seed)
		}
	}
	if plots < pairs/10 {
		t.Errorf("only %d of %d pairs fail", plots, pairs)
	}
}
