package kernel_test

import (
	"fmt"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

// A counter is the closed system ⌈zero⌉(μ(⌈next⌉ ∘ ω)). An oracle says what
// its opaque functions mean.
func Example() {
	nat := kernel.NewSymbol("Nat")
	zero := kerneltest.Must(kernel.NewOpaque("zero", kernel.Unit(), kernel.Opaque(nat)))
	next := kerneltest.Must(kernel.NewOpaque("next", kernel.Opaque(nat), kernel.Opaque(nat)))
	counter := kerneltest.Must(kernel.Loop(zero, next))

	arithmetic := func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
		if f == zero {
			return kernel.Atom(nat, 0), nil
		}
		return kernel.Atom(nat, arg.Number()+1), nil
	}
	state := kerneltest.Must(counter.Init().Apply(kernel.Star(), arithmetic))
	for range 3 {
		state = kerneltest.Must(counter.Cycle(state, arithmetic, nil))
		fmt.Println(state.Number())
	}
	// Output:
	// 1
	// 2
	// 3
}
