package kerneltest

import (
	"maps"
	"testing"

	"sysrepl/kernel"
)

func TestTermsHaveTheTypesAskedFor(t *testing.T) {
	for seed := range uint64(200) {
		w := NewWorld(seed)
		dom, cod, shape := w.Type(2), w.Type(2), w.Shape(3)
		if _, err := kernel.Annotate(w.Func(dom, cod, 3), dom, cod); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if s := w.System(shape, dom); !s.IsGround() || !s.Shape().Equal(shape) || !s.Param().Equal(dom) {
			t.Fatalf("seed %d: the system has another type", seed)
		}
	}
}

func TestSeedDecidesTheCalls(t *testing.T) {
	calls := func(seed uint64) map[string]bool {
		w := NewWorld(seed)
		s := w.System(kernel.Id(), w.Types[0])
		return Calls(s, w.Value(s.Param(), 3), Interpretation(seed, 3))
	}
	busy := 0
	for seed := range uint64(100) {
		first := calls(seed)
		if !maps.Equal(first, calls(seed)) {
			t.Fatalf("seed %d: two runs differ", seed)
		}
		if len(first) > 2 {
			busy++
		}
	}
	if busy < 50 {
		t.Errorf("only %d of 100 systems make more than two calls", busy)
	}
}
