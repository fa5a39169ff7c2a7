// Package circuit turns systems into hardware (§3.3, §4.1): Verilog, its
// ports, and block diagrams.
//
// A product is its first factor in the high bits and its second in the low. A
// sum is a tag in the highest bit, 0 for left, and then as many bits as its
// wider side has; a narrower side lies in the lowest of them, under zeros. A
// number is binary. A map is a memory, which takes no bits of the value that it
// is part of, or else the tuple of its cells.
package circuit

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"sysrepl/kernel"
)

// Namer gives the user's name for an opaque type or function.
type Namer func(*kernel.Symbol) string

// width is a number of bits that depends on parameters. It maps each to its
// coefficient, and "" to the constant: {"A": 2, "": 1} is 2 * A + 1.
type width map[string]int

func (w width) plus(v width) width { return w.add(1, v) }

func (w width) minus(v width) width { return w.add(-1, v) }

// add returns w + times * v.
func (w width) add(times int, v width) width {
	sum := maps.Clone(w)
	if sum == nil {
		sum = width{}
	}
	for term, n := range v {
		sum[term] += times * n
		if sum[term] == 0 {
			delete(sum, term)
		}
	}
	return sum
}

// covers reports whether w is at least v, for all parameters from 1 up.
func (w width) covers(v width) bool {
	least := 0
	for term, n := range w.minus(v) {
		least += n
		if n < 0 && term != "" {
			return false
		}
	}
	return least >= 0
}

// constant returns the number of bits, and whether it is the same for all parameters.
func (w width) constant() (bits int, ok bool) {
	return w[""], len(w.minus(width{"": w[""]})) == 0
}

// grouped returns w as an operand.
func (w width) grouped() string {
	text := w.String()
	if strings.Contains(text, " ") {
		return "(" + text + ")"
	}
	return text
}

func (w width) String() string {
	var b strings.Builder
	terms := slices.Sorted(maps.Keys(w))
	slices.SortStableFunc(terms, func(a, b string) int { return rank(a, w[a]) - rank(b, w[b]) })
	for _, term := range terms {
		n := w[term]
		if n < 0 {
			b.WriteString(" - ")
		} else if b.Len() > 0 {
			b.WriteString(" + ")
		}
		n = max(n, -n)
		switch {
		case term == "":
			b.WriteString(strconv.Itoa(n))
		case n > 1:
			fmt.Fprintf(&b, "%d * %s", n, term)
		default:
			b.WriteString(term)
		}
	}
	if b.Len() == 0 {
		return "0"
	}
	return b.String()
}

// rank puts what is added before what is taken away, and a number after the parameters.
func rank(term string, n int) (r int) {
	if n < 0 {
		r += 2
	}
	if term == "" {
		r++
	}
	return r
}

var oneBit = width{"": 1}

// bits returns the range of a declaration, with a space after it, or nothing for one bit.
func (w width) bits() string {
	if maps.Equal(w, oneBit) {
		return ""
	}
	return "[" + w.minus(oneBit).String() + ":0] "
}

// encoder works out widths, within one module.
type encoder struct {
	layout    layout
	name      Namer
	ids       *names
	parameter map[*kernel.Symbol]string // shared by the modules of a file
	used      []string                  // the parameters that this module needs
	maxima    []string                  // the declarations of the widths of sums
	greater   map[string]string         // by the formula of a maximum: its name
	widths    map[*kernel.Type]width
}

func newEncoder(name Namer, ids *names, parameter map[*kernel.Symbol]string) *encoder {
	return &encoder{name: name, ids: ids, parameter: parameter, greater: map[string]string{}, widths: map[*kernel.Type]width{}}
}

func (e *encoder) opaque(typ *kernel.Symbol) width {
	if e.parameter[typ] == "" {
		e.parameter[typ] = e.ids.claim(e.ids.widths, spellWidth(e.name(typ)))
	}
	e.use(e.parameter[typ])
	return width{e.parameter[typ]: 1}
}

// use makes a width parameter one of the module's.
func (e *encoder) use(parameter string) {
	if !slices.Contains(e.used, parameter) {
		e.used = append(e.used, parameter)
	}
}

func (e *encoder) width(t *kernel.Type) (w width) {
	if w, ok := e.widths[t]; ok {
		return w
	}
	switch t.Kind() {
	case kernel.OpaqueType:
		w = e.opaque(t.Symbol())
	case kernel.ProductType:
		w = e.width(t.Left()).plus(e.width(t.Right()))
	case kernel.SumType:
		w = e.max(e.width(t.Left()), e.width(t.Right())).plus(oneBit)
	case kernel.FinType:
		w = w.add(numberBits(t), oneBit)
	case kernel.MapType:
		if !e.layout.isMemory(t) {
			w = w.add(countKeys(t.Left()), e.width(t.Right()))
		}
	}
	e.widths[t] = w
	return w
}

func (e *encoder) max(a, b width) width {
	switch {
	case a.covers(b):
		return a
	case b.covers(a):
		return b
	}
	formula := fmt.Sprintf("%[1]s > %[2]s ? %[1]s : %[2]s", a, b)
	if e.greater[formula] == "" {
		e.greater[formula] = e.ids.fresh("WIDER")
		e.maxima = append(e.maxima, e.greater[formula]+" = "+formula)
	}
	return width{e.greater[formula]: 1}
}

// field is where one slot of a value lies in its bits.
type field struct {
	typ    *kernel.Type // nil for a tag
	offset width
}

// fields appends the slots of a plain type, in the order of a netlist, when its lowest bit is at an offset.
func (e *encoder) fields(to []field, t *kernel.Type, offset width) []field {
	switch t.Kind() {
	case kernel.OpaqueType, kernel.FinType, kernel.MapType:
		return append(to, field{t, offset})
	case kernel.ProductType:
		return e.fields(e.fields(to, t.Left(), offset.plus(e.width(t.Right()))), t.Right(), offset)
	case kernel.SumType:
		to = append(to, field{nil, offset.plus(e.width(t)).minus(oneBit)})
		return e.fields(e.fields(to, t.Left(), offset), t.Right(), offset)
	}
	return to
}

// pack returns the pieces of a concatenation that encodes a plain type, given an expression for each slot in turn.
func (e *encoder) pack(t *kernel.Type, slot func() string) []string {
	switch t.Kind() {
	case kernel.OpaqueType, kernel.FinType:
		return []string{slot()}
	case kernel.MapType: // a memory has a slot, but no bits
		slot()
	case kernel.ProductType:
		first := e.pack(t.Left(), slot)
		return append(first, e.pack(t.Right(), slot)...)
	case kernel.SumType:
		tag := slot()
		var sides [2][]string
		for side := range kernel.Side(2) {
			if padding := e.width(t).minus(oneBit).minus(e.width(t.Operand(side))); len(padding) > 0 {
				sides[side] = []string{zeros(padding)}
			}
			sides[side] = append(sides[side], e.pack(t.Operand(side), slot)...)
		}
		if tag == "1'b1" {
			sides[kernel.Left] = sides[kernel.Right]
		}
		if tag == "1'b0" || slices.Equal(sides[kernel.Left], sides[kernel.Right]) {
			return append([]string{tag}, sides[kernel.Left]...)
		}
		// The tag stays inside, since a padding may have no bits and cannot then stand alone.
		return []string{fmt.Sprintf("(%s ? %s : %s)", tag, concatenate(append([]string{"1'b1"}, sides[kernel.Right]...)), concatenate(append([]string{"1'b0"}, sides[kernel.Left]...)))}
	}
	return nil
}

func zeros(w width) string {
	if _, constant := w.constant(); constant {
		return w.String() + "'b0"
	}
	return "{" + w.grouped() + "{1'b0}}"
}

func concatenate(pieces []string) string {
	if len(pieces) == 1 {
		return pieces[0]
	}
	return "{" + strings.Join(pieces, ", ") + "}"
}
