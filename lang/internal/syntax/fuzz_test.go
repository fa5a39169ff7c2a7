package syntax

import (
	"bytes"
	"errors"
	"testing"
	"unicode/utf8"
)

// someCommands has commands and options of each kind, told by their first letters.
type someCommands struct{}

func (someCommands) TakesText(command string) bool { return command >= "t" }

func (someCommands) OptionValue(_, option string) OptionValue { return OptionValue(len(option) % 3) }

// Whatever the bytes, each statement and each error lies within the text, on whole characters.
func FuzzReader(f *testing.F) {
	for _, seed := range []string{
		"type Maybe(T) = Just(T) | None -- why\nshape L = (Id^{A+1})_B × ~Id_ C",
		"system S : [F ◁ F]^T = ⌈id⌉(μ((α ∘ ⌈π_1⌉ ∘ ω) <*> ({<f, g>} . beta . ?rest)))",
		"def f = fn (a, inl b) => { let c = g a; case c { X(y) => y | _ => (b : 'a) } }",
		"system M = machine x = () from p { offer { input i; next | select x { a => output a; next a } } }",
		"sysrepl> :sim S <~ P <@> C --out a b --n=3\n     ... x\nold", ":type 'a' \"b c\" --x", "import “a.sysr”\r\nassert S !<~ T",
		"type Op\n  = A\n  -- c\n  | B(x: T, y: U)\nsystem M = machine w\nfrom p\n{ in: input x; next }\nassert S ~< T\n:sim S =< T",
		"pure f : A -> Fin(4)\nlaw f(x) = if x == y then m[k := 1][k] else r(a = 2).b\nfair g : 1 → B\nsystem N = network { A[out = m], B[link], }",
		"\xff\xfet\x00y\x00p\x00e\x00 \x00A\x00", "type Caf\xe9\u200b\u00a0𝜇",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		src, err := Read("fuzz", bytes.NewReader(data))
		if err != nil {
			return
		}
		check := func(err error) {
			e, ok := errors.AsType[*Error](err)
			if err != nil && (!ok || !utf8.ValidString(e.Message+e.Span.Text()+e.Span.Line().Text)) {
				t.Fatalf("%v has no proper place", err)
			}
		}
		end := 0
		for st := range src.Statements(someCommands{}) {
			if st.Span.Start < end || st.Span.End <= st.Span.Start || !utf8.ValidString(st.Span.Text()+st.OneLine()+st.Rest().Text()) {
				t.Fatalf("a statement at %d to %d follows one that ends at %d", st.Span.Start, st.Span.End, end)
			}
			end = st.Span.End
			st.Declared()
			Tokens(st)
			_, err := st.Declaration()
			check(err)
			_, _, err = st.Operands(3, "≲", "⊛")
			check(err)
			_, err = st.Value()
			check(err)
			_, _, _, err = st.Filling()
			check(err)
			_, _, err = st.Path()
			check(err)
		}
	})
}
