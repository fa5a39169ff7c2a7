package lang

import (
	"errors"
	"io/fs"
	"slices"
	"testing"
	"unicode/utf8"

	"sysrepl/stdlib"
	"sysrepl/tutorials"
)

// Whatever is accepted is saved and printed as text that reads back at the same type.
func FuzzChecker(f *testing.F) {
	for _, folder := range []fs.FS{stdlib.Files(), tutorials.Examples()} {
		paths, _ := fs.Glob(folder, "*.sysr")
		for _, path := range paths {
			text, _ := fs.ReadFile(folder, path)
			f.Add(string(text))
		}
	}
	f.Add("type A\nopaque f : A → A\ndef g = f\nopaque f : 1 → A\ndef t(h) = h ∘ ?x\nshape F(T, G) = G_T\ndef e = ⌈g⌉ ∘ β\ndef a × b = a")
	f.Add("type opaque\ndef f × g = ⟨f × π₁, g ∘ π₂⟩")
	f.Add("type T = A | B\ntype U = A | C\ntype T = A | B")
	f.Add("system W = machine { in: input x; out: output x; next }\nsystem C(A, B) = network { A[out = m], B[in = m] }\nsystem N = C(W, C(W, W))[in = a]")
	f.Add("type K\npure h : K → Fin(4)\nfair r : 1 → 1 + 1\neffect e : K → K\nlaw h(e(x)) = h(x) + 1\ntype R = (a: K, b: Map(K, K))\n" +
		"def u = fn (r : R, k) => if r.a == k then r(b = r.b[k := k]) else r")
	f.Add("data T = B of A | C\nlet h x = match x with | B a -> a && !a | C -> a ? b : c // d\nopaque f(x: A) : (A, A)\nN = network(W[a -> b]; W)")
	f.Add("system M = machine w begin input in: x w <= x; m[k] = R { a: x }; r.a = 1; if x = w { next } else { next } end\nlaw ∀x. \\y -> let z = y in z")
	f.Fuzz(func(t *testing.T, text string) {
		env := Prelude()
		for st := range NewSource("fuzz", text).Statements(noCommands{}) {
			checkHabits(t, env, st)
			if st.Keyword == Expression || st.Keyword == Assertion || st.Keyword == Import || st.Keyword == Command {
				continue
			}
			after, _, err := env.Declare(t.Context(), st)
			if _, placed := errors.AsType[*Error](err); err == nil {
				env = after
			} else if !placed {
				t.Fatalf("%v has no place", err)
			}
		}
		saved, _, err := Prelude().DeclareAll(t.Context(), NewSource("saved", env.Source()))
		if err != nil {
			t.Fatalf("%v in\n%s", err, env.Source())
		}
		for _, d := range env.Definitions() {
			if d.Keyword == "law" { // it is called by its text
				if !slices.ContainsFunc(saved.Definitions(), func(again Definition) bool { return again.Name == d.Name }) {
					t.Fatalf("the law %s is lost from\n%s", d.Name, env.Source())
				}
				continue
			}
			again, err := saved.Find(Span{Source: NewSource("", d.Name), End: len(d.Name)})
			if err != nil || again.Term.Sort != d.Term.Sort {
				t.Fatalf("%s is lost from\n%s", d.Name, env.Source())
			}
			if d.Template || d.Term.Sort == BodySort || d.HasHole() {
				continue
			}
			printed := env.Printer().Expanded().Term(d.Term)
			for st := range NewSource("printed", "("+ASCII(printed)+")").Statements(nil) { // a name may look like a keyword
				x, _, err := st.Operands(1)
				if err == nil {
					_, err = env.Term(t.Context(), x[0], d.Term.Sort)
				}
				if e, ok := errors.AsType[*Error](err); err != nil && (!ok || !IsLimit(e)) {
					t.Fatalf("%s prints as %s: %v", d.Name, printed, err)
				}
			}
		}
	})
}

// checkHabits has st explained as if it had failed. The explanation must have a place in st.
func checkHabits(t *testing.T, env *Env, st *Statement) {
	t.Helper()
	err := env.ExplainHabits(t.Context(), st, st.Span.Errorf("failed"), noCommands{})
	if !st.Span.Contains(err.Span) || err.Span.Start > err.Span.End || !utf8.ValidString(err.Span.Text()) {
		t.Fatalf("%v is at %d to %d, which is no place in %q", err, err.Span.Start, err.Span.End, st.Span.Text())
	}
}

type noCommands struct{}

func (noCommands) TakesText(string) bool { return true }

func (noCommands) OptionValue(_, _ string) OptionValue { return NoValue }
