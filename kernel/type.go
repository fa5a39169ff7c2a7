package kernel

// Symbol is the identity of something named. Two symbols are the same only if
// they are the same pointer, so a name can be given a new meaning safely.
type Symbol struct{ name string }

// NewSymbol returns a symbol that differs from every other.
func NewSymbol(name string) *Symbol { return &Symbol{name} }

// Name returns the name that the symbol was made with.
func (s *Symbol) Name() string { return s.name }

// TypeKind tells the forms of a [Type] apart.
type TypeKind uint8

// The forms of §3.1, and variables, which make definitions polymorphic.
const (
	UnitType TypeKind = iota
	OpaqueType
	ProductType
	SumType
	VariableType

	MapType  // Map(Left, Right)
	FinType  // Fin(Left)
	SizeType // the operand of Fin, which is no type of its own

	// Shapes share the representation of types, so that one unifier serves both.
	idShape
	inputShape
	outputShape
	productShape
	sumShape
)

// Type is a composite type (§3.1).
type Type struct {
	kind        TypeKind
	variants    int32 // beside kind, so that a type takes 64 bytes
	left, right *Type
	symbol      *Symbol
	alias       *Alias
	index       int // of a variable; or the number of a size
	vars        int // one more than the largest variable's index
	size        int
}

// Alias is the name under which a type was written. It has no bearing on equality.
type Alias struct {
	Name *Symbol
	Args []*Type
}

var unit = &Type{kind: UnitType, size: 1, variants: 1}

// Unit returns the singleton type 1.
func Unit() *Type { return unit }

// Opaque returns the opaque type that s stands for.
func Opaque(s *Symbol) *Type { return &Type{kind: OpaqueType, symbol: s, size: 1, variants: 1} }

// Variable returns the type variable with the given index, which is not negative.
func Variable(index int) *Type {
	if index < len(firstVariables) {
		return &firstVariables[index]
	}
	return new(variable(index))
}

func variable(index int) Type {
	return Type{kind: VariableType, index: index, vars: index + 1, size: 1, variants: 1}
}

// firstVariables are made once, since each typing rule numbers its variables anew.
var firstVariables = func() []Type {
	variables := make([]Type, 512)
	for i := range variables {
		variables[i] = variable(i)
	}
	return variables
}()

// Product returns a × b.
func Product(a, b *Type) *Type { return binary(ProductType, a, b) }

// Sum returns a + b.
func Sum(a, b *Type) *Type { return binary(SumType, a, b) }

func binary(kind TypeKind, a, b *Type) *Type {
	t := &Type{kind: kind, left: a, right: b, vars: max(a.vars, b.vars), size: cappedSum(a.size, b.size+1)}
	switch kind {
	case SumType:
		t.variants = int32(cappedSum(int(a.variants), int(b.variants)))
	case MapType:
		t.variants = 1
	case FinType:
		t.variants = int32(min(max(a.Bound(), 1), huge))
	default:
		t.variants = int32(cappedProduct(int(a.variants), int(b.variants)))
	}
	return t
}

// Aliased returns t under the given name.
func (t *Type) Aliased(alias Alias) *Type {
	named := *t
	named.alias = &alias
	for _, arg := range alias.Args {
		named.vars = max(named.vars, arg.vars)
	}
	return &named
}

// Kind returns the form of t.
func (t *Type) Kind() TypeKind { return t.kind }

// Left returns the first operand of a product or sum.
func (t *Type) Left() *Type { return t.left }

// Right returns the second operand of a product or sum.
func (t *Type) Right() *Type { return t.right }

// Symbol returns the identity of an opaque type.
func (t *Type) Symbol() *Symbol { return t.symbol }

// Index returns the number of a variable.
func (t *Type) Index() int { return t.index }

// Alias returns the name under which t was written, or nil.
func (t *Type) Alias() *Alias { return t.alias }

// IsGround reports whether t has no variables.
func (t *Type) IsGround() bool { return t.vars == 0 }

// Size returns the number of nodes in t.
func (t *Type) Size() int { return t.size }

// CheckSize returns a [LimitError] if t is too large to work with.
func (t *Type) CheckSize() error {
	if t.size > maxTypeSize {
		return &LimitError{"nodes in a type", maxTypeSize}
	}
	return nil
}

// Equal reports whether t and u are the same type, whatever their aliases.
// It may walk both in full, so one of them should have passed [Type.CheckSize].
func (t *Type) Equal(u *Type) bool {
	switch {
	case t == u:
		return true
	case t.kind != u.kind || t.size != u.size || t.symbol != u.symbol || t.index != u.index:
		return false
	}
	return t.left == nil || t.left.Equal(u.left) && t.right.Equal(u.right)
}
