package automaton

// A₁ ≲ Ã₂ (Definition 5.12) is decided as a game. A position is a state of
// each side, with the values that they share. Ã₂ moves: it takes an
// ε-transition, or it makes the call that A₁ makes next, after which every
// variant of the result must lead to a position that is not lost. A position
// is lost when it has no move left. ε-transitions shrink E, so Ã₂ cannot stall.
//
// The search is optimistic. A position keeps to one move until a position that
// the move leads to is lost, and only then tries the next. If the search runs
// dry with no initial position lost, the moves in use are a simulation. Lost
// positions are in no simulation, so this finds the greatest fixed point on as
// much of the game as matters. Shallow positions go first, to find a short path
// to a mismatch.
//
// Once ē is made, Ã₂ may move on, or stay and make more calls. Staying gains
// only the chance to choose L later, so it is tried only where there may be a
// choice: on an edge that copies a variable.

import (
	"slices"

	"sysrepl/kernel"
)

// position pairs a state of A₁ with one of Ã₂. Equal numbers are equal values.
type position struct {
	spec, impl place // the first is never ahead
	fresh      int   // a number above all those in use
}

// canonical numbers the values in order of appearance, so that positions are
// equal if they are equivalent in the sense of Lemma 5.13. A value that only
// one side holds gets a new number in each of its variables.
func (p position) canonical() (position, string) {
	held := slices.Concat(p.spec.values, p.impl.held())
	split := len(p.spec.values)
	const inSpec, inImpl = 1, 2
	sides, renamed := make([]uint8, p.fresh), make([]int, p.fresh)
	for i, v := range held {
		if i < split {
			sides[v] |= inSpec
		} else {
			sides[v] |= inImpl
		}
	}
	count := 0
	for i, v := range held {
		if renamed[v] == 0 || sides[v] != inSpec|inImpl {
			count++
			renamed[v] = count
		}
		held[i] = renamed[v] - 1
	}
	key := appendInts(p.impl.appendKey(p.spec.appendKey(nil)), held...)
	return position{p.spec.holding(held[:split]), p.impl.holding(held[split:]), count}, string(key)
}

type moveKind uint8

const (
	epsilonMove moveKind = iota
	callMove
	restMove // A₁ makes no more calls, so nothing is asked
)

type move struct {
	kind   moveKind
	target place // of an ε-transition
	entry  entry // of a call
}

// calls is the length of the move, as a part of a path.
func (m move) calls() int {
	if m.kind == callMove {
		return 1
	}
	return 0
}

// vertex is a canonical position that the search has met.
type vertex struct {
	position
	depth    int // calls from an initial position
	moves    []move
	choice   int       // the move in use; those before it are refuted
	next     []*vertex // where it leads, for each variant of the result
	watchers []watcher
	lost     bool
	defeat   defeat
}

// watcher is a vertex with one of its moves, and a variant of that move's result.
type watcher struct {
	*vertex
	move, variant int
}

// defeat is the refutation of the move that holds out longest.
type defeat struct {
	move, variant int
	next          *vertex // nil if there is no move at all
	calls         int     // matched from here on, before the mismatch
}

type game struct {
	*budget
	spec     *machine
	impl     *extension
	param    *kernel.Type
	progress func(pairs int)
	vertices map[string]*vertex
	roots    []*vertex
	open     queue[*vertex] // by depth
	refuted  queue[refutation]
}

// refutation says that a move may lead to a lost vertex.
type refutation struct {
	watcher
	loser *vertex
}

func newGame(b *budget, spec, impl *kernel.System, mode mode) (*game, error) {
	first, err := systemMachine(b, spec, mode)
	if err != nil {
		return nil, err
	}
	second, err := systemMachine(b, impl, mode)
	if err != nil {
		return nil, err
	}
	return &game{budget: b, spec: first, impl: newExtension(second), param: spec.Param(), vertices: map[string]*vertex{}}, nil
}

// start returns a variant of the parameter, and the position of axiom 1 for it.
func (g *game) start(variant int) (*kernel.Value, position) {
	v := g.param.Variant(variant, kernel.Counter(0))
	spec, impl := g.spec.initial[variant], g.impl.initial[variant]
	return v, position{place{state: spec.To, values: spec.Args}, place{state: impl.To, values: impl.Args}, len(v.Atoms(nil))}
}

// demanded returns the transition group of A₁ at p, or nil if it has none.
func (g *game) demanded(p position) (*Group, error) {
	s, err := g.spec.state(p.spec.state)
	if err != nil || len(s.Groups) == 0 {
		return nil, err
	}
	return &s.Groups[0], nil
}

// movesAt lists the moves of Ã₂, in an order that does not depend on how values are numbered.
func (g *game) movesAt(p position) ([]move, error) {
	targets, copies, err := g.impl.advance(p.impl)
	if err != nil {
		return nil, err
	}
	var moves []move
	for _, target := range targets {
		moves = append(moves, move{kind: epsilonMove, target: target})
		if err := g.keep(target.slots()); err != nil {
			return nil, err
		}
	}
	if len(moves) > 0 && !copies {
		return moves, nil
	}
	group, err := g.demanded(p)
	if err != nil || group == nil {
		return append(moves, move{kind: restMove}), err
	}
	form, args := formOf(group.Call), pick(p.spec.values, numbers(group.Arg))
	wanted := make([]bool, p.fresh)
	for _, v := range args {
		wanted[v] = true
	}
	holders := filter{f: group.Func, limited: true}
	for i, v := range p.impl.values {
		if wanted[v] {
			holders.vars = append(holders.vars, i)
		}
	}
	entries, err := g.impl.available(p.impl, holders)
	if err != nil {
		return nil, err
	}
	for _, e := range entries {
		if e.form.formKey == form && slices.Equal(pick(p.impl.values, e.args), args) {
			moves = append(moves, move{kind: callMove, entry: e})
		}
	}
	return moves, g.keep(recordSlots * len(moves))
}

// branches returns how many positions a move from p leads to.
func (g *game) branches(p position, m move) int {
	switch m.kind {
	case epsilonMove:
		return 1
	case callMove:
		return len(g.spec.nodes[p.spec.state].Groups[0].Branches)
	}
	return 0
}

// follow returns the position after a move and a variant of its result.
func (g *game) follow(p position, m move, variant int) position {
	if m.kind == epsilonMove {
		return position{p.spec, m.target, p.fresh}
	}
	branch := g.spec.nodes[p.spec.state].Groups[0].Branches[variant]
	result := span(p.fresh, len(branch.Result.Atoms(nil)))
	spec := place{state: branch.To, values: pick(slices.Concat(p.spec.values, result), branch.Args)}
	return position{spec, p.impl.after(made{m.entry, variant, result}), p.fresh + len(result)}
}

// meet returns the vertex of p, and queues it if it is new.
func (g *game) meet(p position, depth int) (*vertex, error) {
	p, key := p.canonical()
	size := p.spec.slots() + p.impl.slots()
	if v := g.vertices[key]; v != nil {
		return v, g.work(size)
	}
	v := &vertex{position: p, depth: depth}
	g.vertices[key] = v
	g.open.push(depth, v)
	if len(g.vertices) > maxPairs {
		return nil, &kernel.LimitError{Name: "pairs of states in a simulation", Max: maxPairs}
	}
	if g.progress != nil && len(g.vertices)%progressInterval == 0 {
		g.progress(len(g.vertices))
	}
	return v, g.keep(size)
}

const progressInterval = 256

// solve returns a variant of the parameter whose position is lost, or -1 if there is none.
func (g *game) solve() (int, error) {
	variants := map[*vertex]int{}
	for variant := range g.spec.initial {
		_, p := g.start(variant)
		root, err := g.meet(p, 0)
		if err != nil {
			return 0, err
		}
		g.roots = append(g.roots, root)
		if variants[root] == 0 {
			variants[root] = variant + 1
		}
	}
	for {
		var v *vertex
		var err error
		if r, ok := g.refuted.pop(); ok {
			v, err = r.vertex, g.abandon(r)
		} else if v, ok = g.open.pop(); !ok {
			return -1, nil
		} else if v.moves, err = g.movesAt(v.position); err == nil {
			err = g.try(v)
		}
		if err != nil {
			return 0, err
		}
		if v.lost && variants[v] > 0 {
			return variants[v] - 1, nil
		}
	}
}

// try puts the chosen move of v to use, or marks v as lost if it has none left.
func (g *game) try(v *vertex) error {
	if v.choice == len(v.moves) {
		v.lost = true
		for _, w := range v.watchers {
			g.refute(w, v)
		}
		return nil
	}
	m := v.moves[v.choice]
	v.next = make([]*vertex, g.branches(v.position, m))
	for variant := range v.next {
		next, err := g.meet(g.follow(v.position, m, variant), v.depth+m.calls())
		if err != nil {
			return err
		}
		w := watcher{v, v.choice, variant}
		v.next[variant] = next
		if next.lost {
			g.refute(w, next)
		} else {
			next.watchers = append(next.watchers, w)
		}
	}
	return g.keep(4 * len(v.next))
}

// refute queues a refutation, so that the shortest is acted on first.
func (g *game) refute(w watcher, loser *vertex) {
	g.refuted.push(loser.defeat.calls+w.moves[w.move].calls(), refutation{w, loser})
}

// abandon gives up a refuted move, unless that has been done already.
func (g *game) abandon(r refutation) error {
	v := r.vertex
	if r.move != v.choice {
		return nil
	}
	calls := r.loser.defeat.calls + v.moves[r.move].calls()
	if v.defeat.next == nil || calls > v.defeat.calls {
		v.defeat = defeat{r.move, r.variant, r.loser, calls}
	}
	v.choice++
	return g.try(v)
}
