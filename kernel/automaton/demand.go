package automaton

// Most variables of §5.2 are dead: f × g saves its whole input while g runs,
// though f reads only half of it, so n nested lanes hold about n² variables.
// A dead variable is an argument of no later call, and so has no bearing on
// □(q) or on similarity. One backward pass finds what each point may still
// read, supposing that the whole loop state is read.

import "sysrepl/kernel"

// demand is the part of a value that may be read: for a pair, a demand on each
// half; for a sum, its tag and a demand on each side. Nil is no part at all.
type demand struct{ left, right *demand }

// everything returns the demand for a whole value, which is its own parts.
func everything() *demand {
	d := new(demand)
	d.left, d.right = d, d
	return d
}

func (d *demand) parts() (left, right *demand) {
	if d == nil {
		return nil, nil
	}
	return d.left, d.right
}

type analysis struct {
	*budget
	all *demand
	err error
}

// analyse sets the needs of every point of p.
func (p *program) analyse(b *budget) error {
	a := analysis{budget: b, all: everything()}
	p.exit.needs = a.all
	for _, at := range p.points {
		if at == p.exit {
			continue
		}
		at.needs = a.before(at)
		if a.err != nil {
			return a.err
		}
	}
	return nil
}

// before returns what is needed at a point, from what is needed after it.
func (a *analysis) before(at *point) *demand {
	value, stack := at.next.needs.parts()
	top, rest := stack.parts()
	switch at.op {
	case opCall:
		return &demand{a.all, stack}
	case opFork:
		return &demand{a.union(value, top), rest}
	case opSwap:
		return &demand{top, &demand{value, rest}}
	case opJoin:
		first, second := value.parts()
		return &demand{first, &demand{second, stack}}
	case opCases:
		return &demand{&demand{value, at.other.needs.left}, a.union(stack, at.other.needs.right)}
	}
	return &demand{a.input(at.f.Kind(), value), stack}
}

// input returns what a primitive needs in order to run and to meet a demand.
func (a *analysis) input(kind kernel.FuncKind, output *demand) *demand {
	left, right := output.parts()
	switch kind {
	case kernel.Discard:
		return nil
	case kernel.Project1:
		return &demand{output, nil}
	case kernel.Project2:
		return &demand{nil, output}
	case kernel.Inject1:
		return left
	case kernel.Inject2:
		return right
	case kernel.Distribute:
		sharedLeft, onlyLeft := left.parts()
		sharedRight, onlyRight := right.parts()
		return &demand{a.union(sharedLeft, sharedRight), &demand{onlyLeft, onlyRight}}
	}
	return output
}

func (a *analysis) union(d, e *demand) *demand {
	switch {
	case d == e || e == nil || d == a.all || a.err != nil:
		return d
	case d == nil || e == a.all:
		return e
	}
	a.err = a.keep(2)
	return &demand{a.union(d.left, e.left), a.union(d.right, e.right)}
}
