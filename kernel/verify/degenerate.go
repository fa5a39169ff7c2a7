package verify

import (
	"context"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/finite"
	"sysrepl/kernel/internal/model"
)

// Degeneracy is what has been proved to be wrong with some laws, for interpretations
// of every size. The zero value says only that nothing was found.
type Degeneracy struct {
	Contradictory bool             // no interpretation satisfies them
	OneValued     []*kernel.Symbol // otherwise: the opaque types that they leave only one value
}

// ExamineLaws looks for a reason why a Holds under some laws says little.
// It does a small and fixed amount of work, and stops early when ctx ends.
func ExamineLaws(ctx context.Context, laws []*kernel.Law) (found Degeneracy) {
	const forEach, inAll = 20_000, 100_000
	spent := 0
	allowance := func() func(work int) bool {
		until := min(spent+forEach, inAll)
		return func(work int) bool {
			spent += work
			return spent < until && ctx.Err() == nil
		}
	}
	finder := model.NewFinder(laws, allowance())
	if finder.Grow() && len(finder.Spaces()) > 0 { // a model with two values of each type
		return found
	}
	if model.Refutes(laws, nil, allowance()) {
		return Degeneracy{Contradictory: true}
	}
	for _, typ := range finder.Types {
		if model.Refutes(laws, finite.Sizes{typ: 2}, allowance()) {
			found.OneValued = append(found.OneValued, typ)
		}
	}
	return found
}
