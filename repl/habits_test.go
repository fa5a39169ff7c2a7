package repl

import (
	"strings"
	"testing"

	"sysrepl/lang"
)

const habitsSetting = `type A, MSG
opaque f, g : A → A
opaque p : A → 1 + 1
type R = (a: A, b: A)
system W = machine { in: input x; out: output x; next }
system S = machine w { next f(w) }
`

// Each slip of the table gets the fix beside it, and the statement succeeds once that is applied.
func TestFollowingTheHintForAHabit(t *testing.T) {
	for row := range strings.Lines(readText("testdata/habits.tsv")) {
		slip, want, _ := strings.Cut(strings.ReplaceAll(strings.TrimSpace(row), "⏎", "\n"), "\t")
		s := newShell(Options{})
		s.submit(habitsSetting)
		said := s.submit(slip)
		err := s.engine.FirstError
		if err == nil || len(err.Fixes) != 1 {
			t.Errorf("%s has no fix:\n%s", slip, said)
			continue
		}
		at := err.Fixes[0].Span
		mended := slip[:at.Start] + err.Fixes[0].Text + slip[at.End:]
		errorsBefore := s.engine.Errors
		if said := s.submit(mended); mended != want || s.engine.Errors > errorsBefore {
			t.Errorf("%s\nbecomes %s\nand not %s\n%s", slip, mended, want, said)
		}
	}
}

// A slip with a character missing, or cut short, gets an ordinary error too.
func TestDamagedHabits(t *testing.T) {
	s := newShell(Options{})
	s.submit(habitsSetting)
	for row := range strings.Lines(readText("testdata/habits.tsv") + readText("testdata/syntax-slips.txt")) {
		slip, _, isRow := strings.Cut(strings.ReplaceAll(row, "⏎", "\n"), "\t")
		slip, isTyped := strings.CutPrefix(slip, lang.Prompt)
		if !isRow && !isTyped {
			continue
		}
		letters := []rune(slip)
		for i := range letters {
			for _, text := range []string{string(letters[:i]), string(letters[i:]), string(letters[:i]) + string(letters[i+1:])} {
				if said := s.submit(text); strings.Contains(said, "internal error") {
					t.Errorf("%s\n%s", text, said)
				}
			}
		}
	}
}

func TestOwnNamesAreNoHabits(t *testing.T) {
	s := newShell(Options{})
	s.submit(habitsSetting + "opaque match, return, data : A → A")
	for _, text := range []string{"def h = fn x => return missing(x)", "def h = fn x => match x missing", "def t(k) = missing(k)"} {
		if said := s.submit(text); strings.Contains(said, "did you mean def") || strings.Contains(said, "there is no return") {
			t.Errorf("%s is taken for a habit:\n%s", text, said)
		}
	}
}

func TestMisspeltComparisonNeedsNoFurtherLine(t *testing.T) {
	s := newShell(Options{})
	for _, begin := range []string{":verify ", ":sim ", "assert ", ""} {
		for _, slip := range []string{"<=", "<", "~<", "≤"} {
			text := begin + "S " + slip + " P <@> C"
			if said := s.submit(text); s.Unfinished(text) || !strings.Contains(said, "<~") {
				t.Errorf("%s waits for more, or does not show <~:\n%s", text, said)
			}
		}
	}
}

func TestHelpOnEveryKeyword(t *testing.T) {
	inner := strings.Fields("fn let case if then else inl inr machine from input output offer select next network calls nothing solves Map Fin")
	s := newShell(Options{})
	for _, word := range append(lang.Keywords(), inner...) {
		if said := s.submit(":help " + word); s.engine.Errors > 0 || !strings.Contains(said, word) {
			t.Fatalf(":help %s says\n%s", word, said)
		}
	}
}

func TestLeavingWithoutAColon(t *testing.T) {
	for text, leaves := range map[string]bool{"quit": true, "exit": true, ":exit": true, "def quit = id\nquit": false, ":load q.sysr": false} {
		t.Chdir(t.TempDir())
		writeText(t, "q.sysr", "quit\n")
		s := newShell(Options{})
		if s.submit(text); s.engine.Quit != leaves {
			t.Errorf("after %q, leaving is %v", text, !leaves)
		}
	}
}

func TestLinesThatBeginWithAnOperator(t *testing.T) {
	t.Chdir(t.TempDir())
	writeText(t, "lines.sysr", habitsSetting+`type Op
= Add(A)

| Halt
def h
  : A
  -> A
  = f
  ∘ g
  . f
system N = network
{ W[out = m], W[in = m] }
assert S
  <~ S
assert h = f ∘ g ∘ f
assert Op = A + 1
`)
	writeText(t, "notes.sysr", "sysrepl> def k = id\n- a list\n\nsysrepl> def l = id\n\n  | a | table |\nsysrepl> assert k = l\n")
	for _, file := range []string{"lines.sysr", "notes.sysr"} {
		s := newShell(Options{})
		if said := s.submit(":load " + file); s.engine.Errors > 0 || strings.Contains(said, "false") || !strings.Contains(said, "ok: ") {
			t.Errorf("%s:\n%s", file, said)
		}
	}
}
