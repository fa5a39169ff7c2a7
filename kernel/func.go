package kernel

import "cmp"

// FuncKind tells the forms of a [Func] apart.
type FuncKind uint8

// The forms of §4.1, and three that only record how a function was written.
const (
	Identity    FuncKind = iota // id
	Discard                     // θ
	Project1                    // π₁
	Project2                    // π₂
	Inject1                     // κ₁
	Inject2                     // κ₂
	Distribute                  // δ₁
	Call                        // an opaque function
	Composition                 // Left ∘ Right
	Pairing                     // ⟨Left, Right⟩
	Cases                       // [Left, Right]
	Named                       // Left, under a name
	Annotated                   // Left, at a less general type
	Hole                        // still to be written

	// The built-in functions, which go beyond the paper.
	Equality // of the halves of a pair, with true on the left
	Read     // a map at a key
	Write    // a map, with a value at a key
	Fill     // the map that has one value at every key
	Add      // wrapping
	Subtract // wrapping
	Less
	Constant // a [Numeral]
)

// Func is a well-typed combinational expression (§4.1).
type Func struct {
	kind         FuncKind
	holes, calls bool
	builtins     builtins
	role         Role // of an opaque function
	number       int  // of a numeral
	left, right  *Func
	symbol       *Symbol
	args         []Arg
	dom, cod     *Type
	size         int
}

// Arg is an argument of a named combinator: one of its fields is set.
type Arg struct {
	Func *Func
	Type *Type
}

func primitive(kind FuncKind, dom, cod *Type) *Func {
	return &Func{kind: kind, dom: dom, cod: cod, size: 1}
}

// The axioms of Figure 1, and the built-ins.
var primitives = [...]*Func{
	primitive(Identity, varA, varA),
	primitive(Discard, varA, unit),
	primitive(Project1, Product(varA, varB), varA),
	primitive(Project2, Product(varA, varB), varB),
	primitive(Inject1, varA, Sum(varA, varB)),
	primitive(Inject2, varA, Sum(varB, varA)),
	primitive(Distribute, Product(varA, Sum(varB, varC)), Sum(Product(varA, varB), Product(varA, varC))),

	Equality: builtin(Equality, "@equal", Product(varA, varA), boolean),
	Read:     builtin(Read, "@read", Product(Map(varA, varB), varA), varB),
	Write:    builtin(Write, "@write", Product(Map(varA, varB), Product(varA, varB)), Map(varA, varB)),
	Fill:     builtin(Fill, "@fill", varA, Map(varB, varA)),
	Add:      builtin(Add, "@add", Product(Fin(varA), Fin(varA)), Fin(varA)),
	Subtract: builtin(Subtract, "@subtract", Product(Fin(varA), Fin(varA)), Fin(varA)),
	Less:     builtin(Less, "@less", Product(Fin(varA), Fin(varA)), boolean),
}

// Primitive returns the function of a kind from [Identity] to [Distribute], or from [Equality] to [Less].
func Primitive(kind FuncKind) *Func { return primitives[kind] }

// NewOpaque declares an opaque function. Its signature has no variables.
func NewOpaque(name string, dom, cod *Type) (*Func, error) {
	if !dom.IsGround() || !cod.IsGround() {
		return nil, ErrPolymorphic
	}
	if err := new(unifier).check(dom, cod); err != nil {
		return nil, err
	}
	if err := cmp.Or(dom.CheckComparable(Passed), cod.CheckKeys()); err != nil {
		return nil, err
	}
	return &Func{kind: Call, calls: true, symbol: NewSymbol(name), dom: dom, cod: cod, size: 1}, nil
}

// NewHole returns a placeholder that fits any function type.
func NewHole(name *Symbol) *Func {
	return &Func{kind: Hole, symbol: name, holes: true, dom: varA, cod: varB, size: 1}
}

// vars returns how many variables the type of f has.
func (f *Func) vars() int { return max(f.dom.vars, f.cod.vars) }

// unifierFor returns a unifier with room for a rule about two functions, and for one [unifier.node].
func unifierFor(f, g *Func) unifier {
	return unifier{bound: make([]term, 0, f.vars()+g.vars()+2)}
}

// signature reads the type of f with fresh variables.
func (u *unifier) signature(f *Func) (dom, cod term) {
	offset := u.scope(f.vars())
	return term{f.dom, offset}, term{f.cod, offset}
}

// combine builds a function of two operands, once its rule has been unified, and checks its size.
func (u *unifier) combine(kind FuncKind, left, right *Func, dom, cod term) (*Func, error) {
	f := &Func{kind: kind, left: left, right: right, holes: left.holes || right.holes, calls: left.calls || right.calls, builtins: max(left.builtins, right.builtins), size: left.size + right.size + 1}
	f.dom, f.cod = u.resolve(dom), u.resolve(cod)
	if err := u.check(f.dom, f.cod); err != nil {
		return nil, err
	}
	if err := checkTermSize(f.size); err != nil {
		return nil, err
	}
	return f, nil
}

// Compose returns g ∘ f.
func Compose(g, f *Func) (*Func, error) {
	u := unifierFor(f, g)
	fDom, fCod := u.signature(f)
	gDom, gCod := u.signature(g)
	if err := u.require(AtComposition, gDom, fCod); err != nil {
		return nil, err
	}
	return u.combine(Composition, g, f, fDom, gCod)
}

// Pair returns ⟨f, g⟩.
func Pair(f, g *Func) (*Func, error) {
	u := unifierFor(f, g)
	fDom, fCod := u.signature(f)
	gDom, gCod := u.signature(g)
	if err := u.require(AtPairing, fDom, gDom); err != nil {
		return nil, err
	}
	return u.combine(Pairing, f, g, better(fDom, gDom), u.node(ProductType, fCod, gCod))
}

// Case returns [f, g]. Figure 1 misprints its premises: f and g share their codomain.
func Case(f, g *Func) (*Func, error) {
	u := unifierFor(f, g)
	fDom, fCod := u.signature(f)
	gDom, gCod := u.signature(g)
	if err := u.require(AtCases, fCod, gCod); err != nil {
		return nil, err
	}
	return u.combine(Cases, f, g, u.node(SumType, fDom, gDom), better(fCod, gCod))
}

// better picks, of two unified terms, the one that keeps the user's names.
func better(a, b term) term {
	if a.t.alias == nil && (b.t.alias != nil || a.t.vars > 0 && b.t.vars == 0) {
		return b
	}
	return a
}

// Name returns f under a name, as an application of that name to args.
func Name(name *Symbol, args []Arg, f *Func) *Func {
	return &Func{kind: Named, symbol: name, args: args, left: f, dom: f.dom, cod: f.cod, holes: f.holes, calls: f.calls, builtins: f.builtins, size: f.size + 1}
}

// Annotate returns f at the type dom → cod, which must be an instance of its own.
func Annotate(f *Func, dom, cod *Type) (*Func, error) {
	var u unifier
	if err := u.check(dom, cod); err != nil {
		return nil, err
	}
	offset := u.scope(max(dom.vars, cod.vars))
	wantDom, wantCod := term{dom, offset}, term{cod, offset}
	gotDom, gotCod := u.signature(f)
	if err := u.require(AtDomain, wantDom, gotDom); err != nil {
		return nil, err
	}
	if err := u.require(AtCodomain, wantCod, gotCod); err != nil {
		return nil, err
	}
	g := &Func{kind: Annotated, left: f, dom: u.resolve(wantDom), cod: u.resolve(wantCod), holes: f.holes, calls: f.calls, builtins: f.builtins, size: f.size + 1}
	if err := u.check(g.dom, g.cod); err != nil {
		return nil, err
	}
	// If unifying has changed the annotation, that was more general than f.
	want := renumber(dom, cod)
	if !want[0].Equal(g.dom) {
		return nil, &TypeError{Place: AtDomain, Want: want[0], Got: g.dom, Rigid: true}
	}
	if !want[1].Equal(g.cod) {
		return nil, &TypeError{Place: AtCodomain, Want: want[1], Got: g.cod, Rigid: true}
	}
	return g, nil
}

// renumber numbers the variables that the types share in order of appearance.
func renumber(types ...*Type) []*Type {
	var u unifier
	for _, t := range types {
		u.scope(max(0, t.vars-len(u.bound)))
	}
	out := make([]*Type, len(types))
	for i, t := range types {
		out[i] = u.resolve(term{t, 0})
	}
	return out
}

// Ground returns f with 1 for each type variable. If f has a built-in, which
// could tell 1 from a larger type, it is the same as Symbolic.
func (f *Func) Ground() *Func {
	if f.HasBuiltin() {
		return f.Symbolic()
	}
	g, _ := f.instance(toUnit)
	return g
}

// Symbolic returns f with a new opaque type for each type variable, so that its
// values can be followed. Where [Func.Instance] has an error, running it has one.
func (f *Func) Symbolic() *Func {
	g, _ := f.instance(toOpaque)
	return g
}

// Instance is Symbolic, with the error if f misuses a built-in at that type.
func (f *Func) Instance() (*Func, error) { return f.instance(toOpaque) }

func (f *Func) instance(free func(int) *Type) (*Func, error) {
	u := unifier{free: free}
	dom, cod := u.signature(f)
	g := &Func{kind: Annotated, left: f, dom: u.resolve(dom), cod: u.resolve(cod), holes: f.holes, calls: f.calls, builtins: f.builtins, size: f.size + 1}
	if f.builtins != looseBuiltins {
		return g, nil
	}
	if u.unsized {
		return g, &BuiltinError{Misuse: Unsized}
	}
	special, err := g.specialize()
	if err != nil {
		return g, err
	}
	return special, nil
}

// Kind returns the form of f.
func (f *Func) Kind() FuncKind { return f.kind }

// Left returns the first operand, or the function behind a name or annotation.
func (f *Func) Left() *Func { return f.left }

// Right returns the second operand.
func (f *Func) Right() *Func { return f.right }

// Symbol returns the identity of an opaque function, a name or a hole.
func (f *Func) Symbol() *Symbol { return f.symbol }

// Args returns the arguments of a named combinator. The caller must not change them.
func (f *Func) Args() []Arg { return f.args }

// Dom returns the domain of f.
func (f *Func) Dom() *Type { return f.dom }

// Cod returns the codomain of f. It shares its variables with the domain.
func (f *Func) Cod() *Type { return f.cod }

// HasHole reports whether f is unfinished.
func (f *Func) HasHole() bool { return f.holes }

// Calls reports whether f has an opaque function in it, or a hole that could become one.
func (f *Func) Calls() bool { return f.calls || f.holes }

// Unwrap returns f without its outer names and annotations.
func (f *Func) Unwrap() *Func {
	for f.kind == Named || f.kind == Annotated {
		f = f.left
	}
	return f
}
