package repl

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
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

var problems = flag.Int("problems", 60, "how many random control problems to solve")

// randomProblem returns a plant, and a controller for it with up to three states and two registers.
// Each operation threads the plant's own state through a call, so the specification moves on in every cycle.
func randomProblem(r *rand.Rand) string {
	type operation struct{ plant, controller string }
	all := []operation{
		{"let (w, x) = get(w); output x; next", "input c; next @"},
		{"input x; next put(w, x)", "output #; next @"},
		{"input x; output f(x); next tick(w)", "output #; input c; next @"},
		{"input x; output g(x); next tick(w)", "output (#, #); input c; next @"},
		{"input x; output p(x); next tick(w)", "output #; input t; case t { inl _ => next @ | inr _ => next @ }"},
		{"let (w, x) = poll(w); output x; next", "input t; case t { inl c => next @ | inr _ => let c = a; next @ }"},
		{"let w = tick(w); case hidden(w) { inl _ => next w | inr _ => next tick(w) }", "next @"},
		{"let (w, x) = poll(w); select x { inl x => output x; next | inr _ => next }", "offer { input c; next @ | let c = b; next @ }"},
	}
	r.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	states := 2 + r.IntN(2)
	var plant, controller []string
	for i, op := range all[:states] {
		text := "let c = a; " + op.controller
		for strings.ContainsAny(text, "#@") {
			text = strings.Replace(text, "#", string("ab"[r.IntN(2)]), 1)
			text = strings.Replace(text, "@", fmt.Sprintf("(S%d, %c, %c)", (i+1+r.IntN(3)/2)%states, "abcc"[r.IntN(4)], "abc"[r.IntN(3)]), 1)
		}
		plant, controller = append(plant, op.plant), append(controller, fmt.Sprintf("S%d => %s", i, text))
	}
	return `type W, D
opaque get : W → W × D
opaque poll : W → W × (D + 1)
opaque put : W × D → W
opaque tick : W → W
opaque hidden : W → 1 + 1
opaque f : D → D
opaque g : D × D → D
opaque p : D → 1 + 1
type State = ` + each(0, states-1, "S#", " | ") + `
system P = machine w from (w, (_ : D × D)) { offer { ` + strings.Join(plant, "\n| ") + ` } }
system C = machine s = S0, a, b from (_, a, b) { select s { ` + strings.Join(controller, "\n| ") + ` } }
`
}

func TestAControllerIsFoundWhereOneIsKnown(t *testing.T) {
	found := 0
	for seed := range uint64(*problems) {
		text := randomProblem(rand.New(rand.NewPCG(seed, 6)))
		got, status := answers(t, nil, text, ":synth P ⊛ C, P --registers 2 --wait 1")
		if status != OK || got[0].Verdict == "none" {
			t.Fatalf("seed %d: %+v\n%s", seed, got, text)
		}
		if got[0].Verdict == "found" {
			found++
		}
	}
	t.Logf("%d of %d were found", found, *problems)
	if found*10 < *problems*9 {
		t.Error("too many are unknown")
	}
}

// These plants have ports of every kind, in any order, and sides that are never taken.
func TestControllersOfAnyShapeCanBeWrittenDown(t *testing.T) {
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
