package narrow_test

import (
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
	"sysrepl/kernel/narrow"
)

func TestAFunctionIsNarrowedUnlessThatBlursItsValues(t *testing.T) {
	var b kernel.Builder
	swap := b.Pair(kernel.Primitive(kernel.Project2), kernel.Primitive(kernel.Project1))
	a, one := kernel.Opaque(kernel.NewSymbol("A")), kernel.Unit()
	for i, test := range []struct {
		typ  *kernel.Type
		want bool
	}{{kernel.Product(a, a), true}, {kernel.Product(one, one), false}, {a, false}} {
		other := kerneltest.Must(kernel.Annotate(kernel.Primitive(kernel.Identity), test.typ, test.typ))
		got, ok := narrow.Func(swap, other)
		if ok != test.want || ok && !got.Dom().Equal(test.typ) {
			t.Errorf("type %d: got %v, want %v", i, ok, test.want)
		}
	}
}

func TestASystemIsNarrowedAtItsPorts(t *testing.T) {
	a := kernel.Opaque(kernel.NewSymbol("A"))
	relay := kerneltest.Must(kernel.Mu(kerneltest.Must(kernel.Alpha(kerneltest.Must(kernel.Beta(kernel.Omega()))))))
	other := kerneltest.Must(kernel.AnnotateSystem(relay, kernel.Id().Output(a).Input(a), a))
	got, ok := narrow.System(relay, other)
	if !ok || !got.Shape().Equal(other.Shape()) || !got.Param().Equal(a) {
		t.Fatal("it does not get the other's type")
	}
	idle := kerneltest.Must(kernel.Mu(kernel.Omega()))
	if !narrow.IsGeneral(relay) || narrow.IsGeneral(got) || narrow.IsGeneral(idle) {
		t.Error("only the first has a variable that counts")
	}
}
