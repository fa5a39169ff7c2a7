package step_test

import (
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
	"sysrepl/kernel/step"
)

// answering returns the system that takes a value of a type in each cycle, and puts out f of it.
func answering(in *kernel.Type, f *kernel.Func) *kernel.System {
	var b kernel.Builder
	p := kernel.Primitive
	lift := b.Pair(p(kernel.Discard), b.Compose(f, kerneltest.Must(kernel.Annotate(p(kernel.Identity), in, in)), p(kernel.Project2)))
	body := kerneltest.Must(kernel.Lift(lift, kerneltest.Must(kernel.Beta(kernel.Omega()))))
	return kerneltest.Must(kerneltest.Must(kernel.Mu(kerneltest.Must(kernel.Alpha(body)))).Ground())
}

func TestCosimulationKnowsWhatTheBuiltinsMean(t *testing.T) {
	var b kernel.Builder
	p := kernel.Primitive
	key := kernel.Opaque(kernel.NewSymbol("K"))
	keys, memory := kernel.Product(key, key), kernel.Product(kernel.Map(key, key), key)
	never := kerneltest.Must(kernel.Annotate(b.Compose(p(kernel.Inject2), p(kernel.Discard)), keys, p(kernel.Equality).Cod()))
	writing := func(value *kernel.Func) *kernel.Func {
		return b.Compose(p(kernel.Write), b.Pair(p(kernel.Project1), b.Pair(p(kernel.Project2), value)))
	}
	for _, c := range []struct {
		name   string
		in     *kernel.Type
		f, g   *kernel.Func
		differ bool
	}{
		{"equality is not always false", keys, p(kernel.Equality), never, true},
		{"equality is symmetric", keys, p(kernel.Equality), b.Compose(p(kernel.Equality), b.Pair(p(kernel.Project2), p(kernel.Project1))), false},
		{"writing back what was read changes nothing", memory, writing(p(kernel.Read)), p(kernel.Project1), false},
		{"another write does", memory, writing(p(kernel.Project2)), p(kernel.Project1), true},
	} {
		run, _, err := step.Cosimulate(t.Context(), answering(c.in, c.f), answering(c.in, c.g))
		if err != nil || (run != nil) != c.differ {
			t.Errorf("%s: differ = %v, error %v", c.name, run != nil, err)
		}
	}
}
