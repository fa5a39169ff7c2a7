package verify

import (
	"errors"
	"slices"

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

// replay returns a counterexample that satisfies the laws, or nil. Without laws it is the given interpretation.
// Once there is a counterexample, its model of the laws is kept.
func (p *prover) replay(start *kernel.Value, outcome func(Step) *kernel.Value) *Counterexample {
	if known := p.Counterexample; known != nil && known.model != nil {
		return p.newReplayer(outcome).replayIn(known.model, start)
	}
	return p.underLaws(p.newReplayer(outcome).replay(start))
}

func (p *prover) newReplayer(outcome func(Step) *kernel.Value) *replayer {
	return &replayer{prover: p, outcome: outcome, limit: 96 * max(p.Budget/3, 1000)}
}

// replay returns the counterexample that the interpretation is if the laws are ignored, or nil.
func (r *replayer) replay(start *kernel.Value) *Counterexample {
	defer func() { r.Spend(r.work) }()
	impl, err := r.run(r.impl, start)
	if err != nil || !impl.isFair() {
		return nil
	}
	spec, err := r.run(r.spec, start)
	if err != nil || !spec.isFair() {
		return nil
	}
	found := &Counterexample{Start: start, Table: r.table, Spec: spec, Impl: impl, results: r.results}
	found.exact = r.spec.HasBuiltin() || r.impl.HasBuiltin() || len(r.Laws) > 0
	var fails bool
	found.Missing, found.Cycle, fails = spec.firstUnmatched(impl, kernel.Required, kernel.Effect)
	if !fails {
		found.Extra = true
		found.Missing, found.Cycle, fails = impl.firstUnmatched(spec, kernel.Effect)
	}
	if !fails {
		return nil
	}
	_, other := found.Runs()
	found.Starves = other.starves(found.Missing.Func)
	return found
}

// firstUnmatched returns the first call of a function with one of some roles that another run never makes.
func (r Run) firstUnmatched(other Run, roles ...kernel.Role) (call Step, cycle int, ok bool) {
	var made kernel.Memo
	for _, calls := range other.Cycles {
		for _, call := range calls {
			made.Record(call.Func, call.Arg, call.Result)
		}
	}
	for cycle, calls := range r.Cycles {
		for _, call := range calls {
			if slices.Contains(roles, call.Func.Role()) && made.Result(call.Func, call.Arg) == nil {
				return call, cycle, true
			}
		}
	}
	return Step{}, 0, false
}

// repeated returns the calls that a run makes infinitely often.
func (r Run) repeated() []Step { return slices.Concat(r.Cycles[r.Loop:]...) }

// isFair reports whether each fair function that is called infinitely often gives each variant infinitely often.
func (r Run) isFair() bool {
	calls := slices.DeleteFunc(r.repeated(), func(call Step) bool { return call.Func.Role() != kernel.Fair })
	given := map[*kernel.Symbol]map[string]bool{}
	for _, call := range calls {
		f := call.Func.Symbol()
		if given[f] == nil {
			given[f] = map[string]bool{}
		}
		given[f][variantOf(call.Result).Key()] = true
	}
	for _, call := range calls {
		variants, err := call.Func.Cod().Variants()
		if err != nil || len(given[call.Func.Symbol()]) < variants {
			return false
		}
	}
	return true
}

// variantOf returns the tags and numbers of a value, without its atoms and maps.
func variantOf(v *kernel.Value) *kernel.Value {
	switch v.Kind() {
	case kernel.PairValue:
		return kernel.Tuple(variantOf(v.First()), variantOf(v.Second()))
	case kernel.TaggedValue:
		return kernel.Tag(v.Side(), variantOf(v.Payload()))
	case kernel.NumberValue:
		return v
	}
	return kernel.Star()
}

// starves reports whether a run calls some fair function infinitely often, but not f.
func (r Run) starves(f *kernel.Func) bool {
	calls := r.repeated()
	return slices.ContainsFunc(calls, func(call Step) bool { return call.Func.Role() == kernel.Fair }) &&
		!slices.ContainsFunc(calls, func(call Step) bool { return call.Func.Symbol() == f.Symbol() })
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
