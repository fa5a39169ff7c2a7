package wording

import (
	"cmp"

	"sysrepl/kernel"
	"sysrepl/lang"
)

// Sides names the two sides of a system's ports: its halves, if it is a composition, or else itself and the user.
func Sides(s *kernel.System) [2]string {
	a, b, ok := s.Parts()
	switch {
	case !ok:
		return [2]string{cmp.Or(s.Name(), "it"), "you"}
	case a.Name() == b.Name():
		return [2]string{"left", "right"}
	}
	return [2]string{cmp.Or(a.Name(), "left"), cmp.Or(b.Name(), "right")}
}

// Cell names the cell of an unknown map that a read asks for, as in m0[r1].
func Cell(values *lang.Values, read *kernel.Func, arg *kernel.Value) string {
	t := read.Dom()
	return values.Value(arg.First(), t.Left()) + "[" + values.Value(arg.Second(), t.Right()) + "]"
}

// Read gives such a cell with what it holds.
func Read(values *lang.Values, read *kernel.Func, arg, result *kernel.Value) string {
	return Cell(values, read, arg) + " = " + values.Value(result, read.Cod())
}
