// Package story tells a counterexample of systems with equality, maps or
// numbers: what led to the missed call, and where each side's values came from.
// No verdict rests on it.
package story

import (
	"cmp"
	"errors"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/verify"
)

// event is one use of an opaque or a built-in function.
type event struct {
	f           *kernel.Func
	cycle       int
	index       int // in its run
	arg, result *traced
	by          string // the parts of a network that make this call in its cycle
	decides     bool   // its system has branched on a tag in its result
}

func (e *event) is(kind kernel.FuncKind) bool { return e != nil && e.f.Kind() == kind }

// target returns the map of a read or a write.
func (e *event) target() *traced { return e.arg.parts[0] }

// key returns the key of a read or a write.
func (e *event) key() *traced {
	if e.is(kernel.Write) {
		return e.arg.parts[1].parts[0]
	}
	return e.arg.parts[1]
}

// cell returns the value that is read or written.
func (e *event) cell() *traced {
	if e.is(kernel.Write) {
		return e.arg.parts[1].parts[1]
	}
	return e.result
}

// source returns the write whose value a read gets. If there is none, it returns
// the event that made the map, or nil for a map that was there from the start.
func (e *event) source() *event {
	source := e.target().origin
	for source.is(kernel.Write) && !source.key().equals(e.key()) {
		source = source.target().origin
	}
	return source
}

// traced is a value that knows where it came from.
type traced struct {
	value   *kernel.Value
	parts   []*traced // the halves of a pair, or the payload of a tagged value
	origin  *event    // that gave it, if any
	initial bool      // it is a part of the initial value
	held    []string  // the registers that it has been in, in order

	sideFrom *event // that gave the tag, if the value was put together around it afterwards
}

// decider returns the event that chose the side of a tagged value, or nil.
func (t *traced) decider() *event { return cmp.Or(t.sideFrom, t.origin) }

// trace returns a value, all of which comes from an event, or else from the initial value.
func trace(v *kernel.Value, origin *event) *traced {
	t := &traced{value: v, origin: origin, initial: origin == nil}
	switch v.Kind() {
	case kernel.PairValue:
		t.parts = []*traced{trace(v.First(), origin), trace(v.Second(), origin)}
	case kernel.TaggedValue:
		t.parts = []*traced{trace(v.Payload(), origin)}
	}
	return t
}

func pair(a, b *traced) *traced {
	return &traced{value: kernel.Tuple(a.value, b.value), parts: []*traced{a, b}}
}

func tag(side kernel.Side, payload *traced) *traced {
	return &traced{value: kernel.Tag(side, payload.value), parts: []*traced{payload}}
}

func (t *traced) equals(other *traced) bool { return t.value.Key() == other.value.Key() }

// hasHad reports whether a write is one of those that made a map.
func (t *traced) hasHad(write *event) bool {
	e := t.origin
	for e != write && e.is(kernel.Write) {
		e = e.target().origin
	}
	return e == write
}

// register returns the last register that held t, or "".
func (t *traced) register() string {
	if len(t.held) == 0 {
		return ""
	}
	return t.held[len(t.held)-1]
}

// heldIn returns t, once it has been put in a register.
func (t *traced) heldIn(register string) *traced {
	c := *t
	c.held = append(slices.DeleteFunc(slices.Clone(t.held), func(name string) bool { return name == register }), register)
	c.parts = make([]*traced, len(t.parts))
	for i, part := range t.parts {
		c.parts[i] = part.heldIn(register)
	}
	return &c
}

// run is what a system does in the first cycles of a counterexample.
type run struct {
	found    *verify.Counterexample
	network  *Network // nil if the system is none
	cycle    int
	events   []*event
	states   []*kernel.Value          // at the end of each cycle
	state    *traced                  // at the end
	mapNames map[*kernel.Value]string // the first register to hold each of the initial maps
}

var errNoOutcome = errors.New("internal error: a counterexample has no outcome for one of its calls")

// follow runs a closed system up to the end of a cycle.
func follow(side Side, found *verify.Counterexample, last int) (*run, error) {
	s := side.System
	r := &run{found: found, network: side.Network, mapNames: map[*kernel.Value]string{}}
	state := trace(found.Start, nil)
	for f := s.Init(); r.cycle <= last; r.cycle++ {
		next, err := r.apply(f, state)
		if err != nil {
			return nil, err
		}
		r.states = append(r.states, next.value)
		state, f = r.store(next, s.Registers()), s.Stage().Lift()
		if r.network != nil {
			state = r.storeParts(next, r.network.registers())
		}
	}
	r.state = state
	return r, nil
}

// store puts the parts of a loop state in their registers.
func (r *run) store(state *traced, registers []string) *traced {
	switch {
	case len(registers) == 0:
		return state
	case len(registers) > 1:
		return pair(r.store(state.parts[0], registers[:1]), r.store(state.parts[1], registers[1:]))
	case state.initial && state.value.Kind() == kernel.MapValue && r.mapNames[state.value] == "":
		r.mapNames[state.value] = registers[0]
	}
	return state.heldIn(registers[0])
}

// storeParts is store for the loop state of a network, whose halves are those of [kernel.Wiring.Split].
func (r *run) storeParts(state *traced, registers [][]string) *traced {
	if len(registers) == 1 {
		return r.store(state, registers[0])
	}
	half := len(registers) / 2
	return pair(r.storeParts(state.parts[0], registers[:half]), r.storeParts(state.parts[1], registers[half:]))
}

// apply is [kernel.Func.Apply] on traced values.
func (r *run) apply(f *kernel.Func, v *traced) (*traced, error) {
	f = f.Unwrap()
	switch f.Kind() {
	case kernel.Identity:
		return v, nil
	case kernel.Discard:
		return &traced{value: kernel.Star()}, nil
	case kernel.Project1:
		return v.parts[0], nil
	case kernel.Project2:
		return v.parts[1], nil
	case kernel.Inject1:
		return tag(kernel.Left, v), nil
	case kernel.Inject2:
		return tag(kernel.Right, v), nil
	case kernel.Distribute:
		sum := v.parts[1]
		distributed := tag(sum.value.Side(), pair(v.parts[0], sum.parts[0]))
		distributed.sideFrom = sum.decider()
		return distributed, nil
	case kernel.Composition:
		mid, err := r.apply(f.Right(), v)
		if err != nil {
			return nil, err
		}
		return r.apply(f.Left(), mid)
	case kernel.Pairing:
		second, err := r.apply(f.Right(), v)
		if err != nil {
			return nil, err
		}
		first, err := r.apply(f.Left(), v)
		if err != nil {
			return nil, err
		}
		return pair(first, second), nil
	case kernel.Cases:
		if e := v.decider(); e != nil {
			e.decides = true
		}
		if v.value.Side() == kernel.Left {
			return r.apply(f.Left(), v.parts[0])
		}
		return r.apply(f.Right(), v.parts[0])
	}
	return r.record(f, v)
}

// record has the plain evaluator apply an opaque or a built-in function.
func (r *run) record(f *kernel.Func, arg *traced) (*traced, error) {
	result, err := f.Apply(arg.value, r.outcome)
	if err != nil {
		return nil, err
	}
	e := &event{f: f, cycle: r.cycle, index: len(r.events), arg: arg}
	e.result = trace(result, e)
	if e.is(kernel.Call) {
		e.by = r.network.Callers(r.cycle, f, arg.value)
	}
	if e.is(kernel.Write) {
		e.result.held = e.target().held
	}
	r.events = append(r.events, e)
	return e.result, nil
}

func (r *run) outcome(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
	result := r.found.Outcome(f, arg)
	if result == nil {
		return nil, errNoOutcome
	}
	return result, nil
}
