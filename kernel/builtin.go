package kernel

import "fmt"

// Equality, maps and numbers go beyond the paper. None of their functions is a
// call: each means the same in every interpretation.

// MaxFin is the greatest n in Fin(n).
const MaxFin = 1 << 30

// Map returns the type of the total functions from keys to values.
func Map(keys, values *Type) *Type { return binary(MapType, keys, values) }

// Fin returns the type of the numbers below a size, which is a [Size] or a variable.
func Fin(size *Type) *Type { return binary(FinType, size, unit) }

// Size returns the operand of Fin(n), for n from 1 to [MaxFin]. Size(1) is the type 1.
func Size(n int) *Type {
	if n == 1 {
		return unit
	}
	return &Type{kind: SizeType, index: n, size: 1, variants: 1}
}

// Bound returns the n of Fin(n) or of Size(n), and 0 if that is not known.
func (t *Type) Bound() int {
	switch t.kind {
	case FinType:
		return t.left.Bound()
	case SizeType:
		return t.index
	case UnitType:
		return 1
	}
	return 0
}

// Count returns how many elements a type has, or a very large number in place of a larger one.
// It is 0 if the type has an opaque type or a variable in it.
func (t *Type) Count() int {
	switch t.kind {
	case UnitType, FinType:
		return min(t.Bound(), huge)
	case ProductType:
		return cappedProduct(t.left.Count(), t.right.Count())
	case SumType:
		if a, b := t.left.Count(), t.right.Count(); a > 0 && b > 0 {
			return cappedSum(a, b)
		}
	case MapType:
		keys, values := t.left.Count(), t.right.Count()
		count := min(keys, 1)
		for range min(keys, 32) {
			count = cappedProduct(count, values)
		}
		return count
	}
	return 0
}

// contains reports whether t or a part of it is of a kind.
func (t *Type) contains(kind TypeKind) bool {
	return t.kind == kind || t.left != nil && (t.left.contains(kind) || t.right.contains(kind))
}

// Misuse is a way to use a built-in that its type does not rule out.
type Misuse uint8

// The first three are about a map with opaque keys, of which only finitely many cells can be looked at.
const (
	Compared   Misuse = iota // Type is such a map, in an operand of equality
	UsedAsKey                // Type is such a map, in the keys of another
	Passed                   // Type is such a map, in the argument of an opaque function
	OutOfRange               // Number is no element of Type
	Unsized                  // the size of a Fin is still a variable
	NotASize                 // Type stands as the size of a Fin, or is a size that stands as a type
)

// BuiltinError reports a misuse.
type BuiltinError struct {
	Misuse Misuse
	Type   *Type
	Number int
}

func (e *BuiltinError) Error() string {
	switch e.Misuse {
	case Compared:
		return "a map with opaque keys cannot be compared"
	case UsedAsKey:
		return "a map with opaque keys cannot be a key"
	case Passed:
		return "a map with opaque keys cannot be the argument of an opaque function"
	case OutOfRange:
		return fmt.Sprintf("%d is not in Fin(%d), which has the numbers 0 to %d", e.Number, e.Type.Bound(), e.Type.Bound()-1)
	case Unsized:
		return "the size of a number's type is not known; give it with an annotation, as in (0 : Fin(8))"
	}
	return "a size stands only in Fin(…), and Fin takes only a size"
}

// CheckKeys returns a [BuiltinError] if a map in t has keys that cannot be compared, or a Fin in it has no size.
func (t *Type) CheckKeys() error { return t.check(false, 0) }

// CheckComparable is CheckKeys for a type whose values are compared, or otherwise used whole.
func (t *Type) CheckComparable(use Misuse) error { return t.check(true, use) }

func (t *Type) check(whole bool, use Misuse) error {
	switch {
	case t.kind == SizeType:
		return &BuiltinError{Misuse: NotASize, Type: t}
	case t.kind == FinType && t.Bound() == 0 && t.left.kind != VariableType:
		return &BuiltinError{Misuse: NotASize, Type: t.left}
	case t.kind == FinType || t.left == nil:
		return nil
	case t.kind == MapType && whole && t.left.contains(OpaqueType):
		return &BuiltinError{Misuse: use, Type: t}
	case t.kind == MapType:
		if err := t.left.check(true, UsedAsKey); err != nil {
			return err
		}
	default:
		if err := t.left.check(whole, use); err != nil {
			return err
		}
	}
	return t.right.check(whole, use)
}

// builtins tells which built-in functions a term has. The later forms include the earlier.
type builtins uint8

const (
	noBuiltins     builtins = iota
	groundBuiltins          // each has its ground type, so the term can be run
	looseBuiltins           // some are still polymorphic
)

func builtin(kind FuncKind, name string, dom, cod *Type) *Func {
	return &Func{kind: kind, builtins: looseBuiltins, symbol: NewSymbol(name), dom: dom, cod: cod, size: 1}
}

// Numeral returns the function from 1 to a number, which is not negative. It
// has to be below the size of its type, except that 1 is 0 in Fin(1), so that x + 1 suits every size.
func Numeral(n int) *Func {
	f := builtin(Constant, fmt.Sprint("@", n), unit, Fin(varA))
	f.number = n
	return f
}

// Number returns the number of a numeral.
func (f *Func) Number() int { return f.number }

// HasBuiltin reports whether f compares values, or works on maps or numbers.
func (f *Func) HasBuiltin() bool { return f.builtins != noBuiltins }

// HasBuiltin reports whether s compares values, or works on maps or numbers.
func (s *System) HasBuiltin() bool { return max(s.init.builtins, s.body.builtins) != noBuiltins }

// CheckRunnable returns an error for a built-in that has not got its ground type, by [Func.Instance] or the like.
func (f *Func) CheckRunnable() error {
	if f.builtins == looseBuiltins {
		return &BuiltinError{Misuse: Unsized}
	}
	return nil
}

// applyBuiltin is [Func.Apply] for a built-in function.
func (f *Func) applyBuiltin(v *Value, call Oracle) (*Value, error) {
	if err := f.CheckRunnable(); err != nil {
		return nil, err
	}
	switch f.kind {
	case Equality:
		both, err := v.known(call)
		if err != nil {
			return nil, err
		}
		return truth(both.left.Key() == both.right.Key()), nil
	case Read:
		return v.left.read(v.right, call)
	case Write:
		key, err := v.right.left.known(call)
		if err != nil {
			return nil, err
		}
		return v.left.With(key, v.right.right), nil
	case Fill:
		return NewMap(f.cod, v), nil
	case Constant:
		return Number(f.number % f.cod.Bound()), nil
	case Add:
		return Number((v.left.atom + v.right.atom) % f.cod.Bound()), nil
	case Subtract:
		return Number((v.left.atom - v.right.atom + f.cod.Bound()) % f.cod.Bound()), nil
	}
	return truth(v.left.atom < v.right.atom), nil
}

// truth returns an element of 1 + 1, with true on the left.
func truth(b bool) *Value {
	if b {
		return Tag(Left, star)
	}
	return Tag(Right, star)
}
