package printer

import (
	"cmp"
	"slices"
	"strings"

	"sysrepl/kernel"
)

// mapValue prints a map as it could be written: an unknown map or a constant one, and then the cells that differ.
func (v *Values) mapValue(b *strings.Builder, x *kernel.Value, t *kernel.Type) {
	if base := x.Base(); base != nil {
		b.WriteString(v.Atom(base.Type(), base.Number()))
	} else {
		b.WriteString("@fill")
		v.tuple(b, x.Otherwise(), t.Right())
	}
	cells := x.Cells()
	if t.Left().Kind() == kernel.FinType {
		cells = slices.SortedFunc(slices.Values(cells), func(a, b kernel.Cell) int { return cmp.Compare(a.Key.Number(), b.Key.Number()) })
	}
	for _, cell := range cells {
		b.WriteString("[")
		v.value(b, cell.Key, t.Left())
		b.WriteString(" := ")
		v.value(b, cell.Value, t.Right())
		b.WriteString("]")
	}
}

// read prints the reading of a cell, as in map0[r1].
func (v *Values) read(f *kernel.Func, arg *kernel.Value) string {
	return v.Value(arg.First(), f.Dom().Left()) + "[" + v.Value(arg.Second(), f.Dom().Right()) + "]"
}
