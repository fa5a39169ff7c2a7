package step

import (
	"context"
	"math/rand/v2"
	"slices"

	"sysrepl/kernel"
)

// Cosimulate runs two ground systems of one type side by side, under the same
// random outcomes and inputs, and looks for a cycle in which their ports or their
// sets of calls differ, pure calls aside. The outcomes obey no law. It returns the run that differs soonest, with that cycle,
// or a nil run. It is a test and no proof: it makes 64 runs of 12 cycles.
func Cosimulate(ctx context.Context, a, b *kernel.System) (differing *Run, cycle int, err error) {
	const runs, cycles = 64, 12
	soonest := cycles + 1
	for seed := range uint64(runs) {
		r, choose := New(a, b), Colliding(rand.New(rand.NewPCG(seed, 0)), a, b)
		for r.Cycles()+1 < soonest {
			r, err = r.Advance(ctx, 1, samePorts(choose))
			if err != nil {
				return nil, 0, err
			}
			if at, differs := r.firstDifference(); differs {
				differing, soonest = r, at
			}
		}
	}
	if differing == nil {
		return nil, 0, nil
	}
	return differing, soonest, nil
}

// samePorts gives the second system, for one cycle, what the first got at its ports.
func samePorts(choose Chooser) Chooser {
	var given []*kernel.Value
	return func(e Event, fresh func(*kernel.Symbol) *kernel.Value) *kernel.Value {
		if e.Kind == Port && e.System == 1 && len(given) > 0 && e.Asks.Has(given[0]) {
			v := given[0]
			given = given[1:]
			return v
		}
		v := choose(e, fresh)
		if e.Kind == Port && e.System == 0 {
			given = append(given, v)
		}
		return v
	}
}

// IsVisible reports whether an event can be seen from outside its system: it is a call, or at a port of an open system.
func (r *Run) IsVisible(e Event) bool {
	return e.Kind == Call || e.Kind == Port && !r.Systems[e.System].IsClosed()
}

// behaviour is what can be seen of one system in one cycle.
type behaviour struct{ calls, ports []Event }

func (b behaviour) equal(other behaviour) bool {
	return includes(b.calls, other.calls) && includes(other.calls, b.calls) && slices.EqualFunc(b.ports, other.ports, Event.Equal)
}

func includes(all, some []Event) bool {
	for _, e := range some {
		if !slices.ContainsFunc(all, e.Equal) {
			return false
		}
	}
	return true
}

// firstDifference returns the first cycle in which the two systems of r do not behave alike.
func (r *Run) firstDifference() (cycle int, differs bool) {
	cycles := make([][2]behaviour, r.Cycles()+1)
	reads := r.Reads()
	for _, e := range r.Events {
		if !r.IsVisible(e) || e.Kind == Call && e.Func.Role().IsPure() {
			continue
		}
		seen := &cycles[e.Cycle][e.System]
		e.System = 0 // so that the events of the two systems can be equal
		if e.Kind == Call {
			seen.calls = append(seen.calls, e)
		} else {
			e.Value = settle(e.Value, e.Shape.Carries(), reads)
			seen.ports = append(seen.ports, e)
		}
	}
	for cycle, both := range cycles {
		if !both[0].equal(both[1]) {
			return cycle, true
		}
	}
	return 0, false
}
