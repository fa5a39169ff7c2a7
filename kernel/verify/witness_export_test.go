package verify

import "sysrepl/kernel"

// ReplayWitness runs the counterexample of a Fails with the plain evaluator, and returns what is wrong with it.
func ReplayWitness(spec, impl *kernel.System, r *Result) error { return crossCheck(spec, impl, r, 0) }
