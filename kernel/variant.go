package kernel

const maxVariants = 100_000

// Variants returns how many variants t has (Definition 3.2), or a [LimitError]
// if they are too many to list. A variable or a map counts as 1, and Fin(n) as n.
func (t *Type) Variants() (int, error) {
	if t.variants > maxVariants {
		return 0, &LimitError{"variants of a type", maxVariants}
	}
	return int(t.variants), nil
}

// Variant returns an element of the variant of t with the given zero-based
// index, with atom(typ) for each component from left to right. The variants of
// a sum are those of its left side, then those of its right side. In a product,
// the variant of the left factor changes slowest. A map is an [UnknownMap].
func (t *Type) Variant(index int, atom func(typ *Symbol) *Value) *Value {
	switch t.kind {
	case OpaqueType:
		return atom(t.symbol)
	case ProductType:
		first := t.left.Variant(index/int(t.right.variants), atom)
		return Tuple(first, t.right.Variant(index%int(t.right.variants), atom))
	case SumType:
		if index < int(t.left.variants) {
			return Tag(Left, t.left.Variant(index, atom))
		}
		return Tag(Right, t.right.Variant(index-int(t.left.variants), atom))
	case FinType:
		return Number(index)
	case MapType:
		return unknownMap(t, atom(UnknownMap))
	}
	return star
}

// Element returns an element of t, with side() for each sum that it meets and
// atom(typ) for each component. Unlike [Type.Variant] it suits types with any
// number of variants. A number is found by halving its range, and a map gets a
// further cell, up to a few, while side() is Right.
func (t *Type) Element(side func() Side, atom func(typ *Symbol) *Value) *Value {
	return t.element(side, atom, func(t *Type) *Value {
		const mostCells = 6
		otherwise := t.right.Element(side, atom)
		var cells []Cell
		for len(cells) < mostCells && side() == Right {
			cells = append(cells, Cell{t.left.Element(side, atom), t.right.Element(side, atom)})
		}
		return NewMap(t, otherwise, cells...)
	})
}

// General is Element with an [UnknownMap] for each map.
func (t *Type) General(side func() Side, atom func(typ *Symbol) *Value) *Value {
	return t.element(side, atom, func(t *Type) *Value { return unknownMap(t, atom(UnknownMap)) })
}

func (t *Type) element(side func() Side, atom func(typ *Symbol) *Value, someMap func(*Type) *Value) *Value {
	switch t.kind {
	case OpaqueType:
		return atom(t.symbol)
	case ProductType:
		first := t.left.element(side, atom, someMap)
		return Tuple(first, t.right.element(side, atom, someMap))
	case SumType:
		s := side()
		return Tag(s, t.Operand(s).element(side, atom, someMap))
	case FinType:
		low, high := 0, t.Bound()
		for high-low > 1 {
			if middle := (low + high) / 2; side() == Left {
				high = middle
			} else {
				low = middle
			}
		}
		return Number(low)
	case MapType:
		return someMap(t)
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
