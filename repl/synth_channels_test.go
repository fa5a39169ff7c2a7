package repl

import "testing"

// Wiring a controller to its plant fails unless each of its ports is on the right channel.
func TestASynthesizedControllerClosesTheChannelsOfItsPlant(t *testing.T) {
	const given = `type A, B
opaque f, g, h : A → A
opaque get : A → A × B
opaque put : A × B → A
opaque test : A → 1 + 1
system Loop(step) = machine a { next step(a) }
system Copy = machine a, b { let (a, x) = get(a); next (a, put(b, x)) }
system Reader = machine a from (a, _) { source: offer { next | let (a, x) = get(a); source: output x; next } }
system Writer = machine b from (_, b) { sink: offer { next | sink: input x; next put(b, x) } }
`
	for name, c := range map[string]struct{ spec, plant string }{
		"a network":               {"Copy", "network { Reader, Writer }"},
		"a network, turned round": {"Copy", "network { Writer, Reader }"},
		"a choice in a choice":    {"Loop(h ∘ g ∘ f)", "machine a { one: offer { next f(a) | two: offer { next g(a) | next h(a) } } }"},
		"three arms":              {"Loop(h ∘ g ∘ f)", "machine a { one: offer { next f(a) | next g(a) | next h(a) } }"},
		"a choice of the plant": {"Loop(fn a => if test(a) then f(a) else a)",
			"machine a { one: select test(a) { inl _ => two: offer { next f(a) | next } | inr _ => next } }"},
		"arms that are never chosen": {"Loop(f)",
			"machine a { one: offer { next f(a) | two: input a; three: output a; four: offer { next | five: select test(a) { inl _ => next | inr _ => next } } } }"},
		"a type variable": {"Loop(f)", "machine a { one: input _; two: offer { next f(a) | next } }"},
		"a map": {"machine m, k { next (m, f(m[k])) }",
			"machine m, k { one: offer { next | next (m, f(m[k])) } }"},
	} {
		t.Run(name, func(t *testing.T) {
			newShell(Options{}).mustPass(t, given+"system Spec = "+c.spec+"\nsystem Plant = "+c.plant+
				"\n:synth Spec, Plant --as K\nassert Spec ≲ network { Plant, K }\nassert Spec ≲ Plant ⊛ K")
		})
	}
}
