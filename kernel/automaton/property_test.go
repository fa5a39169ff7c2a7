package automaton

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

const seeds = 300

// variantOf returns the index of the variant of t that v belongs to.
func variantOf(t *kernel.Type, v *kernel.Value) int {
	switch t.Kind() {
	case kernel.ProductType:
		return variantOf(t.Left(), v.First())*kerneltest.Must(t.Right().Variants()) + variantOf(t.Right(), v.Second())
	case kernel.SumType:
		return int(v.Side())*kerneltest.Must(t.Left().Variants()) + variantOf(t.Operand(v.Side()), v.Payload())
	}
	return 0
}

// run follows every transition of a from a parameter, breadth first, until
// nothing is new, and returns the calls made.
func run(t *testing.T, a *Automaton, param *kernel.Type, start *kernel.Value, o kernel.Oracle) (log []string) {
	o = kerneltest.Record(o, &log)
	var pending []Edge // with values in place of indices
	seen := map[string]bool{}
	visit := func(e Edge, values []int) {
		if len(e.Args) != len(a.States[e.To].Vars) {
			t.Fatalf("the edge %v does not fit its target", e)
		}
		next := Edge{e.To, pick(values, e.Args)}
		if key := fmt.Sprint(next); !seen[key] {
			seen[key], pending = true, append(pending, next)
		}
	}
	variant, values := variantOf(param, start), numbers(start)
	if a.InitialArgs != nil {
		values = pick(values, a.InitialArgs[variant])
	}
	visit(Edge{a.Initial[variant], span(0, len(values))}, values)
	for ; len(pending) > 0; pending = pending[1:] {
		s, values := a.States[pending[0].To], pending[0].Args
		for _, e := range s.Epsilon {
			visit(e, values)
		}
		for _, g := range s.Groups {
			result := kerneltest.Must(o(g.Func, fill(g.Arg, pick(values, numbers(g.Arg)))))
			visit(g.Branches[variantOf(g.Func.Cod(), result)].Edge, slices.Concat(values, numbers(result)))
		}
	}
	return log
}

func setOf(log []string) map[string]bool {
	set := map[string]bool{}
	for _, call := range log {
		set[call] = true
	}
	return set
}

// extendable reports whether every state of Ã has few entries.
func extendable(t *testing.T, s *kernel.System) bool {
	m, err := systemMachine(newSmallBudget(t.Context()), s, eliminated)
	if err != nil || m.complete() != nil || len(m.nodes) > 60 {
		return false
	}
	x := newExtension(m)
	for q := range m.nodes {
		if entries, err := x.guaranteed(q, filter{}); err != nil || len(entries) > 4 {
			return false
		}
	}
	return true
}

func TestAutomataMakeTheEvaluatorsCalls(t *testing.T) {
	for seed := range uint64(seeds) {
		w := kerneltest.NewWorld(seed)
		s := w.System(kernel.Id(), w.Type(2))
		start, o := w.Value(s.Param(), 3), kerneltest.Interpretation(seed, 3)
		want := kerneltest.Calls(s, start, o)
		free := kerneltest.Must(Eliminate(t.Context(), s))
		for name, a := range map[string]*Automaton{
			"reachable":  kerneltest.Must(Elaborate(t.Context(), s, false)),
			"all":        kerneltest.Must(Elaborate(t.Context(), s, seed%10 == 0)),
			"eliminated": free,
			"minimized":  kerneltest.Must(Minimize(t.Context(), free)),
		} {
			got := run(t, a, s.Param(), start, o)
			var log []string
			record := kerneltest.Record(o, &log)
			state := kerneltest.Must(s.Init().Apply(start, record))
			for cycle := 0; len(log) < len(got) && cycle < 10_000; cycle++ {
				state = kerneltest.Must(s.Cycle(state, record, nil))
			}
			if !maps.Equal(setOf(got), want) || len(log) < len(got) || !slices.Equal(got, log[:len(got)]) {
				t.Fatalf("seed %d, %s: got %q, want %q", seed, name, got, log)
			}
		}
		if extendable(t, s) {
			if got := run(t, kerneltest.Must(Extend(t.Context(), s)), s.Param(), start, o); !maps.Equal(setOf(got), want) {
				t.Fatalf("seed %d: the extension makes other calls", seed)
			}
		}
	}
}

// plainGuaranteed iterates the equation for □ over all states at once.
func plainGuaranteed(a *Automaton) []map[string]Call {
	box := make([]map[string]Call, len(a.States))
	for changed := true; changed; {
		changed = false
		for q, s := range a.States {
			for _, g := range s.Groups {
				next, votes := map[string]Call{showCalls(g.Call): g.Call}, map[string]int{}
				for i, branch := range g.Branches {
					for _, c := range box[branch.To] {
						args := pick(branch.Args, numbers(c.Arg))
						c.Arg = fill(c.Arg, args)
						if key := showCalls(c); votes[key] == i && slices.Max(append(args, -1)) < len(s.Vars) {
							votes[key]++
							if i == len(g.Branches)-1 {
								next[key] = c
							}
						}
					}
				}
				changed = changed || len(next) > len(box[q])
				box[q] = next
			}
		}
	}
	return box
}

// plainSimilar is Definition 5.12 on two tables: it lists every position, and
// strikes out those that break axiom 2 until none does.
func plainSimilar(spec, ext *Automaton) bool {
	var positions []position
	index := map[string]int{}
	meet := func(p position) int {
		p, key := p.canonical()
		if _, known := index[key]; !known {
			index[key], positions = len(positions), append(positions, p)
		}
		return index[key]
	}
	along := func(p place, result []int, e Edge) place {
		return place{state: e.To, values: pick(slices.Concat(p.values, result), e.Args)}
	}
	for variant, q := range spec.Initial {
		values := span(0, len(spec.States[q].Vars))
		meet(position{place{state: q, values: values}, place{state: ext.Initial[variant], values: values}, len(values)})
	}
	var options [][][]int
	for i := 0; i < len(positions); i++ {
		p, moves := positions[i], [][]int{nil}
		for _, want := range spec.States[p.spec.state].Groups {
			moves = nil
			for _, e := range ext.States[p.impl.state].Epsilon {
				moves = append(moves, []int{meet(position{p.spec, along(p.impl, nil, e), p.fresh})})
			}
			for _, got := range ext.States[p.impl.state].Groups {
				if formOf(got.Call) != formOf(want.Call) ||
					!slices.Equal(pick(p.spec.values, numbers(want.Arg)), pick(p.impl.values, numbers(got.Arg))) {
					continue
				}
				var next []int
				for v, branch := range want.Branches {
					r := span(p.fresh, len(numbers(branch.Result)))
					next = append(next, meet(position{along(p.spec, r, branch.Edge), along(p.impl, r, got.Branches[v].Edge), p.fresh + len(r)}))
				}
				moves = append(moves, next)
			}
		}
		options = append(options, moves)
	}
	lost := func(i int) bool { return len(options[i]) == 0 }
	for changed := true; changed; {
		changed = false
		for i, moves := range options {
			options[i] = slices.DeleteFunc(slices.Clone(moves), func(next []int) bool { return slices.ContainsFunc(next, lost) })
			changed = changed || len(options[i]) < len(moves)
		}
	}
	return !slices.ContainsFunc(span(0, len(spec.Initial)), lost)
}

// relatives returns systems that share their parts, so that many pairs are similar.
func relatives(w *kerneltest.World) []*kernel.System {
	t := w.Type(1)
	a, b := w.Func(t, t, 2), w.Func(t, t, 1)
	if w.Rand.IntN(2) == 0 {
		t = typeA
		parts := []fn{id, f, g, compose(f, g), compose(mix, pair(f, id)), compose(cases(f, id), fork),
			compose(pi1, pair(f, f)), compose(cases(compose(f, pi1), compose(f, pi1)), delta1, pair(id, p))}
		a, b = parts[w.Rand.IntN(len(parts))], parts[w.Rand.IntN(len(parts))]
	}
	init := kerneltest.Must(kernel.Annotate(dup, t, kernel.Product(t, t)))
	var systems []*kernel.System
	for _, body := range []fn{
		times(a, b), compose(times(id, b), times(a, id)), times(b, a), times(compose(a, a), compose(b, b)),
		times(a, id), compose(swap, times(a, b)), compose(pair(a, b), pi1), times(compose(pi1, pair(a, a)), b),
	} {
		systems = append(systems, kerneltest.Must(system(init, body).Ground()))
	}
	return systems
}

func TestSimulateIsExactAndSound(t *testing.T) {
	answers := map[bool]int{}
	for seed := range uint64(seeds / 3) {
		w := kerneltest.NewWorld(seed)
		systems := relatives(w)
		for j, impl := range systems {
			if !extendable(t, impl) {
				continue
			}
			ext := kerneltest.Must(Extend(t.Context(), impl))
			for q, want := range plainGuaranteed(kerneltest.Must(Eliminate(t.Context(), impl))) {
				got := ext.States[q].Guaranteed
				if len(got) != len(want) || slices.ContainsFunc(got, func(c Call) bool { return want[showCalls(c)].Func == nil }) {
					t.Fatalf("seed %d, system %d: □(%d) = %s", seed, j, q, showCalls(got...))
				}
			}
			for i, spec := range systems {
				sim := kerneltest.Must(Simulate(t.Context(), spec, impl, nil))
				if sim.Similar != plainSimilar(kerneltest.Must(Eliminate(t.Context(), spec)), ext) || i == j && !sim.Similar {
					t.Fatalf("seed %d, systems %d and %d: similar is %v", seed, i, j, sim.Similar)
				}
				answers[sim.Similar]++
				if sim.Similar && contradicted(w, spec, impl) {
					t.Fatalf("seed %d, systems %d and %d: a wrong yes", seed, i, j)
				}
				if m := sim.Mismatch; m != nil && slices.ContainsFunc(m.Possible, func(c Call) bool { return showCalls(c) == showCalls(m.Call) }) {
					t.Fatalf("seed %d, systems %d and %d: the mismatched call is possible", seed, i, j)
				}
			}
		}
	}
	if min(answers[true], answers[false]) < seeds {
		t.Errorf("too few answers of one kind: %v", answers)
	}
}

// contradicted looks for a finite interpretation that breaks Definition 4.3.
func contradicted(w *kerneltest.World, spec, impl *kernel.System) bool {
	for size := 2; size <= 5; size++ {
		start, o := w.Value(spec.Param(), size), kerneltest.Interpretation(w.Rand.Uint64(), size)
		made := kerneltest.Calls(impl, start, o)
		for call := range kerneltest.Calls(spec, start, o) {
			if !made[call] {
				return true
			}
		}
	}
	return false
}
