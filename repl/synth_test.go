package repl

import (
	"context"
	"flag"
	"fmt"
	"strings"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
)

func controlProblems() (paths, verdicts []string) {
	for _, row := range rows("testdata/control/expected.tsv") {
		paths, verdicts = append(paths, "testdata/control/"+row[0]+".sysr"), append(verdicts, row[1])
	}
	return append(paths, "../tutorials/examples/datapath.sysr"), append(verdicts, "found")
}

func TestControlProblems(t *testing.T) {
	t.Parallel()
	// States, registers and wait, worked out by hand.
	sizes := map[string][3]int{"echo": {2, 1, 1}, "echo-twice": {3, 1, 1}, "shared-unit": {3, 2, 1}, "reverse-three": {6, 3, 1}, "gcd": {3, 2, 1}}
	paths, verdicts := controlProblems()
	for i, path := range paths {
		got, status := answers(t, []string{path}, ":synth Spec P")
		if status != OK || got[0].Verdict != verdicts[i] {
			t.Fatalf("%s: %+v", path, got)
		}
		if want, ok := sizes[strings.TrimSuffix(path[len("testdata/control/"):], engine.Extension)]; ok && want != [3]int{got[0].States, got[0].Registers, got[0].Wait} {
			t.Errorf("%s: %+v", path, got)
		}
		if verdicts[i] == "found" {
			if _, status := answers(t, []string{path}, "system Found = "+got[0].Controller, got[0].Source, "assert Spec ≲ P ⊛ Found", "assert Spec ≲ K ⊛ P"); status != OK || !got[0].Least && !strings.Contains(path, "datapath") {
				t.Errorf("%s: status %d with %+v", path, status, got)
			}
		}
	}
}

var problems = flag.Int("problems", 60, "how many random controllers to write down")

// These plants have ports of every kind, in any order, and sides that are never taken.
func TestControllersOfAnyShapeCanBeWrittenDown(t *testing.T) {
	t.Parallel()
	found := 0
	for seed := range uint64(*problems) {
		w := kerneltest.NewWorld(seed)
		shape, param := w.Shape(3), kernel.Product(w.Types[0], kernel.Product(w.Types[1], w.Type(1)))
		p := lang.Prelude().Printer()
		text := "type A, B\n"
		for _, f := range w.Funcs {
			text += fmt.Sprintf("opaque %s : %s → %s\n", f.Symbol().Name(), p.Type(f.Dom()), p.Type(f.Cod()))
		}
		plant := w.System(shape, param)
		text += fmt.Sprintf("system P : %s = %s\n", p.Typing(lang.Term{Sort: lang.SystemSort, System: plant}).Type, p.System(plant))
		got, status := answers(t, nil, text, ":synth μ(ω), P --as C --budget 50000", "system S = P ⊛ C", ":synth S, P --budget 50000")
		if status != OK || got[0].Verdict != "found" || got[1].Verdict == "none" {
			t.Fatalf("seed %d: %+v\n%s", seed, got, text)
		}
		if got[1].Verdict == "found" {
			found++
		} else {
			t.Logf("seed %d: %s: %s", seed, got[1].Verdict, got[1].Reason)
		}
	}
	if found*2 < *problems {
		t.Errorf("only %d were found", found)
	}
}

func BenchmarkSynth(b *testing.B) {
	paths, _ := controlProblems()
	for _, path := range paths {
		b.Run(strings.TrimSuffix(path[strings.LastIndex(path, "/")+1:], engine.Extension), func(b *testing.B) {
			for b.Loop() {
				s := newShell(Options{})
				s.Load(context.Background(), path)
				s.Run(context.Background(), "-e", ":synth Spec, P")
			}
		})
	}
}
