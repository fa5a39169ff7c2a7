package verify

import (
	"context"
	"slices"

	"sysrepl/kernel"
)

// Equal decides whether two functions of one ground type give the same result
// and make the same set of calls, for every argument and interpretation.
// Pure calls need not match, and only the interpretations that satisfy the laws of the options count.
//
// It hands each result to a new opaque function, at start-up, and asks for
// similarity both ways. A map is handed over as its cell at an arbitrary key.
// So of a counterexample only Start and Outcome matter.
func Equal(ctx context.Context, f, g *kernel.Func, options Options) (*Result, error) {
	observe, err := observer(f.Cod())
	if err != nil {
		return nil, err
	}
	var systems [2]*kernel.System
	for i, h := range []*kernel.Func{f, g} {
		h, err = kernel.Compose(observe, h)
		if err != nil {
			return nil, err
		}
		systems[i], err = kernel.Loop(h, kernel.Primitive(kernel.Identity))
		if err != nil {
			return nil, err
		}
	}
	found, err := Check(ctx, systems[0], systems[1], options)
	if err != nil || found.Verdict != Holds {
		return found, err
	}
	converse, err := Check(ctx, systems[1], systems[0], options)
	if err == nil && converse.Verdict == Holds {
		converse.LawsUsed = slices.DeleteFunc(slices.Clone(options.Laws), func(law *kernel.Law) bool {
			return !slices.Contains(found.LawsUsed, law) && !slices.Contains(converse.LawsUsed, law)
		})
	}
	return converse, err
}
