package synth_test

import (
	"slices"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
	"sysrepl/kernel/synth"
)

func TestAControllerHasTheChannelsOfItsPlant(t *testing.T) {
	var b kernel.Builder
	p := kernel.Primitive
	word := kernel.Opaque(kernel.NewSymbol("W"))
	next := kerneltest.Must(kernel.NewOpaque("next", word, word))
	for name, step := range map[string]*kernel.Func{
		"plain":   next,
		"lowered": b.Pair(p(kernel.Project1), b.Compose(next, p(kernel.Read))),
	} {
		spec := kerneltest.Must(kernel.Loop(p(kernel.Identity), step))
		works := kerneltest.Must(kernel.Lift(step, kernel.Omega()))
		plant := kerneltest.Must(kernel.Mu(kerneltest.Must(kernel.Tensor(kernel.Omega(), works))))
		answer, err := synth.Synthesize(t.Context(), spec, kerneltest.Must(plant.OnChannel("link")), synth.Request{})
		if err != nil || answer.Verdict != synth.Found {
			t.Fatalf("%s: got %+v, %v", name, answer, err)
		}
		if got := answer.System.Channels(); !slices.Equal(got, []string{"link"}) {
			t.Errorf("%s: the channels are %q", name, got)
		}
	}
}
