package lang

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

func declare(t testing.TB, env *Env, src *Source) *Env {
	t.Helper()
	for st := range src.Statements(nil) {
		var err error
		env, _, err = env.Declare(context.Background(), st)
		if err != nil {
			t.Fatalf("%s\n%v", st.Span.Text(), err)
		}
	}
	return env
}

func define(t testing.TB, env *Env, text string) *Env {
	return declare(t, env, NewSource("test", text))
}

// structure spells f out in primitives, with compositions flattened.
func structure(f *kernel.Func) string {
	f = f.Unwrap()
	switch {
	case f.Kind() == kernel.Composition:
		return structure(f.Left()) + "." + structure(f.Right())
	case f.Right() != nil:
		return fmt.Sprintf("%d(%s,%s)", f.Kind(), structure(f.Left()), structure(f.Right()))
	}
	return fmt.Sprintf("%d%p", f.Kind(), f.Symbol())
}

func loopStructure(g *kernel.Body) string {
	switch {
	case g == nil:
		return ""
	case g.Func() != nil:
		return structure(g.Func()) + ";" + loopStructure(g.Left())
	}
	return fmt.Sprintf("%d(%s,%s)", g.Kind(), loopStructure(g.Left()), loopStructure(g.Right()))
}

func TestPrintingAndReadingRoundTrips(t *testing.T) {
	for seed := range uint64(150) {
		w := kerneltest.NewWorld(seed)
		env := adopt(w)
		if seed%3 == 0 {
			env = define(t, env, "def f × g = g\ndef σπ = id")
		}
		typ, shape := w.Type(3), w.Shape(3)
		f, open := w.Func(typ, w.Type(2), 4), w.System(shape, typ)
		closed, _, err := kernel.Close(open, w.System(shape.Complement(), typ))
		if err != nil {
			t.Fatal(err)
		}
		p := env.Printer()
		text := fmt.Sprintf("type T = %s\nshape F = %s\ndef f : %s = %s\nsystem Open : %s = %s\nsystem Closed = %s", p.Type(typ), p.Shape(shape),
			p.Typing(Term{Sort: FuncSort, Func: f}).Type, p.Func(f), p.Typing(Term{Sort: SystemSort, System: open}).Type, p.System(open), p.System(closed))
		for _, text := range []string{text, ASCII(text)} {
			read := define(t, env, text)
			sameSystem := func(name string, want *kernel.System) bool {
				got := read.meaning(name).System
				return structure(got.Init()) == structure(want.Init()) && loopStructure(got.Body()) == loopStructure(want.Body()) && got.Shape().Equal(want.Shape())
			}
			if !read.meaning("T").Type.Equal(typ) || !read.meaning("F").Shape.Equal(shape) ||
				structure(read.meaning("f").Func) != structure(f) || !sameSystem("Open", open) || !sameSystem("Closed", closed) {
				t.Fatalf("seed %d reads back as something else:\n%s", seed, text)
			}
		}
	}
}

func TestPortsInEverySpelling(t *testing.T) {
	env := define(t, Prelude(), "type T, U, MY_T\ntype Maybe(X) = X + 1\nshape Link = Id^T\nshape Moore(A, B) = Id^A_B")
	for text, want := range map[string]string{
		"Id^T_U": "(Id^T)_U", "Id_U^T": "(Id_U)^T", "Id_{T+1}": "Id_(T + 1)", "Id^{T * U}_1": "(Id^(T × U))_1", "Id^1_T": "(Id^1)_T",
		"Link_U_(T)": "((Id^T)_U)_T", "Id_Maybe(T)_U": "(Id_(Maybe(T)))_U", "Id^Maybe(T)": "Id^(Maybe(T))", "Id _ T": "Id_T",
		"Moore(MY_T, U)_T": "((Id^(MY_T))_U)_T", "~Id^T × Id + Id": "Id_T × Id + Id", "(Id + Id)^T": "(Id + Id)^T", "~~Link": "Id^T",
	} {
		if got := env.Printer().Shape(define(t, env, "shape F = "+text).meaning("F").Shape); got != want {
			t.Errorf("%s reads as %s, not %s", text, got, want)
		}
	}
}

func TestWhatPeoplePasteFromAPDF(t *testing.T) {
	const want = "⌈⟨π₁, σπ ∘ π₂⟩⌉(μ(ω))"
	for _, text := range []string{
		"⌈〈π1, σ_π ◦ π_2〉⌉(µ(ω))", "{<pi1,\u00a0sigma_pi\u200b . pi2>}(mu(omega))", "⌈‹𝜋1, 𝜎𝜋 ∘ 𝜋₂›} (𝜇 (𝜔))",
	} {
		env := define(t, Prelude(), "system\u200bS =\n"+text+" – a comment")
		if got := env.Printer().System(env.meaning("S").System); got != want {
			t.Errorf("%s reads as %s", text, got)
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const text = "type Café\r\nopaque f : Café × Café -> Café\r\nsystem S = µ({<f, f>} . omega)"
	for name, e := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "BOM": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16 without a mark": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	} {
		env := declare(t, Prelude(), kerneltest.Must(Read(name, strings.NewReader(kerneltest.Must(e.NewEncoder().String(text))))))
		env = define(t, env, "def g : Cafe\u0301 × Café → Café = f")
		if got := env.Printer().Type(env.meaning("S").System.State()); got != "Café × Café" {
			t.Errorf("%s: the loop state is %s", name, got)
		}
	}
}

func TestFewWordsAreReserved(t *testing.T) {
	words := append(Keywords(), "next", "input", "output", "step", "load", "select", "offer", "machine", "fn", "let", "case", "inl", "inr")
	env := define(t, Prelude(), "type A\nopaque "+strings.Join(words, ", ")+" : A → A\ndef all = ("+strings.Join(words, " ∘\n")+")")
	if got := env.Printer().Expanded().Func(env.meaning("all").Func); !slices.Equal(strings.Split(got, " ∘ "), words) {
		t.Error(got)
	}
}
