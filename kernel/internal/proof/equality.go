package proof

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// Cases returns how many cases a Split or a Compare has.
func (s *State) Cases(step Step) int {
	if step.Rule == Split {
		if _, t := s.subject(step); t != nil {
			require(t.Bound() > 0) // it is a Fin
			return t.Bound()
		}
	}
	return 2
}

// subject returns what a Split is about, and its type, which is nil for a tag.
func (s *State) subject(split Step) (Symbol, *kernel.Type) {
	if split.A == LawThread {
		require(Symbol(split.B).IsVariable())
		return Symbol(split.B), s.slotOf(Symbol(split.B)).Type
	}
	t := &s.Threads[split.A]
	return t.Values[split.B], t.Types[split.B]
}

// Narrow takes one case of a Split or a Compare. If it reports false, that case
// contradicts what is known, and s has no meaning any more.
func (s *State) Narrow(step Step, which int) (possible bool) {
	a, b, equal := s.Assumes(step, which)
	require(a != None && b != None && max(a, b) < s.Fresh)
	if equal {
		return s.merge(a, b)
	}
	if a == b || s.Differ(a, b) {
		return a != b
	}
	compared := s.knownComparison(a, b)
	s.Table.Add(s.Difference, []Symbol{a, b})
	return compared == None || s.merge(compared, Right)
}

// Assumes returns what one case of a Split or a Compare says: that two symbols are equal, or that they differ.
func (s *State) Assumes(step Step, which int) (a, b Symbol, equal bool) {
	if step.Rule == Compare {
		return Symbol(step.A), Symbol(step.B), which == 0
	}
	subject, t := s.subject(step)
	if t != nil {
		return subject, Number(which), true
	}
	return subject, truth(which == 0), true
}

// Differ reports whether two symbols are known to stand for different things.
func (s *State) Differ(a, b Symbol) bool {
	if !a.IsVariable() && !b.IsVariable() {
		return a != b && a != None && b != None
	}
	return s.Table.Find(s.Difference, []Symbol{a, b}) != nil || s.Table.Find(s.Difference, []Symbol{b, a}) != nil
}

// Relate tells whether two values, whose tags are known, are the same. If that
// is not known, it returns a Compare that would help to settle it.
func (s *State) Relate(a, b []Symbol) (same bool, open Step) {
	for i := range a {
		if s.Differ(a[i], b[i]) {
			return false, Step{}
		}
		if a[i] != b[i] && !open.Branches() {
			open = Step{Compare, int32(a[i]), int32(b[i])}
		}
	}
	return !open.Branches(), open
}

// merge makes each pair of symbols one, and then all others that have to follow. It reports false on a contradiction.
func (s *State) merge(due ...Symbol) bool {
	for len(due) > 0 {
		kept, gone := min(due[0], due[1]), max(due[0], due[1]) // constants come before variables
		due = due[2:]
		if kept == gone {
			continue
		}
		if !gone.IsVariable() {
			return false
		}
		replace(due, gone, kept)
		for _, t := range s.Threads {
			replace(t.Values, gone, kept)
		}
		replace(s.Table.Cells, gone, kept)
		replace(s.Debts.Cells, gone, kept)
		if (kept == Left || kept == Right) && s.Choice == nil { // unless questions are deferred, no argument has an unknown tag
			continue
		}
		var consistent bool
		due, consistent = s.reindex(due)
		if !consistent {
			return false
		}
	}
	for i := range s.Table.Entries {
		e := &s.Table.Entries[i]
		ClearInactive(s.Table.Results(e), e.Fn.Results)
	}
	return true
}

// reindex rebuilds the table after a merge. Where two entries have come to say
// what one thing is, it keeps one, and appends the pairs of symbols that have to be equal.
func (s *State) reindex(due []Symbol) (_ []Symbol, consistent bool) {
	old := &s.spare
	old.copyFrom(&s.Table)
	s.Table.copyFrom(&Table{})
	for i := range old.Entries {
		e := &old.Entries[i]
		args, results := old.Args(e), old.Results(e)
		switch twin, known := s.Table.Find(e.Fn, args), s.knownResult(e.Fn, args); {
		case known != None && results[0] != None:
			due = append(due, known, results[0])
			continue
		case e.Fn.Fact == Different && args[0] == args[1]:
			return nil, false
		case e.Fn.Fact == Different && s.Differ(args[0], args[1]):
			continue
		case e.Fn.Fact == Written || e.Fn.Fact == Filled: // one map may be made in two ways, but one way makes one map
			if same := s.madeBy(e.Fn, results); same != None {
				due = append(due, same, args[0])
				continue
			}
		case twin != nil:
			due = s.unite(twin, results, due)
			twin.Uses += e.Uses - 1
			continue
		}
		kept := s.put(e.Fn, args, results)
		kept.Uses, kept.Round = e.Uses, e.Round
	}
	return due, true
}

// unite appends the pairs of symbols that are equal, since an entry also has other results. Two guards need not be.
func (s *State) unite(e *Entry, results, due []Symbol) []Symbol {
	if last := len(results) - 1; e.Fn.Guarded {
		if results[last] == Right || s.Made(e) == Left {
			s.setMade(e, results[last])
		}
		results = results[:last]
	}
	for i, result := range results {
		if known := s.Table.Results(e)[i]; known != None && result != None {
			due = append(due, known, result)
		}
	}
	return due
}

// put adds an entry with the given results.
func (s *State) put(fn *Function, args, results []Symbol) *Entry {
	e := s.Table.Add(fn, args)
	copy(s.Table.Results(e), results)
	return e
}

func replace(symbols []Symbol, old, by Symbol) {
	for i, s := range symbols {
		if s == old {
			symbols[i] = by
		}
	}
}

// equal does the test of two opaque values or numbers.
func (s *State) equal(t *Thread, o *Op) Stop {
	operands, stop := s.operands(t, o.In, o.Fn.Args)
	if stop.Reason != going {
		return stop
	}
	if o.Deferred {
		t.Values[o.Out[0]] = s.compare(operands[0], operands[1])
		return Stop{}
	}
	same, open := s.Relate(operands[:1], operands[1:])
	if open.Branches() {
		return Stop{Reason: AtQuestion, Question: open}
	}
	t.Values[o.Out[0]] = truth(same)
	return Stop{}
}

// arithmetic adds, subtracts or orders two numbers. If one is unknown, all that it uses is that this is a function.
func (s *State) arithmetic(t *Thread, o *Op) Stop {
	operands, stop := s.operands(t, o.In, o.Fn.Args)
	if stop.Reason != going {
		return stop
	}
	a, b, size := operands[0].Number(), operands[1].Number(), o.Fn.Args[0].Type.Bound()
	switch {
	case slices.ContainsFunc(operands, Symbol.IsVariable):
		t.set(o.Out, s.resultsOf(o.Fn, operands))
	case o.Op == netlist.Add:
		t.Values[o.Out[0]] = Number((a + b) % size)
	case o.Op == netlist.Subtract:
		t.Values[o.Out[0]] = Number((a - b + size) % size)
	default:
		t.Values[o.Out[0]] = truth(a < b)
	}
	return Stop{}
}

// operands is Whole for a built-in. It also stops at an unknown number of a type that is small enough to enumerate.
func (s *State) operands(t *Thread, wires []netlist.Wire, layout []netlist.Slot) ([]Symbol, Stop) {
	slots, stop := s.Whole(t, wires, layout)
	for i, symbol := range slots {
		if typ := layout[i].Type; symbol.IsVariable() && typ.Bound() > 0 && typ.Bound() <= s.Enumerate {
			return nil, t.ask(wires[i])
		}
	}
	return slots, stop
}

func truth(b bool) Symbol {
	if b {
		return Left
	}
	return Right
}
