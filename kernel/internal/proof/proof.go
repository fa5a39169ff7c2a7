// Package proof checks a proof that one closed system is similar to another
// (Definition 4.3). Nobody is told "holds" until [Check] has accepted one, so
// no search has to be trusted. docs/proofs.md gives the argument in full.
//
// A proof is a set of positions. Each makes a claim: where the two systems
// stand, which of their wires hold the same value, and which calls the
// implementation has made. The first claim is true at the start. From each
// position the checker runs the systems on symbols, and in every case arrives
// at a state that bears out another position's claim. So every real run passes
// from claim to claim for ever.
//
// On the way the specification may make only calls that the implementation has
// made, and ranks show that it cannot be kept waiting for ever. So every call
// that it makes is made by the implementation too.
// Calls of pure functions are exempt, and effects are also proved the other way.
//
// The searches make their moves with [State] as well, so that the meaning of a
// move is written once. The checker builds its own, and takes only data from them.
package proof

import (
	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// Proof covers each call that counts by a lane, or by lock step.
type Proof struct {
	Lanes    []Lane
	LockStep *LockStep
}

// Lane proves that the calls in one slice of the specification are made.
type Lane struct {
	Converse  bool // the systems have changed places, and only effects count
	Spec      *netlist.Slice
	Impl      []*netlist.Slice // each runs at its own pace
	Enumerate int              // as in [State]
	Deferred  [][]bool         // for [State.Defer], or nil
	Positions []Position       // the first is true at the start
}

// Counts reports whether the calls of a function have to be matched: those of
// the specification, or in the converse direction those of the implementation.
func Counts(f *kernel.Func, converse bool) bool {
	return f.Role() == kernel.Effect || f.Role() == kernel.Required && !converse
}

// Position is a claim, and the way from there to other claims.
type Position struct {
	Claim   string   // as [State.Load] reads it
	Rank    int32    // it falls on every way on which the specification does not move
	Excuses []Excuse // for the ways on which it stays the same
	Move    []Step   // a tree in prefix order: a Split or a Compare has a subtree for each possible case, and a Goto is a leaf
}

// Rule is a kind of step.
type Rule uint8

// Thread 0 is the specification, and the others are the slices of the implementation.
const (
	Run      Rule = iota // run thread A as far as it goes, but not past the end of a cycle
	Follow               // the same, but stop before a call that is not in the table
	Split                // take each value of the tag or number on wire B of thread A
	Goto                 // the state bears out the claim of position A
	Compare              // take the symbols A and B to be equal, and then to differ
	Swap                 // exchange two writes at different keys, B writes down in the map A
	Drop                 // leave out a write that has no effect, B writes down in the map A
	Carry                // give the written map A its known cells
	Assume               // give the specification's next call, which does not count, a result
	Bind                 // add the symbol A to the arguments of the next Instance
	Instance             // make the two sides of law A equal
	Match                // the specification's next call is that of entry A, in every case in which it is made
	Equate               // the symbols A and B are equal in every case
	Owe                  // the specification passes its next call, which is a debt until it is made
)

// Step is one use of a rule.
type Step struct {
	Rule Rule
	A, B int32
}

// Branches reports whether a step has cases.
func (s Step) Branches() bool { return s.Rule == Split || s.Rule == Compare }

// require panics if a step is not justified, and then the checker rejects the proof.
func require(justified bool) {
	if !justified {
		panic("a step is not justified")
	}
}
