package navigate_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"sysrepl/repl/internal/navigate"
)

func TestHover(t *testing.T) {
	for marked, want := range map[string]string{
		"def h = g ∘ ‸f":                                                          "opaque f : A → B\nMakes a B.",
		"-- Round trip.\ndef ‸h = g ∘ f":                                          "def h : A → A\nRound trip.",
		"def h = g ‸∘ f":                                                          "g ∘ f : A → A",
		"def h : A × B → B = f ∘ ‸π₁":                                             "π₁ : A × B → A",
		"def h : A × B → B × A = ⟨f ∘ π₁, g ∘ ‸π₂⟩":                               "π₂ : A × B → B",
		"def k = π₁\ndef h : A × B → A = ‸k":                                      "def k : 'a × 'b → 'a\n-- here: A × B → A",
		"def h = fn ‸x => g(f(x))":                                                "x : A",
		"def h = fn x => g(f‸(x))":                                                "f(x) : B",
		"def h = fn ‸(x, y) => (f(x), g(y))":                                      "(x, y) : A × B",
		"def h = fn (r : R) => r.‸val":                                            "R.val : B",
		"def h = fn a => ‸Push(a)":                                                "Push : A → Op",
		"def h : ‸Op → Op = id":                                                   "type Op = Halt | Push(A) | Move(from: A, to: B)",
		"def h : A ‸× B → A = π₁":                                                 "type A × B",
		"def twice(‸k) = g ∘ k ∘ g":                                               "k : A → B",
		"system S = machine ‸a { output f(a); next }":                             "a : A",
		"system ‸S = machine a { out: output f(a); next }":                        "system S : [Id_B ◁ Id_B]^A\n  channel out : Id_B",
		"def h : A → B = fn a => ‸?it":                                            "?it : B\na : A",
		"def h : A → A = g ∘ ‸?it":                                                "?it : A → B\nWhat fits: f",
		"def h = fn a => (f(a), nope(a), g(‸?it))":                                "?it : B\na : A",
		"def h = fn a => { let b = g(g(nope)); let c = f(a); ‸c }":                "c : B",
		"def h = fn a => { let ‸b = f(a); g(":                                     "b : B",
		"system S = machine a { in: input b; ‸out: output f(a); next g(b) }":      "out : Id_B\n-- a channel",
		"system S = machine a { out: output f(a); next }\nsystem T = S[‸out = d]": "out : Id_B\n-- a channel",
		"system S = machine a { output f(a); next }\nsystem T = S[‸d]":            "d : Id_B\n-- a channel",
		"law g(f(‸x)) = x":                                                        "x : A",
		"assert g ∘ ‸f : A → A":                                                   "opaque f : A → B\nMakes a B.",
		"system S = machine a { output f(a); let b = f(a); ‸?more }":              "?more : the rest of the cycle\n-- serves F\n-- stores A\na : A\nb : B",
		"def h = fn o => case o { Halt => nope | Push(‸a) => f(f(a)) }":           "a : A",
	} {
		ix, _, cursor := open(base + marked)
		h, _ := ix.Hover(cursor)
		if got := strings.TrimSpace(h.Code + "\n" + h.Doc); got != want {
			t.Errorf("%s\ngot  %q\nwant %q", marked, got, want)
		}
	}
}

// The first place of each source is the definition.
func TestReferencesAndDefinition(t *testing.T) {
	for _, marked := range []string{
		"type «A»\nopaque f : «‸A» → «A»\nshape F = Id^«A»_«A»\nassert f : «A» → «A»",
		"type A\npure «f» : A → A\nlaw «f»(«f»(x)) = x\nassert «‸f» = «f»\n:type «f» ∘ «f»\n:eval «f»(a)\ndef h = fn f => f",
		"def h = fn «x» => ({ let x = «‸x»; x }, «x»)",
		"type T(«N») = Fin(«‸N») × Fin(«N»)",
		"def t(«k») = «k» ∘ «‸k»\ndef k = id",
		"type T = «On» | Off\ndef h = fn t => case t { «On» => Off | Off => «‸On» }",
		"type A\ntype R = («k»: A, v: A)\ntype Q = (k: A, w: A)\ndef h = fn (r : R, q : Q) => (r.«‸k», q.k, r(«k» = q.k), R(«k» = r.v, v = r.v))",
		"type A\ntype T = L(A) | M(A)\ndef h = fn t => case t { L(«a») | M(«a») => «‸a» }",
		"system S = machine «‸a» { input b; let «a» = π₁(«a», b); next }",
		"system S = machine «a» { input b; output «‸a»; let a = b; next a }",
		"def «x₁» = id\ndef y = «‸x₁» ∘ «x₁»",
		"def «h» = nope\ndef k = «‸h» ∘ «h»",
		"def h = fn «x» => (nope(«x»), «‸x» «x» = )",
		"system «P» = machine a { c: output a; next }\nsystem N = network { «‸P»[c = d], «P» }",
	} {
		ix, text, cursor := open(marked)
		want := strings.Replace(marked, "‸", "", 1)
		places := ix.References(cursor, true)
		if got := mark(text, places...); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		} else if at, _ := ix.Definition(cursor); at != places[0] {
			t.Errorf("%s\nhas its definition at %v", marked, at)
		} else if uses := ix.References(cursor, false); !slices.Equal(uses, places[1:]) {
			t.Errorf("%s\nhas the uses %v", marked, uses)
		}
	}
}

func TestDefinitionInTheLibrary(t *testing.T) {
	for marked, want := range map[string]string{
		"import \"std/bool\"\ndef h = ‸not": "std/bool not",
		"def h = id ‸× id":                  "std/prelude ×",
	} {
		ix, _, cursor := open(marked)
		at, _ := ix.Definition(cursor)
		if got := at.File + " " + ix.Text(at.File)[at.Start:at.End]; got != want {
			t.Errorf("%s: got %s", marked, got)
		}
	}
}

func TestRename(t *testing.T) {
	for _, c := range []struct{ marked, name, refusal string }{
		{"def h = fn «‸x» => (f(«x»), «x»)", "y", ""},
		{"def h = fn «‸x» => (f(«x»), { let y = (); y })", "y", ""},
		{"def «‸h» = f\ndef k = fn y => y\nassert «h» = «h»", "y", ""},
		{"system S = machine «‸a» { input b; let «a» = g(b); next }", "c", ""},
		{"def «‸h'» = f\ndef k = «h′»", "j", ""},
		{"def h = fn ‸x => { let y = (); x }", "y", "confused"},
		{"def h = fn y => { let ‸x = (); y }", "y", "confused"},
		{"def h = fn (‸x, y) => y", "y", "confused"},
		{"def h = fn ‸x => x", "Halt", "confused"},
		{"def t(‸k) = k ∘ f", "f", "confused"},
		{"system S = machine a { input ‸b; next }", "a", "confused"},
		{"def ‸h = f\ndef k = fn y => h(y)", "y", "confused"},
		{"def ‸h = f\ndef k = f", "k", "confused"},
		{"type T = ‸On | Off\ndef k = fn y => y", "y", "confused"},
		{"def h = fn (r : R) => r.‸key", "val", "confused"},
		{"def ‸h = f", "g", "already defined"},
		{"shape F = Id_‸A", "my_a", "output port"},
		{"def ‸h = f", "a b", "not a name"},
		{"def ‸h = f", "mu", "not a name"},
		{"def ‸h = f", "case", "word of the language"},
		{"def h = ‸π₁", "p", "no declared name"},
		{"import \"std/bool\"\ndef h = ‸not", "p", "library"},
		{"def ‸h = f\ndef k = ) h", "p", "cannot be checked"},
	} {
		ix, text, cursor := open(base + c.marked)
		edits, err := ix.Rename(cursor, c.name)
		if c.refusal != "" {
			if err == nil || !strings.Contains(err.Error(), c.refusal) {
				t.Errorf("%s to %s: got %v, want %q", c.marked, c.name, err, c.refusal)
			}
			continue
		}
		if got := mark(text, placesOf(edits)...); err != nil || got != base+strings.Replace(c.marked, "‸", "", 1) {
			t.Errorf("%s to %s: %v\n%s", c.marked, c.name, err, got)
		}
	}
}

func TestRenameAcrossFiles(t *testing.T) {
	dir, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	const text = "type A\nopaque f : A → A\n"
	lib := filepath.Join(dir, "lib.sysr")
	if err := os.WriteFile(lib, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	ix, _ := run(lib, text)
	user, _ := run(filepath.Join(dir, "user.sysr"), "import \"lib.sysr\"\ndef h = f ∘ f\n")
	if edits, err := ix.Rename(strings.Index(text, "f :"), "k", user); len(edits) != 3 {
		t.Errorf("got %v, %v", edits, err)
	}
	repeater, _ := run(filepath.Join(dir, "user.sysr"), "import \"lib.sysr\"\ntype A\ndef h : A → A = f\n")
	if edits, err := ix.Rename(strings.Index(text, "A"), "B", repeater); err == nil {
		t.Errorf("a type that two files declare was renamed in one: %v", edits)
	}
}

func TestOutline(t *testing.T) {
	ix, _, _ := open(base + "def h = nope\nsystem S = machine a { output f(a); next }\nlaw g(f(x)) = x\nassert f = f")
	var show func([]navigate.Heading) string
	show = func(all []navigate.Heading) string {
		var parts []string
		for _, h := range all {
			if !h.Whole.Contains(h.At) {
				t.Errorf("%s is outside what it heads", h.Name)
			}
			parts = append(parts, strings.TrimSpace(h.Name+" "+h.Detail)+strings.TrimSuffix("{"+show(h.Children)+"}", "{}"))
		}
		return strings.Join(parts, "; ")
	}
	const want = "A; B; f A → B; g B → A; Op{Halt Op; Push A → Op; Move A × B → Op{from A; to B}}; R{key A; val B}; h; S [Id_B ◁ Id_B]^A; law g(f(x)) = x"
	if got := show(ix.Outline()); got != want {
		t.Errorf("got %s", got)
	}
}

func TestComplete(t *testing.T) {
	for marked, want := range map[string]string{
		"sy‸":                                                          "system",
		"def h = fn apple => f(ap‸":                                    "apple",
		"def h = fn apple => f(ap‸)":                                   "apple",
		"def h = fn apple => ap‸\ndef apt = f":                         "apple",
		"def h = fn a => ({ let zed = a; a }, z‸":                      "",
		"def h(zip) = z‸":                                              "zip",
		"def h = fn o => case o { Pu‸":                                 "Push",
		"def h = fn zo => case z‸":                                     "zo",
		"def h = fn o => case o { Push(za) => z‸":                      "za",
		"def h = fn (r : R) => r.‸":                                    "key val",
		"def h = fn (r : R) => g(r.v‸)":                                "val",
		"def h = fn za => if z‸":                                       "za",
		"system S = machine za {\n  input zb;\n  output z‸\n  next\n}": "zb za",
		"system S = machine za {\n  input zb;\n  z‸":                   "zb za",
		"system S = machine a { outp‸":                                 "output",
		"assert Pu‸":                                                   "Push",
		":type Ha‸":                                                    "Halt",
		":ty‸":                                                         "type",
		"import \"std/boo‸":                                            "std/bool",
		"import \"std/boo‸\"":                                          "std/bool",
		"system S = \\mu‸":                                             "μ",
		"def h = f -- Pu‸":                                             "",
		"def Pu‸":                                                      "",
	} {
		ix, _, cursor := open(base + marked)
		var got []string
		for _, c := range ix.Complete(cursor) {
			got = append(got, c.Edit.Text)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q, want %s", marked, got, want)
		}
	}
}

func TestFixesMendTheirErrors(t *testing.T) {
	for _, text := range []string{
		"def h = Psh",
		"def h = fn apple => aple",
		"def h = fn o => case o { Psh(a) => () | _ => () }",
		"def h = fn (r : R) => r.vall",
		"def h = fn r => r.vall",
		"type Pair = (l: A, r: A)\ndef h = fn a => Pairr(l = a, r = a)",
		"opaque k : B → 1\ndef h = f ∘ k",
		"system S = μ(⌈id⌉)",
		"system P = machine a { link: output a; next }\nsystem Q = P[lnk = d]",
		"system P = machine a { link: output a; next }\nsystem Q = P[d = link]",
		"h = g ∘ f",
		"k : A → A",
		"systm S = μ(ω)",
		":tpye f",
		":type f --ful",
		"def h : Bool → Bool = id",
	} {
		text = "-- A file.\n\n" + base + text
		_, err := run(file, text)
		if err == nil || navigate.Fixes(err) == nil {
			t.Errorf("%s\nhas no fix for %v", text, err)
			continue
		}
		fixed := apply(text, navigate.Fixes(err)[0].Edit)
		if _, err := run(file, fixed); err != nil {
			t.Errorf("%s\nstill has the error %v", fixed, err)
		}
	}
}

func BenchmarkIndex(b *testing.B) {
	text := base
	for i := range 1000 {
		text += fmt.Sprintf("def h%d = fn (a, b) => (g(f(a)), f(g(b)))\n", i)
	}
	for name, question := range map[string]func(*navigate.Index){
		"run":        func(*navigate.Index) {},
		"hover":      func(ix *navigate.Index) { ix.Hover(len(text) - 5) },
		"complete":   func(ix *navigate.Index) { ix.Complete(len(text) - 5) },
		"references": func(ix *navigate.Index) { ix.References(strings.Index(text, "f :"), true) },
		"outline":    func(ix *navigate.Index) { ix.Outline() },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				ix, _ := run(file, text)
				question(ix)
			}
		})
	}
}
