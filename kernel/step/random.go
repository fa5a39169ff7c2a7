package step

import (
	"math/rand/v2"

	"sysrepl/kernel"
)

// Random returns a chooser that picks a variant at random, with new atoms in it.
// Where the variants are too many to count, it tosses a coin at each sum.
func Random(random *rand.Rand) Chooser {
	return func(e Event, fresh func(*kernel.Symbol) *kernel.Value) *kernel.Value {
		variants, err := e.Asks.Variants()
		if err != nil {
			return e.Asks.Element(func() kernel.Side { return kernel.Side(random.IntN(2)) }, fresh)
		}
		return e.Asks.Variant(random.IntN(variants), fresh)
	}
}
