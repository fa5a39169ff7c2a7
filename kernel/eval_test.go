package kernel_test

import (
	"errors"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

func checkHas(t *testing.T, typ *kernel.Type, v *kernel.Value) {
	t.Helper()
	if !typ.Has(v) {
		t.Errorf("%s is not in %s", showValue(v), showType(typ))
	}
}

// typed is o, with a check on the argument of each call.
func typed(t *testing.T, o kernel.Oracle) kernel.Oracle {
	return func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
		checkHas(t, f.Dom(), arg)
		return o(f, arg)
	}
}

func TestApplyPreservesTypes(t *testing.T) {
	forSeeds(t, func(w *kerneltest.World, o kernel.Oracle) {
		dom, cod := w.Type(3), w.Type(3)
		f := w.Func(dom, cod, 3)
		checkHas(t, cod, must(f.Apply(w.Value(dom, 3), typed(t, o))))
		f = f.Ground()
		checkHas(t, f.Cod(), must(f.Apply(w.Value(f.Dom(), 3), typed(t, o))))
	})
}

func TestCyclePreservesTypes(t *testing.T) {
	forSeeds(t, func(w *kerneltest.World, o kernel.Oracle) {
		s := w.System(w.Shape(3), w.Type(1))
		peer := func(port kernel.Shape, sent *kernel.Value) (*kernel.Value, error) {
			equal(t, sent == nil, port.IsIncoming())
			if sent != nil {
				checkHas(t, port.Carries(), sent)
			}
			return w.Value(port.Carries(), 3), nil
		}
		state := must(s.Init().Apply(w.Value(s.Param(), 3), typed(t, o)))
		for range 5 {
			checkHas(t, s.State(), state)
			state = must(s.Cycle(state, typed(t, o), peer))
		}
	})
}

func TestErrorsStopEvaluation(t *testing.T) {
	f, stop, calls := opaque("f", typeA, typeA), errors.New("stop"), 0
	_, err := compose(pair(f, f), f).Apply(atom(typeA, 0), func(*kernel.Func, *kernel.Value) (*kernel.Value, error) {
		calls++
		return nil, stop
	})
	equal(t, err, stop)
	equal(t, calls, 1)
	equal(t, errorOf(kernel.NewHole(kernel.NewSymbol("h")).Apply(kernel.Star(), nil)), kernel.ErrHole)
}
