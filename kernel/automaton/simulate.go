package automaton

import (
	"context"
	"errors"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/lower"
)

// Simulation is the answer to A₁ ≲ Ã₂. A yes proves that the systems are
// similar (Definition 4.3). A no does not prove that they are not.
type Simulation struct {
	Similar bool

	// Relation is a simulation (Definition 5.12), on a yes.
	Relation []Pair

	// Numbered says that the states of Relation, and their variables, are those
	// of [Eliminate]. If the automata are too large for that, states are numbered
	// as they were met, and have only the variables that may still be read.
	Numbered bool

	// Mismatch is set on a no.
	Mismatch *Mismatch

	// Lowered is as in [Automaton]. A yes is still a proof, since the real
	// meanings are one interpretation of those functions and types.
	Lowered bool
}

// Pair is an element of a simulation. Within it, atoms with the same number are
// the same value.
type Pair struct {
	Spec, Impl Holding
	Ahead      []Step // the calls that the implementation has made early
	Next       *Call  // of the specification, or nil if it makes no more
}

// Holding is a state with an atom for each of its variables.
type Holding struct {
	State int
	Vars  []*kernel.Value
}

// Step is a call with its result.
type Step struct {
	Outcome
	Result *kernel.Value
}

// Mismatch is a run of the specification that Ã₂ cannot follow to its end. Atoms
// are numbered from 0 as they appear, in Param and then in the results of Path.
// Where Ã₂ has several ways to follow, this is the one that lasts longest.
type Mismatch struct {
	Param    *kernel.Value
	Path     []Step // the calls that are matched
	Call     Call   // the call that is not
	Possible []Call // what Ã₂ could call instead, with the implementation's next call first
	Partial  bool   // □(q) was too costly, so Possible has that next call at most
}

// Simulate decides whether the automaton of spec is similar to the commutative
// extension of the automaton of impl (Lemma 5.15). Unless progress is nil, it
// is told now and then how many pairs of states have been met.
func Simulate(ctx context.Context, spec, impl *kernel.System, progress func(pairs int)) (*Simulation, error) {
	spec, impl, err := kernel.Comparable(spec, impl)
	if err != nil {
		return nil, err
	}
	spec, impl, lowered, err := lower.Both(spec, impl)
	if err != nil {
		return nil, err
	}
	g, err := newGame(newBudget(ctx), spec, impl, pruned)
	if err != nil {
		return nil, err
	}
	g.progress = progress
	variant, err := g.solve()
	if err != nil {
		return nil, err
	}
	*g.budget = *newBudget(ctx)
	if variant >= 0 {
		mismatch, err := g.mismatch(variant)
		if err != nil {
			return nil, err
		}
		return &Simulation{Mismatch: mismatch, Lowered: lowered}, nil
	}
	full, err := solveInFull(newSmallBudget(ctx), spec, impl)
	switch {
	case err == nil:
		g = full
	case !isLimit(err):
		return nil, err
	}
	return &Simulation{Similar: true, Relation: g.relation(), Numbered: g == full, Lowered: lowered}, nil
}

func isLimit(err error) bool {
	var limit *kernel.LimitError
	return errors.As(err, &limit)
}

var errInconsistent = errors.New("internal error: dead variables changed the outcome of a simulation")

// solveInFull wins a game again, on the automata just as [Eliminate] gives them.
func solveInFull(b *budget, spec, impl *kernel.System) (*game, error) {
	g, err := newGame(b, spec, impl, eliminated)
	if err != nil {
		return nil, err
	}
	if err := g.spec.complete(); err != nil {
		return nil, err
	}
	if err := g.impl.complete(); err != nil {
		return nil, err
	}
	variant, err := g.solve()
	if err == nil && variant >= 0 {
		err = errInconsistent
	}
	return g, err
}

// relation lists the positions that the winning moves reach, breadth first. It
// passes over ε-transitions, so each pair answers a call directly.
func (g *game) relation() []Pair {
	var reached []*vertex
	seen := map[*vertex]bool{}
	visit := func(vertices []*vertex) {
		for _, v := range vertices {
			for v.moves[v.choice].kind == epsilonMove {
				v = v.next[0]
			}
			if !seen[v] {
				seen[v], reached = true, append(reached, v)
			}
		}
	}
	visit(g.roots)
	var pairs []Pair
	for i := 0; i < len(reached); i++ {
		v := reached[i]
		visit(v.next)
		pair := Pair{Spec: g.spec.holding(v.spec), Impl: g.impl.holding(v.impl)}
		for _, m := range v.impl.ahead {
			pair.Ahead = append(pair.Ahead, m.step(v.impl.values))
		}
		if m := v.moves[v.choice]; m.kind == callMove {
			next := m.entry.call(v.impl.values)
			pair.Next = &next
		}
		pairs = append(pairs, pair)
	}
	return pairs
}

func (m *machine) holding(p place) Holding {
	h := Holding{p.state, make([]*kernel.Value, len(p.values))}
	for i, typ := range m.nodes[p.state].Vars {
		h.Vars[i] = kernel.Atom(typ, p.values[i])
	}
	return h
}

// mismatch replays the defeat of an initial position, without renumbering values.
func (g *game) mismatch(variant int) (*Mismatch, error) {
	param, p := g.start(variant)
	mismatch := &Mismatch{Param: param}
	for v := g.roots[variant]; v.defeat.next != nil; v = v.defeat.next {
		m := v.moves[v.defeat.move]
		if m.kind == epsilonMove {
			targets, _, err := g.impl.advance(p.impl)
			if err != nil {
				return nil, err
			}
			m.target = targets[v.defeat.move]
		} else {
			call := m.entry.call(p.impl.values)
			result := call.Func.Cod().Variant(v.defeat.variant, kernel.Counter(p.fresh))
			mismatch.Path = append(mismatch.Path, Step{Outcome{call, v.defeat.variant}, result})
		}
		p = g.follow(p, m, v.defeat.variant)
	}
	group, err := g.demanded(p)
	if err != nil {
		return nil, err
	}
	mismatch.Call = Call{group.Func, fill(group.Arg, pick(p.spec.values, numbers(group.Arg)))}
	*g.budget = *newSmallBudget(g.ctx)
	mismatch.Possible, err = g.possible(p.impl)
	mismatch.Partial = isLimit(err)
	if mismatch.Partial {
		err = nil
	}
	return mismatch, err
}

// possible returns the distinct calls of Ã₂ at a place with no ε-transition.
// With an error it returns what it has found.
func (g *game) possible(p place) ([]Call, error) {
	group, own, err := g.impl.own(p.state)
	if err != nil || group == nil {
		return nil, err
	}
	entries, err := g.impl.available(p, filter{limited: true, vars: span(0, len(p.values))})
	if err != nil {
		entries = []entry{own}
	}
	var calls []Call
	seen := map[string]bool{}
	for _, e := range entries {
		if key := string(appendInts(appendInts(nil, e.form.id), pick(p.values, e.args)...)); !seen[key] {
			seen[key], calls = true, append(calls, e.call(p.values))
		}
	}
	return calls, err
}
