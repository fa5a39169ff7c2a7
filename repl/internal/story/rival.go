package story

import "sysrepl/kernel"

// action is what an event does, whichever system does it and whenever.
type action struct {
	function *kernel.Symbol
	operands string
}

// action leaves out the map of a read or a write, as the two systems' maps differ in other cells.
func (e *event) action() action {
	if e.is(kernel.Read) || e.is(kernel.Write) {
		return action{e.f.Symbol(), kernel.Tuple(e.key().value, e.cell().value).Key()}
	}
	return action{e.f.Symbol(), e.arg.value.Key()}
}

// findRival returns the call that the implementation makes in place of the missed one, or nil.
// It has the same function, and is not needed to match an earlier call of the specification.
func findRival(spec, impl *run, missed *event) (rival *event) {
	unmatched := map[action]int{}
	for _, e := range spec.events[:missed.index] {
		unmatched[e.action()]++
	}
	best := -1
	for _, e := range impl.events {
		if e.f.Symbol() != missed.f.Symbol() {
			continue
		}
		left, isOld := unmatched[e.action()]
		if left > 0 {
			unmatched[e.action()]--
			continue
		}
		score := 2 * likeness(missed.arg, e.arg)
		if !isOld {
			score++
		}
		if score > best {
			rival, best = e, score
		}
	}
	return rival
}

// sameForm reports whether two values of one type have parts that can be set side by side.
func sameForm(a, b *traced) bool { return len(a.parts) > 0 && a.value.Side() == b.value.Side() }

// likeness counts the places in which two values agree. A place counts much more if one call gave both,
// and a little if both were read at one key.
func likeness(a, b *traced) (n int) {
	switch {
	case sameForm(a, b):
		for i := range a.parts {
			n += likeness(a.parts[i], b.parts[i])
		}
		return n
	case a.origin.is(kernel.Call) && b.origin.is(kernel.Call) && a.origin.action() == b.origin.action():
		n = 5
	case a.origin.is(kernel.Read) && b.origin.is(kernel.Read) && a.origin.key().equals(b.origin.key()):
		n = 1
	}
	if a.equals(b) {
		n++
	}
	return n
}

// difference is a place in which the missed call and its rival differ.
type difference struct {
	spec, impl *traced
	typ        *kernel.Type
}

func differences(spec, impl *traced, t *kernel.Type) []difference {
	switch {
	case spec.equals(impl):
		return nil
	case !sameForm(spec, impl):
		return []difference{{spec, impl, t}}
	case t.Kind() == kernel.SumType:
		return differences(spec.parts[0], impl.parts[0], t.Operand(spec.value.Side()))
	}
	return append(differences(spec.parts[0], impl.parts[0], t.Left()), differences(spec.parts[1], impl.parts[1], t.Right())...)
}

// writeOf returns the first write of a value to the cell that a read looks at, or nil.
func (r *run) writeOf(value *traced, read *event) *event {
	for _, e := range r.events {
		if e.is(kernel.Write) && e.f.Cod().Equal(read.f.Dom().Left()) && e.target().register() == read.target().register() &&
			e.key().equals(read.key()) && e.cell().equals(value) {
			return e
		}
	}
	return nil
}
