// Package verify decides, where it can, whether one closed system is similar to
// another (Definition 4.3), for every interpretation of the opaque functions.
package verify

import (
	"context"
	"errors"
	"fmt"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// Verdict is the answer to S ≲ T.
type Verdict uint8

// Similarity is undecidable, so there has to be a third answer.
const (
	Unknown Verdict = iota
	Holds
	Fails
)

func (v Verdict) String() string { return [...]string{"unknown", "holds", "fails"}[v] }

// DefaultBudget keeps a search within some seconds and some hundreds of megabytes.
const DefaultBudget = 2_000_000

// Options tune [Check]. The zero value is ready for use.
type Options struct {
	// Budget bounds time and memory together. It counts positions, and a large one counts as several.
	Budget    int
	Laws      []*kernel.Law       // that the interpretations satisfy
	Invariant bool                // return the proof of a Holds
	Diagnose  bool                // say why an Unknown is one, which takes a moment beyond the budget
	Progress  func(positions int) // called now and then
}

// Result is a verdict, with what it rests on.
type Result struct {
	Verdict        Verdict
	Counterexample *Counterexample // of Fails
	Suspect        *Counterexample // of Unknown: it fails, but no finite model of the laws was found for it
	Diagnosis      *Diagnosis      // of Unknown, on request
	LawsUsed       []*kernel.Law   // by the proof of a Holds
	Empty          bool            // of Holds: the specification has no call that counts
	Invariant      []Lane          // of Holds, on request

	Lanes, Proved int   // the independent parts of the specification, and those that hold
	Positions     int   // in the proof of a Holds; otherwise all that were explored
	Depth         int   // the greatest at which the table of calls was cut
	Models        int   // random finite interpretations that were tried
	Starves       bool  // an infinite interpretation seems to fail, but no finite one was found
	Unfair        bool  // of Unknown: what is left was proved only in that no run is fair from some point on
	Stopped       error // of the context, if that ended the search
}

// ErrRejected says that a search has made a proof which the proof checker does not accept. That is a fault in this package.
var ErrRejected = errors.New("internal error: the proof checker rejected the proof that the search found, so there is no verdict; please report this, with the input")

// Check decides spec ≲ impl. When ctx ends, the verdict is Unknown.
func Check(ctx context.Context, spec, impl *kernel.System, options Options) (*Result, error) {
	spec, impl, err := kernel.Comparable(spec, impl)
	if err != nil {
		return nil, err
	}
	p := newProver(ctx, spec, impl, options)
	verdict, err := decide(ctx, spec, impl, p)
	if err != nil && ctx.Err() == nil {
		return nil, err
	}
	return p.result(verdict), nil
}

// decide is the one place where a verdict is given. It takes nothing on the prover's word.
func decide(ctx context.Context, spec, impl *kernel.System, p *prover) (Verdict, error) {
	specNet, err := netlist.Compile(ctx, spec)
	if err != nil {
		return Unknown, err
	}
	implNet, err := netlist.Compile(ctx, impl)
	if err != nil {
		return Unknown, err
	}
	var laws []*netlist.Netlist
	for _, law := range p.Laws {
		n, err := netlist.CompileLaw(ctx, law)
		if err != nil {
			return Unknown, err
		}
		laws = append(laws, n)
	}
	found := p.search(specNet, implNet, laws...)
	switch {
	case p.Counterexample != nil: // which only a replay can make
		p.Counterexample.widenRelevant(specNet, implNet)
		return Fails, nil
	case found == nil:
		return Unknown, nil
	}
	if err := proof.Check(ctx, specNet, implNet, found, laws...); err != nil {
		return Unknown, fmt.Errorf("%w (%w)", ErrRejected, err)
	}
	return Holds, nil
}
