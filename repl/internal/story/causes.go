package story

import (
	"slices"

	"sysrepl/kernel"
)

// settling returns the index of the implementation's first event that comes too late to matter. By then it has
// made the rival call, has made what it ever will of the calls that lead to the missed one, and has let go of
// what it ever will of their values. Without a rival, its whole run is the reason for the failure.
func (p *plot) settling() int {
	if p.rival == nil {
		return len(p.impl.events)
	}
	leadUp := bearing{}
	leadUp.add(p.missed)
	awaited, needed := map[action]bool{}, map[atom]bool{}
	for e := range leadUp {
		if e.is(kernel.Call) {
			awaited[e.action()] = true
			for _, a := range e.arg.value.Atoms(nil) {
				needed[atomOf(a)] = true
			}
		}
	}
	settled, loss := p.rival.index+1, p.lastLoss(needed)
	for _, e := range p.impl.events {
		if awaited[e.action()] || e.cycle <= loss {
			settled = max(settled, e.index+1)
		}
		delete(awaited, e.action())
	}
	return settled
}

// atom identifies an opaque value.
type atom struct {
	typ    *kernel.Symbol
	number int
}

func atomOf(v *kernel.Value) atom { return atom{v.Type(), v.Number()} }

// lastLoss returns the last cycle in which one of some values leaves the implementation's registers for good, or -1.
// A value that is used up by a call in that cycle is not lost.
func (p *plot) lastLoss(values map[atom]bool) int {
	lastHeld := map[atom]int{}
	for cycle, state := range p.impl.states {
		for _, a := range state.Atoms(nil) {
			if values[atomOf(a)] {
				lastHeld[atomOf(a)] = cycle
			}
		}
	}
	for _, e := range p.impl.events {
		for _, a := range e.arg.value.Atoms(nil) {
			if e.is(kernel.Call) && e.cycle == lastHeld[atomOf(a)]+1 {
				delete(lastHeld, atomOf(a))
			}
		}
	}
	loss := -1
	for _, cycle := range lastHeld {
		if cycle < p.found.Impl.Loop {
			loss = max(loss, cycle+1)
		}
	}
	return loss
}

// lastCycle returns the last cycle that has a bearing on the failure.
func (p *plot) lastCycle() int {
	if p.stuck {
		return max(p.missed.cycle, len(p.impl.states)-1)
	}
	return max(p.missed.cycle, p.impl.events[p.settled-1].cycle)
}

// addCauses adds the outcomes on which either system has branched in time to matter, such as those that make it stall.
func (p *plot) addCauses(b bearing) {
	for _, e := range slices.Concat(p.spec.events[:p.missed.index], p.impl.events[:p.settled]) {
		switch {
		case !e.decides:
		case e.is(kernel.Call):
			if p.found.IsRelevant(e.f) {
				b.add(e)
			}
		case e.is(kernel.Read) || p.restsOnUntold(e.arg, b):
			b.add(e)
		}
	}
}

// restsOnUntold reports whether a part of t is, or is worked out from, a read or a relevant call that is not in b.
func (p *plot) restsOnUntold(t *traced, b bearing) bool {
	seen := map[*event]bool{}
	var visit func(t *traced) bool
	visit = func(t *traced) bool {
		e := t.origin
		switch {
		case e == nil:
			return slices.ContainsFunc(t.parts, visit)
		case b[e] || seen[e]:
			return false
		case e.is(kernel.Call):
			return p.found.IsRelevant(e.f)
		}
		seen[e] = true
		return e.is(kernel.Read) || visit(e.arg)
	}
	return visit(t)
}
