package automaton

import (
	"context"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/lower"
)

// Elaborate returns the automaton of a closed system (§5.2), with its
// ε-transitions. It leaves out the unreachable states unless all is set.
func Elaborate(ctx context.Context, s *kernel.System, all bool) (*Automaton, error) {
	s, lowered, err := closed(s)
	if err != nil {
		return nil, err
	}
	m, err := systemMachine(newBudget(ctx), s, literal)
	if err == nil && all {
		err = m.createAll(kernel.Unit(), s.State(),
			piece{s.Init(), s.Param(), m.entry}, piece{s.Stage().Lift(), s.State(), m.exit.next})
	}
	if err != nil {
		return nil, err
	}
	m.lowered = lowered
	return m.automaton()
}

func epsilonFree(ctx context.Context, s *kernel.System) (*machine, error) {
	s, lowered, err := closed(s)
	if err != nil {
		return nil, err
	}
	m, err := systemMachine(newBudget(ctx), s, eliminated)
	if err != nil {
		return nil, err
	}
	m.lowered = lowered
	return m, nil
}

// Eliminate returns the reachable part of the automaton of a closed system
// after ε-elimination (Definition 5.10).
func Eliminate(ctx context.Context, s *kernel.System) (*Automaton, error) {
	m, err := epsilonFree(ctx, s)
	if err != nil {
		return nil, err
	}
	return m.automaton()
}

// Fragment returns the fragment that implements f (§5.2), with parallel state
// (Definition 5.8) unless that type is nil. With parallel state T, Initial and
// Final list the variants of dom × T and cod × T. It leaves out the unreachable
// states unless all is set.
func Fragment(ctx context.Context, f *kernel.Func, parallel *kernel.Type, all bool) (*Automaton, error) {
	return fragment(ctx, f, parallel, literal, all)
}

// EliminateFragment is [Fragment] after ε-elimination. So that the result of f
// is not lost, a state with no call left to make keeps one ε-transition, to a
// final state.
func EliminateFragment(ctx context.Context, f *kernel.Func, parallel *kernel.Type) (*Automaton, error) {
	return fragment(ctx, f, parallel, eliminated, false)
}

// closed returns a closed system, ground and in the language of the paper, and whether it had to be lowered for that.
func closed(s *kernel.System) (_ *kernel.System, lowered bool, err error) {
	if !s.HasHole() && !s.IsClosed() {
		return nil, false, kernel.ErrOpen
	}
	s, err = s.Ground()
	if err != nil {
		return nil, false, err
	}
	var l lower.Lowering
	s, err = l.System(s)
	return s, l.Changed(), err
}

func fragment(ctx context.Context, f *kernel.Func, parallel *kernel.Type, mode mode, all bool) (*Automaton, error) {
	if f.HasHole() {
		return nil, kernel.ErrHole
	}
	if f.HasBuiltin() {
		if _, err := f.Instance(); err != nil {
			return nil, err
		}
	}
	if parallel == nil {
		parallel = kernel.Unit()
	}
	var l lower.Lowering
	f, parallel = l.Func(f.Ground()), l.Type(parallel)
	if l.Err != nil {
		return nil, l.Err
	}
	m, err := newMachine(newBudget(ctx), compileFunc(f), mode, kernel.Product(f.Dom(), parallel))
	if err == nil && all {
		err = m.createAll(parallel, f.Cod(), piece{f, f.Dom(), m.entry})
	}
	if err != nil {
		return nil, err
	}
	m.lowered = l.Changed()
	a, err := m.automaton()
	if err != nil {
		return nil, err
	}
	a.Final, err = m.finalStates(kernel.Product(f.Cod(), parallel))
	if err != nil {
		return nil, err
	}
	return a, nil
}

func (m *machine) finalStates(held *kernel.Type) ([]int, error) {
	n, err := held.Variants()
	if err != nil {
		return nil, err
	}
	final := make([]int, n)
	for i := range final {
		v := held.Variant(i, kernel.Counter(0))
		key, err := m.keyOf(config{m.exit, v.First(), v.Second()})
		if err != nil {
			return nil, err
		}
		final[i] = -1
		if q, ok := m.index[key]; ok {
			final[i] = q
		}
	}
	return final, nil
}

// piece is a function that runs from a point to the exit of the program.
type piece struct {
	f   *kernel.Func
	dom *kernel.Type
	in  *point
}

// typedPoint is a point with the product of the types of its value and its stack.
type typedPoint struct {
	at   *point
	held *kernel.Type
}

// createAll creates every state of §5.2. It counts them first, to refuse early.
func (m *machine) createAll(parallel, cod *kernel.Type, pieces ...piece) error {
	if _, err := cod.Variants(); err != nil {
		return err
	}
	sets := stateSets{{m.exit, kernel.Product(cod, parallel)}}
	for _, p := range pieces {
		f, err := kernel.Annotate(p.f, p.dom, cod)
		if err != nil {
			return err
		}
		d, err := f.Derive(func(*kernel.Func) bool { return true })
		if err != nil {
			return err
		}
		sets.collect(d, p.in, parallel)
	}
	total := len(m.nodes)
	for _, set := range sets {
		n, err := set.held.Variants()
		if err != nil {
			return err
		}
		total += n
		if err := checkStates(total); err != nil {
			return err
		}
	}
	for _, set := range sets {
		if _, err := m.stateSet(set.at, set.held); err != nil {
			return err
		}
	}
	return nil
}

type stateSets []typedPoint

func (s *stateSets) add(at *point, value, stack *kernel.Type) *point {
	*s = append(*s, typedPoint{at, kernel.Product(value, stack)})
	return at
}

// collect lists the points inside a function, in the order in which they run.
// It is given the input point, and returns the output point.
func (s *stateSets) collect(d *kernel.Derivation, in *point, stack *kernel.Type) *point {
	switch d.Func.Kind() {
	case kernel.Named, kernel.Annotated:
		return s.collect(d.Premises[0], in, stack)
	case kernel.Composition:
		g, f := d.Premises[0], d.Premises[1]
		return s.collect(g, s.add(s.collect(f, in, stack), f.Cod, stack), stack)
	case kernel.Cases:
		s.collect(d.Premises[0], in.next, stack)
		return s.collect(d.Premises[1], in.other, stack)
	case kernel.Pairing:
		f, g := d.Premises[0], d.Premises[1]
		swap := s.operand(g, in.next, kernel.Product(d.Dom, stack))
		return s.operand(f, swap.next, kernel.Product(g.Cod, stack)).next
	}
	return in.next
}

// operand is collect for one side of a pair, whose input and output points are its own.
func (s *stateSets) operand(d *kernel.Derivation, in *point, stack *kernel.Type) *point {
	return s.add(s.collect(d, s.add(in, d.Dom, stack), stack), d.Cod, stack)
}
