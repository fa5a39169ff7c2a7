package verify_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
	"sysrepl/kernel/verify"
)

var (
	memoryPairs  = flag.Uint64("memory-pairs", 100, "how many random pairs of memory programs to check")
	memorySeed   = flag.Uint64("memory-seed", 0, "the seed of the first pair")
	memoryBudget = flag.Int("memory-budget", verify.DefaultBudget, "the budget for each")
)

// contradict looks for an interpretation in which spec makes a call that impl
// does not. The opaque types have two or three values, so that keys collide.
func contradict(spec, impl *kernel.System, seed uint64) error {
	w := kerneltest.World{Rand: rand.New(rand.NewPCG(seed, 5))}
	for i := range 20 {
		size := 2 + i%2
		start, oracle := w.Value(spec.Param(), size), kerneltest.Interpretation(w.Rand.Uint64(), size)
		made := kerneltest.Calls(impl, start, oracle)
		for call := range kerneltest.Calls(spec, start, oracle) {
			if !made[call] {
				return fmt.Errorf("it holds, but in interpretation %d only the specification calls %s", i, call)
			}
		}
	}
	return nil
}

// checkMemoryPair is judgeMemoryPair, which also tells the seed of a panic.
func checkMemoryPair(t *testing.T, text string, same bool, seed uint64, budget int) (verify.Verdict, error) {
	finished := false
	defer func() {
		if !finished {
			t.Logf("seed %d did not finish\n%s", seed, text)
		}
	}()
	verdict, err := judgeMemoryPair(t, text, same, seed, budget)
	finished = true
	return verdict, err
}

func judgeMemoryPair(t *testing.T, text string, same bool, seed uint64, budget int) (verify.Verdict, error) {
	spec, impl, err := kernel.Comparable(pair(t, text))
	if err != nil {
		return verify.Unknown, err
	}
	r, err := verify.Check(t.Context(), spec, impl, verify.Options{Budget: budget})
	switch {
	case err != nil:
		return verify.Unknown, err
	case r.Verdict == verify.Holds:
		err = contradict(spec, impl, seed)
	case r.Verdict == verify.Fails && same:
		err = errors.New("it fails, but the edits keep the meaning")
	case r.Verdict == verify.Fails:
		err = verify.ReplayWitness(spec, impl, r)
	}
	return r.Verdict, err
}

// Maps within maps, and maps that are used whole, are harder than registers and memories, and are counted apart.
func TestRandomMemoryPrograms(t *testing.T) {
	plain := &tally{name: "plain maps", budget: *memoryBudget, percent: 99}
	hard := &tally{name: "nested or whole maps", budget: *memoryBudget / 30, percent: 85}
	for i := range *memoryPairs {
		seed := *memorySeed + i
		text, same := newMemoryProgrammer(seed).file()
		kind := plain
		if strings.Contains(text, "type Cell = Map") || strings.Contains(text, "opaque digest") {
			kind = hard
		}
		verdict, err := checkMemoryPair(t, text, same, seed, kind.budget)
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, text)
		}
		if verdict == verify.Unknown {
			t.Logf("seed %d is unknown (the edits keep the meaning: %t)\n%s", seed, same, text)
		}
		kind.counts[verdict]++
	}
	plain.report(t)
	hard.report(t)
}

// tally counts the verdicts on one kind of program.
type tally struct {
	name            string
	budget, percent int // for each pair; that have to be decided
	counts          [3]int
}

func (c *tally) report(t *testing.T) {
	holds, fails, unknown := c.counts[verify.Holds], c.counts[verify.Fails], c.counts[verify.Unknown]
	t.Logf("%s: %d hold, %d fail, %d are unknown", c.name, holds, fails, unknown)
	all := holds + fails + unknown
	if (holds+fails)*100 < c.percent*all {
		t.Errorf("%s: fewer than %d%% are decided", c.name, c.percent)
	}
	if all >= 50 && min(holds, fails)*8 < all {
		t.Errorf("%s: too few have one of the verdicts", c.name)
	}
}

// The check of a holds is worth only as much as its interpretations find.
func TestFewKeysShowMostSlips(t *testing.T) {
	slips, shown := 0, 0
	for seed := range uint64(60) {
		text, same := newMemoryProgrammer(seed).file()
		spec, impl, err := kernel.Comparable(pair(t, text))
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, text)
		}
		err = contradict(spec, impl, seed)
		if same && err != nil {
			t.Fatalf("seed %d: an edit changed the meaning: %v\n%s", seed, err, text)
		}
		if !same {
			slips++
		}
		if err != nil {
			shown++
		}
	}
	if shown*3 < slips {
		t.Errorf("only %d of %d slips were shown", shown, slips)
	}
}

func TestDeferringOnMemoryPrograms(t *testing.T) {
	verify.TryDeferring(t, func(seed uint64) (_, _ *kernel.System, _ func() bool) {
		text, _ := newMemoryProgrammer(seed).file()
		spec, impl, err := kernel.Comparable(pair(t, text))
		return spec, kerneltest.Must(impl, err), func() bool { return contradict(spec, impl, seed) != nil }
	})
}
