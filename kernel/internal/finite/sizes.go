package finite

import (
	"errors"
	"slices"

	"sysrepl/kernel"
)

// Sizes makes some opaque types finite: the elements of each are the atoms below its size.
type Sizes map[*kernel.Symbol]int

// MostElements bounds the values of one type that are listed.
const MostElements = 1 << 16

// ErrTooLarge says that a type has more than [MostElements].
var ErrTooLarge = errors.New("a type has too many elements to list")

// Admit reports whether each atom in v is an element of its type. Any is, if the type has no size.
func (s Sizes) Admit(v *kernel.Value) bool {
	return !slices.ContainsFunc(v.Atoms(nil), func(a *kernel.Value) bool {
		size, sized := s[a.Type()]
		return sized && (a.Number() < 0 || a.Number() >= size)
	})
}

// Elements lists all the values of a type, whose opaque types must have sizes.
func (s Sizes) Elements(t *kernel.Type) (all []*kernel.Value, err error) {
	switch t.Kind() {
	case kernel.UnitType:
		return []*kernel.Value{kernel.Star()}, nil
	case kernel.OpaqueType:
		return numbered(s[t.Symbol()], func(n int) *kernel.Value { return kernel.Atom(t.Symbol(), n) })
	case kernel.FinType:
		return numbered(t.Bound(), kernel.Number)
	}
	left, err := s.Elements(t.Left())
	if err != nil {
		return nil, err
	}
	right, err := s.Elements(t.Right())
	if err != nil {
		return nil, err
	}
	switch t.Kind() {
	case kernel.MapType:
		return allMaps(t, left, right)
	case kernel.ProductType:
		if len(left) > MostElements/len(right) {
			return nil, ErrTooLarge
		}
		return numbered(len(left)*len(right), func(n int) *kernel.Value { return kernel.Tuple(left[n/len(right)], right[n%len(right)]) })
	}
	return numbered(len(left)+len(right), func(n int) *kernel.Value {
		if n < len(left) {
			return kernel.Tag(kernel.Left, left[n])
		}
		return kernel.Tag(kernel.Right, right[n-len(left)])
	})
}

func numbered(count int, element func(n int) *kernel.Value) ([]*kernel.Value, error) {
	if count > MostElements {
		return nil, ErrTooLarge
	}
	all := make([]*kernel.Value, count)
	for n := range all {
		all[n] = element(n)
	}
	return all, nil
}

// allMaps reads each number as digits, one for each key.
func allMaps(t *kernel.Type, keys, values []*kernel.Value) ([]*kernel.Value, error) {
	count := 1
	for range keys {
		if count > MostElements/len(values) {
			return nil, ErrTooLarge
		}
		count *= len(values)
	}
	return numbered(count, func(n int) *kernel.Value {
		var cells []kernel.Cell
		for key := 0; n > 0; key, n = key+1, n/len(values) {
			cells = append(cells, kernel.Cell{Key: keys[key], Value: values[n%len(values)]})
		}
		return kernel.NewMap(t, values[0], cells...)
	})
}
