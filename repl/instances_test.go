package repl

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"sysrepl/kernel/kerneltest"
	"sysrepl/lang"
)

// polymorphicProblem returns a specification, a plant and a controller. The plant has a row of
// hurdles, most of which a controller can only clear by choosing a type other than 1 for a variable.
func polymorphicProblem(r *rand.Rand) string {
	// In each, # stands for B or D, and @ for the controller's spare value of that type.
	type hurdle struct{ plant, controller string }
	hurdles := []hurdle{
		{"input (_ : #)", "output @"},
		{"output spare; input (_ : #)", "input _; output @"},
		{"input (_ : # + 1)", "output inr ()"},
		{"input _", "output ()"},
		{"output inl make#(x); input (_ : #)", "input got; output case got { inl v => v | inr v => v }"},
		{"input v; output v", "output (); input _"},
		{"input v; output inl v; input (_ : #)", "output @; input got; output case got { inl v => v | inr v => v }"},
	}
	var plant, controller string
	for range 1 + r.IntN(3) {
		h, typ := hurdles[r.IntN(len(hurdles))], string("BD"[r.IntN(2)])
		fill := strings.NewReplacer("#", typ, "@", strings.ToLower(typ))
		plant, controller = plant+fill.Replace(h.plant)+"; ", controller+fill.Replace(h.controller)+"; "
	}
	if r.IntN(2) == 0 {
		plant += "input (yes, no); output case p(x) { inl _ => yes | inr _ => no }; "
		controller += "output (inl (), inr ()); input (side : 1 + 1); "
	} else {
		plant += "output p(x); "
		controller += "input side; "
	}
	return `type A, B, D
opaque f, g : A → A
opaque p : A → 1 + 1
opaque makeB : A → B
opaque makeD : A → D
system S = machine x from (x, _) { next case p(x) { inl _ => f(x) | inr _ => g(x) } }
system P = machine x, spare { ` + plant + `offer { next (f(x), spare) | next (g(x), spare) } }
system C = machine b, d from (_, (b : B), (d : D)) { ` + controller + `select side { inl _ => next | inr _ => next } }
`
}

func TestAControllerMayChooseTypes(t *testing.T) {
	found := 0
	for seed := range uint64(*problems) {
		text := polymorphicProblem(rand.New(rand.NewPCG(seed, 7)))
		got, status := answers(t, nil, text, "assert S ≲ P ⊛ C", ":synth S, P --budget 50000")
		if status != OK || got[len(got)-1].Verdict == "none" {
			t.Fatalf("seed %d: %+v\n%s", seed, got, text)
		}
		if got[len(got)-1].Verdict == "found" {
			found++
		}
	}
	t.Logf("%d of %d were found", found, *problems)
	if found*10 < *problems*8 {
		t.Error("too many are unknown")
	}
}

// A random plant has variables once its annotation is left out. A controller for it with the annotation is one without.
func TestAMoreGeneralPlantKeepsItsControllers(t *testing.T) {
	tried := 0
	for seed := range uint64(*problems) {
		w, p := kerneltest.NewWorld(seed), lang.Prelude().Printer()
		text := "type A, B\n"
		for _, f := range w.Funcs {
			text += fmt.Sprintf("opaque %s : %s → %s\n", f.Symbol().Name(), p.Type(f.Dom()), p.Type(f.Cod()))
		}
		plant := w.System(w.Shape(3), w.Type(2))
		text += fmt.Sprintf("system P = %s\nsystem Ground : %s = P\n", p.System(plant), p.Typing(lang.Term{Sort: lang.SystemSort, System: plant}).Type)
		if got, _ := answers(t, nil, text, ":synth μ(ω), Ground"); got[0].Verdict != "found" {
			continue
		}
		tried++
		got, status := answers(t, nil, text, ":synth μ(ω), Ground --as C", ":synth μ(ω), P", ":synth P ⊛ C, P --budget 10000")
		if status != OK || got[1].Verdict == "none" || got[2].Verdict == "none" {
			t.Fatalf("seed %d: %+v\n%s", seed, got, text)
		}
	}
	if tried*3 < *problems {
		t.Errorf("only %d plants had a controller", tried)
	}
}
