package step

import (
	"context"
	"errors"
	"slices"

	"sysrepl/kernel"
)

const (
	maxEvents = 500_000
	maxWork   = 300_000_000 // nodes evaluated
	// Sight is how many cycles without a step are run in search of the next one.
	Sight = 1000
)

var errPaused = errors.New("paused")

// pauseRule reports whether a move ends between two events, after some number of new steps.
type pauseRule func(steps int, last, next Event) bool

// player plays a run again from its start, and then further.
type player struct {
	ctx     context.Context
	old     []Event // of the run that it starts from
	run     *Run    // that it makes
	choose  Chooser
	pause   pauseRule
	results kernel.Memo

	system, cycle int
	replayed      int  // of the old events
	steps         int  // beyond the old events
	paused        bool // it runs on unseen, to find the next step
	work          int  // nodes evaluated
}

func (r *Run) play(ctx context.Context, choose Chooser, pause pauseRule) (*Run, error) {
	next := &Run{Systems: r.Systems, Parts: r.Parts, Wirings: r.Wirings, Events: r.Events, atoms: r.atoms, used: r.used}
	if r.used == nil || *r.used > len(r.Events) {
		next.Events, next.used = slices.Clone(r.Events), new(int)
	}
	p := &player{ctx: ctx, old: r.Events, run: next, choose: choose, pause: pause}
	err := p.playCycles()
	*next.used = len(next.Events)
	if err != nil && !errors.Is(err, errPaused) {
		return nil, err
	}
	return next, nil
}

// playCycles lets the systems take turns. It ends with errPaused at the first step
// after the pause, or with nil if there is no such step in sight.
func (p *player) playCycles() error {
	start, err := p.happen(Event{Kind: Start, Asks: p.run.Systems[0].Param()})
	if err != nil {
		return err
	}
	states := make([]*kernel.Value, len(p.run.Systems))
	for unseen := 0; unseen <= Sight; p.cycle++ {
		for i := range states {
			p.system = i
			states[i], err = p.turn(start, states[i])
			if err != nil {
				return err
			}
			_, err = p.happen(Event{Kind: End, Value: states[i]})
			if err != nil {
				return err
			}
		}
		if p.paused {
			unseen++
		}
	}
	return nil
}

// turn runs the initialization function, or a cycle, of one system.
func (p *player) turn(start, state *kernel.Value) (*kernel.Value, error) {
	s, network := p.run.Systems[p.system], p.run.Wirings[p.system]
	p.work += workOfTurn(s, network)
	if p.work > maxWork {
		return nil, &kernel.LimitError{Name: "steps of evaluation in a run", Max: maxWork}
	}
	if err := p.ctx.Err(); err != nil {
		return nil, err
	}
	if network != nil {
		return p.networkTurn(network, start, state)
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
	labels := s.Labels()
	return s.Cycle(state, p.call, func(port kernel.Shape, sent *kernel.Value) (*kernel.Value, error) {
		crossed, err := p.meet(Event{Kind: Port, Shape: port, Value: sent, Channel: labels.Channel()})
		if err != nil {
			return nil, err
		}
		side := kernel.Left
		if port.IsChoice() {
			side = crossed.Side()
		}
		labels = labels.Next(side)
		return crossed, nil
	})
}

// workOfTurn bounds the nodes that a turn evaluates.
func workOfTurn(s *kernel.System, network *kernel.Wiring) (size int) {
	if network == nil {
		return s.Size()
	}
	for _, part := range network.Parts {
		size += part.Size()
	}
	return size
}

// networkTurn runs the parts of a network side by side.
func (p *player) networkTurn(network *kernel.Wiring, start, state *kernel.Value) (*kernel.Value, error) {
	if p.cycle == 0 {
		return network.Start(start, p.callBy)
	}
	return network.Cycle(state, p.callBy, func(c kernel.Crossing) (*kernel.Value, error) {
		e := Event{Kind: Port, Shape: c.Port, Value: c.Value, Channel: c.Channel, Part: c.Part}
		if c.Peer != kernel.Outside {
			e.Kind, e.Peer = Link, c.Peer
		}
		return p.meet(e)
	})
}

// meet records an event at a port, and asks for its value if the system does not give it.
func (p *player) meet(e Event) (*kernel.Value, error) {
	if e.Value == nil {
		e.Asks = e.Shape.Carries()
	}
	return p.happen(e)
}

// call is the oracle of a system that is no network.
func (p *player) call(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
	return p.callBy(0, f, arg)
}

// callBy is the oracle. It asks for a result only if the call has had none before.
func (p *player) callBy(part int, f *kernel.Func, arg *kernel.Value) (result *kernel.Value, err error) {
	e := Event{Kind: kindOfCall(f), Part: part, Func: f, Arg: arg, Value: p.results.Result(f, arg)}
	if e.Value == nil {
		e.Asks = f.Cod()
	} else if e.Kind == Read {
		return e.Value, nil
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
