package story

import (
	"sysrepl/kernel/verify"
)

// Outline tells which calls of a counterexample matter, for systems that do nothing but call.
// It speaks of the maker of the unmatched call, and of the other system.
type Outline struct {
	plot      *plot
	kept      map[occurrence]bool // of the other system
	nearest   *occurrence         // nil if the other system makes no call in place of the unmatched one
	nearestIs verify.Step
}

// occurrence is a call in a cycle.
type occurrence struct {
	action
	cycle int
}

func occurrenceOf(call verify.Step, cycle int) occurrence {
	return occurrence{action{call.Func.Symbol(), call.Arg.Key()}, cycle}
}

// NewOutline follows the two runs of a counterexample.
func NewOutline(spec, impl Side, found *verify.Counterexample) (*Outline, error) {
	p, err := newPlot(spec, impl, found)
	if err != nil {
		return nil, err
	}
	o := &Outline{plot: p, kept: map[occurrence]bool{}}
	call, cycle, ok := found.Nearest()
	if p.rival != nil {
		call, cycle, ok = verify.Step{Func: p.rival.f, Arg: p.rival.arg.value}, p.rival.cycle, true
	}
	if ok && !p.stuck {
		o.nearest, o.nearestIs = new(occurrenceOf(call, cycle)), call
		o.kept[*o.nearest] = true
	}

	b := bearing{}
	b.add(p.rival)
	p.addCauses(b)
	awaited := map[action]bool{} // the other system catches up on these
	for _, e := range p.spec.events[:p.missed.index] {
		awaited[e.action()] = found.IsRelevant(e.f)
	}
	for _, e := range p.impl.events[:p.settled] {
		if b[e] || awaited[e.action()] {
			o.kept[occurrence{e.action(), e.cycle}] = true
		}
		delete(awaited, e.action())
	}
	return o, nil
}

// Nearest returns the call of the other system that is set beside the unmatched one. It is of the same function.
func (o *Outline) Nearest() (call verify.Step, cycle int, ok bool) {
	if o.nearest == nil {
		return call, 0, false
	}
	return o.nearestIs, o.nearest.cycle, true
}

// LastCycle returns the last cycle that has a bearing on the failure.
func (o *Outline) LastCycle() int { return o.plot.lastCycle() }

// IsStuck reports whether the other system makes no call in place of the unmatched one.
// The way in which its run repeats is then the reason for the failure.
func (o *Outline) IsStuck() bool { return o.plot.stuck }

// Keeps reports whether a call that the other system makes after the cycle of the unmatched one still matters.
func (o *Outline) Keeps(call verify.Step, cycle int) bool {
	return o.IsStuck() || o.kept[occurrenceOf(call, cycle)]
}
