package proof

import (
	"slices"

	"sysrepl/kernel/internal/netlist"
)

// The keys of a map may be names, such as R0 | R1 | R2, which are nothing but
// tags. Where questions are deferred, those tags need not be known. Instead each
// inactive one is taken as Left, so that two keys are equal just if all their slots are.

// flattenNames makes the entries about a map take every slot of a key as active, if its keys are names.
func (m *MapFuncs) flattenNames() {
	key := m.Cell.Args[1:]
	if !m.HasNames() {
		return
	}
	m.names = slices.Clone(m.Cell.Args)
	for i := range key {
		m.Cell.Args[1+i].Parent, m.Written.Results[1+i].Parent = -1, -1
	}
}

// HasNames reports whether the keys of a map are nothing but tags.
func (m *MapFuncs) HasNames() bool {
	return !slices.ContainsFunc(m.Cell.Args[1:], func(slot netlist.Slot) bool { return slot.Type != nil })
}

// mapAndKey returns the first operands of a read or a write. The next Read overwrites them.
func (s *State) mapAndKey(t *Thread, o *Op) ([]Symbol, Stop) {
	m := o.Fn.Map
	if m.names == nil {
		return s.operands(t, o.In[:len(m.Cell.Args)], m.Cell.Args)
	}
	operands, active := make([]Symbol, len(m.names)), make([]Symbol, len(m.names))
	operands[0] = t.known(o.In[0])
	for i := 1; i < len(m.names); i++ {
		switch parent := m.names[i].Parent; {
		case parent < 0:
			active[i] = Right // as a guard, that is true
		case active[parent] == Left:
			active[i] = Left
		default:
			active[i] = s.narrowed(active[parent], t.Values[o.In[parent]], m.names[i].Side)
		}
		operands[i] = Left
		if active[i] != Left {
			operands[i] = s.choose(active[i], Left, t.known(o.In[i]))
		}
	}
	return operands, Stop{}
}
