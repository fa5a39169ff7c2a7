package automaton

import (
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

func TestSimulate(t *testing.T) {
	test := compose(plus(pi1, pi1), delta1, pair(id, p))
	choose := loop(cases(f, g), test)
	speculate := loop(cases(compose(pi1, pi1), compose(pi2, pi1)), delta1, pair(pair(f, g), p))
	restart := pair(pi1, compose(cases(pi2, pi1), delta1, times(id, opaque("try", typeA, kernel.Sum(typeA, kernel.Unit())))))
	tick := compose(opaque("tick", kernel.Unit(), typeA), theta)
	ask := opaque("ask", boolean, typeA)
	once := func(fs ...fn) *kernel.System { return system(compose(fs...), id) }
	aside := func(call fn) fn { return compose(pi1, pair(id, compose(call, pi2))) }
	copyAcrossCall := compose(aside(h), pair(dup, id))
	echoSpec, echoImpl := echo()
	pipeSpec, pipeImpl := pipeline(2)
	down, up := reversal(6)
	for _, c := range []struct {
		name       string
		spec, impl *kernel.System
		want       bool
	}{
		{"echo", echoSpec, echoImpl, true},
		{"reversal", down, up, true},
		{"unrolled", loop(f), loop(f, f, f), true},
		{"restart", system(dup, restart), system(dup, compose(restart, restart)), true},
		{"idle specification", loop(swap), loop(times(f, id)), true},
		{"idle implementation", loop(times(f, id)), loop(swap), false},
		{"discarded call", loop(pi1, pair(f, g)), loop(f), false},
		{"sum parameter", loop(plus(f, g)), loop(plus(f, f)), false},
		{"swapped arguments", loop(pair(pi2, mix)), loop(pair(pi2, compose(mix, swap))), false},
		{"starved", loop(times(id, g)), loop(cases(times(id, g), id), delta2, times(fork, id)), false},
		{"constant reordered", loop(mix, pair(f, tick)), loop(mix, swap, pair(tick, f)), true},
		{"variant of a constant", loop(ask, kappa1, theta), loop(ask, kappa2, theta), false},
		{"extra call", loop(g, f), loop(g, pi1, pair(f, f)), false},
		{"one value in two variables",
			once(g, pi2, times(f, f), pi1, copyAcrossCall), once(g, pi1, times(f, f), pi1, copyAcrossCall), true},
		{"L chosen after a later outcome",
			once(g, pi1, aside(f), aside(p), aside(h), pair(f, id)),
			once(cases(compose(g, pi1, pi1), compose(g, pi2, pi1)), delta1, times(id, p), times(times(f, f), id), copyAcrossCall), true},

		// Definition 4.3 holds of these, but the procedure cannot show it.
		{"speculation", choose, speculate, false},
		{"pipeline", pipeSpec, pipeImpl, false},
		{"chain", loop(times(f, id), times(id, compose(h, g))), loop(times(id, compose(h, g)), times(f, id)), false},
		{"repeated call", loop(mix, pair(f, f)), loop(mix, dup, f), false},
		{"repeated test", choose, loop(cases(compose(cases(f, h), test), g), test), false},
		{"two rates", loop(times(f, g)), loop(times(f, compose(g, g))), false},
	} {
		if got := kerneltest.Must(Simulate(t.Context(), c.spec, c.impl, nil)); got.Similar != c.want {
			t.Errorf("%s: similar is %v", c.name, got.Similar)
		}
	}
}

func TestRelation(t *testing.T) {
	spec, impl := loop(times(id, g), times(f, id)), loop(times(f, id), times(id, g))
	sim := kerneltest.Must(Simulate(t.Context(), spec, impl, nil))
	if !sim.Numbered || len(sim.Relation) != 4 {
		t.Fatalf("got %+v", sim)
	}
	if second := sim.Relation[1]; len(second.Ahead) != 1 || second.Ahead[0].Func != f || second.Next.Func != g || second.Impl.State != 0 {
		t.Errorf("got %+v", second)
	}
}

func TestMismatchIsShortest(t *testing.T) {
	spec := loop(times(compose(cases(compose(f, f, f), f), fork), id))
	impl := loop(times(id, h), times(compose(cases(compose(g, f, f), g), fork), id))
	m := kerneltest.Must(Simulate(t.Context(), spec, impl, nil)).Mismatch
	if len(m.Path) != 1 || showValue(m.Param) != "(0,1)" || showValue(m.Path[0].Result) != "κ₂2" {
		t.Fatalf("got %+v", m)
	}
	if call, possible := showCalls(m.Call), showCalls(m.Possible...); call != "f 2" || possible != "g 2; h 1" {
		t.Errorf("wanted %s, could make %s", call, possible)
	}
}

func benchmarkSimulate(b *testing.B, spec, impl *kernel.System) {
	for b.Loop() {
		kerneltest.Must(Simulate(b.Context(), spec, impl, nil))
	}
}

func BenchmarkEcho(b *testing.B) {
	spec, impl := echo()
	benchmarkSimulate(b, spec, impl)
}

func BenchmarkPipeline64(b *testing.B) {
	spec, impl := pipeline(64)
	benchmarkSimulate(b, spec, impl)
}

func BenchmarkReversal256(b *testing.B) {
	spec, impl := reversal(256)
	benchmarkSimulate(b, spec, impl)
}
