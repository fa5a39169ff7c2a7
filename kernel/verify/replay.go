package verify

import (
	"errors"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/explore"
)

// Step is a call with its result.
type Step = explore.Step

// Run is all that a system does under a finite interpretation.
type Run struct {
	Cycles [][]Step // the calls of the initialization function, then those of each cycle
	Loop   int      // after the last cycle, the system goes on from this one
}

// Counterexample is a finite interpretation under which the implementation
// never makes a call that the specification makes.
type Counterexample struct {
	Start      *kernel.Value
	Table      []Step // every call of either system, once
	Spec, Impl Run
	Missing    Step           // the first such call
	Cycle      int            // of the specification, in which it is made
	Relevant   []*kernel.Func // the functions that lead up to it; nil if that is not known

	results map[callKey]*kernel.Value
}

// length is what makes one story longer than another: when it goes wrong, and then how long it goes on.
func (c *Counterexample) length() int { return 4*c.Cycle + len(c.Spec.Cycles) + len(c.Impl.Cycles) }

type callKey struct {
	function *kernel.Symbol
	argument string
}

func keyOf(call Step) callKey { return callKey{call.Func.Symbol(), call.Arg.Key()} }

// replayer runs both systems with the plain evaluator. It is all that a Fails rests on.
type replayer struct {
	*checker
	outcome func(Step) *kernel.Value // asked once for each call
	limit   int                      // on work
	work    int
	results map[callKey]*kernel.Value
	table   []Step
}

var errTooLong = errors.New("the run does not repeat within its limit")

func (c *checker) replay(start *kernel.Value, outcome func(Step) *kernel.Value) *Counterexample {
	r := replayer{checker: c, outcome: outcome, limit: 96 * max(c.Budget/3, 1000)}
	return r.replay(start)
}

// replay returns the counterexample that the interpretation is, or nil.
func (r *replayer) replay(start *kernel.Value) *Counterexample {
	defer func() { r.spend(r.work) }()
	r.results = map[callKey]*kernel.Value{}
	impl, err := r.run(r.impl, start)
	if err != nil {
		return nil
	}
	made := len(r.table)
	spec, err := r.run(r.spec, start)
	if err != nil || len(r.table) == made {
		return nil
	}
	found := &Counterexample{Start: start, Table: r.table, Spec: spec, Impl: impl, Missing: r.table[made], results: r.results}
	for i := len(spec.Cycles) - 1; i >= 0; i-- {
		for _, call := range spec.Cycles[i] {
			if call.Func == found.Missing.Func && keyOf(call) == keyOf(found.Missing) {
				found.Cycle = i
			}
		}
	}
	return found
}

// run runs a system until its loop state repeats, after which it makes no new call.
func (r *replayer) run(s *kernel.System, start *kernel.Value) (run Run, err error) {
	var calls []Step
	oracle := func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
		call := Step{Func: f, Arg: arg}
		key := keyOf(call)
		call.Result = r.results[key]
		if call.Result == nil {
			call.Result = r.outcome(call)
			r.results[key], r.table = call.Result, append(r.table, call)
		}
		calls, r.work = append(calls, call), r.work+16+arg.Size()
		return call.Result, nil
	}
	seen := map[string]int{}
	for state, err := s.Init().Apply(start, oracle); ; state, err = s.Cycle(state, oracle, nil) {
		r.work += 16 + s.Size()/3
		if err == nil && (r.work > r.limit || r.ctx.Err() != nil) {
			err = errTooLong
		}
		if err != nil {
			return run, err
		}
		run.Cycles, calls = append(run.Cycles, calls), nil
		key := state.Key()
		run.Loop = seen[key]
		if run.Loop > 0 {
			return run, nil
		}
		seen[key] = len(run.Cycles)
	}
}

// Outcome returns the result of a call in the table, or nil. For a nil function it returns Start.
func (c *Counterexample) Outcome(f *kernel.Func, arg *kernel.Value) *kernel.Value {
	if f == nil {
		return c.Start
	}
	return c.results[keyOf(Step{Func: f, Arg: arg})]
}

// Nearest returns the implementation's call that is most like the missing one, and its cycle.
func (c *Counterexample) Nearest() (nearest Step, cycle int, ok bool) {
	wanted := map[callKey]bool{}
	for _, calls := range c.Spec.Cycles {
		for _, call := range calls {
			wanted[keyOf(call)] = true
		}
	}
	missing, best := c.Missing.Arg.Atoms(nil), 0
	for i, calls := range c.Impl.Cycles {
		for _, call := range calls {
			score := 4 * shared(missing, call.Arg.Atoms(nil))
			if call.Func == c.Missing.Func {
				score += 6
			}
			if score > 0 && !wanted[keyOf(call)] {
				score += 3
			}
			if score > best {
				nearest, cycle, best = call, i, score
			}
		}
	}
	return nearest, cycle, best > 0
}

// shared counts the atoms of a that b has too.
func shared(a, b []*kernel.Value) (n int) {
	for _, x := range a {
		for _, y := range b {
			if x.Type() == y.Type() && x.Number() == y.Number() {
				n++
				break
			}
		}
	}
	return n
}
