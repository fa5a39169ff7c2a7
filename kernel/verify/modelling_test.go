package verify_test

import (
	"fmt"
	"reflect"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
	"sysrepl/kernel/verify"
	"sysrepl/lang"
)

const algebra = `type S, K, D, MEM, ADDR, LUCK
opaque get : S → S × D
opaque address : S → ADDR
opaque memory : S → MEM
opaque put : K × D → K
effect send : K × D → K
pure add, mul : D × D → D
pure neg, f, g : D → D
pure zero, one : 1 → D
pure less : D × D → 1 + 1
pure split : D → D × D
pure decode : D → D + 1
pure load : MEM × ADDR → D
pure store : MEM × ADDR × D → MEM
pure tick : LUCK → LUCK
fair ready : LUCK → LUCK × (1 + 1)
fair coin : LUCK → 1 + 1
fair die : LUCK → LUCK × Fin(3)
`

const (
	commutative = "law add(x, y) = add(y, x)\n"
	associative = "law add(add(x, y), z) = add(x, add(y, z))\n"
	group       = associative + "law add(x, zero()) = x\nlaw add(x, neg(x)) = zero()\n"
	ring        = group + commutative + "law mul(x, add(y, z)) = add(mul(x, y), mul(x, z))\nlaw mul(x, one()) = x\n"
	memoryLaw   = "law load(store(m, a, v), b) = if a == b then v else load(m, b)\n"
)

func algebraLaws(t *testing.T, text string) []*kernel.Law {
	t.Helper()
	env, _, err := lang.Prelude().DeclareAll(t.Context(), lang.NewSource("laws", algebra+text))
	if err != nil {
		t.Fatal(err)
	}
	return env.Laws()
}

// checkInAlgebra verifies the systems Spec and Impl of a text, under its laws.
func checkInAlgebra(t *testing.T, text string, budget int) (*verify.Result, []*kernel.Law) {
	t.Helper()
	env, changes, err := lang.Prelude().DeclareAll(t.Context(), lang.NewSource("pair", algebra+text))
	if err != nil {
		t.Fatal(err)
	}
	systems := map[string]*kernel.System{}
	for _, change := range changes {
		if change.Name == "Spec" || change.Name == "Impl" {
			systems[change.Name] = env.Describe(change).Term.System
		}
	}
	return kerneltest.Must(verify.Check(t.Context(), systems["Spec"], systems["Impl"], verify.Options{Budget: budget, Laws: env.Laws()})), env.Laws()
}

// senders are two systems that each send an expression in three inputs.
func senders(spec, impl string) string {
	const system = `system %s = machine s, k {
  let (m, a) = (memory(s), address(s)); let (s, x) = get(s); let b = address(s); let (s, y) = get(s); let (s, z) = get(s);
  next (s, put(k, %s)) }
`
	return fmt.Sprintf(system, "Spec", spec) + fmt.Sprintf(system, "Impl", impl)
}

func TestFailsUnderLaws(t *testing.T) {
	for _, c := range []struct{ name, laws, spec, impl string }{
		{"commutative", commutative, "add(add(x, y), z)", "add(x, add(y, z))"},
		{"associative", associative, "add(x, y)", "add(y, x)"},
		{"inverse", group + commutative, "neg(x)", "x"},
		{"ring", ring, "mul(x, add(y, z))", "add(mul(x, y), z)"},
		{"order three", "law f(f(f(x))) = x\n", "f(x)", "x"},
		{"order five", "law f(f(f(f(f(x))))) = x\n", "f(x)", "x"},
		{"test", "law less(x, x) = inr ()\n", "if less(x, y) then x else y", "if less(y, x) then y else x"},
		{"tuple", "law split(add(x, y)) = (x, f(x))\n", "add(x, y)", "add(y, x)"},
		{"sum", "law decode(f(x)) = inl x\n", "f(x)", "x"},
		{"memory", memoryLaw, "load(store(m, a, x), b)", "x"},
		{"stale", memoryLaw, "load(store(store(m, a, x), b, y), a)", "x"},
		{"unrelated", memoryLaw + group, "f(x)", "g(x)"},
		{"one address", "law (a : ADDR) = b\n", "f(x)", "g(x)"},
		{"map", "law f(m[(a : ADDR) := x][a]) = x\n", "f(x)", "g(x)"},
	} {
		t.Run(c.name, func(t *testing.T) {
			r, laws := checkInAlgebra(t, c.laws+senders(c.spec, c.impl), 0)
			if r.Verdict != verify.Fails {
				t.Fatalf("the verdict is %v", r.Verdict)
			}
			checkLawful(t, r.Counterexample, laws)
		})
	}
}

// checkLawful tries the laws on random values, and looks for atoms outside the carriers.
func checkLawful(t *testing.T, c *verify.Counterexample, laws []*kernel.Law) {
	t.Helper()
	sizes := map[*kernel.Symbol]int{}
	for _, carrier := range c.Carriers {
		sizes[carrier.Type] = carrier.Size
	}
	atoms := c.Start.Atoms(nil)
	for _, call := range c.Table {
		atoms = call.Result.Atoms(call.Arg.Atoms(atoms))
	}
	for _, a := range atoms {
		if size, sized := sizes[a.Type()]; sized && a.Number() >= size {
			t.Errorf("%s has %d elements, but there is atom %d", a.Type().Name(), size, a.Number())
		}
	}
	w := kerneltest.NewWorld(1)
	oracle := func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) { return c.Outcome(f, arg), nil }
	for _, law := range laws {
		left, right := law.Sides()
		for range 200 {
			v := w.Value(left.Dom(), 840).Map(func(a *kernel.Value) *kernel.Value { return kernel.Atom(a.Type(), a.Number()%sizes[a.Type()]) })
			if kerneltest.Must(left.Apply(v, oracle)).Key() != kerneltest.Must(right.Apply(v, oracle)).Key() {
				t.Fatalf("the counterexample breaks %s", law.Name())
			}
		}
	}
}

func TestNoFiniteModelLeavesASuspect(t *testing.T) {
	for name, text := range map[string]string{
		"only infinite models": "law g(f(x)) = x\nlaw (f(x) == zero()) = inr ()\n" + senders("x", "y"),
		"true when finite":     "law g(f(x)) = x\n" + senders("f(g(x))", "x"),
		"too many instances":   "law (n : Fin(1000000)) + 0 = n\n" + senders("x", "y"),
	} {
		t.Run(name, func(t *testing.T) {
			if r, _ := checkInAlgebra(t, text, 100_000); r.Verdict != verify.Unknown || r.Suspect == nil || r.Counterexample != nil {
				t.Errorf("the verdict is %v, and the suspect %v", r.Verdict, r.Suspect)
			}
		})
	}
}

func TestFailsByRoles(t *testing.T) {
	const spec = "system Spec = machine s, k from (s, k, _) { let (s, x) = get(s); next (s, send(k, x)) }\n"
	impl := func(poll, step string) string {
		return fmt.Sprintf("system Impl = machine s, k, luck { %s; let (t, x) = get(s); next if go then (t, send(k, x), luck) else %s }\n", poll, step)
	}
	const polls, tosses, throws = "let (luck, go) = ready(luck)", "let go = coin(luck); let luck = tick(tick(luck))", "let (luck, n) = die(luck); let go = n == 2"
	for _, c := range []struct {
		name, impl     string
		extra, starves bool
	}{
		{name: "drops", impl: impl(polls, "(t, k, luck)")},
		{name: "drops on a coin", impl: impl(tosses, "(t, k, luck)")},
		{name: "drops on a die", impl: impl(throws, "(t, k, luck)")},
		{name: "sends more", impl: impl(polls+"; send(k, zero())", "(s, k, luck)"), extra: true},
		{name: "needs two in a row", impl: impl(polls+"; let (luck, again) = ready(luck); let go = if go then again else go", "(s, k, luck)"), starves: true},
	} {
		t.Run(c.name, func(t *testing.T) {
			r, _ := checkInAlgebra(t, spec+c.impl, 0)
			if r.Verdict != verify.Fails {
				t.Fatalf("the verdict is %v", r.Verdict)
			}
			if found := r.Counterexample; found.Extra != c.extra || found.Starves != c.starves {
				t.Errorf("Extra is %v, and Starves is %v", found.Extra, found.Starves)
			}
		})
	}
}

func TestExamineLaws(t *testing.T) {
	for laws, want := range map[string][]string{
		"":               nil,
		ring + memoryLaw: nil,
		"law g(f(x)) = x\nlaw (f(x) == zero()) = inr ()\n":        nil, // it has only infinite models
		"law f(f(f(x))) = x\nlaw (f(x) == x) = inr ()\n":          nil, // it has none of size 2
		commutative + "law add(x, y) = x\n":                       {"D"},
		"law mul(x, zero()) = zero()\nlaw mul(x, y) = x\n":        {"D"},
		memoryLaw + "law load(m, a) = zero()\n":                   {"D"},
		"law less(x, x) = inl ()\nlaw less(x, y) = inr ()\n":      {"contradictory"},
		"law f(x) = x\nlaw (f(zero()) == zero()) = inr ()\n":      {"contradictory"},
		"law decode(f(x)) = inl x\nlaw decode(x) = inr ()\n":      {"contradictory"},
		"law less(x, x) = inl ()\nlaw less(zero(), y) = inr ()\n": {"contradictory"},
	} {
		found := verify.ExamineLaws(t.Context(), algebraLaws(t, laws))
		var got []string
		if found.Contradictory {
			got = append(got, "contradictory")
		}
		for _, typ := range found.OneValued {
			got = append(got, typ.Name())
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("got %v, want %v, for\n%s", got, want, laws)
		}
	}
}
