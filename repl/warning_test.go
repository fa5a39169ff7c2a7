package repl

import (
	"encoding/json"
	"strings"
	"testing"

	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
)

// readAsFile runs text as a file, and returns the status and all that is printed.
func readAsFile(t *testing.T, options Options, text string) (Status, string) {
	t.Helper()
	s := newShell(options)
	s.Read(t.Context(), "a.sysr", strings.NewReader(text))
	return s.Status(), s.out.String()
}

func TestWarningInJSONComesOnceAndKeepsTheStatus(t *testing.T) {
	status, out := readAsFile(t, Options{JSON: true},
		"type Op = Add | Sub\ndef t(h) = fn x => case x { inl Sbu => h(Sub) | inr _ => Add }\ndef u = t(id) ∘ κ₁ ∘ t(id)\n")
	want := `{"command":"warning","message":"Sbu is a new variable here, and matches anything\ndid you mean Sub?","file":"a.sysr","line":2,"column":33}` + "\n"
	if status != OK || out != want {
		t.Errorf("status %d, and %s", status, out)
	}
}

func TestStatementsWithoutThePrompt(t *testing.T) {
	const banner = "$ sysrepl\nsysrepl 1.0: synchronous digital logic as typed combinators\n" +
		":tutorial lists the lessons, and :tutorial next goes on where you were.\n:help lists the commands, and :quit leaves.\n"
	for name, c := range map[string]struct {
		text     string
		status   Status
		warnings int
	}{
		"before the prompt":      {"assert id = σπ\nsysrepl> :t id", False, 0},
		"after the prompt":       {"sysrepl> :t id\nassert id = σπ", False, 0},
		"an error before":        {"def a = nothing\nsysrepl> :t id", Failed, 0},
		"a command before":       {":nonsense\nsysrepl> :t id", Failed, 0},
		"on both sides":          {"def a = ⟨id,\n  id⟩\nsysrepl>\ndef b =\n  π₁ ∘ a\nassert b = id", OK, 0},
		"several lines":          {"sysrepl> system M = machine x {\n  output x;\n  next\n}\nassert M calls nothing", OK, 0},
		"a command after":        {"sysrepl> :t id\n:quit\nassert id = σπ", False, 1},
		"an open bracket":        {"sysrepl> :t id\ndef a = (\nsysrepl> assert id = σπ", False, 1},
		"banner and echoes":      {banner + "sysrepl> type A, B\ntype A\ntype B\nsysrepl> opaque f : A → B\nopaque f : A → B\nsysrepl> def g = f\ndef g : A → B", OK, 0},
		"the output of :show":    {"sysrepl> def a = σπ\nsysrepl> :show a\ndef a = σπ", OK, 0},
		"output that is not run": {"sysrepl> def a = id\nsysrepl> :show a\ndef a = σπ\nsysrepl> assert a = id", OK, 1},
	} {
		if status, out := readAsFile(t, Options{}, c.text); status != c.status || strings.Count(out, "warning:") != c.warnings {
			t.Errorf("%s: status %d, and\n%s", name, status, out)
		}
	}
}

func TestStrayPromptKeepsTheMarks(t *testing.T) {
	t.Chdir(t.TempDir())
	writeText(t, "checks.sysr", "assert a = σπ\nassert b = id\n")
	for _, stray := range []string{"sysrepl>", "sysrepl> :t a", "sysrepl> :show a", "sysrepl> :help", "sysrepl> def c = a"} {
		writeText(t, "work.sysr", "def a = σπ\n"+stray+"\ndef b = id\n")
		s := newShell(Options{})
		s.Grade(t.Context(), "checks.sysr", "work.sysr")
		if s.Status() != OK || !strings.Contains(s.out.String(), "meets 2 of 2") {
			t.Errorf("with %q:\n%s", stray, s.out)
		}
	}
}

func TestErrorsTellOfAGuessedEncoding(t *testing.T) {
	for text, want := range map[string]string{
		"type A\nopaque f : A \xa1\xfa A\n":   "not UTF-8 (see line 2), so it was read as Windows-1252", // GBK
		"opaque f : A \x81\xa8 A\n":           "not UTF-8 (see line 1), so it was read as Windows-1252", // Shift-JIS
		"def a = π₁ ∘ π₂\ndef b = a \xe2\x88": "not UTF-8 (see line 2), so its stray bytes were read as Windows-1252",
	} {
		if _, out := readAsFile(t, Options{JSON: true}, text); !strings.Contains(out, want) {
			t.Errorf("%q gives %s", text, out)
		}
	}
	if _, out := readAsFile(t, Options{}, "def a = ¡\n"); strings.Contains(out, "UTF-8") {
		t.Errorf("a file in UTF-8 gives %s", out)
	}
}

func TestHiddenCharactersAreNeverPrinted(t *testing.T) {
	const hidden = "\u009b\u007f\u202e\u2066\u200f\u2029\U000e0041"
	for _, inJSON := range []bool{false, true} {
		_, out := readAsFile(t, Options{JSON: inJSON}, "-- a"+hidden+"b\ndef a = id\n:show a\n:env\n:help a\n:load x"+hidden+"y\n")
		for line := range strings.Lines(out) {
			if strings.ContainsFunc(strings.TrimSuffix(line, "\n"), view.IsHidden) || inJSON && !json.Valid([]byte(line)) {
				t.Errorf("printed %q", line)
			}
		}
	}
	var back string
	if err := json.Unmarshal([]byte(engine.Encode(hidden)), &back); err != nil || back != hidden {
		t.Errorf("read back as %q: %v", back, err)
	}
}
