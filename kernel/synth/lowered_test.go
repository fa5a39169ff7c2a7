package synth_test

import (
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
	"sysrepl/kernel/synth"
)

func TestAControllerForAPlantWithAMapTakesTheRealParameter(t *testing.T) {
	var b kernel.Builder
	p := kernel.Primitive
	word := kernel.Opaque(kernel.NewSymbol("W"))
	next := kerneltest.Must(kernel.NewOpaque("next", word, word))
	follow := b.Pair(p(kernel.Project1), b.Compose(next, p(kernel.Read)))
	spec := kerneltest.Must(kernel.Loop(p(kernel.Identity), follow))
	works := kerneltest.Must(kernel.Lift(follow, kernel.Omega()))
	plant := kerneltest.Must(kernel.Mu(kerneltest.Must(kernel.Tensor(kernel.Omega(), works))))
	answer, err := synth.Synthesize(t.Context(), spec, plant, synth.Request{})
	if err != nil || answer.Verdict != synth.Found || !answer.Lowered {
		t.Fatalf("got %+v, %v", answer, err)
	}
}
