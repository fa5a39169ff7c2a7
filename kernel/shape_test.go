package kernel_test

import (
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

func TestComplementIsAnInvolution(t *testing.T) {
	forSeeds(t, func(w *kerneltest.World, _ kernel.Oracle) {
		f := w.Shape(5)
		equal(t, showShape(f.Complement().Complement()), showShape(f))
		equal(t, f.Complement().Equal(f), f.Kind() == kernel.IdShape)
	})
}
