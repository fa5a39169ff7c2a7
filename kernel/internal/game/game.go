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
	Guards  []*kernel.Value // by call in Table: nil, or a sum that is on the right if the call has been made
	Facts   []Fact
	Pending *kernel.Value // the sum whose side is needed next, or nil
}

// FactKind tells the forms of a [Fact] apart.
type FactKind uint8

// What a position knows, other than calls.
const (
	Differs  FactKind = iota // Subject is not Value
	Cell                     // the map Subject has Value at Key
	Written                  // the map Subject is Under, with Value at Key
	Filled                   // the map Subject has Value at every key
	Chosen                   // Subject is Value if the sum Key is on the left, and Under otherwise
	Compared                 // the sum Key is on the left if Subject is Value
)

// Fact is something that is known about values or maps. A map is an atom of the type [kernel.UnknownMap].
type Fact struct {
	Kind                       FactKind
	Type                       *kernel.Type // of Subject; 1 + 1 if that is the side of a sum
	Subject, Under, Key, Value *kernel.Value
}
