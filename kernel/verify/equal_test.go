package verify

import (
	"slices"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

// behaviour returns the result of f, and then the set of its calls.
func behaviour(f *kernel.Func, v *kernel.Value, oracle kernel.Oracle) []string {
	var calls []string
	result := kerneltest.Must(f.Apply(v, kerneltest.Record(oracle, &calls)))
	slices.Sort(calls)
	return append([]string{result.Key()}, slices.Compact(calls)...)
}

func TestEqualAgreesWithTheEvaluator(t *testing.T) {
	verdicts := map[Verdict]int{}
	for seed := range uint64(1500) {
		w := kerneltest.NewWorld(seed)
		dom, cod := w.Type(2), w.Type(1)
		random := func() *kernel.Func { return kerneltest.Must(kernel.Annotate(w.Func(dom, cod, int(seed%3)), dom, cod)) }
		f, g := random(), random()
		r := kerneltest.Must(Equal(t.Context(), f, g, Options{}))
		verdicts[r.Verdict]++
		if c := r.Counterexample; r.Verdict == Fails {
			oracle := func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) { return c.Outcome(f, arg), nil }
			if slices.Equal(behaviour(f, c.Start, oracle), behaviour(g, c.Start, oracle)) {
				t.Errorf("seed %d: the counterexample shows no difference", seed)
			}
			continue
		}
		for i := range uint64(50) {
			if v, oracle := w.Value(dom, 4), kerneltest.Interpretation(i, 4); !slices.Equal(behaviour(f, v, oracle), behaviour(g, v, oracle)) {
				t.Fatalf("seed %d: %v, but they differ", seed, r.Verdict)
			}
		}
	}
	if verdicts[Unknown] > 0 || verdicts[Holds] < 100 || verdicts[Fails] < 100 {
		t.Error(verdicts)
	}
}
