package circuit

import (
	"math/bits"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// A map is either a memory, which no signal carries, or a vector: the tuple of
// its cells, in the order of their keys. Only a small map can be a vector.
const (
	maxVectorCells = 256
	maxVectorSlots = 4096
)

// layout tells which types of maps are memories. In the zero layout, every map is a vector if it can be.
type layout struct{ memories []*kernel.Type }

// plain returns the type that has the same bits as t, with no vector in it, and no number or map that has only one value.
func (l layout) plain(t *kernel.Type) *kernel.Type {
	switch t.Kind() {
	case kernel.ProductType:
		return kernel.Product(l.plain(t.Left()), l.plain(t.Right()))
	case kernel.SumType:
		return kernel.Sum(l.plain(t.Left()), l.plain(t.Right()))
	case kernel.FinType:
		if t.Bound() == 1 {
			return kernel.Unit()
		}
	case kernel.MapType:
		if !l.isMemory(t) {
			return tuple(l.plain(t.Right()), countKeys(t.Left()))
		}
	}
	return t
}

// slots returns the slots that a value of type t has in a lowered netlist.
func (l layout) slots(t *kernel.Type) []netlist.Slot { return netlist.Layout(l.plain(t)) }

// isMemory reports whether t, which is nil for a tag, is a map that is not a vector.
func (l layout) isMemory(t *kernel.Type) bool {
	return isMap(t) && (slices.ContainsFunc(l.memories, t.Equal) || !canBeVector(t))
}

func isMap(t *kernel.Type) bool { return t != nil && t.Kind() == kernel.MapType }

func tuple(cell *kernel.Type, count int) *kernel.Type {
	t := cell
	for i := 1; i < count; i++ {
		t = kernel.Product(cell, t)
	}
	return t
}

// canBeVector reports whether a map is small, or has nothing to store.
func canBeVector(t *kernel.Type) bool {
	cell := layout{}.slots(t.Right())
	if len(cell) == 0 {
		return true
	}
	cells := countKeys(t.Left())
	holdsMemory := slices.ContainsFunc(cell, func(s netlist.Slot) bool { return isMap(s.Type) })
	return cells > 0 && cells*len(cell) <= maxVectorSlots && !holdsMemory
}

// needsNoMemory reports whether a map has just one cell, or nothing to store.
func needsNoMemory(t *kernel.Type) bool {
	return len(layout{}.slots(t.Left())) == 0 || len(layout{}.slots(t.Right())) == 0
}

// countKeys returns the number of values of a type, or 0 if they are too many for a vector.
func countKeys(t *kernel.Type) int {
	if t.Count() > maxVectorCells {
		return 0
	}
	return t.Count()
}

// numberBits returns how many bits the numbers of a Fin take.
func numberBits(t *kernel.Type) int { return bits.Len(uint(t.Bound() - 1)) }

// wrapsByItself reports whether every pattern of bits is a number of a Fin.
func wrapsByItself(t *kernel.Type) bool { return bits.OnesCount(uint(t.Bound())) == 1 }

// mapsIn returns the outermost maps in a type.
func mapsIn(t *kernel.Type) (all []*kernel.Type) {
	for _, slot := range netlist.Layout(t) {
		if isMap(slot.Type) {
			all = append(all, slot.Type)
		}
	}
	return all
}
