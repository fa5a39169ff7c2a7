package verify_test

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/randomhw"
	"sysrepl/kernel/kerneltest"
	"sysrepl/kernel/verify"
)

var (
	hardwareSeeds  = flag.Uint64("hardware-seeds", 60, "how many random hardware designs to check")
	hardwareSeed   = flag.Uint64("hardware-seed", 0, "the seed of the first design")
	hardwareBudget = flag.Int("hardware-budget", 100_000, "the budget for each; 0 is that of :verify")
	hardwareOut    = flag.String("hardware-out", "", "a folder for the designs that are undecided, misjudged or among the largest")
)

// largestKept is how many of the decided designs with the most positions are written out.
const largestKept = 10

// hardwareTrial is a random design with its verdict.
type hardwareTrial struct {
	randomhw.Design
	seed       uint64
	spec, impl *kernel.System
	result     *verify.Result
}

// tryHardware loads and verifies the design of a seed. A rejected proof is an error.
func tryHardware(tb testing.TB, seed uint64) (trial hardwareTrial, err error) {
	trial = hardwareTrial{Design: randomhw.New(seed), seed: seed}
	trial.spec, trial.impl, err = kernel.Comparable(pair(tb, trial.Text))
	if err != nil {
		return trial, err
	}
	trial.result, err = verify.Check(tb.Context(), trial.spec, trial.impl, verify.Options{Budget: *hardwareBudget})
	return trial, err
}

func (h hardwareTrial) String() string {
	return fmt.Sprintf("seed %d (%s)", h.seed, strings.TrimSuffix(strings.Join(h.Steps, "; ")+"; "+h.Bug, "; "))
}

// judge holds the verdict against the way in which the design was made, and against the plain evaluator.
func (h hardwareTrial) judge() error {
	switch {
	case h.result.Verdict == verify.Fails && h.Bug == "":
		return errors.New("it fails, but has no bug")
	case h.result.Verdict == verify.Fails:
		return h.replay()
	case h.result.Verdict == verify.Holds || h.Bug == "":
		return h.sample()
	}
	return nil
}

func (h hardwareTrial) replay() error {
	witness := h.result.Counterexample
	refuted, err := verify.Refutes(h.spec, h.impl, witness.Start, func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
		if result := witness.Outcome(f, arg); result != nil {
			return result, nil
		}
		return nil, errors.New("the witness lacks a row")
	})
	if err == nil && !refuted {
		return errors.New("the witness does not replay")
	}
	return err
}

// sample looks for a finite interpretation that refutes the claim.
func (h hardwareTrial) sample() error {
	w := kerneltest.World{Rand: rand.New(rand.NewPCG(h.seed, 6))}
	for i := range 12 {
		size := 2 + i%6
		refuted, err := verify.Refutes(h.spec, h.impl, w.Value(h.spec.Param(), size), kerneltest.Interpretation(w.Rand.Uint64(), size))
		if err != nil {
			return err
		}
		if refuted {
			return fmt.Errorf("the verdict is %v, but interpretation %d refutes the claim", h.result.Verdict, i)
		}
	}
	return nil
}

// save writes the design to the folder of -hardware-out, if there is one.
func (h hardwareTrial) save(tb testing.TB, why string) {
	if *hardwareOut == "" {
		return
	}
	if err := os.MkdirAll(*hardwareOut, 0o750); err != nil {
		tb.Fatal(err)
	}
	path := filepath.Join(*hardwareOut, fmt.Sprintf("%s-%d.sysr", why, h.seed))
	if err := os.WriteFile(path, []byte(h.Text+":verify Spec ≲ Impl\n"), 0o600); err != nil {
		tb.Fatal(err)
	}
}

func TestRandomHardware(t *testing.T) {
	verdicts := map[verify.Verdict]int{}
	var largest []hardwareTrial
	for seed := *hardwareSeed; seed < *hardwareSeed+*hardwareSeeds; seed++ {
		trial, err := tryHardware(t, seed)
		if err == nil {
			err = trial.judge()
		}
		if err != nil {
			t.Errorf("%v: %v\n%s", trial, err, trial.Text)
			trial.save(t, "wrong")
			continue
		}
		verdicts[trial.result.Verdict]++
		if trial.result.Verdict == verify.Unknown {
			t.Logf("undecided: %v", trial)
			trial.save(t, "unknown")
			continue
		}
		largest = append(largest, trial)
		slices.SortStableFunc(largest, func(a, b hardwareTrial) int { return cmp.Compare(b.result.Positions, a.result.Positions) })
		largest = largest[:min(len(largest), largestKept)]
	}
	for _, trial := range largest {
		t.Logf("%v with %d positions: %v", trial.result.Verdict, trial.result.Positions, trial)
		trial.save(t, "large")
	}
	undecided := verdicts[verify.Unknown]
	t.Logf("%d hold, %d fail, %d are undecided (%.2f%%)",
		verdicts[verify.Holds], verdicts[verify.Fails], undecided, 100*float64(undecided)/float64(*hardwareSeeds))
	if mayBeUndecided := *hardwareSeeds / 50; uint64(undecided) > mayBeUndecided { // at the small budget that this has by default
		t.Errorf("more than %d are undecided", mayBeUndecided)
	}
}

// BenchmarkRandomHardware reports the share of the designs that is decided, and the longest that one takes to load and verify.
func BenchmarkRandomHardware(b *testing.B) {
	var tried, decided int
	var slowest time.Duration
	for b.Loop() {
		for seed := *hardwareSeed; seed < *hardwareSeed+*hardwareSeeds; seed++ {
			start := time.Now()
			trial, err := tryHardware(b, seed)
			took := time.Since(start)
			if err != nil {
				b.Fatalf("%v: %v", trial, err)
			}
			tried++
			slowest = max(slowest, took)
			switch {
			case trial.result.Verdict == verify.Unknown:
				trial.save(b, "unknown")
			case took > 2*time.Second:
				trial.save(b, "slow")
				decided++
			default:
				decided++
			}
		}
	}
	b.ReportMetric(100*float64(decided)/float64(tried), "%decided")
	b.ReportMetric(slowest.Seconds(), "slowest-s")
}
