package automaton

// §5.2 creates states in sets, one for each variant of a type, and multiplies
// them by parallel state at every enclosing pair. Here such a set is a point
// of a program, and a state is a point together with the variants of what is
// held there: the value in hand, and a stack of parallel values, innermost
// first. Points are as few as the nodes of the term, and states can then be
// found by running the program on symbolic values.

import "sysrepl/kernel"

type operation uint8

const (
	opPrimitive operation = iota // an ε-transition that applies f
	opCall                       // a transition group that calls f
	opFork                       // an ε-transition into g of ⟨f, g⟩, which saves the input
	opSwap                       // an ε-transition from g to f, which saves g's result instead
	opJoin                       // an ε-transition out of f, which pairs the results
	opCases                      // no transition: the states are shared with next and other
	opEnter                      // no transition: the states are shared with next
	opHalt
)

// point is a state set (Definition 5.2) and the transitions that leave it.
type point struct {
	id          int
	op          operation
	role        Role
	f           *kernel.Func
	next, other *point
	needs       *demand // on the pair of the value and the stack, once analysed
}

// program is a function, or a closed system, as a graph of points.
type program struct {
	points      []*point // each after its successors, but for the system states
	entry, exit *point   // the exit of a system is its system states
	constants   bool     // whether some call may have no opaque argument
}

func compileFunc(f *kernel.Func) *program {
	p := new(program)
	p.exit = p.add(opHalt, nil, nil)
	p.entry = p.compile(f, p.exit)
	p.entry.role, p.exit.role = InitialState, FinalState
	return p
}

func compileSystem(s *kernel.System) *program {
	p := new(program)
	p.exit = p.add(opEnter, nil, nil)
	p.exit.next = p.compile(s.Stage().Lift(), p.exit)
	p.entry = p.compile(s.Init(), p.exit)
	p.entry.role, p.exit.role = InitialState, SystemState
	return p
}

func (p *program) add(op operation, f *kernel.Func, next *point) *point {
	at := &point{id: len(p.points), op: op, role: InnerState, f: f, next: next}
	p.points = append(p.points, at)
	return at
}

// compile returns the input states of f, given its output states.
func (p *program) compile(f *kernel.Func, out *point) *point {
	f = f.Unwrap()
	switch f.Kind() {
	case kernel.Call:
		p.constants = p.constants || hasConstant(f.Dom())
		return p.add(opCall, f, out)
	case kernel.Composition:
		return p.compile(f.Right(), p.compile(f.Left(), out))
	case kernel.Pairing:
		first := p.compile(f.Left(), p.add(opJoin, nil, out))
		second := p.compile(f.Right(), p.add(opSwap, nil, first))
		return p.add(opFork, nil, second)
	case kernel.Cases:
		left, right := p.compile(f.Left(), out), p.compile(f.Right(), out)
		at := p.add(opCases, nil, left)
		at.other = right
		return at
	}
	return p.add(opPrimitive, f, out)
}

// hasConstant reports whether some variant of t has no components.
func hasConstant(t *kernel.Type) bool {
	switch t.Kind() {
	case kernel.OpaqueType:
		return false
	case kernel.ProductType:
		return hasConstant(t.Left()) && hasConstant(t.Right())
	case kernel.SumType:
		return hasConstant(t.Left()) || hasConstant(t.Right())
	}
	return true
}

// config is a point with the values held there.
type config struct {
	at           *point
	value, stack *kernel.Value
}

// step passes a point that neither calls nor halts.
func (c config) step() (config, error) {
	next, value, stack := c.at.next, c.value, c.stack
	var err error
	switch c.at.op {
	case opPrimitive:
		value, err = c.at.f.Apply(value, nil)
	case opFork:
		stack = kernel.Tuple(value, stack)
	case opSwap:
		value, stack = stack.First(), kernel.Tuple(value, stack.Second())
	case opJoin:
		value, stack = kernel.Tuple(value, stack.First()), stack.Second()
	case opCases:
		if value.Side() == kernel.Right {
			next = c.at.other
		}
		value = value.Payload()
	}
	return config{next, value, stack}, err
}
