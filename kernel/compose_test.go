package kernel_test

import (
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

func randomPartners(w *kerneltest.World) (a, b *kernel.System) {
	shape, param := w.Shape(3), w.Type(1)
	return w.System(shape, param), w.System(shape.Complement(), param)
}

func TestCloseAgreesWithCycleTogether(t *testing.T) {
	forSeeds(t, func(w *kerneltest.World, o kernel.Oracle) {
		a, b := randomPartners(w)
		s := closeLoop(a, b)
		var got, want []string
		composed, apart := kerneltest.Record(o, &got), kerneltest.Record(o, &want)
		observe := func(port kernel.Shape, crossed *kernel.Value) error {
			checkHas(t, port.Carries(), crossed)
			return nil
		}
		start := w.Value(s.Param(), 3)
		state, second := must(s.Init().Apply(start, composed)), must(b.Init().Apply(start, apart))
		equal(t, showValue(state), showValue(kernel.Tuple(must(a.Init().Apply(start, apart)), second)))
		for range 5 {
			next := must(kernel.CycleTogether(a, b, state, apart, apart, observe))
			state = must(s.Cycle(state, composed, nil))
			equal(t, showValue(state), showValue(next))
			checkHas(t, s.State(), state)
		}
		equalList(t, got, want...)
	})
}

func TestCloseFindsThePortAtFault(t *testing.T) {
	w, end := kerneltest.NewWorld(1), kernel.Id()
	a := w.System(end.Times(end.Input(w.Types[0])), one)
	b := w.System(end.Plus(end.Output(w.Types[1])), one)
	_, _, err := kernel.Close(a, b)
	e := errorAs[*kernel.ShapeError](t, err)
	equal(t, e.Composing, true)
	equalList(t, e.Path, kernel.Right)
}

func checkParts(t *testing.T, s *kernel.System, wantA, wantB string) {
	t.Helper()
	a, b, ok := s.Parts()
	if !ok {
		t.Fatal("the composition has no parts")
	}
	equal(t, showSystem(a), wantA)
	equal(t, showSystem(b), wantB)
}

func TestPartsOfGroundSystemsKeepTheirTypes(t *testing.T) {
	forSeeds(t, func(w *kerneltest.World, _ kernel.Oracle) {
		a, b := randomPartners(w)
		checkParts(t, closeLoop(a, b), showSystem(a), showSystem(b))
		_, _, ok := a.Parts()
		equal(t, ok, false)
	})
}

func TestPartsTakeTypesFromTheirContext(t *testing.T) {
	source, sink := system(id, lift(pair(id, id), beta(omega))), system(theta, alpha(lift(pi1, omega)))
	s := closeLoop(source, sink)
	checkParts(t, s, "!1 Id from 1 storing 1", "?1 Id from 1 storing 1")

	const sourceOfA, sinkOfA = "!A Id from A storing A", "?A Id from A storing 1"
	checkParts(t, must(kernel.AnnotateSystem(s, kernel.Id(), typeA)), sourceOfA, sinkOfA)

	s = closeLoop(source, must(kernel.AnnotateSystem(sink, kernel.Id().Input(typeA), nil)))
	equal(t, showSystem(s), "Id from A storing (A × 1)")
	checkParts(t, s, sourceOfA, sinkOfA)
}
