package proof

import (
	"cmp"
	"slices"

	"sysrepl/kernel/internal/netlist"
)

// Two systems may make the same value from different choices. Analysis shows
// that by trying the sides of the tags, on the side, so that the proof does not branch.

// mostAnalysisSteps bounds one question to an Analysis. Past it the answer is no, which is always safe.
const mostAnalysisSteps = 1 << 24

// Analysis compares symbols by cases. Any change to the state outdates it.
type Analysis struct {
	*State
	Steps   int        // that it has taken in all
	limit   int        // of Steps, for the present question
	choices []int32    // by variable: the entry of a choice that gives it, counted from 1
	settled [][]Symbol // the slots of the choices whose results are known tags
	busy    []bool     // by variable: its tag is being resolved, and may turn out to depend on it
	assumed []Symbol   // by variable: the side that this case gives a tag, or None
	trail   []Symbol   // the variables that have a side, in the order in which they got it
}

// Analyse returns an analysis of the present state.
func (s *State) Analyse() *Analysis {
	a := &Analysis{State: s, choices: make([]int32, s.Fresh), busy: make([]bool, s.Fresh), assumed: make([]Symbol, s.Fresh)}
	for i := range slices.Backward(s.Table.Entries) {
		e := &s.Table.Entries[i]
		if e.Fn.Fact != Chosen {
			continue
		}
		if result := s.Table.Results(e)[0]; result.IsVariable() {
			a.choices[result] = int32(i + 1)
		} else if result == Left || result == Right {
			a.settled = append(a.settled, s.Table.Slots(e))
		}
	}
	return a
}

// Agree reports whether x and y are found to be equal in all cases in which a guard is Right.
func (a *Analysis) Agree(guard, x, y Symbol) bool {
	a.limit = a.Steps + mostAnalysisSteps
	return guard != None && x != None && y != None && a.agree(guard, x, y)
}

func (a *Analysis) agree(guard, x, y Symbol) bool {
	guard, guardNeeds := a.resolveTag(guard)
	x, xNeeds := a.resolve(x)
	y, yNeeds := a.resolve(y)
	if guard == Left || x == y {
		return true
	}
	if xNeeds != None && yNeeds != None && a.choices[x] < a.choices[y] {
		xNeeds = yNeeds // the later choice may be made from the earlier
	}
	tag := cmp.Or(guardNeeds, xNeeds, yNeeds)
	if tag == None {
		var possible bool
		if possible, tag = a.isPossible(); !possible {
			return true
		}
	}
	if tag == None || a.Steps > a.limit {
		return false
	}
	return a.agreeIf(tag, Left, guard, x, y) && a.agreeIf(tag, Right, guard, x, y)
}

// agreeIf is agree in the cases in which a tag has a side.
func (a *Analysis) agreeIf(tag, side, guard, x, y Symbol) bool {
	before := len(a.trail)
	a.assume(tag, side)
	agreed := a.agree(guard, x, y)
	for _, variable := range a.trail[before:] {
		a.assumed[variable] = None
	}
	a.trail = a.trail[:before]
	return agreed
}

func (a *Analysis) assume(tag, side Symbol) { a.assumed[tag], a.trail = side, append(a.trail, tag) }

// isPossible reports false if the present case goes against the known result of a choice. Otherwise it may return a tag that bears on one.
func (a *Analysis) isPossible() (possible bool, needs Symbol) {
	for _, slots := range a.settled {
		tag, open := a.resolveTag(slots[0])
		if open == None {
			tag, open = a.resolveTag(chosenBy(tag, slots))
		}
		if open == None && tag != slots[3] {
			return false, None
		}
		needs = cmp.Or(needs, open)
	}
	return true, needs
}

// chosenBy returns the argument of a choice that a known tag picks.
func chosenBy(tag Symbol, args []Symbol) Symbol {
	if tag == Left {
		return args[1]
	}
	return args[2]
}

// resolve returns what x is in the present case. If that is still a choice, it also returns
// a tag that bears on it.
func (a *Analysis) resolve(x Symbol) (value, needs Symbol) {
	for a.Steps++; x.IsVariable(); a.Steps++ {
		if a.assumed[x] != None {
			return a.assumed[x], None
		}
		if a.choices[x] == 0 || a.busy[x] || a.Steps > a.limit {
			break
		}
		args := a.Table.Args(&a.Table.Entries[a.choices[x]-1])
		a.busy[x] = true
		tag, needs := a.resolveTag(args[0])
		a.busy[x] = false
		if needs != None {
			return x, needs
		}
		x = chosenBy(tag, args)
	}
	return x, None
}

// resolveTag is resolve for a tag. It needs nothing only if the result is Left or Right.
func (a *Analysis) resolveTag(x Symbol) (tag, needs Symbol) {
	tag, needs = a.resolve(x)
	if needs == None && tag.IsVariable() {
		return tag, tag
	}
	require(needs != None || tag == Left || tag == Right)
	if needs == None && x.IsVariable() && a.assumed[x] == None {
		a.assume(x, tag) // it follows from the case, and this saves working it out again
	}
	return tag, needs
}

// Matches reports whether, whenever the specification makes its next call, that is the call of an entry, and has been made.
func (a *Analysis) Matches(e *Entry) bool {
	t := &a.Threads[0]
	o, guard := t.Next(), t.known(t.Next().Guard)
	if o.Op != netlist.Call || e.Fn != o.Fn {
		return false
	}
	args, stop := a.Whole(t, o.In, o.Fn.Args)
	same := func(x, y Symbol) bool { return x == y || a.Agree(guard, x, y) }
	return stop.Reason == going && slices.EqualFunc(args, a.Table.Args(e), same) && same(a.Made(e), Right)
}

// Match takes the specification past its next call, with the results of an entry.
func (s *State) Match(entry int) {
	t, e := &s.Threads[0], &s.Table.Entries[entry]
	require(s.Analyse().Matches(e))
	t.set(t.Next().Out, s.Table.Results(e))
	t.At++
	e.Uses++
}

// Equate makes two symbols one that are equal in all cases. If it reports false, no real run comes this way.
func (s *State) Equate(x, y Symbol) (possible bool) {
	require(s.Analyse().Agree(Right, x, y))
	return s.merge(x, y)
}

// isMadeUnder reports whether a call has been made whenever a guard is Right.
func (s *State) isMadeUnder(e *Entry, guard Symbol) bool {
	made := s.Made(e)
	return made == Right || made == guard
}
