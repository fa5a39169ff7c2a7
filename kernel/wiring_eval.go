package kernel

import "errors"

// This is the plain scheduler: the meaning of a network, given that of its
// parts. It shares nothing with the loop function that [Network] builds.

// Outside stands in a [Crossing] for the far end of a channel that has only one part.
const Outside = -1

// Crossing is a value that passes a port of a part.
type Crossing struct {
	Channel    string
	Part, Peer int    // indexes of [Wiring.Parts]; on a hidden channel, Part is the one that sends
	Port       Shape  // as Part has it
	Value      *Value // nil at an input from outside; a choice is an element of 1 + 1
}

// PartOracle is an [Oracle] that is told which part calls.
type PartOracle func(part int, f *Func, arg *Value) (*Value, error)

func (call PartOracle) of(part int) Oracle {
	return func(f *Func, arg *Value) (*Value, error) { return call(part, f, arg) }
}

// Watcher sees each crossing of a cycle. At an input from outside it returns
// the value, like a [Peer]. Elsewhere its result is ignored.
type Watcher func(Crossing) (*Value, error)

// Start returns the first loop state of the network, given its initial parameter.
func (w *Wiring) Start(param *Value, call PartOracle) (*Value, error) {
	states := make([]*Value, len(w.Parts))
	for i, part := range w.Parts {
		var err error
		states[i], err = part.init.Apply(param, call.of(i))
		if err != nil {
			return nil, err
		}
	}
	return w.Join(states), nil
}

// Cycle runs each part once from a loop state of the network, and returns the
// next. The parts go as far as they can among themselves. Then the first that
// has an output for the outside gives it, or else the first that waits for the
// outside gets its input, and so on.
func (w *Wiring) Cycle(state *Value, call PartOracle, watch Watcher) (*Value, error) {
	s := &scheduler{call: call, watch: watch, ends: map[string][]int{}, driven: map[inbox][]*Value{}}
	for _, link := range w.Links {
		s.ends[link.Channel] = link.Ends
	}
	for i, held := range w.Split(state) {
		part := w.Parts[i]
		r := &runner{process: process{part.stage, held}, part: i, port: part.Shape(), labels: part.labels}
		s.runners, s.ready = append(s.runners, r), append(s.ready, r)
	}
	for {
		if err := s.settle(); err != nil {
			return nil, err
		}
		r := s.nextOutside()
		if r == nil {
			break
		}
		if err := s.meetOutside(r); err != nil {
			return nil, err
		}
	}
	states := make([]*Value, len(s.runners))
	for i, r := range s.runners {
		if r.port.hasPort() {
			return nil, errors.New("the parts of a network wait for each other")
		}
		states[i] = r.held
	}
	return w.Join(states), nil
}

// runner is a part, part-way through a cycle.
type runner struct {
	process
	part    int
	port    Shape
	labels  *Labels
	arrived bool   // it has run up to the port, or to its end
	sent    *Value // at the port, if that is outgoing
}

// pass takes r through its port, given the value that crossed it.
func (r *runner) pass(crossed *Value) {
	side := r.cross(crossed)
	r.port, r.labels, r.arrived = r.port.Next(side), r.labels.Next(side), false
}

// inbox is one end of a hidden channel.
type inbox struct {
	channel string
	part    int
}

// scheduler is a cycle of a network that is under way.
type scheduler struct {
	call    PartOracle
	watch   Watcher
	ends    map[string][]int
	runners []*runner
	ready   []*runner          // that may be able to go on
	driven  map[inbox][]*Value // what has been sent and not yet read, in order
}

// crossing describes the port that r is at.
func (s *scheduler) crossing(r *runner) Crossing {
	c := Crossing{Channel: r.labels.Channel(), Part: r.part, Peer: Outside, Port: r.port, Value: r.sent}
	for _, end := range s.ends[c.Channel] {
		if end != r.part {
			c.Peer = end
		}
	}
	return c
}

// settle runs the parts until each has ended, waits for a wire, or is at an outside port.
func (s *scheduler) settle() error {
	for len(s.ready) > 0 {
		r := s.ready[0]
		s.ready = s.ready[1:]
		if err := s.run(r); err != nil {
			return err
		}
	}
	return nil
}

// run takes one part as far as it can go.
func (s *scheduler) run(r *runner) (err error) {
	for {
		if !r.arrived {
			r.sent, err = r.advance(s.call.of(r.part))
			r.arrived = true
		}
		if err != nil || !r.port.hasPort() {
			return err
		}
		c := s.crossing(r)
		own, far := inbox{c.Channel, c.Part}, inbox{c.Channel, c.Peer}
		switch {
		case c.Peer == Outside:
			return nil
		case c.Value != nil:
			if _, err := s.watch(c); err != nil {
				return err
			}
			s.driven[far] = append(s.driven[far], c.Value)
			s.ready = append(s.ready, s.runners[c.Peer])
			r.pass(c.Value)
		case len(s.driven[own]) > 0:
			r.pass(s.driven[own][0])
			s.driven[own] = s.driven[own][1:]
		default:
			return nil
		}
	}
}

// nextOutside returns the part whose outside port comes next, or nil if none is at one.
func (s *scheduler) nextOutside() (waiting *runner) {
	for _, r := range s.runners {
		switch {
		case !r.port.hasPort() || s.crossing(r).Peer != Outside:
		case r.sent != nil:
			return r
		case waiting == nil:
			waiting = r
		}
	}
	return waiting
}

// meetOutside takes a part through the outside port that it is at.
func (s *scheduler) meetOutside(r *runner) error {
	crossed, err := s.watch(s.crossing(r))
	if err != nil {
		return err
	}
	if r.sent != nil {
		crossed = r.sent
	}
	r.pass(crossed)
	s.ready = append(s.ready, r)
	return nil
}
