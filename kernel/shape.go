package kernel

// ShapeKind tells the forms of a [Shape] apart.
type ShapeKind uint8

// The polynomial functors of §3.2.
const (
	IdShape      ShapeKind = iota // Id: the end of the cycle
	InputShape                    // F^T
	OutputShape                   // F_T
	ProductShape                  // F × G: the other side chooses
	SumShape                      // F + G: this side chooses
	UnknownShape                  // what a hole has still to serve
)

// Shape is the interface of a system (§3.2).
type Shape struct{ t *Type }

var (
	identityShape = &Type{kind: idShape, size: 1}
	boolean       = Sum(unit, unit)
)

// Id returns the shape without ports.
func Id() Shape { return Shape{identityShape} }

// Input returns F^T.
func (f Shape) Input(t *Type) Shape { return Shape{binary(inputShape, f.t, t)} }

// Output returns F_T.
func (f Shape) Output(t *Type) Shape { return Shape{binary(outputShape, f.t, t)} }

// Times returns F × G.
func (f Shape) Times(g Shape) Shape { return Shape{binary(productShape, f.t, g.t)} }

// Plus returns F + G.
func (f Shape) Plus(g Shape) Shape { return Shape{binary(sumShape, f.t, g.t)} }

// Kind returns the form of f.
func (f Shape) Kind() ShapeKind {
	switch f.t.kind {
	case idShape:
		return IdShape
	case inputShape:
		return InputShape
	case outputShape:
		return OutputShape
	case productShape:
		return ProductShape
	case sumShape:
		return SumShape
	}
	return UnknownShape
}

// Next returns what follows the outermost port. The side matters only at × and +.
func (f Shape) Next(side Side) Shape {
	if side == Right && f.IsChoice() {
		return Shape{f.t.right}
	}
	return Shape{f.t.left}
}

// IsChoice reports whether f is a product or a sum.
func (f Shape) IsChoice() bool { return f.t.kind == productShape || f.t.kind == sumShape }

// IsIncoming reports whether the other side drives the outermost port.
func (f Shape) IsIncoming() bool { return f.t.kind == inputShape || f.t.kind == productShape }

// Carries returns the type that crosses the outermost port: 1 + 1 for a choice.
func (f Shape) Carries() *Type {
	if f.IsChoice() {
		return boolean
	}
	return f.t.right
}

// IsKnown reports whether no part of f is still to be served by a hole.
func (f Shape) IsKnown() bool {
	if f.t.left == nil {
		return f.Kind() == IdShape
	}
	return f.Next(Left).IsKnown() && (!f.IsChoice() || f.Next(Right).IsKnown())
}

// Symbolic returns a known shape with a new opaque type for each type variable.
func (f Shape) Symbolic() Shape {
	u := unifier{free: toOpaque}
	return Shape{u.resolve(term{f.t, u.scope(f.t.vars)})}
}

// Index tells unknown shapes apart.
func (f Shape) Index() int { return f.t.index }

// Equal reports whether f and g are the same shape.
func (f Shape) Equal(g Shape) bool { return f.t.Equal(g.t) }

// CheckSize returns a [LimitError] if f is too large to work with.
func (f Shape) CheckSize() error { return f.t.CheckSize() }

// Complement swaps inputs with outputs (Definition 3.5). It leaves an unknown shape as it is.
// It walks f in full, so f should have passed [Shape.CheckSize].
func (f Shape) Complement() Shape {
	switch f.Kind() {
	case InputShape:
		return f.Next(Left).Complement().Output(f.Carries())
	case OutputShape:
		return f.Next(Left).Complement().Input(f.Carries())
	case ProductShape:
		return f.Next(Left).Complement().Plus(f.Next(Right).Complement())
	case SumShape:
		return f.Next(Left).Complement().Times(f.Next(Right).Complement())
	}
	return f
}
