package repl

import (
	"context"
	"strings"
	"testing"
	"time"
)

func TestVerifyGivesTheExpectedColumn(t *testing.T) {
	for _, row := range rows("testdata/cases/expected.tsv") {
		path := []string{"testdata/cases/" + row[0] + ".sysr"}
		got, status := answers(t, path, ":verify Spec ≲ Impl")
		if status != OK || got[0].Verdict != row[2] {
			t.Errorf("%s: want %s, got %+v", row[0], row[2], got)
		}
		for operator, passes := range map[string]bool{"≲": row[2] == "holds", "!<~": row[2] == "fails"} {
			if got, status := answers(t, path, "assert Spec "+operator+" Impl"); got[0].Command != "assert" || (status == OK) != passes || status > False {
				t.Errorf("%s: assert with %s gives status %d", row[0], operator, status)
			}
		}
	}
}

func TestTheMostSevereStatusWins(t *testing.T) {
	const undecided, wrong = ":set budget 10\nassert Spec ≲ Impl\n:set budget 100000", "assert Spec ≴ Impl"
	for want, statements := range map[Status][]string{Undecided: {undecided}, False: {wrong, undecided}, Failed: {"oops!", wrong, undecided}} {
		if _, status := answers(t, nil, append([]string{bubbles(4)}, statements...)...); status != want {
			t.Errorf("%q gives status %d", statements, status)
		}
	}
}

func TestATimeoutSaysHowFarTheSearchGot(t *testing.T) {
	s := newShell(Options{})
	s.submit(chain("Bursty", 30, flatChain) + ":set budget 1000000000\n:set timeout 50ms")
	contains(t, s.submit(":verify Spec Impl"), "unknown", "out of time", "Spent", "--timeout")
	s.submit(":set timeout off")
	ctx, cancel := context.WithCancel(context.Background())
	time.AfterFunc(50*time.Millisecond, cancel)
	s.Submit(ctx, ":verify Spec Impl")
	contains(t, s.out.String(), "interrupted")
}

func TestTypesWithTooManyVariantsToList(t *testing.T) {
	wide := "type B = 1 + 1\ntype W = " + strings.Repeat("B × ", 39) + "B\ntype A\nopaque f : W → W\nopaque g : A → A × W\n"
	got, _ := answers(t, nil, wide, ":verify μ(⌈f⌉ ∘ ω), μ(⌈f⌉ ∘ ω)", ":verify μ(⌈f⌉ ∘ ω), μ(ω)", ":verify μ(⌈π₁ ∘ g⌉ ∘ ω), μ(⌈π₁ ∘ g ∘ π₁ ∘ g⌉ ∘ ω)")
	if got[0].Verdict != "holds" || got[1].Verdict != "fails" || got[2].Verdict != "holds" {
		t.Errorf("%+v", got)
	}
}
