package repl

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"testing"
)

type verified struct {
	Verdict   string
	Diagnosis struct {
		Spent     struct{ Positions, Trials, Preparation int }
		Registers []struct {
			Name   string
			Values int
		}
		Budget int
	}
}

// verifyWith compares the Spec and Impl of some text.
func verifyWith(t *testing.T, text string, budget int) (v verified) {
	t.Helper()
	var out strings.Builder
	s := New(Options{Stdout: &out, Stderr: io.Discard, JSON: true})
	s.Read(t.Context(), "pair", strings.NewReader(fmt.Sprintf("%s:verify Spec ≲ Impl --budget %d\n", text, budget)))
	lines := strings.Split(strings.TrimSpace(out.String()), "\n")
	if err := json.Unmarshal([]byte(lines[len(lines)-1]), &v); err != nil {
		t.Fatal(err)
	}
	return v
}

func TestTheBudgetThatAnUnknownSuggestsIsEnough(t *testing.T) {
	for _, stages := range []int{8, 10} {
		text := chain("Bursty", stages, flatChain)
		const budget = 1500
		first := verifyWith(t, text, budget)
		if first.Verdict != "unknown" || first.Diagnosis.Budget == 0 {
			t.Fatalf("%d stages: %+v", stages, first)
		}
		if spent := first.Diagnosis.Spent; spent.Positions <= 0 || spent.Positions+spent.Trials+spent.Preparation < budget {
			t.Errorf("%d stages: %+v does not account for the budget", stages, spent)
		}
		if again := verifyWith(t, text, first.Diagnosis.Budget); again.Verdict != "holds" {
			t.Errorf("%d stages: %s with the suggested budget %d", stages, again.Verdict, first.Diagnosis.Budget)
		}
	}
}

func TestAnUnknownOutOfReachNamesPartsAndNoBudget(t *testing.T) {
	const stages = 30
	d := verifyWith(t, chain("Bursty", stages, flatChain), 10_000).Diagnosis
	if d.Budget != 0 || len(d.Registers) != stages+1 {
		t.Fatalf("%+v", d)
	}
	if r := d.Registers[1]; r.Name != "ElasticStage(f0).held" || r.Values != 2 {
		t.Errorf("the first stage is %+v", r)
	}
}
