package step

import "sysrepl/kernel"

// settle returns v, an element of t, in a form that does not depend on how its
// maps were made: a cell that was written with what it held before is not listed.
func settle(v *kernel.Value, t *kernel.Type, reads []Event) *kernel.Value {
	switch v.Kind() {
	case kernel.PairValue:
		return kernel.Tuple(settle(v.First(), t.Left(), reads), settle(v.Second(), t.Right(), reads))
	case kernel.TaggedValue:
		return kernel.Tag(v.Side(), settle(v.Payload(), t.Operand(v.Side()), reads))
	case kernel.MapValue:
		return settleMap(v, t, reads)
	}
	return v
}

func settleMap(m *kernel.Value, t *kernel.Type, reads []Event) *kernel.Value {
	var cells []kernel.Cell
	for _, cell := range m.Cells() {
		cells = append(cells, kernel.Cell{Key: cell.Key, Value: settle(cell.Value, t.Right(), reads)})
	}
	if m.Base() == nil {
		return kernel.NewMap(t, settle(m.Otherwise(), t.Right(), reads), cells...)
	}
	held := map[string]string{} // by the base, as far as it has been read
	known := []kernel.Cell{}
	for _, read := range reads {
		if key := read.Arg.Second(); read.Arg.First().Base().Number() == m.Base().Number() {
			held[key.Key()] = read.Value.Key()
			if m.Lookup(key) == nil {
				known = append(known, kernel.Cell{Key: key, Value: read.Value})
			}
		}
	}
	if known = append(known, cells...); len(known) > 0 && len(known) == t.Left().Count() {
		return kernel.NewMap(t, known[0].Value, known...)
	}
	settled := t.Variant(0, func(*kernel.Symbol) *kernel.Value { return m.Base() })
	for _, cell := range cells {
		before, wasRead := held[cell.Key.Key()]
		if !wasRead || before != cell.Value.Key() {
			settled = settled.With(cell.Key, cell.Value)
		}
	}
	return settled
}

// Reads returns the events in which the cells of unknown maps were read.
func (r *Run) Reads() (reads []Event) {
	for _, e := range r.Events {
		if e.Kind == Read {
			reads = append(reads, e)
		}
	}
	return reads
}
