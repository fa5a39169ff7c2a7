package kernel

import "cmp"

// System is a well-typed ⌈Init⌉(μ(Body)), of type [Shape ◁ Shape]^Param (§4.2).
type System struct {
	init                *Func
	body                *Body
	stage               *Stage
	shape, param, state *Type
	parts               *[2]*System // of a composition
	network             *network    // that it was wired from
	labels              *Labels
	name                string
	registers           []string
}

// system reads the type of s with fresh variables. Its param is the initial parameter type.
func (u *unifier) system(s *System) bodyType { return u.instance(s.shape, s.param, s.state) }

// retype returns a copy of s at the type t.
func (u *unifier) retype(s *System, t bodyType) (*System, error) {
	c := *s
	c.shape, c.param, c.state = u.resolve(t.shape), u.resolve(t.param), u.resolve(t.state)
	if err := u.check(c.shape, c.param, c.state); err != nil {
		return nil, err
	}
	return &c, nil
}

// Mu returns ⌈id⌉(μ(g)).
func Mu(g *Body) (*System, error) {
	var u unifier
	t := u.body(g)
	if err := u.require(AtLoop, t.param, t.state); err != nil {
		return nil, err
	}
	var b Builder
	s := &System{init: id, body: g, stage: b.normalize(nil, g)}
	if b.Err != nil {
		return nil, b.Err
	}
	state := better(t.state, t.param)
	return u.retype(s, bodyType{t.shape, state, state})
}

// Initialize returns ⌈f⌉(s), which applies f to the initial parameter first.
func Initialize(f *Func, s *System) (*System, error) {
	var u unifier
	t := u.system(s)
	dom, cod := u.signature(f)
	if err := u.require(AtInit, t.param, cod); err != nil {
		return nil, err
	}
	c := *s
	c.parts, c.name = nil, "" // the parts would start without f
	c.init = f
	if s.network != nil {
		var err error
		c.network, err = s.network.initialized(f)
		if err != nil {
			return nil, err
		}
	}
	if s.init.kind == Identity {
		t.state = better(t.state, cod)
	} else {
		var err error
		c.init, err = Compose(s.init, f)
		if err != nil {
			return nil, err
		}
	}
	return u.retype(&c, bodyType{t.shape, dom, t.state})
}

// AnnotateSystem returns s at the given shape and, unless it is nil, initial
// parameter type. They must be an instance of its own.
func AnnotateSystem(s *System, shape Shape, param *Type) (*System, error) {
	var u unifier
	written, vars := []*Type{shape.t}, shape.t.vars
	if param != nil {
		written, vars = append(written, param), max(vars, param.vars)
	}
	if err := u.check(written...); err != nil {
		return nil, err
	}
	offset := u.scope(vars)
	t := u.system(s)
	path, ok := u.match(term{shape.t, offset}, t.shape)
	if !ok {
		return nil, cmp.Or[error](u.check(), &ShapeError{Left: shape, Right: s.Shape(), Path: path})
	}
	t.shape = term{shape.t, offset}
	if param != nil {
		if err := u.require(AtParameter, term{param, offset}, t.param); err != nil {
			return nil, err
		}
		t.param = term{param, offset}
	}
	c, err := u.retype(s, t)
	if err != nil {
		return nil, err
	}
	// If unifying has changed the annotation, that was more general than s.
	want := renumber(written...)
	if !want[0].Equal(c.shape) {
		return nil, &ShapeError{Left: shape, Right: c.Shape(), Path: firstDifference(Shape{want[0]}, c.Shape())}
	}
	if param != nil && !want[1].Equal(c.param) {
		return nil, &TypeError{Place: AtParameter, Want: want[1], Got: c.param, Rigid: true}
	}
	return c, nil
}

// match unifies two shapes port by port. On failure it returns the way to the port at fault.
func (u *unifier) match(a, b term) (path []Side, ok bool) {
	a, b = u.walk(a), u.walk(b)
	if a.t.kind != b.t.kind || a.t.left == nil {
		return nil, u.unify(a, b)
	}
	choice := Shape{a.t}.IsChoice()
	if !choice && !u.unify(a.right(), b.right()) {
		return nil, false
	}
	path, ok = u.match(a.left(), b.left())
	if !ok {
		return append([]Side{Left}, path...), false
	}
	if choice {
		path, ok = u.match(a.right(), b.right())
		if !ok {
			return append([]Side{Right}, path...), false
		}
	}
	return nil, true
}

// firstDifference returns the way to a port whose types differ, in shapes of one form.
func firstDifference(f, g Shape) (path []Side) {
	for f.t.left != nil && f.Carries().Equal(g.Carries()) {
		side := Left
		if f.Next(Left).Equal(g.Next(Left)) {
			side = Right
		}
		path, f, g = append(path, side), f.Next(side), g.Next(side)
	}
	return path
}

// UnifyParams returns a and b at their common initial parameter type.
func UnifyParams(a, b *System) (_, _ *System, err error) {
	var u unifier
	ta, tb := u.system(a), u.system(b)
	if err := u.require(AtParameter, ta.param, tb.param); err != nil {
		return nil, nil, err
	}
	a, err = u.retype(a, ta)
	if err != nil {
		return nil, nil, err
	}
	b, err = u.retype(b, tb)
	return a, b, err
}

// Ground returns s with 1 for each type variable. It fails if s has a hole.
// No value of a variable type can reach an opaque function, so the choice of 1
// changes no call. But such values can be compared, so if s has a built-in, it
// is the same as Symbolic.
func (s *System) Ground() (*System, error) {
	if s.HasBuiltin() {
		return s.Symbolic()
	}
	return s.instance(toUnit)
}

// Symbolic is Ground with a new opaque type for each variable, so that its values can be followed.
func (s *System) Symbolic() (*System, error) { return s.instance(toOpaque) }

func (s *System) instance(free func(int) *Type) (*System, error) {
	if s.HasHole() {
		return nil, ErrHole
	}
	u := unifier{free: free}
	ground, err := u.retype(s, u.system(s))
	switch {
	case err != nil:
		return nil, err
	case u.unsized && s.HasBuiltin():
		return nil, &BuiltinError{Misuse: Unsized}
	}
	return ground.specialize(toUnit)
}

// Init returns the initialization function.
func (s *System) Init() *Func { return s.init }

// Body returns the loop function as it was written.
func (s *System) Body() *Body { return s.body }

// Stage returns the loop function in the grammar of §4.2.
func (s *System) Stage() *Stage { return s.stage }

// Shape returns the interface of s.
func (s *System) Shape() Shape { return Shape{s.shape} }

// Param returns the initial parameter type.
func (s *System) Param() *Type { return s.param }

// State returns the loop state type.
func (s *System) State() *Type { return s.state }

// IsClosed reports whether s is a closed-loop system (Definition 4.2).
func (s *System) IsClosed() bool { return s.shape.kind == idShape }

// IsGround reports whether the type of s has no variables.
func (s *System) IsGround() bool {
	return s.shape.IsGround() && s.param.IsGround() && s.state.IsGround()
}

// HasHole reports whether s is unfinished.
func (s *System) HasHole() bool { return s.init.holes || s.body.holes }

// Comparable returns two closed systems, ground, at their common initial
// parameter type: what Definition 4.3 compares.
func Comparable(a, b *System) (_, _ *System, err error) {
	switch {
	case a.HasHole() || b.HasHole():
		return nil, nil, ErrHole
	case !a.IsClosed() || !b.IsClosed():
		return nil, nil, ErrOpen
	}
	return GroundTogether(a, b)
}

// GroundTogether returns two systems, ground, at one initial parameter type.
// Its variables become opaque types if either system has a built-in, and else 1.
func GroundTogether(a, b *System) (_, _ *System, err error) {
	free := toUnit
	if a.HasBuiltin() || b.HasBuiltin() {
		free = toOpaque
	}
	a, b, err = UnifyParams(a, b)
	if err != nil {
		return nil, nil, err
	}
	if b.HasBuiltin() { // its sizes must not be lost to a, which has no use for them
		if _, err := b.Symbolic(); err != nil {
			return nil, nil, err
		}
	}
	a, err = a.instance(free)
	if err == nil {
		_, b, err = UnifyParams(a, b)
	}
	if err == nil {
		b, err = b.instance(free)
	}
	if err != nil {
		return nil, nil, err
	}
	return a, b, nil
}

// Size returns the number of nodes in s, with every definition written out.
func (s *System) Size() int { return s.init.size + s.body.size }

// Named returns s under a name, which has no bearing on its meaning.
func (s *System) Named(name string) *System {
	c := *s
	c.name = name
	return &c
}

// Name returns the name of s, or "".
func (s *System) Name() string { return s.name }

// WithRegisters returns s with names for the factors of its loop state, a product that groups to the right.
func (s *System) WithRegisters(names []string) *System {
	c, factors := *s, 1
	for t := s.state; t.kind == ProductType; t = t.right {
		factors++
	}
	if len(names) <= factors {
		c.registers = names
	}
	return &c
}

// Registers returns the names of the factors of the loop state, or nil. The caller must not change them.
func (s *System) Registers() []string { return s.registers }
