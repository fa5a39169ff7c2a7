package kernel

// Derivation is a typing derivation by the rules of Figures 1 and 2, with each
// part at the type that its context gives it. Exactly one of Func, Body and
// System is set. For a body, Dom is what it takes and Cod what it stores. For
// a system, they are its initial parameter type and its loop state type.
type Derivation struct {
	Func     *Func
	Body     *Body
	System   *System
	Shape    Shape // of a body or system
	Dom, Cod *Type
	Premises []*Derivation
}

// Derive returns the derivation of f. It looks behind a name only if expand says so.
func (f *Func) Derive(expand func(named *Func) bool) (*Derivation, error) {
	d := deriver{expand: expand}
	dom, cod := d.signature(f)
	return d.finish(d.function(f, dom, cod))
}

// Derive returns the derivation of g. It looks behind a name only if expand says so.
func (g *Body) Derive(expand func(named *Func) bool) (*Derivation, error) {
	d := deriver{expand: expand}
	return d.finish(d.loop(g, d.body(g)))
}

// Derive returns the derivation of s, whose premises are its initialization
// function and its loop function. It looks behind a name only if expand says so.
func (s *System) Derive(expand func(named *Func) bool) (*Derivation, error) {
	d := deriver{expand: expand}
	t := d.system(s)
	root := d.conclude(&Derivation{System: s}, t)
	root.Premises = []*Derivation{d.function(s.init, t.param, t.state), d.loop(s.body, bodyType{t.shape, t.state, t.state})}
	return d.finish(root)
}

// deriver pushes types down a term that is known to be well typed, so its
// unifications can fail only by running out of steps.
type deriver struct {
	unifier
	expand func(*Func) bool
	nodes  []*Derivation
	types  []bodyType       // by node; for a function, param is its domain and state its codomain
	uses   []int            // the nodes that are holes
	holes  map[*Symbol]term // the type of each hole's first use
}

// share gives the uses of a hole one type, where they can have one.
func (d *deriver) share(hole *Symbol, dom, cod term) {
	t := d.node(ProductType, dom, cod)
	if d.holes == nil {
		d.holes = map[*Symbol]term{}
	}
	if first, ok := d.holes[hole]; ok {
		d.attempt(first, t)
	} else {
		d.holes[hole] = t
	}
}

// conclude notes the type of a node, which finish resolves once all is unified.
func (d *deriver) conclude(n *Derivation, t bodyType) *Derivation {
	d.nodes, d.types = append(d.nodes, n), append(d.types, t)
	return n
}

func (d *deriver) finish(root *Derivation) (*Derivation, error) {
	for _, i := range d.uses {
		d.share(d.nodes[i].Func.symbol, d.types[i].param, d.types[i].state)
	}
	for i, n := range d.nodes {
		if t := d.types[i].shape; t.t != nil {
			n.Shape = Shape{d.resolve(t)}
		}
		n.Dom, n.Cod = d.resolve(d.types[i].param), d.resolve(d.types[i].state)
		if err := d.check(n.Dom, n.Cod); err != nil {
			return nil, err
		}
	}
	return root, nil
}

// split returns the operands of x, which has the given kind.
func (d *deriver) split(kind TypeKind, x term) (a, b term) {
	x = d.walk(x)
	if x.t.kind == kind {
		return x.left(), x.right()
	}
	a, b = d.fresh(), d.fresh()
	d.unify(x, d.node(kind, a, b))
	return a, b
}

func (d *deriver) function(f *Func, dom, cod term) *Derivation {
	n := d.conclude(&Derivation{Func: f}, bodyType{param: dom, state: cod})
	if d.exhausted() {
		return n
	}
	switch f.kind {
	case Composition:
		mid := d.fresh()
		first := d.function(f.right, dom, mid)
		n.Premises = []*Derivation{d.function(f.left, mid, cod), first}
	case Pairing:
		a, b := d.split(ProductType, cod)
		n.Premises = []*Derivation{d.function(f.left, dom, a), d.function(f.right, dom, b)}
	case Cases:
		a, b := d.split(SumType, dom)
		n.Premises = []*Derivation{d.function(f.left, a, cod), d.function(f.right, b, cod)}
	case Hole:
		d.uses = append(d.uses, len(d.nodes)-1)
	default:
		ownDom, ownCod := d.signature(f)
		d.unify(ownDom, dom)
		d.unify(ownCod, cod)
		if f.kind == Annotated || f.kind == Named && d.expand(f) {
			n.Premises = []*Derivation{d.function(f.left, dom, cod)}
		}
	}
	return n
}

func (d *deriver) loop(g *Body, t bodyType) *Derivation {
	n := d.conclude(&Derivation{Body: g}, t)
	switch g.kind {
	case OmegaBody:
		d.unify(t.shape, term{identityShape, 0})
		d.unify(t.param, t.state)
	case LiftBody:
		mid := d.fresh()
		n.Premises = []*Derivation{d.function(g.f, t.param, mid), d.loop(g.left, bodyType{t.shape, mid, t.state})}
	}
	for i, operand := range d.operands(g, t) {
		n.Premises = append(n.Premises, d.loop([]*Body{g.left, g.right}[i], operand))
	}
	return n
}

// operands returns the types of what follows a port, given the type of the port itself.
func (d *deriver) operands(g *Body, t bodyType) []bodyType {
	switch g.kind {
	case AlphaBody:
		inner, port := d.split(inputShape, t.shape)
		return []bodyType{{inner, d.node(ProductType, t.param, port), t.state}}
	case BetaBody:
		inner, port := d.split(outputShape, t.shape)
		held, sent := d.split(ProductType, t.param)
		d.unify(sent, port)
		return []bodyType{{inner, held, t.state}}
	case TensorBody:
		left, right := d.split(productShape, t.shape)
		return []bodyType{{left, t.param, t.state}, {right, t.param, t.state}}
	case OplusBody:
		left, right := d.split(sumShape, t.shape)
		a, b := d.split(SumType, t.param)
		return []bodyType{{left, a, t.state}, {right, b, t.state}}
	}
	return nil
}
