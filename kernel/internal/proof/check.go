package proof

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"sysrepl/kernel/internal/netlist"
)

// Check returns nil only if spec ≲ impl, for the netlists of two closed systems
// with one initial parameter type, under some laws. Otherwise it says what is wrong with the
// proof, or returns the error of ctx.
func Check(ctx context.Context, spec, impl *netlist.Netlist, p *Proof, laws ...*netlist.Netlist) (err error) {
	defer func() { // a step may not be justified, or an index out of range
		if fault := recover(); fault != nil {
			err = fmt.Errorf("the proof is invalid: %v", fault)
		}
	}()
	if err := checkDirection(ctx, spec, impl, laws, p, false); err != nil {
		return err
	}
	return checkDirection(ctx, impl, spec, laws, p, true)
}

// checkDirection checks that all the calls of one system that count are made by another.
func checkDirection(ctx context.Context, caller, other *netlist.Netlist, laws []*netlist.Netlist, p *Proof, converse bool) error {
	covered := make([]bool, len(caller.Nodes))
	if p.LockStep != nil {
		var err error
		covered, err = p.LockStep.Turned(converse).Check(caller, other)
		if err != nil {
			return err
		}
	}
	for i, lane := range p.Lanes {
		if lane.Converse != converse {
			continue
		}
		if err := checkLane(ctx, caller, other, laws, lane); err != nil {
			return fmt.Errorf("lane %d: %w", i, err)
		}
		for _, node := range lane.Spec.Kept {
			covered[node] = true
		}
	}
	for i, node := range caller.Nodes {
		if node.Op == netlist.Call && Counts(node.Func, converse) && !covered[i] {
			return fmt.Errorf("nothing covers a call of %s", node.Func.Symbol().Name())
		}
	}
	return nil
}

// checker checks one lane.
type checker struct {
	positions []Position
	from      *Position // whose move is being followed
	steps     []Step    // what is left of that move
	state     *State

	// These only save allocations.
	names renaming
	saved []*State
}

func checkLane(ctx context.Context, spec, impl *netlist.Netlist, laws []*netlist.Netlist, lane Lane) error {
	if lane.Spec.Netlist != spec || slices.ContainsFunc(lane.Impl, func(s *netlist.Slice) bool { return s.Netlist != impl }) {
		return errors.New("it is about other systems")
	}
	state, err := NewState(lane.Spec, lane.Impl, lane.Converse)
	if err != nil {
		return err
	}
	if lane.Deferred != nil {
		state.Defer(lane.Deferred)
		laws = nil
	}
	for _, law := range laws {
		if err := state.AddLaw(law); err != nil {
			return err
		}
	}
	c := &checker{positions: lane.Positions, state: state}
	state.Enumerate = lane.Enumerate
	state.Start()
	if !c.reaches(&c.positions[0]) {
		return errors.New("its first claim is not true at the start")
	}
	for i := range c.positions {
		if i%256 == 255 && ctx.Err() != nil {
			return ctx.Err()
		}
		c.from, c.steps = &c.positions[i], c.positions[i].Move
		state.Load(c.from.Claim)
		if err := c.follow(false, 0); err != nil {
			return fmt.Errorf("position %d: %w", i, err)
		}
	}
	return nil
}

// follow checks one subtree of a move. Moved says that the specification has
// moved on the way there, and depth counts the splits on that way.
func (c *checker) follow(moved bool, depth int) error {
	var args []Symbol
	for {
		step := c.steps[0]
		c.steps = c.steps[1:]
		switch step.Rule {
		case Run:
			stop := c.state.Run(int(step.A))
			moved = moved || step.A == 0 && stop.Moved
		case Follow:
			c.state.Follow(int(step.A))
		case Split, Compare:
			return c.branch(step, moved, depth)
		case Swap, Drop, Carry:
			if !c.state.Rewrite(step) {
				return nil // no real run comes this way
			}
		case Assume:
			c.state.Assume()
		case Bind:
			args = append(args, Symbol(step.A))
		case Instance:
			if _, possible := c.state.Instantiate(int(step.A), args); !possible {
				return nil
			}
			args = nil
		case Match:
			c.state.Match(int(step.A))
			moved = true
		case Owe:
			c.state.Owe()
			moved = true
		case Equate:
			if !c.state.Equate(Symbol(step.A), Symbol(step.B)) {
				return nil
			}
		case Goto:
			return c.arrive(&c.positions[step.A], moved)
		default:
			return errors.New("there is no such rule")
		}
	}
}

// branch follows each case of a step that is possible.
func (c *checker) branch(step Step, moved bool, depth int) error {
	if depth == len(c.saved) {
		c.saved = append(c.saved, &State{})
	}
	c.saved[depth].CopyFrom(c.state)
	for which := range c.state.Cases(step) {
		if which > 0 {
			c.state.CopyFrom(c.saved[depth])
		}
		if !c.state.Narrow(step, which) {
			continue
		}
		if err := c.follow(moved, depth+1); err != nil {
			return err
		}
	}
	return nil
}

func (c *checker) arrive(to *Position, moved bool) error {
	if !c.state.Progresses(moved) && !c.state.mayWait(c.from, to) {
		return errors.New("the specification waits, with no fall in rank and no excuse")
	}
	if !c.reaches(to) {
		return errors.New("it leads to a claim that was not derived")
	}
	return nil
}

func (c *checker) reaches(to *Position) bool {
	c.names = append(c.names[:0], make(renaming, int(FirstVariable)+len(to.Claim))...)
	return c.state.bearsOut(to.Claim, c.names)
}
