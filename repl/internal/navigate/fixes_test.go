package navigate_test

import (
	"slices"
	"testing"

	"sysrepl/repl/internal/command/automata"
	"sysrepl/repl/internal/command/similarity"
	"sysrepl/repl/internal/command/synthesis"
	"sysrepl/repl/internal/navigate"
)

const machines = `type K, V
opaque step : K → K
opaque put : K × V → K
type Cell = (key: K, value: V)
system Two = machine (k : K), (v : V) { input (y : K); next }
system Three = machine (k : K), (v : V), (extra : K), idle = () { output k; next }
system Middle = machine (k : K), (extra : K), (v : V) { output k; next }
system Turned = machine (v : V), (k : K) { output k; next }
system Named = machine held = k from (k : K, v : V, _ : V) { output held; next }
system Other = machine (c : Cell), (n : Fin(2)) { output c.key; next }
system Fourth = machine (n : Fin(2)) { next }
system Alone = machine (k : K), (v : V) { next }
system One = machine (k : K) { next }
`

// Each hint is followed, until the text has no error.
func TestHintsWorkWhenFollowed(t *testing.T) {
	commands := slices.Concat(similarity.Commands(), synthesis.Commands(), automata.Commands())
	for _, text := range []string{
		"system U = Two ⊛ Three",
		"system U = Three ⊛ Two",
		"system U = Two ⊛ Middle",
		"system U = Two ⊛ Turned",
		"system U = Two ⊛ Named",
		"system U = Two ⊛ Other",
		"system U = network { Two[l], Three[l] }",
		"system U = network { One, Three[l], Alone, Two[l] }",
		"system U = network { network { Alone, Two[l] }, Three[l] }",
		":verify Alone ≲ Two ⊛ Three",
		":verify One Alone",
		":verify Fourth, Alone",
		":synth Alone, Three",
		":synth Two, Alone",
		":synth Two Alone",
		"system Back = machine (k : K), (v : V) { output k; next }\n:eps Back",
		"opaque p : K → Bool",
		"def h = fn x => None",
		"def h = fn x => if x then true else false",
		"def h = fn (x, d) => case x { Some(y) => y | None => d }",
		"system U = ElasticStage(step)",
		"system U = μ([step] ∘ ω)",
		"system U = μ(step ∘ ω)",
		"system U = [step](μ(ω))",
		"def part = [step] ∘ α",
		"system U = μ((α ∘ [put] ∘ ω) * ω)",
		"system U = mu(({kappa1} . omega) + ({kappa2} . omega))",
		"shape F = Id <*> Id <+> Id",
		"system U = Two * Turned",
		"system U = machine a, b, c, d { next (a, step(b), c) }",
		"system U = machine (a : K), (b : V), (c : K) { next (step(a), c) }",
		"system U = machine a, b = a { next step(a) }",
		"system U = machine k { output out step(k); next }",
		"def h = fn (m : Map(K, V), k) => m(k)",
		"def h = fn (m : Map(K, V), k, v) => { let m[k] = v; m }",
		"def h = fn (c : Cell) => key(c)",
		"def h = fn (c : Cell, k) => { let c.key = k; c }",
		"def h = fn (k, v) => put(k)(v)",
	} {
		followed := machines + text
		_, err := run(file, followed, commands...)
		if err == nil {
			t.Errorf("%s\nhas no error", text)
		}
		for tries := 0; err != nil && tries < 4 && len(navigate.Fixes(err)) > 0; tries++ {
			followed = apply(followed, navigate.Fixes(err)[0].Edit)
			_, err = run(file, followed, commands...)
		}
		if err != nil {
			t.Errorf("%s\nleads to %s\nwhich has the error %v", text, err.Span.Line().Text, err)
		}
	}
}
