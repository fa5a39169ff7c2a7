package step_test

import (
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
	"sysrepl/kernel/step"
)

func TestCosimulationLetsOnlyPureCallsDiffer(t *testing.T) {
	a, id := kernel.Opaque(kernel.NewSymbol("A")), kernel.Primitive(kernel.Identity)
	start := kerneltest.Must(kernel.Annotate(id, a, a))
	idle := kerneltest.Must(kernel.Loop(start, id))
	for _, role := range []kernel.Role{kernel.Required, kernel.Pure, kernel.Effect, kernel.Fair} {
		var b kernel.Builder
		f := kerneltest.Must(kernel.NewOpaqueAs(role, "f", a, a))
		busy := kerneltest.Must(kernel.Loop(start, b.Compose(kernel.Primitive(kernel.Project1), b.Pair(id, f))))
		differing, _, err := step.Cosimulate(t.Context(), idle, busy)
		if err != nil {
			t.Fatal(err)
		}
		if alike := differing == nil; alike != role.IsPure() {
			t.Errorf("with a dropped call of role %d, alike = %v", role, alike)
		}
	}
}
