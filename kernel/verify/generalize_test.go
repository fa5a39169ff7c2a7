package verify_test

import (
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
	"sysrepl/kernel/verify"
)

func TestAGeneralizedCounterexampleStillTellsFunctionsApart(t *testing.T) {
	a := kernel.Opaque(kernel.NewSymbol("A"))
	f := kerneltest.Must(kernel.NewOpaque("f", a, a))
	twice := kerneltest.Must(kernel.Compose(f, f))
	found := kerneltest.Must(verify.Equal(t.Context(), f, twice, verify.Options{}))
	start, oracle := found.Counterexample.Generalize()
	for i, h := range []*kernel.Func{f, twice, f} {
		if got, want := kerneltest.Must(h.Apply(start, oracle)).Number(), []int{1, 2, 1}[i]; got != want {
			t.Errorf("function %d gives atom %d, want %d", i, got, want)
		}
	}
}
