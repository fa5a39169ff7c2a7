// Package game has the types in which a position of the verifier's game is shown.
// Package verify exports them, so their path is part of its released API.
package game

import "sysrepl/kernel"

// Step is a call, with its result if it has been made.
type Step struct {
	Func        *kernel.Func
	Arg, Result *kernel.Value
}

// Standing is where one system is in a position.
type Standing struct {
	State *kernel.Value   // between cycles, the loop state; else nil
	Held  []*kernel.Value // otherwise, the opaque values that it still needs
	Next  *Step           // the call that it is about to make, if any
}

// Description is a position for people. Atoms are numbered by their symbols.
type Description struct {
	Spec    Standing
	Impl    []Standing // of each independent part
	Table   []Step
	Pending *kernel.Value // the sum whose side is needed next, or nil
}
