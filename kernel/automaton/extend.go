package automaton

import (
	"context"
	"slices"

	"sysrepl/kernel"
)

// Extend returns the reachable part of the commutative extension
// (Definition 5.14) of the automaton that [Eliminate] gives. The states with
// E = ∅ come first, under the numbers that they have there.
//
// Where an edge copies a variable, an entry of E may stand for several entries
// of the next state. There is then an ε-transition for each choice of L.
func Extend(ctx context.Context, s *kernel.System) (*Automaton, error) {
	m, err := epsilonFree(ctx, s)
	if err != nil {
		return nil, err
	}
	a, err := m.automaton()
	if err != nil {
		return nil, err
	}
	t := &tabulation{extension: newExtension(m), index: map[string]int{}}
	for q, base := range a.States {
		if _, err := t.edgeToPlace(place{state: q, values: span(0, len(base.Vars))}); err != nil {
			return nil, err
		}
	}
	a.States = nil
	for i := 0; i < len(t.places); i++ {
		state, err := t.describe(t.places[i])
		if err != nil {
			return nil, err
		}
		a.States = append(a.States, state)
	}
	return a, nil
}

// tabulation numbers the states of an extension.
type tabulation struct {
	*extension
	places []place // with each variable holding its own index
	index  map[string]int
}

func (t *tabulation) edgeToPlace(p place) (Edge, error) {
	args, key := p.held(), string(p.appendKey(nil))
	to, known := t.index[key]
	if !known {
		to = len(t.places)
		t.index[key] = to
		t.places = append(t.places, p.holding(span(0, len(args))))
		if err := checkStates(len(t.places)); err != nil {
			return Edge{}, err
		}
		if err := t.keep(p.slots()); err != nil {
			return Edge{}, err
		}
	}
	return Edge{to, args}, t.keep(recordSlots + len(args))
}

func (t *tabulation) describe(p place) (State, error) {
	base := t.nodes[p.state]
	s := State{Role: base.Role, Vars: slices.Clone(base.Vars), Base: p.state}
	for _, made := range p.ahead {
		step := made.step(p.values)
		s.Role, s.Ahead = InnerState, append(s.Ahead, step.Outcome)
		for _, atom := range step.Result.Atoms(nil) {
			s.Vars = append(s.Vars, atom.Type())
		}
		if err := t.keep(valueSlots * step.Arg.Size()); err != nil {
			return State{}, err
		}
	}
	entries, err := t.available(p, filter{})
	if err != nil {
		return State{}, err
	}
	for _, e := range entries {
		g, err := t.groupFor(p, e, len(s.Vars))
		if err != nil {
			return State{}, err
		}
		s.Groups = append(s.Groups, g)
		if len(p.ahead) == 0 {
			s.Guaranteed = append(s.Guaranteed, g.Call)
		}
	}
	targets, _, err := t.advance(p)
	if err != nil {
		return State{}, err
	}
	s.Epsilon = make([]Edge, len(targets))
	for i, target := range targets {
		s.Epsilon[i], err = t.edgeToPlace(target)
		if err != nil {
			return State{}, err
		}
	}
	return s, nil
}

// groupFor returns the transition group for e, from a place with the given number of variables.
func (t *tabulation) groupFor(p place, e entry, vars int) (Group, error) {
	g := Group{Call: e.call(p.values)}
	n, err := g.Func.Cod().Variants()
	if err != nil {
		return Group{}, err
	}
	for variant := range n {
		result := g.Func.Cod().Variant(variant, kernel.Counter(vars))
		edge, err := t.edgeToPlace(p.after(made{e, variant, numbers(result)}))
		if err != nil {
			return Group{}, err
		}
		if err := t.keep(valueSlots * result.Size()); err != nil {
			return Group{}, err
		}
		g.Branches = append(g.Branches, Branch{result, edge})
	}
	return g, t.keep(valueSlots * g.Arg.Size())
}
