package circuit_test

import (
	"fmt"
	"math/big"
	"math/bits"
	"regexp"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// decoder reads values from bits as docs/hardware.md describes them.
type decoder struct {
	opaqueWidth func(name string) int
	verilog     string // whose heading lists the memories
}

// variedWidth gives each type a width of its own.
func variedWidth(name string) int { return 2 + int(name[0]+name[len(name)-1]/2)%5 }

// narrowWidth makes keys collide.
func narrowWidth(name string) int { return 1 + int(name[0])%2 }

// typeText prints a type without its aliases.
func typeText(t *kernel.Type) string {
	switch t.Kind() {
	case kernel.OpaqueType:
		return t.Symbol().Name()
	case kernel.ProductType:
		return fmt.Sprintf("(%s * %s)", typeText(t.Left()), typeText(t.Right()))
	case kernel.SumType:
		return fmt.Sprintf("(%s + %s)", typeText(t.Left()), typeText(t.Right()))
	case kernel.MapType:
		return fmt.Sprintf("Map(%s, %s)", typeText(t.Left()), typeText(t.Right()))
	case kernel.FinType:
		return fmt.Sprintf("Fin(%d)", t.Bound())
	}
	return "1"
}

func (d decoder) isMemory(t *kernel.Type) bool {
	return t.Kind() == kernel.MapType && strings.Contains(d.verilog, "//   memory "+typeText(t)+"\n")
}

func (d decoder) bitsOf(t *kernel.Type) int {
	switch t.Kind() {
	case kernel.OpaqueType:
		return d.opaqueWidth(t.Symbol().Name())
	case kernel.ProductType:
		return d.bitsOf(t.Left()) + d.bitsOf(t.Right())
	case kernel.SumType:
		return 1 + max(d.bitsOf(t.Left()), d.bitsOf(t.Right()))
	case kernel.FinType:
		return bits.Len(uint(t.Bound() - 1))
	case kernel.MapType:
		if !d.isMemory(t) {
			return t.Left().Count() * d.bitsOf(t.Right())
		}
	}
	return 0
}

// fromBits reads a value whose lowest bit is at a place. A memory reads as a constant map.
func (d decoder) fromBits(t *kernel.Type, n *big.Int, at int) *kernel.Value {
	number := 0
	for i := range min(d.bitsOf(t), 30) {
		number |= int(n.Bit(at+i)) << i
	}
	switch t.Kind() {
	case kernel.OpaqueType:
		return kernel.Atom(t.Symbol(), number)
	case kernel.ProductType:
		return kernel.Tuple(d.fromBits(t.Left(), n, at+d.bitsOf(t.Right())), d.fromBits(t.Right(), n, at))
	case kernel.SumType:
		side := kernel.Side(n.Bit(at + d.bitsOf(t) - 1))
		return kernel.Tag(side, d.fromBits(t.Operand(side), n, at))
	case kernel.FinType:
		if number >= t.Bound() {
			number = 0
		}
		return kernel.Number(number)
	case kernel.MapType:
		var cells []kernel.Cell
		for i, count := 0, t.Left().Count(); i < count && !d.isMemory(t); i++ {
			key := netlist.Unspell(t.Left(), netlist.Spelled(t.Left()).Variant(i, nil))
			cells = append(cells, kernel.Cell{Key: key, Value: d.fromBits(t.Right(), n, at+(count-1-i)*d.bitsOf(t.Right()))})
		}
		return kernel.NewMap(t, d.decode(t.Right(), ""), cells...)
	}
	return kernel.Star()
}

func (d decoder) decode(t *kernel.Type, hex string) *kernel.Value {
	n, ok := new(big.Int).SetString("0"+hex, 16)
	if !ok {
		panic("undefined bits: " + hex)
	}
	return d.fromBits(t, n, 0)
}

// replaceMemories returns v with another map for each memory. It numbers those of t from left to right.
func (d decoder) replaceMemories(t *kernel.Type, v *kernel.Value, replace func(number int, t *kernel.Type) *kernel.Value) *kernel.Value {
	layout := netlist.Layout(t)
	slots := netlist.Scatter(t, v, func(side kernel.Side) *kernel.Value { return kernel.Tag(side, kernel.Star()) }, func(v *kernel.Value) *kernel.Value { return v })
	number := 0
	for i, slot := range layout {
		if slot.Type != nil && d.isMemory(slot.Type) {
			slots[i] = replace(number, slot.Type)
			number++
		}
	}
	side := func(slot int) (kernel.Side, *kernel.Value) { return slots[slot].Side(), nil }
	return netlist.Assemble(t, side, func(slot int, _ *kernel.Type) *kernel.Value { return slots[slot] })
}

// withoutMemories returns what the signal state shows of a value.
func (d decoder) withoutMemories(t *kernel.Type, v *kernel.Value) *kernel.Value {
	return d.replaceMemories(t, v, func(_ int, t *kernel.Type) *kernel.Value { return d.decode(t, "") })
}

// parameter returns the initial parameter, with the cells that a test bench says it loaded.
func (d decoder) parameter(t *kernel.Type, hex, log string) *kernel.Value {
	return d.replaceMemories(t, d.decode(t, hex), func(number int, t *kernel.Type) *kernel.Value {
		m := d.decode(t, "")
		for _, line := range regexp.MustCompile(fmt.Sprintf(`map%d_load \[(\w+)\] := (\w+)`, number)).FindAllStringSubmatch(log, -1) {
			m = m.With(d.decode(t.Left(), line[1]), d.decode(t.Right(), line[2]))
		}
		return m
	})
}
