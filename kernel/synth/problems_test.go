package synth_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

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
	var names, plant, controller []string
	for i, op := range all[:states] {
		text := "let c = a; " + op.controller
		for strings.ContainsAny(text, "#@") {
			text = strings.Replace(text, "#", string("ab"[r.IntN(2)]), 1)
			text = strings.Replace(text, "@", fmt.Sprintf("(S%d, %c, %c)", (i+1+r.IntN(3)/2)%states, "abcc"[r.IntN(4)], "abc"[r.IntN(3)]), 1)
		}
		names = append(names, fmt.Sprint("S", i))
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
type State = ` + strings.Join(names, " | ") + `
system P = machine w from (w, (_ : D × D)) { offer { ` + strings.Join(plant, "\n| ") + ` } }
system C = machine s = S0, a, b from (_, a, b) { select s { ` + strings.Join(controller, "\n| ") + ` } }
`
}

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
