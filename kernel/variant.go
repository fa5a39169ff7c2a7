package kernel

const maxVariants = 100_000

// Variants returns how many variants t has (Definition 3.2), or a [LimitError]
// if they are too many to list. A variable counts as 1.
func (t *Type) Variants() (int, error) {
	if t.variants > maxVariants {
		return 0, &LimitError{"variants of a type", maxVariants}
	}
	return t.variants, nil
}

// Variant returns an element of the variant of t with the given zero-based
// index, with atom(typ) for each component from left to right. The variants of
// a sum are those of its left side, then those of its right side. In a product,
// the variant of the left factor changes slowest.
func (t *Type) Variant(index int, atom func(typ *Symbol) *Value) *Value {
	switch t.kind {
	case OpaqueType:
		return atom(t.symbol)
	case ProductType:
		first := t.left.Variant(index/t.right.variants, atom)
		return Tuple(first, t.right.Variant(index%t.right.variants, atom))
	case SumType:
		if index < t.left.variants {
			return Tag(Left, t.left.Variant(index, atom))
		}
		return Tag(Right, t.right.Variant(index-t.left.variants, atom))
	}
	return star
}

// Element returns an element of t, with side() for each sum that it meets and
// atom(typ) for each component. Unlike [Type.Variant] it suits types with any
// number of variants.
func (t *Type) Element(side func() Side, atom func(typ *Symbol) *Value) *Value {
	switch t.kind {
	case OpaqueType:
		return atom(t.symbol)
	case ProductType:
		first := t.left.Element(side, atom)
		return Tuple(first, t.right.Element(side, atom))
	case SumType:
		s := side()
		return Tag(s, t.Operand(s).Element(side, atom))
	}
	return star
}

// Counter returns a source of atoms that are numbered from first upwards.
func Counter(first int) func(typ *Symbol) *Value {
	next := first
	return func(typ *Symbol) *Value {
		atom := Atom(typ, next)
		next++
		return atom
	}
}
