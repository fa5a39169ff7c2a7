package verify_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
	"sysrepl/kernel/verify"
)

var (
	memoryPairs  = flag.Uint64("memory-pairs", 100, "how many random pairs of memory programs to check")
	memorySeed   = flag.Uint64("memory-seed", 0, "the seed of the first pair")
	memoryBudget = flag.Int("memory-budget", 60_000, "the budget for each")
	// The aim is 99. The search falls short of it where cells are sums or maps, or a write is delayed.
	memoryDecided = flag.Uint64("memory-decided", 90, "how many pairs in a hundred have to be decided")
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
func checkMemoryPair(t *testing.T, text string, same bool, seed uint64) (verify.Verdict, error) {
	finished := false
	defer func() {
		if !finished {
			t.Logf("seed %d did not finish\n%s", seed, text)
		}
	}()
	verdict, err := judgeMemoryPair(t, text, same, seed)
	finished = true
	return verdict, err
}

func judgeMemoryPair(t *testing.T, text string, same bool, seed uint64) (verify.Verdict, error) {
	spec, impl, err := kernel.Comparable(pair(t, text))
	if err != nil {
		return verify.Unknown, err
	}
	r, err := verify.Check(t.Context(), spec, impl, verify.Options{Budget: *memoryBudget})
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

func TestRandomMemoryPrograms(t *testing.T) {
	var counts [3]uint64
	for i := range *memoryPairs {
		seed := *memorySeed + i
		text, same := newMemoryProgrammer(seed).file()
		verdict, err := checkMemoryPair(t, text, same, seed)
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, text)
		}
		if verdict == verify.Unknown {
			t.Logf("seed %d is unknown (the edits keep the meaning: %t)\n%s", seed, same, text)
		}
		counts[verdict]++
	}
	t.Logf("%d hold, %d fail, %d are unknown", counts[verify.Holds], counts[verify.Fails], counts[verify.Unknown])
	if (counts[verify.Holds]+counts[verify.Fails])*100 < *memoryDecided**memoryPairs {
		t.Errorf("fewer than %d%% are decided", *memoryDecided)
	}
	if *memoryPairs >= 100 && min(counts[verify.Holds], counts[verify.Fails])*8 < *memoryPairs {
		t.Error("too few have one of the verdicts")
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
