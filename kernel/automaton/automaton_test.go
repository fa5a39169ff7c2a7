package automaton

import (
	"context"
	"errors"
	"slices"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

func wantTable(t *testing.T, a *Automaton, want string) {
	t.Helper()
	if got := show(a); got != want {
		t.Errorf("got%s\nwant%s", got, want)
	}
}

func TestExample56(t *testing.T) {
	c, d, e, ff := opaqueType("C"), opaqueType("D"), opaqueType("E"), opaqueType("F")
	foo := opaque("foo", kernel.Product(typeA, typeB), kernel.Sum(kernel.Product(c, d), kernel.Product(e, ff)))
	whole := compose(plus(id, compose(pi2, pi2)), delta1, pair(pi1, foo))
	a := kerneltest.Must(Minimize(t.Context(), kerneltest.Must(EliminateFragment(t.Context(), whole, nil))))
	wantTable(t, a, `
0: A B | foo (0,1) = κ₁(2,3) → 1[2 3 0] = κ₂(2,3) → 2[3]
1: C D A | ε → 3[2 0 1]
2: F | ε → 4[0]
3: A C D
4: F`)
}

func TestExample59(t *testing.T) {
	parallel := kernel.Sum(kernel.Product(opaqueType("C"), opaqueType("D")), opaqueType("E"))
	a := kerneltest.Must(Fragment(t.Context(), opaque("bar", typeA, typeB), parallel, false))
	wantTable(t, a, `
0: A C D | bar 0 = 3 → 2[3 1 2]
1: A E | bar 0 = 2 → 3[2 1]
2: B C D
3: B E`)
	if !slices.Equal(a.Initial, []int{0, 1}) || !slices.Equal(a.Final, []int{2, 3}) {
		t.Errorf("initial %v, final %v", a.Initial, a.Final)
	}
}

func TestPairRunsSecondFirst(t *testing.T) {
	wantTable(t, kerneltest.Must(Fragment(t.Context(), pair(f, g), nil, false)), `
0: A | ε → 1[0 0]
1: A A | g 0 = 2 → 2[2 1]
2: A A | ε → 3[1 0]
3: A A | f 0 = 2 → 4[2 1]
4: A A | ε → 5[0 1]
5: A A`)
}

func TestDistributeMapsVariantsByMeaning(t *testing.T) {
	a := kerneltest.Must(Fragment(t.Context(), compose(delta1, times(cases(kappa1, kappa2), id)), nil, false))
	for variant, want := range []int{0, 2, 1, 3} {
		q := a.Initial[variant]
		for len(a.States[q].Epsilon) > 0 {
			q = a.States[q].Epsilon[0].To
		}
		if q != a.Final[want] {
			t.Errorf("variant %d does not lead to variant %d", variant, want)
		}
	}
}

func TestUnreachableFinalState(t *testing.T) {
	if a := kerneltest.Must(Fragment(t.Context(), kappa1, nil, false)); !slices.Equal(a.Final, []int{1, -1}) {
		t.Errorf("reachable: %v", a.Final)
	}
	if a := kerneltest.Must(Fragment(t.Context(), kappa1, nil, true)); !slices.Equal(a.Final, []int{1, 2}) {
		t.Errorf("all: %v", a.Final)
	}
}

func TestStateCounts(t *testing.T) {
	spec, impl := echo()
	_, stages := pipeline(2)
	for s, want := range map[*kernel.System]int{impl: 4, stages: 8} {
		if got := len(kerneltest.Must(Eliminate(t.Context(), s)).States); got != want {
			t.Errorf("%d states after elimination, want %d", got, want)
		}
	}
	for _, s := range []*kernel.System{spec, impl} {
		if a := kerneltest.Must(Minimize(t.Context(), kerneltest.Must(Eliminate(t.Context(), s)))); len(a.States) != 2 {
			t.Errorf("want 2 states, got%s", show(a))
		}
	}
	if n := len(kerneltest.Must(Elaborate(t.Context(), stages, true)).States); n < 200_000 || n > 250_000 {
		t.Errorf("the literal pipeline has %d states", n)
	}
}

func TestMinimizeRenamesVariables(t *testing.T) {
	a := kerneltest.Must(Eliminate(t.Context(), loop(times(id, f), times(f, id))))
	wantTable(t, kerneltest.Must(Minimize(t.Context(), a)), `
0: A A | f 0 = 2 → 0[1 2]`)
}

func TestRepeatedCallIsOneEntry(t *testing.T) {
	a := kerneltest.Must(Extend(t.Context(), loop(pi1, pair(id, f))))
	if got := showCalls(a.States[0].Guaranteed...); got != "f 0" {
		t.Errorf("□ = %s", got)
	}
}

func TestGuaranteedIsTheLeastFixedPoint(t *testing.T) {
	a := kerneltest.Must(Extend(t.Context(), loop(cases(times(id, g), id), delta2, times(fork, id))))
	if got := showCalls(a.States[0].Guaranteed...); got != "fork 0" {
		t.Errorf("□ = %s", got)
	}
}

func TestLimits(t *testing.T) {
	wide, doubling := boolean, theta
	for range 39 {
		wide = kernel.Product(boolean, wide)
	}
	for range 40 {
		doubling = compose(doubling, dup)
	}
	_, long := pipeline(8)
	for name, run := range map[string]func(ctx context.Context) (*Automaton, error){
		"domain": func(ctx context.Context) (*Automaton, error) {
			return Fragment(ctx, opaque("w", wide, typeA), nil, false)
		},
		"codomain": func(ctx context.Context) (*Automaton, error) {
			return Fragment(ctx, opaque("w", typeA, wide), nil, false)
		},
		"parallel": func(ctx context.Context) (*Automaton, error) { return Fragment(ctx, f, wide, false) },
		"value":    func(ctx context.Context) (*Automaton, error) { return Fragment(ctx, doubling, nil, false) },
		"all":      func(ctx context.Context) (*Automaton, error) { return Elaborate(ctx, long, true) },
	} {
		if _, err := run(t.Context()); !isLimit(err) {
			t.Errorf("%s: got %v, want a limit", name, err)
		}
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	spec, impl := reversal(200)
	if _, err := Simulate(ctx, spec, impl, func(int) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
