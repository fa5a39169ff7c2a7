package kerneltest

import (
	"fmt"
	"hash/fnv"
	"math/rand/v2"

	"sysrepl/kernel"
)

// key identifies a call by the name of its function and by its argument.
func key(f *kernel.Func, arg *kernel.Value) string {
	return fmt.Sprintf("%s(%x)", f.Symbol().Name(), arg.Key())
}

// Interpretation returns a pure meaning for every opaque function, with atoms
// in 0..size-1. A result depends only on seed, the function's name and the argument.
func Interpretation(seed uint64, size int) kernel.Oracle {
	return func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
		hash := fnv.New64a()
		hash.Write([]byte(key(f, arg)))
		return element(rand.New(rand.NewPCG(seed, hash.Sum64())), f.Cod(), size), nil
	}
}

// Record returns an oracle that answers as o does, and appends a key to log for
// each call: the function's name, then its encoded argument in parentheses.
func Record(o kernel.Oracle, log *[]string) kernel.Oracle {
	return func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
		*log = append(*log, key(f, arg))
		return o(f, arg)
	}
}

// Calls returns ◇(S, x₀) for a closed system and the initial parameter start,
// with the keys of [Record]. It includes the calls of the initialization
// function. It runs until the loop state repeats, so o must be pure and finite.
func Calls(s *kernel.System, start *kernel.Value, o kernel.Oracle) map[string]bool {
	if !s.IsClosed() {
		panic(kernel.ErrOpen)
	}
	var log []string
	o = Record(o, &log)
	seen := map[string]bool{}
	for state := Must(s.Init().Apply(start, o)); !seen[state.Key()]; state = Must(s.Cycle(state, o, nil)) {
		seen[state.Key()] = true
	}
	calls := map[string]bool{}
	for _, call := range log {
		calls[call] = true
	}
	return calls
}
