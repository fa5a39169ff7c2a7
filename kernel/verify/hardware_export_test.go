package verify

import "sysrepl/kernel"

// Refutes reports whether one finite interpretation shows, under the plain evaluator, that spec ≲ impl is false.
func Refutes(spec, impl *kernel.System, start *kernel.Value, oracle kernel.Oracle) (bool, error) {
	found, err := evaluate(spec, impl, start, oracle)
	return found.refutes(), err
}
