package repl

import (
	"context"
	"os"
	"slices"
	"strings"
	"testing"

	"sysrepl/repl/internal/engine"
)

// scopeFiles writes small files whose names clash.
func scopeFiles(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"base":     "type A\nopaque f, g, h : A → A",
		"a":        "import \"base\"\ndef step = f",
		"b":        "import \"base\"\ndef step = g",
		"c":        "import \"a\"\ndef via = step\ndef after(k) = k ∘ step",
		"deep":     "import \"c\"\ndef far = step",
		"over":     "import \"a\"\ndef step = h",
		"relies":   "def lent = step",
		"swaps":    "def swap = σπ\ndef both(k) = k × k",
		"odd":      "def σπ = id\ndef k × l = k",
		"patterns": "def same = fn red => red\ndef merge = fn x => case x { inl red => red | inr Big => Big }\nassert (fn x => case x { inl red => red | inr y => y }) = [id, id]",
		"lights":   "def flip = fn x => case x { red => green | green => red }\ndef grow = fn x => case x { Small => Big | _ => Small }",
		"machines": "system M = machine l = red { select l { red => next green | green => next red } }",
		"opaque1":  "type T\nopaque p : T → T",
		"alias":    "type T = 1 + 1\ndef p = id",
		"opaque2":  "type T\nopaque q : T → T",
	} {
		writeText(t, name+engine.Extension, text)
	}
}

const clashingVariants = "type Light = red | green\ntype Size = Small | Big\n"

// scopeCases are files whose assertions hold.
func scopeCases() map[string]string {
	return map[string]string{
		"own import first":     "import \"a\"\nimport \"b\"\nimport \"c\"\nassert via = f\nassert step = g",
		"through two imports":  "import \"c\"\nimport \"b\"\nimport \"deep\"\nassert far = f",
		"a template":           "import \"c\"\nimport \"b\"\nassert after(h) = h ∘ f",
		"the later import":     "import \"b\"\nimport \"a\"\nassert step = f",
		"a diamond":            "import \"over\"\nimport \"c\"\nassert step = h\nassert via = f",
		"named again":          "import \"a\"\nimport \"b\"\nimport \"a\"\nassert step = f",
		"own declaration":      "import \"a\"\ndef step = h\nimport \"c\"\nimport \"a\"\nassert step = h\nassert via = f",
		"the importer's":       "import \"base\"\ndef step = h\nimport \"relies\"\nassert lent = h",
		"the prelude":          "def σπ = id\ndef k × l = k\nimport \"swaps\"\nassert swap = ⟨π₂, π₁⟩\nassert both(θ) = ⟨θ ∘ π₁, θ ∘ π₂⟩\nassert σπ = id",
		"an imported prelude":  "import \"odd\"\nimport \"swaps\"\nassert swap = ⟨π₂, π₁⟩\nassert σπ = id",
		"pattern variables":    clashingVariants + "import \"patterns\"\nassert same = id\nassert merge = [id, id]",
		"the importer's arms":  clashingVariants + "import \"lights\"\nimport \"machines\"\nassert flip ∘ red = green\nassert grow ∘ Big = Small",
		"the library":          "import \"std/bool\"\ntype Flag = False | True\nimport \"std/option\"\nassert choose ∘ ⟨is_some ∘ Some, id⟩ = (fn (a, b) => choose(False, a, b))\nassert True = not ∘ False",
		"the library's arms":   "type T = a | x | fallback\ndef σπ = id\nimport \"std/fifo\"\nassert or_else ∘ ⟨Some, id⟩ = id",
		"the same opaque type": "import \"opaque1\"\nimport \"opaque2\"\nassert p ∘ q = p ∘ q",
	}
}

func TestAFileMeansTheSameWhateverWasLoadedBefore(t *testing.T) {
	scopeFiles(t)
	for name, text := range scopeCases() {
		writeText(t, "main.sysr", text)
		for _, before := range [][]string{nil, {"a", "b", "c"}, {"c", "over", "b", "odd"}, {"opaque1", "alias", "opaque2", "std/option"}} {
			if got, status := answers(t, append(before, "main")); status != OK {
				t.Errorf("%s, after %v: status %d: %+v", name, before, status, got)
			}
		}
	}
}

func TestScopesSurviveSaving(t *testing.T) {
	scopeFiles(t)
	for name, text := range scopeCases() {
		writeText(t, "main.sysr", text)
		assertions := slices.DeleteFunc(strings.Split(text, "\n"), func(line string) bool { return !strings.HasPrefix(line, "assert") })
		if got, status := answers(t, []string{"main"}, append(assertions, ":save --force saved.sysr")...); status != OK {
			t.Errorf("%s, at the prompt: status %d: %+v", name, status, got)
		}
		if got, status := answers(t, []string{"saved"}, assertions...); status != OK {
			t.Errorf("%s: status %d: %+v in\n%s", name, status, got, readText("saved.sysr"))
		}
	}
}

func TestAFileCanRelyOnAnEarlierOne(t *testing.T) {
	scopeFiles(t)
	if got, status := answers(t, []string{"b", "relies"}, "assert lent = g"); status != OK {
		t.Errorf("status %d: %+v", status, got)
	}
}

func TestImportAtThePromptBringsNamesBack(t *testing.T) {
	scopeFiles(t)
	s := newShell(Options{})
	contains(t, s.submit("import \"a\"\ndef step = h\nimport \"c\"\nassert step = h\nassert via = f"), "ok: assert step = h", "ok: assert via = f")
	contains(t, s.submit("import \"a\"\nassert step = f"), "The import gave a new meaning to step.", "ok: assert step = f")
	contains(t, s.submit(":undo\nassert step = h"), "ok: assert step = h")
}

func TestAnImportSeesWhatWasReloaded(t *testing.T) {
	scopeFiles(t)
	s := newShell(Options{})
	s.submit("import \"c\"\n:load a\nimport \"b\"")
	writeText(t, "a.sysr", "import \"base\"\ndef step = h")
	contains(t, s.submit(":reload\nimport \"deep\"\nassert far = h\nassert via = f"), "ok: assert far = h", "ok: assert via = f")
}

func TestGradedFilesHaveTheirOwnScopes(t *testing.T) {
	scopeFiles(t)
	writeText(t, "checks.sysr", "import \"std/bool\"\nimport \"a\"\nassert mine = f\nimport \"swaps\"\nassert swap = ⟨π₂, π₁⟩")
	writeText(t, "work/1.sysr", "def σπ = id\ntype T = a | x")
	writeText(t, "work/2.sysr", "import \"a\"\nimport \"std/option\"\ndef mine = or_else ∘ ⟨Some ∘ step, id⟩ ∘ π₁ ∘ σπ ∘ ⟨θ, id⟩")
	if got, out, _ := marks(context.Background(), t, "checks.sysr", "work"); !slices.Equal(got, []string{"0: 2 0 0"}) {
		t.Errorf("got %v in %s", got, out)
	}
}

func TestImportsFollowSymbolicLinks(t *testing.T) {
	root := t.TempDir()
	t.Chdir(root)
	writeText(t, "real/base.sysr", "def which = θ")
	writeText(t, "base.sysr", "def which = id")
	writeText(t, "real/sub/main.sysr", "import \"../base\"")
	writeText(t, "real/sub/loads.sysr", ":load ../base")
	if err := os.Symlink("real/sub", "link"); err != nil {
		t.Skip(err)
	}
	check := func(statement string) {
		t.Helper()
		contains(t, newShell(Options{}).submit(statement+"\n:type which"), "which : 'a → 1")
	}
	for _, statement := range []string{":load link/main", ":load link/loads", ":load link/../base", `import "link/../base"`} {
		check(statement)
	}
	t.Chdir(root + "/link")
	for _, statement := range []string{":load main", ":load loads", ":load ../base", `import "../base"`} {
		check(statement)
	}
}

func TestAPatternThatCouldMeanEitherGetsAWarning(t *testing.T) {
	t.Chdir(t.TempDir())
	writeText(t, "idle.sysr", "def is_red = fn x => case x { inl red => inl () | _ => inr () }")
	writeText(t, "used.sysr", "def first = fn (x, y) => case x { inl red => red | _ => y }\ndef is_left = fn x => case x { inl red => inl () | inr _ => inr () }")
	s := newShell(Options{})
	contains(t, s.submit(clashingVariants+"import \"idle\"\n:type is_red"), "warning: red is a variant here", "is_red : Light + 'a → 1 + 1")
	got := s.submit("import \"used\"\n:type first\n:type is_left")
	contains(t, got, "first : ('a + 'b) × 'a → 'a", "is_left : 'a + 'b → 1 + 1")
	if strings.Contains(got, "warning") {
		t.Errorf("there is no doubt here, but got %s", got)
	}
}
