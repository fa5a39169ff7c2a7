package verify

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

var (
	lawPairs  = flag.Uint64("law-pairs", 200, "how many random pairs with roles and laws to check")
	lawSeed   = flag.Uint64("law-seed", 0, "the seed of the first pair")
	lawBudget = flag.Int("law-budget", 30_000, "the budget for each")
)

// lawTrial is a random pair of designs.
type lawTrial struct {
	designer
	a, b       design
	spec, impl *kernel.System
}

// newLawTrial prefers a pair that has fair runs, since all is true of one that has none.
func newLawTrial(seed uint64) lawTrial {
	trial := lawTrial{designer: newDesigner(seed)}
	for range 5 {
		trial.a, trial.b = trial.pair()
		spec, impl, err := kernel.Comparable(trial.build(trial.a), trial.build(trial.b))
		trial.spec, trial.impl = spec, kerneltest.Must(impl, err)
		if trial.finds(trial.theory.stated, func(f finding) bool { return f.fair }) {
			break
		}
	}
	return trial
}

func (l lawTrial) String() string { return fmt.Sprintf("%v\nspec: %v\nimpl: %v", l.theory, l.a, l.b) }

// finds reports whether one of many random interpretations that satisfy some laws is as wanted.
func (l lawTrial) finds(laws []*kernel.Law, wanted func(finding) bool) bool {
	w := kerneltest.World{Rand: rand.New(rand.NewPCG(5, 6))}
	for range 100 {
		m := l.theory.newTables(w.Rand, laws)
		if wanted(kerneltest.Must(evaluate(l.spec, l.impl, w.Value(l.spec.Param(), m.size), m.oracle))) {
			return true
		}
	}
	return false
}

func (l lawTrial) isRefuted(laws []*kernel.Law) bool { return l.finds(laws, finding.refutes) }

// checkWitness returns what is wrong with a counterexample.
func (l lawTrial) checkWitness(c *Counterexample) error {
	var table kernel.Memo
	atoms := carriers{}
	atoms.add(c.Start)
	for _, call := range slices.Concat(c.LawTable, c.Table) {
		known := table.Result(call.Func, call.Arg)
		if known != nil && known.Key() != call.Result.Key() {
			return fmt.Errorf("the witness gives a call of %s two results", call.Func.Symbol().Name())
		}
		table.Record(call.Func, call.Arg, call.Result)
		atoms.add(kernel.Tuple(call.Arg, call.Result))
	}
	for _, carrier := range c.Carriers {
		for n := range carrier.Size {
			atoms.add(kernel.Atom(carrier.Type, n))
		}
		if len(atoms[carrier.Type]) != carrier.Size {
			return fmt.Errorf("the witness has a value outside the carrier of %s", carrier.Type.Name())
		}
	}
	oracle := func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
		result := table.Result(f, arg)
		if result == nil || !f.Cod().Has(result) {
			return nil, fmt.Errorf("the witness lacks a row of %s", f.Symbol().Name())
		}
		return result, nil
	}
	found, err := evaluate(l.spec, l.impl, c.Start, oracle)
	switch {
	case err != nil:
		return err
	case !found.fair, c.Extra && !found.extra, !c.Extra && !found.missed:
		return fmt.Errorf("the witness shows %+v", found)
	}
	return atoms.checkLaws(l.theory.stated, oracle)
}

// judge holds a result against the definition. A Holds has to be true with only the laws that it names.
func (l lawTrial) judge(r *Result) error {
	switch {
	case r.Verdict == Fails:
		return l.checkWitness(r.Counterexample)
	case r.Verdict == Holds && l.isRefuted(l.theory.stated):
		return errors.New("an interpretation contradicts it")
	case r.Verdict == Holds && len(r.LawsUsed) < len(l.theory.stated) && l.isRefuted(r.LawsUsed):
		return errors.New("it needs a law that it does not name")
	}
	return nil
}

func TestRandomRolesAndLaws(t *testing.T) {
	counts := map[Verdict]uint64{}
	var byLaw, byFairness, missedBugs uint64
	for seed := *lawSeed; seed < *lawSeed+*lawPairs; seed++ {
		trial := newLawTrial(seed)
		r, err := Check(t.Context(), trial.spec, trial.impl, Options{Budget: *lawBudget, Laws: trial.theory.stated})
		if err != nil {
			t.Errorf("seed %d: %v\n%v", seed, err, trial)
			continue
		}
		err = trial.judge(r)
		if err != nil {
			t.Errorf("seed %d: %v, but %v\n%v", seed, r.Verdict, err, trial)
		}
		counts[r.Verdict]++
		switch {
		case r.Verdict == Unknown:
			refuted := trial.isRefuted(trial.theory.stated)
			if refuted {
				missedBugs++
			}
			t.Logf("seed %d is unknown (refuted here: %v)\n%v", seed, refuted, trial)
		case r.Verdict == Holds && len(r.LawsUsed) > 0:
			byLaw++
		case r.Verdict == Holds && !r.Empty && trial.b.waitsFor != nil && trial.b.waitsFor.Role() == kernel.Fair:
			byFairness++
		}
	}
	t.Logf("%d hold (%d by laws, %d others wait for a fair function), %d fail, %d are unknown (%d of them false)",
		counts[Holds], byLaw, byFairness, counts[Fails], counts[Unknown], missedBugs)
	if *lawPairs >= 100 && (counts[Unknown]*5 > *lawPairs || min(counts[Holds], counts[Fails])*5 < *lawPairs || min(byLaw, byFairness) == 0) {
		t.Error("too few are decided, or too few have one of the verdicts")
	}
}

// Without this, the test above might compare verdicts with interpretations that do not count.
func TestRandomTablesSatisfyTheirLaws(t *testing.T) {
	for seed := range uint64(60) {
		d := newDesigner(seed)
		m := d.theory.newTables(d.Rand, d.theory.stated)
		err := m.atoms().checkLaws(d.theory.stated, m.oracle)
		if err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
}
