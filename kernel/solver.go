package kernel

// Solver infers types for a notation that is translated into functions, so that
// a fault can be reported before the translation has hidden it. It proves
// nothing: the translation is checked like any other term.
type Solver struct {
	u       unifier
	written []term // by the index of a variable
}

// Unknown is a type that a [Solver] is working out.
type Unknown struct{ t term }

// Fresh returns a type about which nothing is known.
func (s *Solver) Fresh() Unknown { return Unknown{s.u.fresh()} }

// Written returns t. A variable is the same unknown in all the types given here.
func (s *Solver) Written(t *Type) Unknown {
	for len(s.written) < t.vars {
		s.written = append(s.written, s.u.fresh())
	}
	// Read t at a new offset, whose variables are bound to the shared ones.
	s.u.steps += t.vars
	s.u.bound = append(s.u.bound, s.written[:t.vars]...)
	return Unknown{term{t, len(s.u.bound) - t.vars}}
}

// Signature returns the type of f, with fresh variables.
func (s *Solver) Signature(f *Func) (dom, cod Unknown) {
	dom.t, cod.t = s.u.signature(f)
	return dom, cod
}

// Join returns the product or sum of two types.
func (s *Solver) Join(kind TypeKind, a, b Unknown) Unknown { return Unknown{s.u.node(kind, a.t, b.t)} }

// Split returns the operands of t, and false if t cannot be a product or sum of the given kind.
func (s *Solver) Split(kind TypeKind, t Unknown) (a, b Unknown, ok bool) {
	x := s.u.walk(t.t)
	if x.t.kind != VariableType {
		return Unknown{x.left()}, Unknown{x.right()}, x.t.kind == kind
	}
	a, b = s.Fresh(), s.Fresh()
	return a, b, s.u.unify(t.t, s.Join(kind, a, b).t)
}

// Alias returns the name under which t is known so far, or nil.
func (s *Solver) Alias(t Unknown) *Alias { return s.u.walk(t.t).t.alias }

// Unify makes two types equal, or returns a [TypeError] or [LimitError], after which only Resolve may follow.
func (s *Solver) Unify(want, got Unknown) error {
	err := s.u.require(AtDomain, want.t, got.t)
	if err != nil { // its types were resolved too early to be kept, if inference goes on
		s.u.resolved, s.u.memo, s.u.numbered = nil, nil, 0
	}
	return err
}

// Resolve returns the type that t has turned out to be. Nothing may be unified after it.
func (s *Solver) Resolve(t Unknown) (*Type, error) {
	resolved := s.u.resolve(t.t)
	return resolved, s.u.check(resolved)
}
