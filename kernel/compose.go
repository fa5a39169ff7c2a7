package kernel

import "cmp"

// Rewrite is one use of a rule of Figure 3: Left ⊛ Right = Rest ∘ Glue, where
// Rest stands for the compositions in Next. The kinds of the two stages tell
// which rule it is.
type Rewrite struct {
	Left, Right *Stage
	Glue        *Func
	Next        []*Rewrite // none after ω, one after α or β, two after a choice
	Result      *Func
}

// Close returns the closed-loop composition a ⊛ b (Definition 4.4), and the
// rewrites that gave its loop function. A hole may stand for a function, but
// not for ports.
func Close(a, b *System) (*System, *Rewrite, error) {
	if a.stage.hidesPorts() || b.stage.hidesPorts() {
		return nil, nil, ErrHole
	}
	var u unifier
	ta, tb, err := u.connect(a, b)
	if err != nil {
		return nil, nil, err
	}
	if err := u.require(AtParameter, ta.param, tb.param); err != nil {
		return nil, nil, err
	}
	var build Builder
	rewrite := build.rewrite(a.stage, b.stage)
	init := build.Pair(a.init, b.init)
	if build.Err != nil {
		return nil, nil, build.Err
	}
	s, err := Loop(init, rewrite.Result)
	if err != nil {
		return nil, nil, err
	}
	// The parts may be annotated, and so less general than their terms.
	s.parts = &[2]*System{a, b}
	s, err = u.retype(s, bodyType{term{identityShape, 0}, better(ta.param, tb.param), u.node(ProductType, ta.state, tb.state)})
	return s, rewrite, err
}

// Loop returns the closed system ⌈init⌉(μ(⌈loop⌉ ∘ ω)).
func Loop(init, loop *Func) (*System, error) {
	body, err := Lift(loop, Omega())
	if err != nil {
		return nil, err
	}
	s, err := Mu(body)
	if err != nil {
		return nil, err
	}
	return Initialize(init, s)
}

// connect makes the shape of b the complement of the shape of a.
func (u *unifier) connect(a, b *System) (ta, tb bodyType, err error) {
	ta, tb = u.system(a), u.system(b)
	path, ok := u.match(term{a.Shape().Complement().t, ta.shape.offset}, tb.shape)
	if !ok {
		return ta, tb, cmp.Or[error](u.check(), &ShapeError{Left: a.Shape(), Right: b.Shape(), Path: path, Composing: true})
	}
	return ta, tb, nil
}

// rewrite is Figure 3, with the rule for ⊕ on the left that the figure lacks.
func (b *Builder) rewrite(l, r *Stage) *Rewrite {
	w := &Rewrite{Left: l, Right: r}
	both := b.times(l.lift, r.lift)
	switch l.kind {
	case AlphaBody: // (x, (y, sent)) becomes ((x, sent), y)
		w.Glue = b.Compose(b.Pair(b.Pair(pi1, b.Compose(pi2, pi2)), b.Compose(pi1, pi2)), both)
	case BetaBody: // ((x, sent), y) becomes (x, (y, sent))
		w.Glue = b.Compose(b.Pair(b.Compose(pi1, pi1), b.Pair(pi2, b.Compose(pi2, pi1))), both)
	case TensorBody: // the right system holds the sum that decides
		w.Glue = b.Compose(delta1, both)
	case OplusBody: // the left one does
		w.Glue = b.Compose(b.delta2(), both)
	default: // ω
		w.Glue, w.Result = both, both
		return w
	}
	w.Next = []*Rewrite{b.rewrite(l.next[Left], r.next[Left])}
	rest := w.Next[0].Result
	if l.next[Right] != nil {
		w.Next = append(w.Next, b.rewrite(l.next[Right], r.next[Right]))
		rest = b.Case(rest, w.Next[1].Result)
	}
	w.Result = b.Compose(rest, w.Glue)
	return w
}

// Parts returns the two systems that s was composed from, ground, and at the
// types that they have inside s. The loop state of s is the pair of theirs.
func (s *System) Parts() (a, b *System, ok bool) {
	if s.parts == nil {
		return nil, nil, false
	}
	u := unifier{free: toUnit}
	a, b = s.parts[0], s.parts[1]
	ta, tb, err := u.connect(a, b)
	if err != nil {
		return nil, nil, false
	}
	whole := u.system(s)
	fits := u.unify(ta.param, tb.param) &&
		u.unify(whole.param, ta.param) &&
		u.unify(whole.state, u.node(ProductType, ta.state, tb.state))
	if !fits {
		return nil, nil, false
	}
	a, errA := u.retype(a, ta)
	b, errB := u.retype(b, tb)
	if errA != nil || errB != nil {
		return nil, nil, false
	}
	a, errA = a.specialize(toUnit)
	b, errB = b.specialize(toUnit)
	return a, b, errA == nil && errB == nil
}
