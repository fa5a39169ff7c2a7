package verify

import (
	"errors"

	"sysrepl/kernel"
)

// replayer runs both systems with the plain evaluator. It is all that a Fails rests on.
type replayer struct {
	*prover
	outcome func(Step) *kernel.Value // asked once for each call
	limit   int                      // on work
	work    int
	results kernel.Memo
	table   []Step
}

var errTooLong = errors.New("the run does not repeat within its limit")

func (p *prover) replay(start *kernel.Value, outcome func(Step) *kernel.Value) *Counterexample {
	r := replayer{prover: p, outcome: outcome, limit: 96 * max(p.Budget/3, 1000)}
	return r.replay(start)
}

// replay returns the counterexample that the interpretation is, or nil.
func (r *replayer) replay(start *kernel.Value) *Counterexample {
	defer func() { r.Spend(r.work) }()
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
	found.exact = r.spec.HasBuiltin() || r.impl.HasBuiltin()
	for i := len(spec.Cycles) - 1; i >= 0; i-- {
		for _, call := range spec.Cycles[i] {
			if isSameCall(call, found.Missing) {
				found.Cycle = i
			}
		}
	}
	return found
}

// run runs a system until its loop state repeats, after which it makes no new call.
func (r *replayer) run(s *kernel.System, start *kernel.Value) (run Run, err error) {
	var calls []Step
	interpret := r.results.Oracle(func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
		call := Step{Func: f, Arg: arg}
		call.Result = r.outcome(call)
		r.table = append(r.table, call)
		return call.Result, nil
	})
	oracle := func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
		result, err := interpret(f, arg)
		calls, r.work = append(calls, Step{Func: f, Arg: arg, Result: result}), r.work+16+arg.Size()
		return result, err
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
