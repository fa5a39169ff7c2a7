package repl

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/rivo/uniseg"
)

// answer is the JSON of any statement.
type answer struct {
	Command, Message, File     string
	Line, Column               int
	Type, System, Verdict      string
	Controller, Source, Reason string
	States, Registers, Wait    int
	Similar, Least             bool
}

// answers runs files and statements as the command line does, with --json.
func answers(t testing.TB, paths []string, statements ...string) ([]answer, Status) {
	t.Helper()
	var out, notes strings.Builder
	s := New(Options{Stdout: &out, Stderr: &notes, JSON: true})
	s.Load(context.Background(), paths...)
	for _, statement := range statements {
		s.Run(context.Background(), "-e", statement)
	}
	var all []answer
	for line := range strings.Lines(out.String()) {
		var a answer
		if err := json.Unmarshal([]byte(line), &a); err != nil {
			t.Fatalf("%v in %s", err, line)
		}
		all = append(all, a)
	}
	return all, s.Status()
}

// rows returns the rows of a table of expected answers.
func rows(path string) (all [][]string) {
	for line := range strings.Lines(readText(path)) {
		all = append(all, strings.Fields(line))
	}
	return all[1:]
}

func contains(t *testing.T, got string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in:\n%.2000s", want, got)
		}
	}
}

func TestSimGivesTheExpectedColumn(t *testing.T) {
	for _, row := range rows("testdata/cases/expected.tsv") {
		got, status := answers(t, []string{"testdata/cases/" + row[0] + ".sysr"}, ":sim Spec ≲ Impl")
		if status != OK || got[0].Command != "sim" || got[0].Similar != (row[1] == "yes") {
			t.Errorf("%s: want %s, got %+v", row[0], row[1], got)
		}
	}
}

func TestComposeGivesASystemThatNeedsNoDefinitions(t *testing.T) {
	got, _ := answers(t, []string{"testdata/cases/echo.sysr"}, "def first = π₁", "system D = ⌈first ∘ ⟨id, id⟩⌉(C)", ":compose D P")
	again, status := answers(t, []string{"testdata/cases/echo.sysr"}, "system L = "+got[0].System, ":sim L Impl", ":sim Impl L")
	if status != OK || !again[0].Similar || !again[1].Similar || strings.ContainsFunc(got[0].System, func(r rune) bool { return r > 127 }) {
		t.Errorf("%s gives %+v", got[0].System, again)
	}
}

func TestAFileReportsItsIndependentErrorsAndChangesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	writeText(t, "my file.sysr", "type A\ndef f = ⟨id,\ndef g = f ∘ f\ndef h = nope\ntype A\ndef k = id ∘\n:type k\n")
	got, status := answers(t, []string{"my file.sysr"}, ":variants A")
	var places []string
	for _, a := range got {
		places = append(places, fmt.Sprintf("%s:%d:%d", a.File, a.Line, a.Column))
	}
	want := []string{"my file.sysr:2:9", "my file.sysr:4:9", "my file.sysr:5:6", "my file.sysr:6:12", "my file.sysr:7:7", "-e:1:11"}
	if status != Failed || !slices.Equal(places, want) {
		t.Errorf("status %d, errors at %v", status, places)
	}
}

func TestReloadRetriesAndReplaces(t *testing.T) {
	t.Chdir(t.TempDir())
	s := newShell(Options{})
	contains(t, s.submit(":load a b.sysr"), "cannot read a b.sysr")
	writeText(t, "a b.sysr", "type A\nopaque f : A → A\ndef old = f\n")
	contains(t, s.submit(":r\ndef mine = f ∘ f"), "Loaded a b.sysr.")
	writeText(t, "a b.sysr", "type A\nopaque f : A → A\ndef fresh = old\n")
	contains(t, s.submit(":reload\n:t old"), "old is not defined", "nothing was changed", "old : A → A")
	writeText(t, "a b.sysr", "type A\nopaque f : A → A\ndef fresh = f\n")
	contains(t, s.submit(":reload\n:t old\n:t mine ∘ fresh"), "old is not defined", "mine ∘ fresh : A → A")
}

func TestSaveLoadsToTheSameEnvironment(t *testing.T) {
	inScratchFolder(t)
	s := newShell(Options{})
	s.submit(":load cases/echo\ndef swap = σπ × id\ndef σπ = id\ndef f × g = ⟨g, f⟩\ndef b = id × θ\ndef f × g = f\n" +
		"opaque send : MSG → MSG\ntype MSG = 1\nshape Two = Link_MSG\ndef twice(f) = f ∘ f -- why not")
	before := s.submit(":env --full")
	contains(t, s.submit(":save my env.sysr"), "Saved")
	other := newShell(Options{})
	contains(t, other.submit(":load my env.sysr"), "Loaded")
	if after := other.submit(":env --full"); after != before {
		t.Errorf("saved\n%s\nloaded\n%s", before, after)
	}
	contains(t, other.submit(":sim Spec Impl\n:save my env.sysr"), "yes", "Saved")
}

func TestSaveKeepsOtherFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	writeText(t, "thesis.sysr", "-- months of work\n")
	s := newShell(Options{})
	contains(t, s.submit(":load thesis.sysr\ntype A\n:save thesis.sysr"), "--force")
	contains(t, s.submit(":save missing/x.sysr\n:save ."), "no such file", "it is a folder")
	if readText("thesis.sysr") != "-- months of work\n" || len(must(os.ReadDir("."))) != 1 {
		t.Error("a refused :save left its mark")
	}
	contains(t, s.submit(":save --force thesis.sysr")+readText("thesis.sysr"), "type A")
}

func doubling(first, next string) string {
	lines := []string{first}
	for i := 1; i <= 60; i++ {
		lines = append(lines, strings.NewReplacer("#", fmt.Sprint(i), "@", fmt.Sprint(i-1)).Replace(next))
	}
	return strings.Join(lines, "\n")
}

func TestInputPastALimitIsRefusedByName(t *testing.T) {
	wide := "type B = 1 + 1\ntype W = " + strings.Repeat("B × ", 39) + "B\nopaque f : W → W\n"
	for name, c := range map[string]struct{ text, want string }{
		"brackets":        {"def f = " + strings.Repeat("(", 400_000) + "id" + strings.Repeat(")", 400_000), "nested brackets"},
		"chain":           {"def f = " + strings.Repeat("id ∘ ", 400_000) + "id", "in a statement"},
		"types":           {doubling("type T0", "type T# = T@ × T@"), "nodes in a type"},
		"shapes":          {doubling("shape F0 = Id", "shape F# = F@ × ~F@"), "nodes in a type"},
		"inferred types":  {doubling("def f0 = ⟨id, id⟩", "def f# = f@ ∘ f@"), "limit"},
		"terms":           {doubling("def f0 = id", "def f# = f@ ∘ f@"), "nodes in a term"},
		"templates":       {doubling("def k(f) = id\ndef f0(f) = f", "def f#(f) = k(f@(f@(f)))"), "steps to expand"},
		"variants":        {wide + ":variants W", "variants of a type"},
		"fragment":        {wide + ":elab f", "limit"},
		"simulation":      {wide + "system S = μ(⌈f⌉ ∘ ω)\n:sim S S", "limit"},
		"binary":          {"\x7fELF\x02\x01\x01\x00\x00\x00\x03\x04\xff\x81 some text follows here", "binary file"},
		"endless errors":  {strings.Repeat("$\n", 5000), "errors in a file"},
		"brackets in use": {"def f = " + strings.Repeat("⟨θ, ", 1500) + "id" + strings.Repeat("⟩", 1500) + "\n:type θ ∘ f", "'a → 1"},
	} {
		t.Run(name, func(t *testing.T) {
			s := newShell(Options{})
			s.Read(context.Background(), "big", strings.NewReader(c.text))
			contains(t, s.out.String(), c.want)
			if name != "endless errors" && s.out.Len() > 2000 {
				t.Errorf("%d bytes of output", s.out.Len())
			}
		})
	}
}

func TestTablesFitAndAreCutOnlyAtThePrompt(t *testing.T) {
	for _, columns := range []int{40, 80} {
		s := newShell(Options{Columns: func() int { return columns }})
		out := s.submit(":load testdata/cases/echo\n:elab --all Impl\n:ext Impl\n:sim Spec Impl\n:help\n:help symbols\n:set")
		contains(t, out, "more rows")
		for line := range strings.Lines(out) {
			if uniseg.StringWidth(line) > columns {
				t.Errorf("wider than %d: %s", columns, line)
			}
		}
		s.out.Reset()
		s.Run(context.Background(), "-e", ":elab --all Impl")
		if strings.Contains(s.out.String()+s.submit(":elab --all --full Impl"), "more rows") {
			t.Error("a table was cut")
		}
	}
}

func TestAnInterruptKeepsTheEnvironment(t *testing.T) {
	s := newShell(Options{})
	s.submit("type A")
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	s.Submit(ctx, ":reset")
	contains(t, s.out.String(), "interrupted")
	contains(t, s.submit(":env"), "type A")
}

func TestControlCharactersDoNotReachTheTerminal(t *testing.T) {
	if out := newShell(Options{}).submit("def f = \x1b[2J\n:load \x1b]0;x\a"); strings.ContainsAny(out, "\x1b\a") || out == "" {
		t.Errorf("%q", out)
	}
}

func TestCompletion(t *testing.T) {
	inScratchFolder(t)
	s := newShell(Options{})
	s.submit(":load cases/echo")
	for before, want := range map[string]string{
		":compo": "compose", ":type se": "send", "def f = kap": "kappa1 kappa2", `def f = \mu`: "μ", `\pi`: `\pi1 \pi2`, `\otim`: "⊗",
		":load cases/idle-": "cases/idle-spec.sysr", ":l ca": "cases/", ":eps S --m": "--min", ":set as": "ascii", ":set ascii o": "off on",
		":help sym": "symbols", "opa": "opaque",
	} {
		if _, got := s.Complete(before); strings.Join(got, " ") != want {
			t.Errorf("%q completes to %q", before, got)
		}
	}
}

func TestStatementsOverSeveralLines(t *testing.T) {
	s := newShell(Options{})
	for text, want := range map[string]bool{
		"def f =": true, "def f = ⟨id, -- c": true, "def f = id ∘": true, "type A,": true, "def f = <id, id>": false, ":load ../": false,
		":type ×": false, ":sim S <~": true, "def f = )(": false, "sysrepl> def f = (\n     ... id": true,
	} {
		if s.Unfinished(text) != want {
			t.Errorf("Unfinished(%q) is %v", text, !want)
		}
	}
	if got := s.OneLine("def f = -- why\n  id\n:eps S --min"); !slices.Equal(got, []string{"def f = id", ":eps S --min"}) {
		t.Errorf("history has %q", got)
	}
}

func TestAPastedTranscriptRunsOnlyWhatWasTyped(t *testing.T) {
	got := newShell(Options{}).submit("sysrepl> def f = ⟨id,\n     ... θ⟩\ndef f : nonsense\nsysrepl> :type f\nf : whatever")
	if want := "def f : 'a → 'a × 1\nf : 'a → 'a × 1\n"; got != want {
		t.Errorf("got %q", got)
	}
}
