package proof

import (
	"slices"

	"sysrepl/kernel/internal/netlist"
)

// A map is a symbol. A write only records how the new map is made from the old,
// so a map is a chain of writes over one that is filled with a value, or of
// which only some cells are known. A read goes down that chain.

// MapFuncs are the kinds of entry about the maps of one type.
type MapFuncs struct {
	Cell    *Function // (map, key) gives the value there
	Written *Function // a map gives (the map under it, key, value)
	Filled  *Function // a map gives the value at every key

	names []netlist.Slot // the layout of a map and a key, if that has been flattened
}

// Write is one link of a chain: Map is Under with a value at a key.
type Write struct {
	Map, Under Symbol
	Key, Value []Symbol
}

// WriteOf returns how a map was written, if that is known. The slices are the table's.
func (s *State) WriteOf(funcs *MapFuncs, m Symbol) (Write, bool) {
	e := s.Table.Find(funcs.Written, []Symbol{m})
	if e == nil {
		return Write{}, false
	}
	parts, keyEnd := s.Table.Results(e), len(funcs.Cell.Args)
	return Write{m, parts[0], parts[1:keyEnd], parts[keyEnd:]}, true
}

// Peek returns the value of a map at a key, if that is known. Otherwise it
// returns a Compare that has to come first, or else the map whose cell is lacking.
func (s *State) Peek(funcs *MapFuncs, m Symbol, key []Symbol) (value []Symbol, open Step, lacking Symbol) {
	args := append(append(make([]Symbol, 0, 8), m), key...)
	for range len(s.Table.Entries) + 1 {
		args[0] = m
		if e := s.Table.Find(funcs.Cell, args); e != nil {
			return s.Table.Results(e), Step{}, None
		}
		if e := s.Table.Find(funcs.Filled, []Symbol{m}); e != nil {
			return s.Table.Results(e), Step{}, None
		}
		w, written := s.WriteOf(funcs, m)
		if !written {
			break
		}
		if same, open := s.Relate(key, w.Key); same || open.Branches() {
			return w.Value, open, None
		}
		m = w.Under
	}
	return nil, Step{}, m
}

func (s *State) read(t *Thread, o *Op) Stop {
	args, stop := s.mapAndKey(t, o)
	if stop.Reason != going {
		return stop
	}
	if o.Deferred {
		if value := s.readByChoices(o.Fn.Map, args[0], args[1:], len(s.Table.Entries)); value != nil {
			t.set(o.Out, value)
			return Stop{}
		}
	}
	value, open, lacking := s.Peek(o.Fn.Map, args[0], args[1:])
	if open.Branches() {
		return Stop{Reason: AtQuestion, Question: open}
	}
	if lacking != None {
		args[0] = lacking
		value = s.resultsOf(o.Fn, args)
	}
	t.set(o.Out, value)
	return Stop{}
}

// write does a write or a fill. The tags of the value have to be known, so that its inactive slots are None.
func (s *State) write(t *Thread, o *Op) Stop {
	var parts []Symbol
	if o.Op == netlist.Write {
		first, stop := s.mapAndKey(t, o)
		if stop.Reason != going {
			return stop
		}
		parts = slices.Clone(first)
	}
	value, stop := s.Whole(t, o.In[len(parts):], o.Fn.Map.Cell.Results)
	if stop.Reason == going {
		t.Values[o.Out[0]] = s.make(o.Fn, append(parts, value...))
	}
	return stop
}

// make returns the map that is written or filled from some parts.
func (s *State) make(fn *Function, parts []Symbol) Symbol {
	m := s.madeBy(fn, parts)
	if m == None {
		m = s.NewVariable()
		s.put(fn, []Symbol{m}, parts)
	}
	return m
}

// madeBy returns a map that is known to be written or filled from some parts, or None.
func (s *State) madeBy(fn *Function, parts []Symbol) Symbol {
	for i := range s.Table.Entries {
		if e := &s.Table.Entries[i]; e.Fn == fn && slices.Equal(s.Table.Results(e), parts) {
			return s.Table.Args(e)[0]
		}
	}
	return None
}

// Rewrite does a Swap, a Drop or a Carry. None of them changes what any symbol stands for.
// If it reports false, it has brought a contradiction to light, and s has no meaning any more.
func (s *State) Rewrite(step Step) (possible bool) {
	m, depth := Symbol(step.A), int(step.B)
	at := slices.IndexFunc(s.Table.Entries, func(e Entry) bool { return e.Fn.Fact == Written && s.Table.Args(&e)[0] == m })
	funcs := s.Table.Entries[at].Fn.Map
	switch step.Rule {
	case Swap:
		chain := s.chain(funcs, m, depth+2)
		upper, lower := chain[depth], chain[depth+1]
		require(s.Distinct(upper.Key, lower.Key))
		return s.restate(funcs, m, lower.Under, append(chain[:depth], lower, upper))
	case Drop:
		chain := s.chain(funcs, m, depth+1)
		require(s.IsIdle(funcs, chain))
		return s.restate(funcs, m, chain[depth].Under, chain[:depth])
	}
	s.carry(funcs, s.chain(funcs, m, 1)[0])
	return true
}

// chain returns copies of the last few writes that made a map, the latest first.
func (s *State) chain(funcs *MapFuncs, m Symbol, length int) (chain []Write) {
	for range length {
		w, written := s.WriteOf(funcs, m)
		require(written)
		chain, m = append(chain, Write{m, w.Under, slices.Clone(w.Key), slices.Clone(w.Value)}), w.Under
	}
	return chain
}

// Distinct reports whether two keys are known to differ.
func (s *State) Distinct(a, b []Symbol) bool {
	same, open := s.Relate(a, b)
	return !same && !open.Branches()
}

// IsIdle reports whether the earliest of some writes, the last of the list, has no
// effect: a later one has its key, or the map had its value already.
func (s *State) IsIdle(funcs *MapFuncs, chain []Write) bool {
	w := chain[len(chain)-1]
	if slices.ContainsFunc(chain[:len(chain)-1], func(later Write) bool { return slices.Equal(later.Key, w.Key) }) {
		return true
	}
	before, open, lacking := s.Peek(funcs, w.Under, w.Key)
	return !open.Branches() && lacking == None && slices.Equal(before, w.Value)
}

// restate replaces m by the map that some writes make of a base, which has been shown to be the same.
func (s *State) restate(funcs *MapFuncs, m, base Symbol, chain []Write) (possible bool) {
	for _, w := range slices.Backward(chain) {
		base = s.make(funcs.Written, slices.Concat([]Symbol{base}, w.Key, w.Value))
	}
	if base == m {
		return true
	}
	s.Table.remove(s.Table.Find(funcs.Written, []Symbol{m}))
	return s.merge(m, base)
}

// carry gives a written map the cell that was written, and the cells under it at other keys.
// If questions are deferred, a cell whose key may be the written one becomes a choice.
func (s *State) carry(funcs *MapFuncs, w Write) {
	add := func(key, value []Symbol) {
		if args := append([]Symbol{w.Map}, key...); value != nil && s.Table.Find(funcs.Cell, args) == nil {
			s.put(funcs.Cell, args, value)
		}
	}
	for _, e := range s.Table.Entries {
		switch args := s.Table.Args(&e); {
		case e.Fn != funcs.Cell || args[0] != w.Under:
		case s.Distinct(args[1:], w.Key):
			add(args[1:], s.Table.Results(&e))
		case s.Choice != nil:
			add(args[1:], s.readByChoices(funcs, w.Map, args[1:], len(s.Table.Entries)))
		}
	}
	add(w.Key, w.Value)
}
