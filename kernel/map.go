package kernel

import (
	"slices"
	"strings"
)

// Cell is the value of a map at one key.
type Cell struct{ Key, Value *Value }

// contents is what a map holds. Equal maps that can be compared have equal contents.
type contents struct {
	typ       *Type
	cells     []Cell // in the order of their keys
	otherwise *Value // at all other keys; nil if those are the base's
	base      *Value
}

// UnknownMap is the type of an atom that stands for a map about which nothing is known yet.
var UnknownMap = NewSymbol("map")

// readSymbol tells an [Oracle] that it is asked for a cell of an unknown map.
var readSymbol = primitives[Read].symbol

// NewMap returns the element of a ground map type that has some cells, and
// one value at every other key. Of two cells with one key, the later counts.
func NewMap(t *Type, otherwise *Value, cells ...Cell) *Value {
	return newMap(contents{typ: t, otherwise: otherwise}, cells)
}

func unknownMap(t *Type, name *Value) *Value { return newMap(contents{typ: t, base: name}, nil) }

// With returns the map that has a value at a key, and is otherwise v.
func (v *Value) With(key, value *Value) *Value {
	return newMap(*v.contents, append(slices.Clip(v.contents.cells), Cell{key, value}))
}

func newMap(c contents, cells []Cell) *Value {
	byKey := make(map[string]Cell, len(cells))
	for _, cell := range cells {
		byKey[cell.Key.Key()] = cell
	}
	if keys := c.typ.left.Count(); c.otherwise != nil && keys > 0 && keys <= 2*len(byKey) {
		c.otherwise = commonest(c, keys, byKey)
	}
	rest, usual := c.base, ""
	if c.otherwise != nil {
		rest, usual = c.otherwise, c.otherwise.Key()
	}
	m := &Value{kind: MapValue, contents: &c, size: cappedSum(rest.size, 1), unknown: c.base != nil || rest.unknown}
	keys := make([]string, 0, len(byKey))
	for key, cell := range byKey {
		if c.otherwise == nil || cell.Value.Key() != usual {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	c.cells = make([]Cell, len(keys))
	for i, key := range keys {
		cell := byKey[key]
		c.cells[i] = cell
		m.size, m.unknown = cappedSum(m.size, cell.Key.size+cell.Value.size), m.unknown || cell.Value.unknown
	}
	return m
}

// commonest gives each of finitely many keys a cell, and returns the value that most of them have.
// With that as the value at other keys, a map has only one form.
func commonest(c contents, keys int, byKey map[string]Cell) (best *Value) {
	counts, most := map[string]int{}, 0
	for i := range keys {
		key := c.typ.left.nth(i)
		if _, listed := byKey[key.Key()]; !listed {
			byKey[key.Key()] = Cell{key, c.otherwise}
		}
		value := byKey[key.Key()].Value
		counts[value.Key()]++
		if counts[value.Key()] > most {
			best, most = value, counts[value.Key()]
		}
	}
	return best
}

// nth returns one of the elements of a finite type.
func (t *Type) nth(index int) *Value {
	switch t.kind {
	case FinType:
		return Number(index)
	case ProductType:
		return Tuple(t.left.nth(index/t.right.Count()), t.right.nth(index%t.right.Count()))
	case SumType:
		if index < t.left.Count() {
			return Tag(Left, t.left.nth(index))
		}
		return Tag(Right, t.right.nth(index-t.left.Count()))
	case MapType:
		var cells []Cell
		for key, values := 0, t.right.Count(); index > 0; key, index = key+1, index/values {
			cells = append(cells, Cell{t.left.nth(key), t.right.nth(index % values)})
		}
		return NewMap(t, t.right.nth(0), cells...)
	}
	return star
}

// Cells returns the cells that a map lists. The caller must not change them.
func (v *Value) Cells() []Cell { return v.contents.cells }

// Otherwise returns the value of a map at the keys that it does not list, or nil if it has a base.
func (v *Value) Otherwise() *Value { return v.contents.otherwise }

// Base returns the atom of the unknown map that v agrees with where it lists no cell, or nil.
func (v *Value) Base() *Value { return v.contents.base }

// Lookup returns the value of a map at a key, or nil if that is up to its base.
func (v *Value) Lookup(key *Value) *Value {
	i, listed := slices.BinarySearchFunc(v.contents.cells, key.Key(), func(c Cell, key string) int { return strings.Compare(c.Key.Key(), key) })
	if listed {
		return v.contents.cells[i].Value
	}
	return v.contents.otherwise
}

// read is Lookup, but asks the oracle for a cell of the base.
func (v *Value) read(key *Value, call Oracle) (*Value, error) {
	key, err := key.known(call)
	if err != nil {
		return nil, err
	}
	if value := v.Lookup(key); value != nil {
		return value, nil
	}
	t := v.contents.typ
	f := &Func{kind: Read, builtins: groundBuiltins, symbol: readSymbol, dom: Product(t, t.left), cod: t.right, size: 1}
	return call(f, Tuple(unknownMap(t, v.contents.base), key))
}

// MaxWholeMap is the most keys that a map may have if it is compared, is a key, or is the argument of an opaque function.
const MaxWholeMap = 4096

// CheckWhole returns a [LimitError] if a map type has too many keys to look at each.
func (t *Type) CheckWhole() error {
	if keys := t.left.Count(); keys == 0 || keys > MaxWholeMap {
		return &LimitError{"keys of a map that is used whole", MaxWholeMap}
	}
	return nil
}

// known returns v with every cell of its unknown maps read.
func (v *Value) known(call Oracle) (_ *Value, err error) {
	switch {
	case !v.unknown:
		return v, nil
	case v.kind == MapValue:
		return v.knownMap(call)
	}
	first, err := v.left.known(call)
	if err != nil {
		return nil, err
	}
	if v.kind == TaggedValue {
		return Tag(v.side, first), nil
	}
	second, err := v.right.known(call)
	if err != nil {
		return nil, err
	}
	return Tuple(first, second), nil
}

func (v *Value) knownMap(call Oracle) (*Value, error) {
	t := v.contents.typ
	if err := t.CheckWhole(); err != nil {
		return nil, err
	}
	cells := make([]Cell, t.left.Count())
	for i := range cells {
		key := t.left.nth(i)
		value, err := v.read(key, call)
		if err == nil {
			value, err = value.known(call)
		}
		if err != nil {
			return nil, err
		}
		cells[i] = Cell{key, value}
	}
	return NewMap(t, cells[0].Value, cells...), nil
}

// parts returns the base or the value at other keys, and then the key and the value of each cell.
func (c *contents) parts() []*Value {
	parts := []*Value{c.otherwise}
	if c.base != nil {
		parts[0] = c.base
	}
	for _, cell := range c.cells {
		parts = append(parts, cell.Key, cell.Value)
	}
	return parts
}

// mapAtoms is [Value.Map] for a map.
func (c contents) mapAtoms(replace func(atom *Value) *Value) *Value {
	if c.base != nil {
		c.base = replace(c.base)
	} else {
		c.otherwise = c.otherwise.Map(replace)
	}
	cells := make([]Cell, len(c.cells))
	for i, cell := range c.cells {
		cells[i] = Cell{cell.Key.Map(replace), cell.Value.Map(replace)}
	}
	return newMap(c, cells)
}
