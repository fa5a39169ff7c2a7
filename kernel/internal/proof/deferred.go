package proof

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// An operation may defer its question. A multiplexer on an unknown tag then
// gives a new variable, and the table records it as a choice between the two
// inputs. Gates, comparisons and reads of written maps become choices too. So a
// guard may be a variable, and a call under it is made only if that is Right.
//
// What is computed under a false guard has no bearing on the real run, so the
// variables may give those wires any values.

// Defer marks the operations that defer their questions, by thread. Any marks are sound. It comes before the first step.
func (s *State) Defer(marks [][]bool) {
	require(len(s.Laws) == 0) // a law needs to know the type of each variable
	for i, t := range s.Threads {
		for op := range t.Ops {
			t.Ops[op].Deferred = marks[i][op]
		}
	}
	for _, fn := range s.Funcs {
		if fn.Fact == Cell {
			fn.Map.flattenNames()
		}
		if fn.Counts {
			fn.Guarded, fn.Results = true, append(fn.Results, netlist.Slot{Parent: -1})
		}
	}
	anything := s.Difference.Args[0].Type
	pair := kernel.Product(anything, anything)
	s.Choice, s.Equality = s.add(Chosen, kernel.Product(anything, pair), anything), s.add(Compared, pair, anything)
}

// choose returns a symbol for what is left if the tag is Left, and right otherwise.
// None of the three may be None, or two choices about different unknown things would share an entry.
func (s *State) choose(tag, left, right Symbol) Symbol {
	require(tag != None && left != None && right != None)
	if plain := plainChoice(tag, left, right); plain != None {
		return plain
	}
	return s.resultsOf(s.Choice, []Symbol{tag, left, right})[0]
}

// plainChoice returns what a choice comes to if that needs no new variable, or else None.
func plainChoice(tag, left, right Symbol) Symbol {
	switch {
	case tag == Left || left == right:
		return left
	case tag == Right:
		return right
	case (left == Left || left == tag) && (right == Right || right == tag):
		return tag
	}
	return None
}

// compare returns a tag that is Left if a and b are equal.
func (s *State) compare(a, b Symbol) Symbol {
	if known := s.knownComparison(a, b); known != None {
		return known
	}
	return s.resultsOf(s.Equality, []Symbol{a, b})[0]
}

// knownComparison is compare if that needs no new variable, or else None.
func (s *State) knownComparison(a, b Symbol) Symbol {
	if a == b || s.Differ(a, b) {
		return truth(a == b)
	}
	for _, args := range [][]Symbol{{a, b}, {b, a}} {
		if e := s.Table.Find(s.Equality, args); e != nil {
			return s.Table.Results(e)[0]
		}
	}
	return None
}

// knownResult returns the result that the rest of the table gives a choice or a comparison, or None.
func (s *State) knownResult(fn *Function, args []Symbol) Symbol {
	switch fn.Fact {
	case Chosen:
		return plainChoice(args[0], args[1], args[2])
	case Compared:
		return s.knownComparison(args[0], args[1])
	}
	return None
}

// Made returns the guard of a call: the implementation has made it if that is Right.
func (s *State) Made(e *Entry) Symbol {
	if !e.Fn.Guarded {
		return Right
	}
	results := s.Table.Results(e)
	return results[len(results)-1]
}

func (s *State) setMade(e *Entry, guard Symbol) {
	if results := s.Table.Results(e); e.Fn.Guarded {
		results[len(results)-1] = guard
	}
}

// repeat records that the implementation makes a call again, under a guard.
func (s *State) repeat(e *Entry, guard Symbol) {
	e.Uses--
	if before := *e; e.Fn.Guarded { // a copy, since a new choice may move the entries
		s.setMade(&before, s.choose(guard, s.Made(e), Right))
	}
}

// readByChoices returns the value of a map at a key, as a choice at each write
// that may have that key. It returns nil if it would have to choose a slot that is not known.
func (s *State) readByChoices(funcs *MapFuncs, m Symbol, key []Symbol, mostWrites int) []Symbol {
	value, open, lacking := s.Peek(funcs, m, key)
	if lacking != None {
		value = s.resultsOf(funcs.Cell, append([]Symbol{lacking}, key...))
	}
	if !open.Branches() {
		return slices.Clone(value)
	}
	require(mostWrites > 0)
	w := s.chain(funcs, m, 1)[0]
	under := s.readByChoices(funcs, w.Under, key, mostWrites-1)
	if under == nil || s.Distinct(key, w.Key) {
		return under
	}
	if slices.Contains(under, None) || slices.Contains(w.Value, None) {
		return nil
	}
	same := Left
	for i := range key {
		switch a, b := key[i], w.Key[i]; {
		case a == b: // as are the tags and the inactive slots of any key but a name, or the two would be distinct
		case funcs.names != nil:
			same = s.choose(same, s.choose(a, b, s.choose(b, Right, Left)), Right)
		default:
			same = s.choose(same, s.compare(a, b), Right)
		}
	}
	for i := range under {
		under[i] = s.choose(same, w.Value[i], under[i])
	}
	return under
}
