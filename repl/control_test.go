package repl

import (
	"strings"
	"testing"

	"sysrepl/repl/internal/engine"
)

// An interrupt may come in the first search, the wider one, one at other types, or while a controller is made smaller.
func TestASearchThatIsCutShortSaysSo(t *testing.T) {
	for _, test := range []struct{ file, command, sometimes string }{
		{"echo-twice", ":synth Spec, P", "The search for a smaller one was cut short"},
		{"echo", ":synth Spec, P --registers 0", "The search with wider bounds was cut short"},
		{"variable-test", ":synth Spec, P", "unknown: interrupted"},
		{"variable-port", ":synth Spec, P", "unknown: interrupted"},
	} {
		seen := false
		for patience := 1; ; patience += 1 + patience/4 {
			var out strings.Builder
			s := New(Options{Stdout: &out, Stderr: &out})
			s.Load(t.Context(), "testdata/control/"+test.file+engine.Extension)
			s.Run(t.Context(), "-e", ":synth Spec, P --as K")
			out.Reset()
			left := patience
			s.Run(impatient{t.Context(), &left}, "-e", test.command)
			text := strings.Join(strings.Fields(out.String()), " ")
			if left >= 0 {
				if s.Status() != OK {
					t.Errorf("%s has the status %d: %s", test.command, s.Status(), text)
				}
				break
			}
			if s.Status() != Undecided || !strings.Contains(text, "interrupted") || strings.Contains(text, "budget") || strings.Contains(text, "no controller exists") {
				t.Fatalf("%s on %s, after %d, has the status %d: %s", test.command, test.file, patience, s.Status(), text)
			}
			seen = seen || strings.Contains(text, test.sometimes)
		}
		if !seen {
			t.Errorf("%s on %s never said %q", test.command, test.file, test.sometimes)
		}
	}
}

func TestOnlyLackOfTimeChangesTheStatusOfACommand(t *testing.T) {
	echo := []string{"testdata/control/echo.sysr"}
	for _, command := range []string{":synth Spec, P", ":sim Spec, P ⊛ K", "assert Spec ≲ P ⊛ K"} {
		got, status := answers(t, echo, ":synth Spec, P --as K", ":set timeout 1ns", command)
		if last := got[len(got)-1]; status != Undecided || !strings.Contains(last.Reason+last.Message, "out of time") {
			t.Errorf("%s has the status %d: %+v", command, status, last)
		}
	}
	got, status := answers(t, echo, ":synth Spec, P --as K", ":set timeout 1ns", ":verify Spec, P ⊛ K")
	if last := got[len(got)-1]; status != OK || last.Verdict != "unknown" || last.Reason != "out of time" {
		t.Errorf("unknown is an answer of :verify, but has the status %d: %+v", status, last)
	}
	if got, status := answers(t, echo, ":synth Spec, P --budget 5"); status != OK || got[0].Verdict != "unknown" {
		t.Errorf("a small budget gives the status %d: %+v", status, got)
	}
}
