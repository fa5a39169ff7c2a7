package verify

import (
	"fmt"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

// This is the meaning of roles and laws on one finite interpretation. It shares only the evaluator with the verifier.

// callKey names a call.
type callKey struct {
	function *kernel.Symbol
	arg      string
}

// endlessRun is all that a system does under one interpretation.
type endlessRun struct {
	calls map[callKey]kernel.Role
	fair  bool
}

// runForEver needs a pure and finite oracle, and fair functions whose results have one sum at most, at the top.
func runForEver(s *kernel.System, start *kernel.Value, oracle kernel.Oracle) (endlessRun, error) {
	var log []Step
	logged := func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
		result, err := oracle(f, arg)
		log = append(log, Step{Func: f, Arg: arg, Result: result})
		return result, err
	}
	callsBefore := map[string]int{} // by state
	for state, err := s.Init().Apply(start, logged); ; state, err = s.Cycle(state, logged, nil) {
		if err != nil {
			return endlessRun{}, err
		}
		loop, repeats := callsBefore[state.Key()]
		if repeats {
			run := endlessRun{calls: map[callKey]kernel.Role{}, fair: givesEachVariant(log[loop:])}
			for _, call := range log {
				run.calls[callKey{call.Func.Symbol(), call.Arg.Key()}] = call.Func.Role()
			}
			return run, nil
		}
		callsBefore[state.Key()] = len(log)
	}
}

func givesEachVariant(loop []Step) bool {
	for _, call := range loop {
		differs := func(other Step) bool {
			return other.Func.Symbol() == call.Func.Symbol() && other.Result.Side() != call.Result.Side()
		}
		if call.Func.Role() == kernel.Fair && call.Result.Kind() == kernel.TaggedValue && !slices.ContainsFunc(loop, differs) {
			return false
		}
	}
	return true
}

// lacks reports whether another run has a call with one of the roles that this one never makes.
func (r endlessRun) lacks(other endlessRun, roles ...kernel.Role) bool {
	for call, role := range other.calls {
		_, made := r.calls[call]
		if !made && slices.Contains(roles, role) {
			return true
		}
	}
	return false
}

// finding is what one interpretation says of spec ≲ impl.
type finding struct{ fair, missed, extra bool }

func (f finding) refutes() bool { return f.fair && (f.missed || f.extra) }

func evaluate(spec, impl *kernel.System, start *kernel.Value, oracle kernel.Oracle) (finding, error) {
	s, err := runForEver(spec, start, oracle)
	if err != nil {
		return finding{}, err
	}
	t, err := runForEver(impl, start, oracle)
	return finding{fair: s.fair && t.fair, missed: t.lacks(s, kernel.Required, kernel.Effect), extra: s.lacks(t, kernel.Effect)}, err
}

// carriers has the values of each opaque type.
type carriers map[*kernel.Symbol][]*kernel.Value

// add takes in the atoms of a value.
func (c carriers) add(v *kernel.Value) {
	for _, atom := range v.Atoms(nil) {
		same := func(other *kernel.Value) bool { return other.Number() == atom.Number() }
		if !slices.ContainsFunc(c[atom.Type()], same) {
			c[atom.Type()] = append(c[atom.Type()], atom)
		}
	}
}

// values lists a product of opaque types.
func (c carriers) values(t *kernel.Type) (all []*kernel.Value) {
	if t.Kind() != kernel.ProductType {
		return c[t.Symbol()]
	}
	for _, first := range c.values(t.Operand(kernel.Left)) {
		for _, second := range c.values(t.Operand(kernel.Right)) {
			all = append(all, kernel.Tuple(first, second))
		}
	}
	return all
}

// checkLaws tries each law on all values.
func (c carriers) checkLaws(laws []*kernel.Law, oracle kernel.Oracle) error {
	for _, law := range laws {
		left, right := law.Sides()
		sides := kerneltest.Must(kernel.Pair(left, right))
		for _, v := range c.values(left.Dom()) {
			both, err := sides.Apply(v, oracle)
			if err != nil {
				return fmt.Errorf("%s: %w", law.Name(), err)
			}
			if both.First().Key() != both.Second().Key() {
				return fmt.Errorf("%s is broken", law.Name())
			}
		}
	}
	return nil
}
