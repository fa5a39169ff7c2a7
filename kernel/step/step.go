// Package step runs systems a little at a time, with outcomes that are chosen
// along the way. It is the plain evaluator, started afresh for each move with
// the outcomes so far, so a [Run] is a value that no move changes.
package step

import (
	"context"
	"errors"
	"slices"

	"sysrepl/kernel"
)

// Kind tells events apart.
type Kind uint8

// A step is a Start, a Call, or a Port at which the system waits for the user.
const (
	Start Kind = iota // Value is the initial parameter
	Call              // Func(Arg) = Value
	Port              // Value crosses the outermost port of Shape, as the first part has it; a choice is an element of 1 + 1
	End               // of a cycle; Value is the next loop state
)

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
}

// IsStep reports whether a run can pause before e.
func (e Event) IsStep() bool { return e.Kind == Call || e.Asks != nil }

// Equal reports whether two events that have happened are the same.
func (e Event) Equal(other Event) bool {
	if e.Kind != other.Kind || e.System != other.System || e.Value.Key() != other.Value.Key() {
		return false
	}
	return e.Kind != Call || e.Func.Symbol() == other.Func.Symbol() && e.Arg.Key() == other.Arg.Key()
}

// Run is what some systems have done so far. They take turns, a cycle each,
// from one initial parameter, and a call has one outcome for all of them.
type Run struct {
	Systems []*kernel.System
	Parts   [][2]*kernel.System // of each system that is a composition
	Events  []Event
	Next    *Event // the next step, with a Value only if it repeats a call; nil if none is in sight
	atoms   int
	used    *int // how much of the array behind Events some run has used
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
	return r.play(ctx, choose, func(steps int, last, next Event) bool { return steps > 0 && (next.IsStep() || r.endsCycle(last)) })
}

// Advance runs until a number of further cycles have ended.
func (r *Run) Advance(ctx context.Context, cycles int, choose Chooser) (*Run, error) {
	until := r.Cycles() + cycles
	return r.play(ctx, choose, func(_ int, last, _ Event) bool { return r.endsCycle(last) && last.Cycle == until })
}

func (r *Run) endsCycle(e Event) bool { return e.Kind == End && e.System == len(r.Systems)-1 }

const (
	maxEvents = 500_000
	maxWork   = 300_000_000 // nodes evaluated
	// Sight is how many cycles without a step are run in search of the next one.
	Sight = 1000
)

var errPaused = errors.New("paused")

// player plays a run again from its start, and then further.
type player struct {
	ctx     context.Context
	old     []Event
	run     *Run
	choose  Chooser
	pause   func(steps int, last, next Event) bool
	results kernel.Memo

	system, cycle int
	replayed      int  // of the old events
	steps         int  // beyond the old events
	paused        bool // it runs on unseen, to find the next step
	quiet, work   int
}

func (r *Run) play(ctx context.Context, choose Chooser, pause func(steps int, last, next Event) bool) (*Run, error) {
	p := &player{ctx: ctx, old: r.Events, run: &Run{Systems: r.Systems, Parts: r.Parts, atoms: r.atoms}, choose: choose, pause: pause}
	p.run.Events, p.run.used = r.Events, r.used
	if r.used == nil || *r.used > len(r.Events) {
		p.run.Events, p.run.used = slices.Clone(r.Events), new(int)
	}
	defer func() { *p.run.used = len(p.run.Events) }()
	start, err := p.happen(Event{Kind: Start, Asks: r.Systems[0].Param()})
	states := make([]*kernel.Value, len(r.Systems))
	for ; err == nil; p.cycle++ {
		for p.system = 0; p.system < len(states) && err == nil; p.system++ {
			states[p.system], err = p.turn(start, states[p.system])
			if err == nil {
				_, err = p.happen(Event{Kind: End, Value: states[p.system]})
			}
		}
		if p.paused {
			p.quiet++
			if p.quiet > Sight {
				break
			}
		}
	}
	if err != nil && !errors.Is(err, errPaused) {
		return nil, err
	}
	return p.run, nil
}

// turn runs the initialization function, or a cycle, of one system.
func (p *player) turn(start, state *kernel.Value) (*kernel.Value, error) {
	s := p.run.Systems[p.system]
	p.work += s.Size()
	if p.work > maxWork {
		return nil, &kernel.LimitError{Name: "steps of evaluation in a run", Max: maxWork}
	}
	if err := p.ctx.Err(); err != nil {
		return nil, err
	}
	if p.cycle == 0 {
		return s.Init().Apply(start, p.call)
	}
	if a, b := p.run.Parts[p.system][0], p.run.Parts[p.system][1]; a != nil {
		return kernel.CycleTogether(a, b, state, p.call, p.call, func(port kernel.Shape, crossed *kernel.Value) error {
			_, err := p.happen(Event{Kind: Port, Shape: port, Value: crossed})
			return err
		})
	}
	return s.Cycle(state, p.call, func(port kernel.Shape, sent *kernel.Value) (*kernel.Value, error) {
		e := Event{Kind: Port, Shape: port, Value: sent}
		if sent == nil {
			e.Asks = port.Carries()
		}
		return p.happen(e)
	})
}

func (p *player) call(f *kernel.Func, arg *kernel.Value) (result *kernel.Value, err error) {
	e := Event{Kind: Call, Func: f, Arg: arg, Value: p.results.Result(f, arg)}
	if e.Value == nil {
		e.Asks = f.Cod()
	}
	result, err = p.happen(e)
	p.results.Record(f, arg, result)
	return result, err
}

// happen records an event and returns its value, or pauses the run before it.
func (p *player) happen(e Event) (*kernel.Value, error) {
	r := p.run
	e.System, e.Cycle = p.system, p.cycle
	if p.replayed < len(p.old) {
		p.replayed++
		return p.old[p.replayed-1].Value, nil
	}
	if n := len(r.Events); n > len(p.old) && !p.paused {
		p.paused = p.pause(p.steps, r.Events[n-1], e)
	}
	if e.Asks != nil && !p.paused {
		e.Value = p.choose(e, r.Fresh())
	}
	switch {
	case e.IsStep() && (p.paused || e.Value == nil):
		r.Next = &e
		return nil, errPaused
	case p.paused:
		return e.Value, nil
	case len(r.Events) == maxEvents:
		return nil, &kernel.LimitError{Name: "events in a run", Max: maxEvents}
	case e.IsStep():
		p.steps++
		for _, atom := range e.Value.Atoms(nil) {
			r.atoms = max(r.atoms, atom.Number()+1)
		}
	}
	r.Events = append(r.Events, e)
	return e.Value, nil
}
