// Package step runs systems a little at a time, with outcomes that are chosen
// along the way. It is the plain evaluator, started afresh for each move with
// the outcomes so far, so a [Run] is a value that no move changes.
package step

import (
	"context"

	"sysrepl/kernel"
)

// Kind tells events apart.
type Kind uint8

// A step is a Start, a Call, the first Read of a cell, or a Port at which the system waits for the user.
const (
	Start Kind = iota // Value is the initial parameter
	Call              // Func(Arg) = Value
	Port              // Value crosses the outermost port of Shape, as the first part has it; a choice is an element of 1 + 1
	End               // of a cycle; Value is the next loop state
	Read              // of a cell of an unknown map, which is no call; Arg is the map and the key
	Link              // Value crosses a hidden channel of a network, from Part to Peer, at the outermost port of Shape
)

// kindOfCall tells what a question to the oracle is.
func kindOfCall(f *kernel.Func) Kind {
	if f.Kind() == kernel.Read {
		return Read
	}
	return Call
}

// Event is one thing that happens.
type Event struct {
	Kind   Kind
	System int // which of the run's systems
	Cycle  int // 0 is the initialization
	Func   *kernel.Func
	Arg    *kernel.Value
	Shape  kernel.Shape
	Value  *kernel.Value
	Asks   *kernel.Type // the type of Value, if that is chosen rather than computed

	Channel    string // of a Port or a Link, if it is on one
	Part, Peer int    // in a network, which of its parts acts, and which is at the far end of a Link
}

// IsStep reports whether a run can pause before e.
func (e Event) IsStep() bool { return e.Kind == Call || e.Asks != nil }

// Equal reports whether two events that have happened are the same.
func (e Event) Equal(other Event) bool {
	if e.Kind != other.Kind || e.System != other.System || e.Value.Key() != other.Value.Key() {
		return false
	}
	return e.Func == nil || e.Func.Symbol() == other.Func.Symbol() && e.Arg.Key() == other.Arg.Key()
}

// Run is what some systems have done so far. They take turns, a cycle each,
// from one initial parameter, and a call has one outcome for all of them.
type Run struct {
	Systems []*kernel.System
	Parts   [][2]*kernel.System // of each system that is a composition
	Wirings []*kernel.Wiring    // of each system that is a network
	Events  []Event
	Next    *Event // the next step, with a Value only if it repeats a call; nil if none is in sight
	atoms   int    // the number of the next new atom

	// Runs share the array behind Events, so that a move need not copy it. This is
	// how much of it is in use. Only a run that has all of that may append in place.
	used *int
}

// Chooser gives the value for an event that asks for one, with new atoms from fresh. Nil pauses the run.
type Chooser func(e Event, fresh func(*kernel.Symbol) *kernel.Value) *kernel.Value

// New returns a run of ground systems that have one initial parameter type. Nothing has happened in it.
func New(systems ...*kernel.System) *Run {
	r := &Run{Systems: systems, Next: &Event{Kind: Start, Asks: systems[0].Param()}}
	for _, s := range systems {
		var parts [2]*kernel.System
		if a, b, ok := s.Parts(); ok {
			parts = [2]*kernel.System{a, b}
		}
		r.Parts = append(r.Parts, parts)
		r.Wirings = append(r.Wirings, s.Wiring())
	}
	return r
}

// Fresh returns a source of atoms that the run has not seen.
func (r *Run) Fresh() func(*kernel.Symbol) *kernel.Value { return kernel.Counter(r.atoms) }

// Cycles returns how many cycles all the systems have finished.
func (r *Run) Cycles() int {
	for i := len(r.Events) - 1; i >= 0; i-- {
		if e := r.Events[i]; e.Kind == End && e.System == len(r.Systems)-1 {
			return e.Cycle
		}
	}
	return 0
}

// Step makes the next step, and goes on up to the one after it or the end of the cycle.
// If no step is in sight, it runs one cycle.
func (r *Run) Step(ctx context.Context, choose Chooser) (*Run, error) {
	if r.Next == nil {
		return r.Advance(ctx, 1, choose)
	}
	return r.play(ctx, choose, func(steps int, last, next Event) bool {
		return steps > 0 && (next.IsStep() || r.endsCycle(last))
	})
}

// Advance runs until a number of further cycles have ended.
func (r *Run) Advance(ctx context.Context, cycles int, choose Chooser) (*Run, error) {
	until := r.Cycles() + cycles
	return r.play(ctx, choose, func(_ int, last, _ Event) bool { return r.endsCycle(last) && last.Cycle == until })
}

func (r *Run) endsCycle(e Event) bool { return e.Kind == End && e.System == len(r.Systems)-1 }
