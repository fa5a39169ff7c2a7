package kernel

// This is the plain evaluator: the meaning of functions and systems, against
// which everything cleverer is tested and every counterexample is replayed.

// Oracle interprets the opaque functions. An error stops the evaluation.
// It is also asked for the cells of an [UnknownMap], with a function of the kind [Read].
type Oracle func(f *Func, arg *Value) (*Value, error)

// Apply evaluates f on an element of its domain. Evaluation is strict, and in
// ⟨f, g⟩ it is g that runs first (§5.2).
func (f *Func) Apply(v *Value, call Oracle) (*Value, error) {
	f = f.Unwrap()
	switch f.kind {
	case Identity:
		return v, nil
	case Discard:
		return star, nil
	case Project1:
		return v.left, nil
	case Project2:
		return v.right, nil
	case Inject1:
		return Tag(Left, v), nil
	case Inject2:
		return Tag(Right, v), nil
	case Distribute:
		return Tag(v.right.side, Tuple(v.left, v.right.left)), nil
	case Call:
		arg, err := v.known(call)
		if err != nil {
			return nil, err
		}
		return call(f, arg)
	case Composition:
		mid, err := f.right.Apply(v, call)
		if err != nil {
			return nil, err
		}
		return f.left.Apply(mid, call)
	case Pairing:
		second, err := f.right.Apply(v, call)
		if err != nil {
			return nil, err
		}
		first, err := f.left.Apply(v, call)
		if err != nil {
			return nil, err
		}
		return Tuple(first, second), nil
	case Cases:
		if v.side == Left {
			return f.left.Apply(v.left, call)
		}
		return f.right.Apply(v.left, call)
	case Hole:
		return nil, ErrHole
	}
	return f.applyBuiltin(v, call)
}

// Peer is the other side of a system, met at the outermost port of a shape. At
// an outgoing port it is given the value, and its result is ignored. At an
// incoming port it is given nil, and returns the value. A choice travels as an
// element of 1 + 1.
type Peer func(port Shape, sent *Value) (*Value, error)

// Cycle runs one cycle of s from a loop state, and returns the next. A closed
// system needs no peer.
func (s *System) Cycle(state *Value, call Oracle, peer Peer) (*Value, error) {
	p := process{s.stage, state}
	for port := s.Shape(); ; {
		sent, err := p.advance(call)
		if err != nil || p.stage.kind == OmegaBody {
			return p.held, err
		}
		received, err := peer(port, sent)
		if err != nil {
			return nil, err
		}
		if sent != nil {
			received = sent
		}
		port = port.Next(p.cross(received))
	}
}

// CycleTogether runs one cycle of two systems with complementary shapes against
// each other. A state is the pair of their loop states. As in Figure 3, b runs
// first before each port. The observer sees each port as a has it, with the
// value that crossed.
func CycleTogether(a, b *System, state *Value, callA, callB Oracle, observe func(port Shape, crossed *Value) error) (*Value, error) {
	p, q := process{a.stage, state.left}, process{b.stage, state.right}
	for port := a.Shape(); ; {
		fromB, err := q.advance(callB)
		if err != nil {
			return nil, err
		}
		crossed, err := p.advance(callA)
		if err != nil {
			return nil, err
		}
		if p.stage.kind == OmegaBody {
			return Tuple(p.held, q.held), nil
		}
		if crossed == nil {
			crossed = fromB
		}
		if err := observe(port, crossed); err != nil {
			return nil, err
		}
		q.cross(crossed)
		port = port.Next(p.cross(crossed))
	}
}

// process is a system part-way through a cycle.
type process struct {
	stage *Stage
	held  *Value
}

// advance runs up to the next port, and returns what the system sends there, if anything.
func (p *process) advance(call Oracle) (sent *Value, err error) {
	p.held, err = p.stage.lift.Apply(p.held, call)
	if err != nil {
		return nil, err
	}
	switch p.stage.kind {
	case BetaBody:
		p.held, sent = p.held.left, p.held.right
	case OplusBody:
		p.held, sent = p.held.left, Tag(p.held.side, star)
	case HoleBody:
		return nil, ErrHole
	}
	return sent, nil
}

// cross passes the port, given the value that crossed it, and returns the side taken.
func (p *process) cross(crossed *Value) Side {
	side := Left
	switch p.stage.kind {
	case AlphaBody:
		p.held = Tuple(p.held, crossed)
	case TensorBody, OplusBody:
		side = crossed.side
	}
	p.stage = p.stage.next[side]
	return side
}
