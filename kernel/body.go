package kernel

// BodyKind tells the forms of a [Body] apart.
type BodyKind uint8

// The forms that Figure 2 types.
const (
	OmegaBody  BodyKind = iota // ω
	AlphaBody                  // α ∘ Left
	BetaBody                   // β ∘ Left
	LiftBody                   // ⌈Func⌉ ∘ Left
	TensorBody                 // Left ⊗ Right
	OplusBody                  // Left ⊕ Right
	HoleBody                   // still to be written
)

// Body is a well-typed loop function (§4.2), or the rest of one from some port
// on. Its type is [G ◁ G]^State → [Shape ◁ G]^Param: it takes a Param, serves
// the Shape, and stores a State for the next cycle.
type Body struct {
	kind                BodyKind
	holes               bool
	builtins            builtins
	f                   *Func
	left, right         *Body
	symbol              *Symbol
	shape, param, state *Type
	size                int
}

// bodyType is the type of a body or system, read at an offset.
type bodyType struct{ shape, param, state term }

// instance reads three types that share their variables, with fresh ones.
func (u *unifier) instance(shape, param, state *Type) bodyType {
	offset := u.scope(max(shape.vars, param.vars, state.vars))
	return bodyType{term{shape, offset}, term{param, offset}, term{state, offset}}
}

func (u *unifier) body(g *Body) bodyType { return u.instance(g.shape, g.param, g.state) }

// finishBody gives g its type, once its rule has been unified, and checks its size.
func (u *unifier) finishBody(g *Body, t bodyType) (*Body, error) {
	g.shape, g.param, g.state = u.resolve(t.shape), u.resolve(t.param), u.resolve(t.state)
	g.size, g.holes, g.builtins = g.left.size+1, g.left.holes, g.left.builtins
	if g.right != nil {
		g.size, g.holes, g.builtins = g.size+g.right.size, g.holes || g.right.holes, max(g.builtins, g.right.builtins)
	}
	if g.f != nil {
		g.size, g.holes, g.builtins = g.size+g.f.size, g.holes || g.f.holes, max(g.builtins, g.f.builtins)
	}
	if err := u.check(g.shape, g.param, g.state); err != nil {
		return nil, err
	}
	if err := checkTermSize(g.size); err != nil {
		return nil, err
	}
	return g, nil
}

// Omega returns ω, which ends the cycle and stores what it is given.
func Omega() *Body {
	return &Body{kind: OmegaBody, shape: identityShape, param: varA, state: varA, size: 1}
}

// NewBodyHole returns a placeholder that fits any loop function.
func NewBodyHole(name *Symbol) *Body {
	return &Body{kind: HoleBody, symbol: name, holes: true, shape: varA, param: varB, state: varC, size: 1}
}

// Alpha returns α ∘ g, which pairs what it holds with an input.
func Alpha(g *Body) (*Body, error) {
	var u unifier
	t := u.body(g)
	held, port := u.fresh(), u.fresh()
	if err := u.require(AtInput, t.param, u.node(ProductType, held, port)); err != nil {
		return nil, err
	}
	return u.finishBody(&Body{kind: AlphaBody, left: g}, bodyType{u.node(inputShape, t.shape, port), held, t.state})
}

// Beta returns β ∘ g, which outputs the second half of a pair.
func Beta(g *Body) (*Body, error) {
	var u unifier
	t, port := u.body(g), u.fresh()
	t.shape, t.param = u.node(outputShape, t.shape, port), u.node(ProductType, t.param, port)
	return u.finishBody(&Body{kind: BetaBody, left: g}, t)
}

// Lift returns ⌈f⌉ ∘ g, which applies f and goes on with g.
func Lift(f *Func, g *Body) (*Body, error) {
	var u unifier
	t := u.body(g)
	dom, cod := u.signature(f)
	if err := u.require(AtLift, t.param, cod); err != nil {
		return nil, err
	}
	return u.finishBody(&Body{kind: LiftBody, f: f, left: g}, bodyType{t.shape, dom, t.state})
}

// Tensor returns g ⊗ h, in which the other side chooses.
func Tensor(g, h *Body) (*Body, error) {
	var u unifier
	a, b := u.body(g), u.body(h)
	if err := u.require(AtTensor, a.param, b.param); err != nil {
		return nil, err
	}
	if err := u.require(AtNextState, a.state, b.state); err != nil {
		return nil, err
	}
	t := bodyType{u.node(productShape, a.shape, b.shape), better(a.param, b.param), better(a.state, b.state)}
	return u.finishBody(&Body{kind: TensorBody, left: g, right: h}, t)
}

// Oplus returns g ⊕ h, which chooses by the sum that it holds.
func Oplus(g, h *Body) (*Body, error) {
	var u unifier
	a, b := u.body(g), u.body(h)
	if err := u.require(AtNextState, a.state, b.state); err != nil {
		return nil, err
	}
	t := bodyType{u.node(sumShape, a.shape, b.shape), u.node(SumType, a.param, b.param), better(a.state, b.state)}
	return u.finishBody(&Body{kind: OplusBody, left: g, right: h}, t)
}

// Kind returns the form of g.
func (g *Body) Kind() BodyKind { return g.kind }

// Func returns the function of a lift.
func (g *Body) Func() *Func { return g.f }

// Left returns what follows α, β or a lift, or the first operand of ⊗ or ⊕.
func (g *Body) Left() *Body { return g.left }

// Right returns the second operand of ⊗ or ⊕.
func (g *Body) Right() *Body { return g.right }

// Symbol returns the name of a hole.
func (g *Body) Symbol() *Symbol { return g.symbol }

// Shape returns the ports that g serves.
func (g *Body) Shape() Shape { return Shape{g.shape} }

// Param returns the type that g takes.
func (g *Body) Param() *Type { return g.param }

// State returns the type that g stores for the next cycle.
func (g *Body) State() *Type { return g.state }

// HasHole reports whether g is unfinished.
func (g *Body) HasHole() bool { return g.holes }
