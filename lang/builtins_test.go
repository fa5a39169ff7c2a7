package lang

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

const modulus = 5

// sum is an expression of type Fin(5) in the variables x and y, with what it should give.
type sum struct {
	text  string
	value func(x, y int) int
}

// randomSum writes no more parentheses than the precedences need, if it is not to be an operand.
func randomSum(r *rand.Rand, depth int) sum {
	if depth == 0 {
		n := r.IntN(modulus)
		return []sum{
			{"x", func(x, _ int) int { return x }}, {"y", func(_, y int) int { return y }},
			{strconv.Itoa(n), func(_, _ int) int { return n }},
		}[r.IntN(3)]
	}
	a, b, c, d := randomSum(r, depth-1), randomSum(r, depth-1), randomSum(r, depth-1), randomSum(r, depth-1)
	choose := func(text string, test func(x, y int) bool) sum {
		return sum{text, func(x, y int) int {
			if test(x, y) {
				return c.value(x, y)
			}
			return d.value(x, y)
		}}
	}
	switch r.IntN(4) {
	case 0:
		return sum{fmt.Sprintf("(%s) - (%s) - (%s) + (%s)", a.text, b.text, c.text, d.text), func(x, y int) int {
			return (a.value(x, y) - b.value(x, y) - c.value(x, y) + d.value(x, y) + 2*modulus) % modulus
		}}
	case 1:
		text := fmt.Sprintf("@fill(%s)[%s := %s][(%s : Fin(5))]", d.text, a.text, c.text, b.text)
		return choose(text, func(x, y int) bool { return a.value(x, y) == b.value(x, y) })
	case 2:
		text := fmt.Sprintf("case (%s : Fin(5)) { 1 => %s | 3 => %s | _ => %s }", a.text, c.text, c.text, d.text)
		return choose(text, func(x, y int) bool { return a.value(x, y)%2 == 1 })
	}
	comparisons := []struct {
		text  string
		holds func(a, b int) bool
	}{
		{"==", func(a, b int) bool { return a == b }}, {"!=", func(a, b int) bool { return a != b }},
		{"<", func(a, b int) bool { return a < b }}, {"<=", func(a, b int) bool { return a <= b }},
		{">", func(a, b int) bool { return a > b }}, {"≥", func(a, b int) bool { return a >= b }},
	}
	op := comparisons[r.IntN(len(comparisons))]
	text := fmt.Sprintf("if (%s : Fin(5)) %s (%s) then %s else %s", a.text, op.text, b.text, c.text, d.text)
	return choose(text, func(x, y int) bool { return op.holds(a.value(x, y), b.value(x, y)) })
}

func TestOperatorsMeanWhatTheySayAndReadBack(t *testing.T) {
	const head = "def f : Fin(5) × Fin(5) → Fin(5) = "
	for seed := range uint64(60) {
		want := randomSum(rand.New(rand.NewPCG(seed, 1)), 2)
		written := head + "fn (x, y) => " + want.text
		env := define(t, Prelude(), written)
		core := "def f = " + env.Printer().Expanded().Func(env.meaning("f").Func)
		for _, text := range []string{written, ASCII(written), core, ASCII(core)} {
			f := kerneltest.Must(define(t, Prelude(), text).meaning("f").Func.Instance())
			for i := range modulus * modulus {
				x, y := i/modulus, i%modulus
				got, err := f.Apply(kernel.Tuple(kernel.Number(x), kernel.Number(y)), nil)
				if err != nil || got.Number() != want.value(x, y) {
					t.Fatalf("seed %d: at (%d, %d) this does not give %d (%v):\n%s", seed, x, y, want.value(x, y), err, text)
				}
			}
		}
	}
}

func TestTheWordsOfConditionalsAndMapsAreNotReserved(t *testing.T) {
	env := define(t, Prelude(), "type Map\ntype Fin(T) = T\nopaque if, then, else, g : Map → Fin(Map)")
	for text, want := range map[string]string{
		"fn x => if g then g else x":                    "if ∘ g ∘ then ∘ g ∘ else",
		"fn x => if then else x":                        "if ∘ then ∘ else",
		"fn (if, then, else) => (if, then, else)":       "⟨π₁, ⟨π₁ ∘ π₂, π₂ ∘ π₂⟩⟩",
		"fn x => case <g, if>(x) { (y, _) => y }":       "π₁ ∘ ⟨g, if⟩",
		"fn x => if x == x then if(x) else else(x)":     "[if ∘ π₁, else ∘ π₁] ∘ δ₁ ∘ ⟨id, @equal ∘ ⟨id, id⟩⟩",
		"fn (m : @Map(Map, Map), then) => m[then]":      "@read",
		"fn (from, next) => (from < next, next > from)": "⟨@less, @less ∘ σπ ∘ σπ⟩",
	} {
		if got := env.Printer().Func(define(t, env, "def f = "+text).meaning("f").Func.Unwrap()); got != want {
			t.Errorf("%s reads as %s, not %s", text, got, want)
		}
	}
}

func TestMapsArePrintedAsTheyCouldBeWritten(t *testing.T) {
	fin := kernel.Fin(kernel.Size(300))
	typ := kernel.Map(fin, fin)
	values := Prelude().Printer().Values()
	known := kernel.NewMap(typ, kernel.Number(0)).With(kernel.Number(256), kernel.Number(1)).With(kernel.Number(3), kernel.Number(2))
	unknown := typ.Variant(0, kernel.Counter(0)).With(kernel.Number(3), kernel.Number(2))
	for want, value := range map[string]*kernel.Value{"@fill(0)[3 := 2][256 := 1]": known, "map0[3 := 2]": unknown} {
		if got := values.Value(value, typ); got != want {
			t.Errorf("%s is printed as %s", want, got)
		}
	}
}
