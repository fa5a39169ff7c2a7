package story

import (
	"slices"

	"sysrepl/kernel"
)

// bearing is the set of the events that have a bearing on the missed call.
type bearing map[*event]bool

// add adds an event, and those that gave its operands. A read needs only the write that it gets its value from.
func (b bearing) add(e *event) {
	if e == nil || b[e] {
		return
	}
	b[e] = true
	switch e.f.Kind() {
	case kernel.Read:
		b.addOrigins(e.key())
		b.add(e.source())
	case kernel.Write:
		b.addOrigins(e.arg.parts[1])
	default:
		b.addOrigins(e.arg)
	}
}

func (b bearing) addOrigins(t *traced) {
	b.add(t.origin)
	for e := t.origin; e.is(kernel.Write); { // a map that is used whole
		e = e.target().origin
		b.add(e)
	}
	for _, part := range t.parts {
		b.addOrigins(part)
	}
}

// explains reports whether every call and read that gave a part of t is in the set.
func (b bearing) explains(t *traced) bool {
	if (t.origin.is(kernel.Call) || t.origin.is(kernel.Read)) && !b[t.origin] {
		return false
	}
	return !slices.ContainsFunc(t.parts, func(part *traced) bool { return !b.explains(part) })
}

// choose returns the events that the story shows.
func (p *plot) choose() bearing {
	b := bearing{}
	b.add(p.missed)
	b.add(p.rival)
	for _, e := range p.spec.events[:p.missed.index] {
		if p.steers(e) || isComparison(e) && e.cycle == p.missed.cycle {
			b.add(e)
		}
	}
	for _, d := range p.differences {
		if d.impl.origin.is(kernel.Read) {
			b.add(p.impl.writeOf(d.spec, d.impl.origin))
		}
	}
	before := p.impl.events
	if p.rival != nil {
		before = before[:p.rival.index]
	}
	told := map[action]bool{}
	for e := range b {
		told[e.action()] = true
	}
	both := slices.Concat(p.spec.events[:p.missed.index], before)
	for _, e := range both {
		isTwin := told[e.action()] && (e.is(kernel.Call) || e.is(kernel.Write))
		if isTwin || e.is(kernel.Write) && p.storesDifference(e) {
			b.add(e)
		}
	}
	for _, e := range before {
		// With no call to account for, the story is why the implementation never gets to one.
		if p.rival == nil && (e.is(kernel.Write) || e.is(kernel.Call) && hasChoice(e.f.Cod())) {
			b.add(e)
		}
	}
	for _, e := range both {
		if isComparison(e) && (p.rival == nil || b.explains(e.arg) && p.concerns(e.arg)) {
			b.add(e)
		}
	}
	p.addCauses(b)
	return b
}

// steers reports whether an event is a call that can decide what a system does next, as a fetch does.
func (p *plot) steers(e *event) bool {
	return e.is(kernel.Call) && p.found.IsRelevant(e.f) && hasChoice(e.f.Cod())
}

func hasChoice(t *kernel.Type) bool {
	if t.Kind() == kernel.ProductType {
		return hasChoice(t.Left()) || hasChoice(t.Right())
	}
	return t.Kind() == kernel.SumType || t.Kind() == kernel.FinType
}

// storesDifference reports whether a write puts one of the values that differ in the cell that the specification reads.
func (p *plot) storesDifference(write *event) bool {
	return slices.ContainsFunc(p.differences, func(d difference) bool {
		return d.spec.origin.is(kernel.Read) && write.key().has(d.spec.origin.key()) && (write.cell().has(d.spec) || write.cell().has(d.impl))
	})
}

func isComparison(e *event) bool { return e.is(kernel.Equality) || e.is(kernel.Less) }

// concerns reports whether the operands of a comparison have one of the values that differ,
// or a key at which one was read. If neither side read its value, any comparison may have chosen it.
func (p *plot) concerns(operands *traced) bool {
	anyRead := false
	for _, d := range p.differences {
		for _, t := range []*traced{d.spec, d.impl} {
			isRead := t.origin.is(kernel.Read)
			if operands.has(t) || isRead && operands.has(t.origin.key()) {
				return true
			}
			anyRead = anyRead || isRead
		}
	}
	return !anyRead
}

// has reports whether t or a part of it looks the same as another value, which may be of any type.
func (t *traced) has(other *traced) bool {
	if t.value.Kind() == other.value.Kind() && t.value.Type() == other.value.Type() && t.equals(other) {
		return true
	}
	return slices.ContainsFunc(t.parts, func(part *traced) bool { return part.has(other) })
}
