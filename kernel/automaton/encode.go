package automaton

import "sysrepl/kernel"

// A variant is written in prefix order, one byte for each node.
const (
	unitCode byte = iota
	atomCode
	pairCode
	leftCode
	rightCode
)

// encoder splits a value into its variant and its atoms.
type encoder struct {
	code  []byte
	atoms []*kernel.Value
}

// encode starts afresh with v, and writes ∗ for each part that is not needed.
func (e *encoder) encode(v *kernel.Value, needs *demand, b *budget) error {
	e.code, e.atoms = e.code[:0], e.atoms[:0]
	e.write(v, needs)
	if len(e.code) > maxStateSize {
		return &kernel.LimitError{Name: "nodes in the values of one state", Max: maxStateSize}
	}
	return b.work(len(e.code))
}

func (e *encoder) write(v *kernel.Value, needs *demand) {
	switch {
	case len(e.code) > maxStateSize:
	case needs == nil || v.Kind() == kernel.UnitValue:
		e.code = append(e.code, unitCode)
	case v.Kind() == kernel.AtomValue:
		e.code, e.atoms = append(e.code, atomCode), append(e.atoms, v)
	case v.Kind() == kernel.PairValue:
		e.code = append(e.code, pairCode)
		e.write(v.First(), needs.left)
		e.write(v.Second(), needs.right)
	case v.Side() == kernel.Left:
		e.code = append(e.code, leftCode)
		e.write(v.Payload(), needs.left)
	default:
		e.code = append(e.code, rightCode)
		e.write(v.Payload(), needs.right)
	}
}

// decoder reads a variant back, as a value whose atoms are numbered from 0.
type decoder struct {
	code  string
	types []*kernel.Symbol
	atoms int
}

func (d *decoder) read() *kernel.Value {
	code := d.code[0]
	d.code = d.code[1:]
	switch code {
	case atomCode:
		d.atoms++
		return kernel.Atom(d.types[d.atoms-1], d.atoms-1)
	case pairCode:
		first := d.read()
		return kernel.Tuple(first, d.read())
	case leftCode:
		return kernel.Tag(kernel.Left, d.read())
	case rightCode:
		return kernel.Tag(kernel.Right, d.read())
	}
	return kernel.Star()
}
