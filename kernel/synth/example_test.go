package synth_test

import (
	"context"
	"fmt"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
	"sysrepl/kernel/synth"
)

// The specification applies f and then g in each cycle. The plant applies one of
// them, as it is told, so a controller has to ask for them in turn.
func ExampleSynthesize() {
	a := kernel.Opaque(kernel.NewSymbol("A"))
	f := kerneltest.Must(kernel.NewOpaque("f", a, a))
	g := kerneltest.Must(kernel.NewOpaque("g", a, a))
	spec := kerneltest.Must(kernel.Loop(kernel.Primitive(kernel.Identity), kerneltest.Must(kernel.Compose(g, f))))
	apply := func(h *kernel.Func) *kernel.Body { return kerneltest.Must(kernel.Lift(h, kernel.Omega())) }
	plant := kerneltest.Must(kernel.Mu(kerneltest.Must(kernel.Tensor(apply(f), apply(g)))))

	answer, err := synth.Synthesize(context.Background(), spec, plant, synth.Request{})
	if err != nil || answer.Verdict != synth.Found {
		fmt.Println("no controller:", err)
		return
	}
	controlled, _, err := kernel.Close(plant, answer.System)
	fmt.Println(len(answer.Controller.States), "states; closed:", err == nil && controlled.IsClosed())
	// Output: 2 states; closed: true
}
