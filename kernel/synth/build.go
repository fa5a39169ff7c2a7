package synth

import (
	"slices"

	"sysrepl/kernel"
)

// A controller has a tree of moves for each state, but a system serves each port
// at one place. So what the system holds at a port is a sum, with a summand for
// each situation in which the controller can be there, and a summand is the tuple
// of the values that the situation needs. Before each port, a lift takes that sum
// apart and builds the next one. The loop state is such a sum too, of the states.

// System returns c as a ground system that can be composed with the ground plant
// for which it was found. It is well typed, but [Synthesize] is what verifies it.
func (c *Controller) System(plant *kernel.System) (*kernel.System, error) {
	s, err := c.general(plant)
	if err != nil {
		return nil, err
	}
	s, err = kernel.AnnotateSystem(s, plant.Shape().Complement(), plant.Param())
	if err != nil {
		return nil, err
	}
	return s.Ground()
}

// general is System at the most general type that the controller has.
func (c *Controller) general(plant *kernel.System) (*kernel.System, error) {
	b := &builder{states: len(c.States)}
	var states []situation
	for _, s := range c.States {
		states = append(states, situation{s.Cycle, s.Registers})
	}
	shape := plant.Shape().Complement()
	body := b.cycle(shape, states)
	init := b.receive(nil, []part{{identity, plant.Param()}}, eachWay(c.Start.Ways, b.store))
	if b.Err != nil {
		return nil, b.Err
	}
	s, err := kernel.Mu(body)
	if err != nil {
		return nil, err
	}
	return kernel.Initialize(init, s.WithLabels(plant.Labels()))
}

// situation is one way to be at a port: what is left to do, and the types of the values at hand.
type situation struct {
	move *Move
	held []*kernel.Symbol
}

// trim returns s with only the values that it reads, and the indices that those had.
func (s situation) trim() (_ situation, reads []int) {
	reads = s.move.Reads(len(s.held))
	move := s.move.rewrite(keeping(reads, len(s.held)), func(m *Move) (int, []int) { return m.State, m.Keep })
	return situation{move, pick(s.held, reads)}, reads
}

// after returns the situation once a value has crossed the port.
func (s situation) after(w Way) situation { return situation{w.Next, Receive(s.held, w.Value)} }

// gathering collects the situations at one port. Those that do the same with the values that they read count as one.
type gathering struct {
	situations []situation
	numbers    map[string]int
	entries    map[*Move]entry
}

// entry tells which summand a situation becomes, and which of its values go into it.
type entry struct {
	number int
	reads  []int
}

func newGathering() *gathering {
	return &gathering{numbers: map[string]int{}, entries: map[*Move]entry{}}
}

func (g *gathering) add(s situation) {
	trimmed, reads := s.trim()
	key := typesKey(trimmed.held) + trimmed.move.String()
	number, known := g.numbers[key]
	if !known {
		number = len(g.situations)
		g.numbers[key] = number
		g.situations = append(g.situations, trimmed)
	}
	g.entries[s.move] = entry{number, reads}
}

// gather collects what follows one way out of each situation.
func gather(all []situation, way kernel.Side) *gathering {
	g := newGathering()
	for _, s := range all {
		g.add(s.after(s.move.Ways[way]))
	}
	return g
}

// builder makes the terms of one controller. After an error its results are placeholders.
type builder struct {
	kernel.Builder
	states int
}

// cycle returns the loop function from a port on. It takes the sum of some situations.
func (b *builder) cycle(port kernel.Shape, all []situation) *kernel.Body {
	if len(all) == 0 || b.Err != nil {
		return b.neverChosen(port)
	}
	switch port.Kind() {
	case kernel.InputShape:
		return b.input(port, all)
	case kernel.OutputShape:
		return b.output(port, all)
	case kernel.ProductShape:
		return b.body(kernel.Tensor(b.offer(port, kernel.Left, all), b.offer(port, kernel.Right, all)))
	case kernel.SumShape:
		return b.choose(port, all)
	}
	return b.lift(b.inEach(all, b.store), kernel.Omega())
}

func (b *builder) input(port kernel.Shape, all []situation) *kernel.Body {
	next := newGathering()
	for _, s := range all {
		for _, w := range s.move.Ways {
			next.add(s.after(w))
		}
	}
	enter := func(m *Move, values []*kernel.Func) *kernel.Func { return b.enter(next, m, values) }
	var arms []*kernel.Func // each takes the input and the values of a situation
	for _, s := range all {
		values, ways := b.through(second, b.components(len(s.held))), s.move.Ways
		if next.ignoresInput(s) {
			arms = append(arms, enter(ways[0].Next, values))
		} else {
			arms = append(arms, b.receive(values, []part{{first, port.Carries()}}, eachWay(ways, enter)))
		}
	}
	open := b.Compose(b.casesBeside(arms), b.Pair(second, first))
	return b.body(kernel.Alpha(b.lift(open, b.cycle(port.Next(kernel.Left), next.situations))))
}

// ignoresInput reports whether s goes on alike after every input, and reads none of it.
func (g *gathering) ignoresInput(s situation) bool {
	one := g.entries[s.move.Ways[0].Next]
	for _, w := range s.move.Ways {
		other := g.entries[w.Next]
		if other.number != one.number || !slices.Equal(other.reads, one.reads) {
			return false
		}
	}
	return !slices.ContainsFunc(one.reads, func(value int) bool { return value >= len(s.held) })
}

func (b *builder) output(port kernel.Shape, all []situation) *kernel.Body {
	next := gather(all, kernel.Left)
	send := b.inEach(all, func(m *Move, values []*kernel.Func) *kernel.Func {
		return b.Pair(b.enter(next, m.Ways[0].Next, values), b.value(m.Ways[0].Value, values))
	})
	return b.lift(send, b.body(kernel.Beta(b.cycle(port.Next(kernel.Left), next.situations))))
}

// offer returns one side of a choice that the plant makes.
func (b *builder) offer(port kernel.Shape, side kernel.Side, all []situation) *kernel.Body {
	next := gather(all, side)
	follow := b.inEach(all, func(m *Move, values []*kernel.Func) *kernel.Func {
		return b.enter(next, m.Ways[side].Next, values)
	})
	return b.lift(follow, b.cycle(port.Next(side), next.situations))
}

// choose returns a choice that the controller makes. Each side has only the situations that take it.
func (b *builder) choose(port kernel.Shape, all []situation) *kernel.Body {
	next := [2]*gathering{newGathering(), newGathering()}
	for _, s := range all {
		w := s.move.Ways[0]
		next[w.Value.Side()].add(s.after(w))
	}
	decide := b.inEach(all, func(m *Move, values []*kernel.Func) *kernel.Func {
		side := m.Ways[0].Value.Side()
		return b.Compose(injection(side), b.enter(next[side], m.Ways[0].Next, values))
	})
	left := b.cycle(port.Next(kernel.Left), next[kernel.Left].situations)
	right := b.cycle(port.Next(kernel.Right), next[kernel.Right].situations)
	return b.lift(decide, b.body(kernel.Oplus(left, right)))
}

// neverChosen returns a loop function that only has to be well typed. What it
// takes provides all that it outputs, and the next loop state.
func (b *builder) neverChosen(port kernel.Shape) *kernel.Body {
	if port.Kind() == kernel.IdShape || b.Err != nil {
		return kernel.Omega()
	}
	rest := b.neverChosen(port.Next(kernel.Left))
	switch port.Kind() {
	case kernel.InputShape:
		return b.body(kernel.Alpha(b.lift(first, rest)))
	case kernel.OutputShape:
		return b.body(kernel.Beta(rest))
	}
	other := b.neverChosen(port.Next(kernel.Right))
	if port.Kind() == kernel.ProductShape {
		return b.body(kernel.Tensor(b.lift(first, rest), b.lift(second, other)))
	}
	return b.body(kernel.Oplus(rest, other))
}

// action gives the function that does a move, from a function for each value at hand.
type action func(m *Move, values []*kernel.Func) *kernel.Func

// inEach returns the function on the sum of some situations that does the move of each.
func (b *builder) inEach(all []situation, do action) *kernel.Func {
	var arms []*kernel.Func
	for _, s := range all {
		arms = append(arms, do(s.move, b.components(len(s.held))))
	}
	return b.cases(arms)
}

// eachWay returns a function that does the move after the next of some ways, each time that it is called.
func eachWay(ways []Way, do action) func(values []*kernel.Func) *kernel.Func {
	return func(values []*kernel.Func) *kernel.Func {
		next := ways[0].Next
		ways = ways[1:]
		return do(next, values)
	}
}

// enter builds the summand that a move has among the situations of its port.
func (b *builder) enter(g *gathering, m *Move, values []*kernel.Func) *kernel.Func {
	e := g.entries[m]
	return b.inject(e.number, len(g.situations), b.tuple(pick(values, e.reads)))
}

// store builds the loop state in which a move ends the cycle.
func (b *builder) store(m *Move, values []*kernel.Func) *kernel.Func {
	return b.inject(m.State, b.states, b.tuple(pick(values, m.Keep)))
}
