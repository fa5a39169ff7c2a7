package lang

import (
	"errors"
	"io/fs"
	"testing"

	"sysrepl/lang/internal/syntax"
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
	f.Fuzz(func(t *testing.T, text string) {
		env := Prelude()
		for st := range NewSource("fuzz", text).Statements(noCommands{}) {
			if st.Keyword == Expression || st.Keyword > syntax.SystemKeyword {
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

type noCommands struct{}

func (noCommands) TakesText(string) bool { return true }

func (noCommands) OptionValue(_, _ string) OptionValue { return NoValue }
