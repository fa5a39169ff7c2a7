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
			return e.Asks.General(func() kernel.Side { return kernel.Side(random.IntN(2)) }, fresh)
		}
		return e.Asks.Variant(random.IntN(variants), fresh)
	}
}

// Colliding is [Random] for systems that may compare values, which new atoms alone would never
// make equal. Half of the atoms of a type that they compare repeat one of the last few.
// It serves one run.
func Colliding(random *rand.Rand, systems ...*kernel.System) Chooser {
	const remembered = 3
	types, choose := comparedBy(systems), Random(random)
	recent := map[*kernel.Symbol][]*kernel.Value{}
	return func(e Event, fresh func(*kernel.Symbol) *kernel.Value) *kernel.Value {
		return choose(e, func(typ *kernel.Symbol) *kernel.Value {
			if !types[typ] {
				return fresh(typ)
			}
			seen := recent[typ]
			if len(seen) > 0 && random.IntN(2) == 0 {
				return seen[random.IntN(len(seen))]
			}
			atom := fresh(typ)
			seen = append(seen, atom)
			recent[typ] = seen[max(0, len(seen)-remembered):]
			return atom
		})
	}
}
