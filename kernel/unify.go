package kernel

// No term binds a variable, so the most general type of a term follows from
// the most general types of its parts. Each constructor therefore solves one
// small problem with a unifier of its own. A part's type is not copied to make
// its variables fresh: it is read at an offset, so that its variable i is the
// unifier's variable offset+i. Only the result is built, by resolve, which
// numbers variables in order of appearance and shares all that did not change.

// term is a type read at an offset.
type term struct {
	t      *Type
	offset int
}

// unifier solves the equations of one typing rule. The zero value is ready for use.
type unifier struct {
	bound  []term  // by variable: what it stands for, or the zero term while it is free
	trail  []int   // the variables that the last attempt bound
	steps  int     // of work so far, which is limited
	clash  [2]term // the parts that the last failure could not reconcile
	cyclic bool    // the last failure needed a type to contain itself

	resolved []*Type               // by variable
	memo     map[term]*Type        // of resolve, from the first alias that it meets
	numbered int                   // how many free variables resolve has met
	free     func(index int) *Type // if set, what resolve puts for a free variable
	unsized  bool                  // such a variable was the size of a Fin
}

// scope reserves n fresh variables and returns their offset.
func (u *unifier) scope(n int) int {
	offset := len(u.bound)
	u.bound = append(u.bound, make([]term, n)...)
	return offset
}

var varA, varB, varC = Variable(0), Variable(1), Variable(2)

func (u *unifier) fresh() term { return term{varA, u.scope(1)} }

// node joins two terms that may have different offsets. It binds two new
// variables to them, and returns the product, sum or port of those variables.
func (u *unifier) node(kind TypeKind, a, b term) term {
	u.bound = append(u.bound, a, b)
	return term{binary(kind, varA, varB), len(u.bound) - 2}
}

// walk follows bound variables, up to a free one or a type that is no variable.
func (u *unifier) walk(x term) term {
	for x.t.kind == VariableType && u.bound[x.offset+x.t.index].t != nil {
		u.steps++
		x = u.bound[x.offset+x.t.index]
	}
	return x
}

func (x term) left() term  { return term{x.t.left, x.offset} }
func (x term) right() term { return term{x.t.right, x.offset} }

// exhausted counts a step, and reports whether there have been too many. Whatever
// is computed after that is of no use, and check turns it into an error.
func (u *unifier) exhausted() bool {
	u.steps++
	return u.steps > maxTypeSteps
}

// unify makes a and b equal, and reports whether it could.
func (u *unifier) unify(a, b term) bool {
	a, b = u.walk(a), u.walk(b)
	switch {
	case u.exhausted():
		return false
	case a.t == b.t && (a.offset == b.offset || a.t.vars == 0):
		return true
	case a.t.kind == VariableType:
		return u.bind(a, b)
	case b.t.kind == VariableType:
		return u.bind(b, a)
	case a.t.kind != b.t.kind || a.t.symbol != b.t.symbol || a.t.index != b.t.index:
		u.clash = [2]term{a, b}
		return false
	}
	return a.t.left == nil || u.unify(a.left(), b.left()) && u.unify(a.right(), b.right())
}

// bind makes a free variable stand for x, unless x contains it.
func (u *unifier) bind(variable, x term) bool {
	v := variable.offset + variable.t.index
	if x.t.kind == VariableType && x.offset+x.t.index == v {
		return true
	}
	if u.occurs(v, x) {
		u.clash, u.cyclic = [2]term{variable, x}, true
		return false
	}
	u.bound[v], u.trail = x, append(u.trail, v)
	return true
}

func (u *unifier) occurs(v int, x term) bool {
	x = u.walk(x)
	switch {
	case u.exhausted():
		return true
	case x.t.kind == VariableType:
		return x.offset+x.t.index == v
	case x.t.vars == 0 || x.t.left == nil:
		return false
	}
	return u.occurs(v, x.left()) || u.occurs(v, x.right())
}

// resolve returns the type that x stands for. No unification may follow it.
func (u *unifier) resolve(x term) *Type {
	if x.t.vars == 0 || u.exhausted() {
		return x.t
	}
	if x.t.kind == VariableType {
		return u.resolveVariable(x)
	}
	if t, ok := u.memo[x]; ok {
		return t
	}
	t := x.t
	if t.kind == FinType && u.free != nil && u.walk(x.left()).t.kind == VariableType {
		u.unsized = true
		return Fin(unit)
	}
	if t.alias != nil && u.memo == nil {
		// An alias holds its arguments twice, so nested ones would cost exponential time.
		u.memo = map[term]*Type{}
	}
	if t.left == nil { // only the arguments of its alias have variables
		t = &Type{kind: t.kind, symbol: t.symbol, index: t.index, size: 1, variants: 1}
	} else {
		left := u.resolve(x.left())
		right := u.resolve(x.right())
		if left != t.left || right != t.right || t.alias != nil {
			t = binary(t.kind, left, right)
		}
	}
	if alias := x.t.alias; alias != nil {
		t = u.resolveAlias(t, alias, x.offset)
	}
	if u.memo != nil {
		u.memo[x] = t
	}
	return t
}

// resolveAlias puts the alias back on t. An argument that the type does not use
// escapes the occurs check, so an alias with such an argument is dropped.
func (u *unifier) resolveAlias(t *Type, alias *Alias, offset int) *Type {
	args := make([]*Type, len(alias.Args))
	for i, arg := range alias.Args {
		switch x := (term{arg, offset}); {
		case arg.vars == 0:
			args[i] = arg
		case arg.kind == VariableType && u.resolved != nil:
			args[i] = u.resolved[offset+arg.index]
		default:
			args[i] = u.memo[x]
		}
		if args[i] == nil {
			return t
		}
	}
	return t.Aliased(Alias{alias.Name, args})
}

func toUnit(int) *Type { return unit }

// toOpaque makes a variable an opaque type of its own, named X, Y, Z, U and so on.
func toOpaque(index int) *Type {
	const letters = "XYZUVTSRQP"
	return Opaque(NewSymbol(string(letters[index%len(letters)])))
}

func (u *unifier) resolveVariable(x term) *Type {
	if u.resolved == nil {
		u.resolved = make([]*Type, len(u.bound))
	}
	v := x.offset + x.t.index
	if u.resolved[v] != nil {
		return u.resolved[v]
	}
	if u.bound[v].t != nil {
		u.resolved[v] = u.resolve(u.bound[v])
	} else {
		u.resolved[v] = u.nextFree(x.t)
	}
	return u.resolved[v]
}

// nextFree returns what a free variable becomes when resolve first meets it.
func (u *unifier) nextFree(variable *Type) *Type {
	index := u.numbered
	u.numbered++
	switch {
	case u.free != nil:
		return u.free(index)
	case variable.index == index && variable.alias == nil:
		return variable // so that the types around it can be shared too
	}
	return Variable(index)
}

// check reports whether the work so far, and the resolved types, are within limits.
func (u *unifier) check(types ...*Type) error {
	for _, t := range types {
		if err := t.CheckSize(); err != nil {
			return err
		}
	}
	if u.steps > maxTypeSteps {
		return &LimitError{"steps of type inference", maxTypeSteps}
	}
	return nil
}

// attempt unifies a and b, or else leaves the variables as they were.
func (u *unifier) attempt(a, b term) bool {
	u.trail = u.trail[:0]
	ok := u.unify(a, b)
	if !ok {
		for _, v := range u.trail {
			u.bound[v] = term{}
		}
	}
	return ok
}

// require unifies what a rule wants with what it got.
func (u *unifier) require(place Place, want, got term) error {
	if u.attempt(want, got) {
		return nil
	}
	if err := u.check(); err != nil {
		return err // out of steps, so there is no clash to report
	}
	e := &TypeError{Place: place, Want: u.resolve(want), Got: u.resolve(got), Cyclic: u.cyclic}
	e.WantPart, e.GotPart = u.resolve(u.clash[0]), u.resolve(u.clash[1])
	if err := u.check(e.Want, e.Got); err != nil {
		return err
	}
	return e
}
