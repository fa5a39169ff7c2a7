// Package synth solves the control problem (Problem 1) within bounds: it finds a
// controller without opaque functions that makes a plant meet a specification.
//
// The controller is a player who sees only the ports, and holds values in a few
// registers. It picks sides, inputs, and what to keep. Its opponent picks the
// outcomes of calls. The plant can hide an outcome, so a state of the game is a
// belief: the set of the verifier's positions that fit what has been seen. The
// controller loses if the specification waits too long, or for a call that can
// no longer be made. That is a safety game, and it is solved on the fly.
//
// [Synthesize] is the whole job, and returns a verified system. [Solve] is one search.
package synth

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/explore"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/step"
)

// Verdict is the answer to a control problem.
type Verdict uint8

// None always rests on something, which the [Result] tells.
const (
	Unknown Verdict = iota
	Found
	None
)

func (v Verdict) String() string { return [...]string{"unknown", "found", "none"}[v] }

// Bounds say which controllers are searched.
type Bounds struct {
	Registers int // the opaque values that it holds from one cycle to the next
	Wait      int // the cycles that the specification waits for a call; 1 if each cycle lets it move on
	Ahead     int // how many missing calls of the specification a call may be ahead of
}

// DefaultBounds returns the bounds that suit small problems.
func DefaultBounds() Bounds { return Bounds{Registers: 4, Wait: 8, Ahead: 8} }

// Options tune [Solve].
type Options struct {
	Bounds
	Budget   int                         // as for the verifier; it has to be positive
	Progress func(at Bounds, states int) // called now and then
}

// Result is a verdict, with what it rests on.
type Result struct {
	Verdict    Verdict
	Controller *Controller // of Found; [Solve] does not verify it, and [Synthesize] does
	Wait       int         // the longest that the specification then waits
	Least      bool        // no controller within the bounds has fewer registers, or as many and a shorter wait

	// None rests on Missing, on one or both of Starved and Unserved, or else on the bounds.
	Missing  *kernel.Func // the specification calls it, and the plant never does
	Starved  *kernel.Func // whatever the controller does, a call of the specification can become impossible, such as one of this
	Unserved bool         // whatever it does, the plant can come to need an input that it does not have

	// Forgetful says that the search which ruled bounds out forgot calls that the plant could repeat.
	// It does not cover a controller that relies on their results being the same.
	Forgetful bool

	Searched []int // by number of registers: the wait up to which there is no controller
	Ahead    int   // the bound that the search could afford
	States   int
	Stopped  error // of the context, if that ended the search, even one for a smaller controller
}

// IsFinal reports whether a None holds for every controller, whatever the bounds.
func (r *Result) IsFinal() bool { return r.Missing != nil || r.Starved != nil || r.Unserved }

// solver is one run of Solve.
type solver struct {
	Options
	Result
	ctx       context.Context
	plant     *kernel.System
	lanes     []lane
	fillers   map[*kernel.Symbol]bool         // the types that the plant takes as inputs
	originals map[*kernel.Symbol]*kernel.Func // of the functions that the game has in place of those with a role
	spent     int                             // of the budget
	until     int                             // when the present turn ends
	limitedBy error                           // the limit that ended the search, if one did
	paced     bool                            // the specification runs at most one cycle in each of the plant's
}

// lane is the game of one independent part of the specification against the plant.
type lane struct {
	*explore.Game
	*explore.Reviewer
}

// Solve looks for the controller with the fewest registers, and then the
// shortest wait. The systems are ground, with one initial parameter type, and spec is closed.
// It plays the game of the paper, so only [Synthesize] answers for functions with roles, and for laws.
func Solve(ctx context.Context, spec, plant *kernel.System, options Options) (*Result, error) {
	s := &solver{Options: options, ctx: ctx, plant: plant, fillers: map[*kernel.Symbol]bool{}}
	s.addFillers(plant.Shape())
	s.Searched = make([]int, options.Registers+1)
	err := s.solve(spec)
	if err != nil && ctx.Err() == nil {
		return nil, err
	}
	r := &s.Result
	if r.Controller != nil {
		r.Controller.Labels = plant.Labels()
	}
	if r.Starved != nil {
		r.Starved = cmp.Or(s.originals[r.Starved.Symbol()], r.Starved)
	}
	r.Ahead = options.Ahead
	for _, l := range s.lanes {
		r.Ahead = min(r.Ahead, l.Horizon)
	}
	if !r.IsFinal() && (s.Verdict != None || s.Forgetful) {
		s.Stopped = ctx.Err()
	}
	return r, nil
}

func (s *solver) solve(spec *kernel.System) error {
	wanted, err := netlist.Compile(s.ctx, spec)
	if err != nil {
		return err
	}
	offered, err := netlist.Compile(s.ctx, s.plant)
	if err != nil {
		return err
	}
	s.Missing = s.missing(spec, offered)
	if s.Missing != nil {
		s.Verdict = None
		return nil
	}
	calls := 0
	for _, node := range offered.Nodes {
		if node.Op == netlist.Call {
			calls++
		}
	}
	// How long a chain of calls is remembered, by which the plant could get a value again.
	depth := max(s.Bounds.Ahead/4, min(calls, s.Bounds.Ahead/2))
	parts := explore.NewSlicer(wanted).Components() // without the pure calls that nothing depends on
	s.originals, err = withoutRoles(wanted, offered)
	if err != nil {
		return err
	}
	slicer := explore.NewSlicer(offered)
	for _, part := range parts {
		g := explore.New(part, []*netlist.Slice{slicer.Calling(part.Funcs())})
		s.spent += g.Size() / 3
		if s.spent > s.Budget || s.ctx.Err() != nil {
			return nil
		}
		more := func() bool { return s.more(g.Size()) }
		s.lanes = append(s.lanes, lane{g, g.NewReviewer(s.Bounds.Ahead, depth, more)})
	}
	err = s.tryBounds()
	if err != nil || s.Verdict != None || s.IsFinal() {
		return err
	}
	if slices.ContainsFunc(s.lanes, func(l lane) bool { return l.Cut }) {
		// With results that it has had before, the specification can run many cycles at once,
		// past the calls that were remembered for it. So try again, and hold it back.
		s.Verdict, s.Least, s.paced = Unknown, false, true
		clear(s.Searched)
		err = s.tryBounds()
		if err != nil || s.Verdict != None || s.IsFinal() {
			return err
		}
	}
	if s.Forgetful {
		s.tryThoroughly()
	}
	return nil
}

// tryThoroughly plays a lost game again, and forgets no call that could matter.
// That game may have no end, so it gets a small budget, and if it is not decided the first answer stands.
func (s *solver) tryThoroughly() {
	first := s.Result
	s.Result = Result{Searched: make([]int, len(first.Searched)), States: first.States}
	s.paced, s.Budget = false, min(s.Budget, s.spent+s.Budget/8)
	for _, l := range s.lanes {
		l.Thorough = true
	}
	err := s.tryBounds()
	if err != nil || s.Verdict == Unknown {
		s.Result = first
	}
}

// addFillers notes the opaque types in the inputs of a shape. A controller has
// to serve even a port that the plant never comes to.
func (s *solver) addFillers(port kernel.Shape) {
	switch {
	case port.Kind() == kernel.IdShape:
		return
	case port.IsChoice():
		s.addFillers(port.Next(kernel.Right))
	case port.IsIncoming():
		for _, slot := range netlist.Layout(port.Carries()) {
			if slot.Type != nil {
				s.fillers[slot.Type.Symbol()] = true
			}
		}
	}
	s.addFillers(port.Next(kernel.Left))
}

// more charges for a step on something of the given size, and reports whether there is time for it.
func (s *solver) more(size int) bool {
	s.spent += 1 + size/400
	return s.going()
}

// going reports whether the present turn may go on.
func (s *solver) going() bool { return s.spent < s.until && s.limitedBy == nil && s.ctx.Err() == nil }

// tryBounds takes turns between the numbers of registers, in rounds that double,
// so that a hopeless search with few cannot hide an easy one with more.
func (s *solver) tryBounds() error {
	searches, budget := make([]*search, s.Registers+1), s.Budget
	var best *search
	for turn, open := 2048, true; open && s.spent < budget && s.ctx.Err() == nil && s.limitedBy == nil; turn *= 2 {
		open = false
		for r := range searches {
			s.until = min(s.spent+turn, budget)
			for wait := s.nextWait(r, best); wait > 0 && s.going(); wait = s.nextWait(r, best) {
				if searches[r] == nil || searches[r].Wait != wait {
					searches[r] = s.newSearch(Bounds{r, wait, s.Bounds.Ahead})
				}
				h := searches[r]
				result := h.run()
				switch result {
				case won:
					best, budget = h, min(s.Budget, s.spent+s.Budget/2)
				case lost:
					isFinal := s.ruleOut(h)
					if isFinal {
						return nil
					}
				}
			}
		}
		for r := range searches {
			open = open || s.nextWait(r, best) > 0
		}
		s.Least = !open
	}
	switch {
	case best != nil:
		r := &s.Result
		r.Verdict, r.Wait, r.Controller = Found, best.Wait, best.controller()
	case s.limitedBy != nil:
		return s.limitedBy
	case s.Least:
		s.Verdict = None
	}
	return nil
}

// nextWait returns the wait to try with a number of registers, or 0 if that could not improve on the best.
func (s *solver) nextWait(registers int, best *search) int {
	switch ruledOut := s.Searched[registers]; {
	case ruledOut >= s.Bounds.Wait || best != nil && registers > best.Registers:
		return 0
	case best == nil:
		return min(max(1, 2*ruledOut), s.Bounds.Wait)
	case registers < best.Registers:
		return s.Bounds.Wait
	case ruledOut+1 < best.Wait:
		return ruledOut + 1
	}
	return 0
}

// ruleOut records what a lost search rules out, and reports whether that is every controller.
func (s *solver) ruleOut(h *search) bool {
	wait, most := h.Wait, h.Registers
	if !h.waited {
		wait = s.Bounds.Wait
	}
	if !h.crowded {
		most = s.Registers
	}
	for r := range most + 1 {
		s.Searched[r] = max(s.Searched[r], wait)
	}
	s.Forgetful = s.Forgetful || h.lossy
	if h.waited || h.crowded || h.lossy {
		return false
	}
	s.Verdict, s.Starved, s.Unserved = None, h.starved, h.unserved
	return true
}

// missing returns a function, not a pure one, that the plant has no call of, and that spec is seen to call in some random run.
func (s *solver) missing(spec *kernel.System, plant *netlist.Netlist) *kernel.Func {
	offered := map[*kernel.Symbol]bool{}
	for _, f := range plant.Funcs() {
		offered[f.Symbol()] = true
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range 8 {
		run, err := step.New(spec).Advance(s.ctx, min(32, 1+100_000/spec.Size()), func(e step.Event, fresh func(*kernel.Symbol) *kernel.Value) *kernel.Value {
			return e.Asks.Element(func() kernel.Side { return kernel.Side(random.IntN(2)) }, fresh)
		})
		if err != nil {
			return nil
		}
		for _, e := range run.Events {
			if e.Kind == step.Call && !e.Func.Role().IsPure() && !offered[e.Func.Symbol()] {
				return e.Func
			}
		}
	}
	return nil
}
