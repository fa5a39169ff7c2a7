package repl

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"sysrepl/repl/internal/timeline"
)

// timelineAfter returns the timeline in the JSON of the last of some statements, or nil.
func timelineAfter(t *testing.T, statements ...string) *timeline.Timeline {
	t.Helper()
	s, printed := newShell(Options{JSON: true}), ""
	for _, statement := range statements {
		printed = s.submit(statement)
	}
	var result struct{ Timeline *timeline.Timeline }
	if err := json.Unmarshal([]byte(printed), &result); err != nil || strings.HasPrefix(printed, `{"command":"error"`) {
		t.Fatalf("%v: %s", err, printed)
	}
	return result.Timeline
}

// markedCalls lists the calls that have a mark, each after its mark, system and cycle.
func markedCalls(line *timeline.Timeline) (calls []string) {
	for _, cycle := range line.Cycles {
		for system, turn := range cycle.Turns {
			for _, e := range turn.Events {
				if e.Mark != "" {
					calls = append(calls, fmt.Sprint(e.Mark, " ", line.Systems[system], " ", cycle.Number, " ", e.Text))
				}
			}
		}
	}
	return calls
}

func TestTimelineOfACounterexampleAgreesWithItsText(t *testing.T) {
	for _, design := range []string{"OnePath", "OldestWins", "HalfStall"} {
		statement := ":verify Spec ≲ " + design
		marked := markedCalls(timelineAfter(t, ":load examples/risc", statement))
		if len(marked) != 2 {
			t.Fatalf("%s: got %q", design, marked)
		}
		text := strings.Join(strings.Fields(newShell(Options{}).submit(":load examples/risc\n"+statement)), " ")
		for _, entry := range marked {
			words := strings.SplitN(entry, " ", 4)
			call, _, _ := strings.Cut(words[3], " = ")
			if words[0] == "missed" {
				contains(t, text, words[1]+" calls "+call+" in cycle "+words[2])
			} else {
				contains(t, text, "nearest call of "+words[1]+" is "+call+", in cycle "+words[2])
			}
		}
	}
}

func TestTimelineMarksTheRegistersThatChange(t *testing.T) {
	line := timelineAfter(t, ":load examples/diamond", ":run Impl 12")
	for i, cycle := range line.Cycles[1:] {
		for j, r := range cycle.Turns[0].Registers {
			if before := line.Cycles[i].Turns[0].Registers[j]; r.Changed != (r.Value != before.Value) {
				t.Errorf("cycle %d: %v follows %v", cycle.Number, r, before)
			}
		}
	}
	if !slices.ContainsFunc(line.Cycles[12].Turns[0].Registers, func(r timeline.Register) bool { return r.Name == "Sink.luck" && r.Changed }) {
		t.Errorf("got %v", line.Cycles[12])
	}
}

func TestTimelineOfALongRunHasItsLatestCycles(t *testing.T) {
	line := timelineAfter(t, ":load examples/echo", ":run S 5000")
	if len(line.Cycles) != 100 || line.Cycles[99].Number != 5000 || line.Focus != 5000 || line.Last != 5000 {
		t.Errorf("got %d cycles around %d, of %d", len(line.Cycles), line.Focus, line.Last)
	}
	large := timelineAfter(t, ":load examples/risc", ":run Spec ≲ Impl 500")
	if size := len(must(json.Marshal(large))); size > 300_000 {
		t.Errorf("the timeline has %d bytes", size)
	}
}

func TestTimelineIsLeftOutOfATrueAssertion(t *testing.T) {
	if timelineAfter(t, ":load examples/risc", "assert Spec ≴ OnePath") != nil {
		t.Error("a true assertion has a timeline")
	}
	if timelineAfter(t, ":load examples/risc", "assert Spec ≲ OnePath") == nil {
		t.Error("a false assertion has no timeline")
	}
}
