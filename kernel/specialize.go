package kernel

// The paper's functions can be run without knowing their types, but a built-in
// cannot: + wraps at the size of its Fin. So before a term is run, the types are
// pushed down from its root, and each built-in gets the one that it has there.
// The same pass finds the misuses that unification cannot see.

// specializer copies the parts of a term that have polymorphic built-ins.
type specializer struct {
	deriver
	funcs  []typed[Func]
	bodies []typed[Body]
}

// typed is a copy, with the type that it is to get once all is unified.
type typed[T any] struct {
	node *T
	bodyType
}

func (s *specializer) function(f *Func, dom, cod term) *Func {
	loose := f.builtins == looseBuiltins && !s.exhausted()
	if !loose || f.left == nil || f.kind == Annotated {
		ownDom, ownCod := s.signature(f)
		s.unify(ownDom, dom)
		s.unify(ownCod, cod)
	}
	if !loose {
		return f
	}
	c := *f
	s.funcs = append(s.funcs, typed[Func]{&c, bodyType{param: dom, state: cod}})
	switch f.kind {
	case Composition:
		mid := s.fresh()
		c.right = s.function(f.right, dom, mid)
		c.left = s.function(f.left, mid, cod)
	case Pairing:
		a, b := s.split(ProductType, cod)
		c.left, c.right = s.function(f.left, dom, a), s.function(f.right, dom, b)
	case Cases:
		a, b := s.split(SumType, dom)
		c.left, c.right = s.function(f.left, a, cod), s.function(f.right, b, cod)
	case Named, Annotated:
		c.left = s.function(f.left, dom, cod)
	}
	return &c
}

func (s *specializer) loop(g *Body, t bodyType) *Body {
	if g.builtins != looseBuiltins {
		own := s.body(g)
		s.unify(own.shape, t.shape)
		s.unify(own.param, t.param)
		s.unify(own.state, t.state)
		return g
	}
	c := *g
	s.bodies = append(s.bodies, typed[Body]{&c, t})
	if g.kind == LiftBody {
		mid := s.fresh()
		c.f = s.function(g.f, t.param, mid)
		c.left = s.loop(g.left, bodyType{t.shape, mid, t.state})
		return &c
	}
	operands := s.operands(g, t)
	c.left = s.loop(g.left, operands[0])
	if g.right != nil {
		c.right = s.loop(g.right, operands[1])
	}
	return &c
}

// finish gives the copies their types, and checks each built-in at its own.
func (s *specializer) finish() error {
	s.memo = map[term]*Type{}
	state := looseBuiltins
	if s.free != nil {
		state = groundBuiltins
	}
	for _, f := range s.funcs {
		if s.free == nil && f.node.left != nil {
			continue // the copy is only being checked
		}
		f.node.dom, f.node.cod, f.node.builtins = s.resolve(f.param), s.resolve(f.state), state
		if err := s.check(f.node.dom, f.node.cod); err != nil {
			return err
		}
		if err := f.node.misuse(); err != nil && !s.unsized {
			return err
		}
	}
	for _, g := range s.bodies {
		g.node.shape, g.node.param, g.node.state, g.node.builtins = s.resolve(g.shape), s.resolve(g.param), s.resolve(g.state), state
	}
	if s.unsized {
		return &BuiltinError{Misuse: Unsized}
	}
	return s.check()
}

// misuse returns what is wrong with a built-in at its type.
func (f *Func) misuse() error {
	switch f.kind {
	case Equality:
		return f.dom.left.CheckComparable(Compared)
	case Read, Write, Less:
		return f.dom.CheckKeys()
	case Constant:
		if bound := f.cod.Bound(); bound > 0 && f.number >= max(bound, 2) {
			return &BuiltinError{OutOfRange, f.cod, f.number}
		}
		return f.cod.CheckKeys()
	case Fill, Add, Subtract:
		return f.cod.CheckKeys()
	}
	return nil
}

// Validate returns a [BuiltinError] if f misuses a built-in, whatever its type variables become.
func (f *Func) Validate() error {
	var s specializer
	dom, cod := s.signature(f)
	s.function(f, dom, cod)
	return s.finish()
}

// Validate returns a [BuiltinError] if g misuses a built-in, whatever its type variables become.
func (g *Body) Validate() error {
	var s specializer
	s.loop(g, s.body(g))
	return s.finish()
}

// Validate returns a [BuiltinError] if s misuses a built-in, whatever its type variables become.
func (s *System) Validate() error {
	_, err := s.specialize(nil)
	return err
}

// specialize returns f, whose own type is ground, ready to be run.
func (f *Func) specialize() (*Func, error) {
	var s specializer
	s.free = toUnit
	c := s.function(f, term{f.dom, 0}, term{f.cod, 0})
	return c, s.finish()
}

// specialize returns s ready to be run, if its own type is ground. Free is for the variables that remain inside it.
func (s *System) specialize(free func(int) *Type) (*System, error) {
	if max(s.init.builtins, s.body.builtins) != looseBuiltins {
		return s, nil
	}
	var sp specializer
	sp.free = free
	c, t := *s, sp.system(s)
	c.init, c.body = sp.function(s.init, t.param, t.state), sp.loop(s.body, bodyType{t.shape, t.state, t.state})
	if err := sp.finish(); err != nil || free == nil {
		return nil, err
	}
	var b Builder
	c.stage = b.normalize(nil, c.body)
	return &c, b.Err
}
