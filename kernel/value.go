package kernel

import (
	binaryenc "encoding/binary"
	"slices"
)

// Side is one of the two operands of a sum, or of a choice between shapes.
type Side uint8

// The two sides.
const (
	Left Side = iota
	Right
)

// ValueKind tells the forms of a [Value] apart.
type ValueKind uint8

// One form for each form of ground type.
const (
	UnitValue ValueKind = iota
	AtomValue
	PairValue
	TaggedValue
	NumberValue
	MapValue
)

// Value is an element of a type. An element of an opaque type is an atom: a
// number, which may stand for a concrete value or for a symbolic one.
type Value struct {
	kind        ValueKind
	side        Side
	unknown     bool      // it has an [UnknownMap] in it
	contents    *contents // of a map
	left, right *Value
	atom        int
	typ         *Symbol
	size        int
}

var star = &Value{kind: UnitValue, size: 1}

// Star returns the element of 1.
func Star() *Value { return star }

// Atom returns element number n of an opaque type.
func Atom(typ *Symbol, n int) *Value { return &Value{kind: AtomValue, typ: typ, atom: n, size: 1} }

// Number returns an element of a Fin.
func Number(n int) *Value { return &Value{kind: NumberValue, atom: n, size: 1} }

// Tuple returns the pair (a, b).
func Tuple(a, b *Value) *Value {
	return &Value{kind: PairValue, left: a, right: b, unknown: a.unknown || b.unknown, size: cappedSum(a.size, b.size+1)}
}

// Tag returns κ₁(v) or κ₂(v).
func Tag(side Side, v *Value) *Value {
	return &Value{kind: TaggedValue, side: side, left: v, unknown: v.unknown, size: cappedSum(v.size, 1)}
}

// Kind returns the form of v.
func (v *Value) Kind() ValueKind { return v.kind }

// First returns the first half of a pair.
func (v *Value) First() *Value { return v.left }

// Second returns the second half of a pair.
func (v *Value) Second() *Value { return v.right }

// Side returns the tag of a tagged value.
func (v *Value) Side() Side { return v.side }

// Payload returns what a tagged value holds.
func (v *Value) Payload() *Value { return v.left }

// Number returns the number of an atom, or of an element of a Fin.
func (v *Value) Number() int { return v.atom }

// Type returns the opaque type of an atom.
func (v *Value) Type() *Symbol { return v.typ }

// Size returns the number of nodes in v.
func (v *Value) Size() int { return v.size }

// Atoms appends the atoms of v, from left to right.
func (v *Value) Atoms(to []*Value) []*Value {
	switch v.kind {
	case AtomValue:
		return append(to, v)
	case PairValue:
		return v.right.Atoms(v.left.Atoms(to))
	case TaggedValue:
		return v.left.Atoms(to)
	case MapValue:
		for _, part := range v.contents.parts() {
			to = part.Atoms(to)
		}
	}
	return to
}

// Map replaces each atom of v, from left to right.
func (v *Value) Map(replace func(atom *Value) *Value) *Value {
	switch v.kind {
	case AtomValue:
		return replace(v)
	case PairValue:
		first := v.left.Map(replace)
		return Tuple(first, v.right.Map(replace))
	case TaggedValue:
		return Tag(v.side, v.left.Map(replace))
	case MapValue:
		return v.contents.mapAtoms(replace)
	}
	return v
}

// Key returns a string that is the same for two values of one type only if they are equal.
func (v *Value) Key() string { return string(v.appendKey(nil)) }

func (v *Value) appendKey(key []byte) []byte {
	switch v.kind {
	case MapValue:
		form := 2 * len(v.contents.cells)
		if v.contents.base != nil {
			form++
		}
		key = binaryenc.AppendVarint(key, int64(form))
		for _, part := range v.contents.parts() {
			key = part.appendKey(key)
		}
	case AtomValue, NumberValue:
		return binaryenc.AppendVarint(key, int64(v.atom))
	case PairValue:
		return v.right.appendKey(v.left.appendKey(key))
	case TaggedValue:
		return v.left.appendKey(append(key, byte(v.side)))
	}
	return key
}

// Has reports whether v is an element of t.
func (t *Type) Has(v *Value) bool {
	switch v.kind {
	case AtomValue:
		return t.kind == OpaqueType && t.symbol == v.typ
	case PairValue:
		return t.kind == ProductType && t.left.Has(v.left) && t.right.Has(v.right)
	case TaggedValue:
		return t.kind == SumType && t.Operand(v.side).Has(v.left)
	case NumberValue:
		return t.kind == FinType && v.atom >= 0 && v.atom < t.Bound()
	case MapValue:
		misfit := func(c Cell) bool { return !t.left.Has(c.Key) || !t.right.Has(c.Value) }
		return t.kind == MapType && (v.Base() != nil || t.right.Has(v.Otherwise())) && !slices.ContainsFunc(v.Cells(), misfit)
	}
	return t.kind == UnitType || t.kind == VariableType
}

// Operand returns one side of a product or sum.
func (t *Type) Operand(side Side) *Type {
	if side == Left {
		return t.left
	}
	return t.right
}
