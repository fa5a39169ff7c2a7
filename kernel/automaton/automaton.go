// Package automaton is section 5 of the paper: the automaton of a closed
// system, ε-elimination, the commutative extension and similarity.
//
// Work that is too large ends in a [kernel.LimitError], and cancelled work in
// the error of its context. Results may share memory, so callers must not
// change them.
package automaton

import "sysrepl/kernel"

// Automaton is an automaton or a fragment of one (Definition 5.1). A state is
// known by its index in States.
type Automaton struct {
	States []State

	// Initial has a state for each variant of the parameter type or domain.
	Initial []int

	// InitialArgs is set only by [Minimize], whose initial states may drop and
	// reorder components. For each variant it gives, for each variable of its
	// initial state, the index of a component.
	InitialArgs [][]int

	// Final has, in a fragment, a state for each variant of the codomain, or -1
	// where that state is left out as unreachable.
	Final []int

	// Lowered says that built-ins were taken as opaque functions, and Map and Fin as opaque types.
	Lowered bool
}

// Role says why §5.2 creates a state.
type Role uint8

// The roles of a state.
const (
	InitialState Role = iota // a variant of the parameter type or domain
	SystemState              // a variant of the loop state type
	FinalState               // a variant of a fragment's codomain
	InnerState               // part-way through a function
)

// State is a state with the transitions that leave it.
type State struct {
	Role    Role
	Vars    []*kernel.Symbol // the opaque type of each variable
	Epsilon []Edge           // Definition 5.5
	Groups  []Group

	// Only [Extend] sets the rest.
	Guaranteed []Call    // □(q), on the states with E = ∅
	Base       int       // q: the state with E = ∅, which has this number in [Eliminate] too
	Ahead      []Outcome // E and r; the results follow the variables of q, in this order
}

// Call is an opaque function with an argument. In a state, the atoms of the
// argument are numbered by the indices of its variables.
type Call struct {
	Func *kernel.Func
	Arg  *kernel.Value
}

// Outcome is a call with the variant of its result.
type Outcome struct {
	Call
	Variant int
}

// Group is a computational transition group (Definition 5.4).
type Group struct {
	Call
	Branches []Branch // one for each variant of the codomain, in order
}

// Branch is where one variant of a result leads. The atoms of Result are
// numbered on from the variables of the source state.
type Branch struct {
	Result *kernel.Value
	Edge
}

// Edge is a target state with a variable mapping (Definition 5.3).
type Edge struct {
	To   int
	Args []int // for each variable of To, a variable of the source or an atom of the result
}

// span returns the n numbers from first upwards.
func span(first, n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = first + i
	}
	return numbers
}

// pick returns the elements of from at the given indices.
func pick[T any](from []T, indices []int) []T {
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = from[index]
	}
	return picked
}

// numbers returns the numbers of the atoms of v, from left to right.
func numbers(v *kernel.Value) []int {
	var all []int
	for _, atom := range v.Atoms(nil) {
		all = append(all, atom.Number())
	}
	return all
}

// fill returns v with its atoms numbered, from left to right, as given.
func fill(v *kernel.Value, numbers []int) *kernel.Value {
	i := -1
	return v.Map(func(atom *kernel.Value) *kernel.Value {
		i++
		return kernel.Atom(atom.Type(), numbers[i])
	})
}
