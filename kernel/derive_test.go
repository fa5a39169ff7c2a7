package kernel_test

import (
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

func expandAll(*kernel.Func) bool { return true }

// checkDerivation checks that each conclusion follows from its premises by the rule for its form.
func checkDerivation(t *testing.T, d *kernel.Derivation) {
	t.Helper()
	premise := func(i int, dom, cod *kernel.Type) {
		equal(t, showType(d.Premises[i].Dom), showType(dom))
		equal(t, showType(d.Premises[i].Cod), showType(cod))
		checkDerivation(t, d.Premises[i])
	}
	switch {
	case d.System != nil:
		premise(0, d.Dom, d.Cod)
		premise(1, d.Cod, d.Cod)
		equal(t, showShape(d.Premises[1].Shape), showShape(d.Shape))
	case d.Body != nil:
		checkBodyRule(t, d, premise)
	default:
		equal(t, errorOf(kernel.Annotate(d.Func, d.Dom, d.Cod)), nil)
		checkFuncRule(d, premise)
	}
}

func checkFuncRule(d *kernel.Derivation, premise func(i int, dom, cod *kernel.Type)) {
	switch d.Func.Kind() {
	case kernel.Composition:
		premise(0, d.Premises[1].Cod, d.Cod)
		premise(1, d.Dom, d.Premises[0].Dom)
	case kernel.Pairing:
		premise(0, d.Dom, d.Cod.Left())
		premise(1, d.Dom, d.Cod.Right())
	case kernel.Cases:
		premise(0, d.Dom.Left(), d.Cod)
		premise(1, d.Dom.Right(), d.Cod)
	case kernel.Named, kernel.Annotated:
		premise(0, d.Dom, d.Cod)
	}
}

func checkBodyRule(t *testing.T, d *kernel.Derivation, premise func(i int, dom, cod *kernel.Type)) {
	t.Helper()
	afterPort := func(side kernel.Side, held *kernel.Type) {
		premise(int(side), held, d.Cod)
		equal(t, showShape(d.Premises[side].Shape), showShape(d.Shape.Next(side)))
	}
	switch d.Body.Kind() {
	case kernel.OmegaBody:
		equal(t, showType(d.Dom), showType(d.Cod))
		equal(t, d.Shape.Kind(), kernel.IdShape)
	case kernel.LiftBody:
		premise(0, d.Dom, d.Premises[1].Dom)
		premise(1, d.Premises[0].Cod, d.Cod)
		equal(t, showShape(d.Premises[1].Shape), showShape(d.Shape))
	case kernel.AlphaBody:
		afterPort(kernel.Left, kernel.Product(d.Dom, d.Shape.Carries()))
	case kernel.BetaBody:
		equal(t, showType(d.Dom.Right()), showType(d.Shape.Carries()))
		afterPort(kernel.Left, d.Dom.Left())
	case kernel.TensorBody:
		afterPort(kernel.Left, d.Dom)
		afterPort(kernel.Right, d.Dom)
	case kernel.OplusBody:
		afterPort(kernel.Left, d.Dom.Left())
		afterPort(kernel.Right, d.Dom.Right())
	}
}

func checkRoot(t *testing.T, d *kernel.Derivation, dom, cod *kernel.Type) {
	t.Helper()
	equal(t, showType(d.Dom), showType(dom))
	equal(t, showType(d.Cod), showType(cod))
	checkDerivation(t, d)
}

func TestDeriveAgreesWithInference(t *testing.T) {
	forSeeds(t, func(w *kerneltest.World, _ kernel.Oracle) {
		f := w.Func(w.Type(2), w.Type(2), 3)
		checkRoot(t, must(f.Derive(expandAll)), f.Dom(), f.Cod())

		s := w.System(w.Shape(2), w.Type(1))
		d := must(s.Derive(expandAll))
		checkRoot(t, d, s.Param(), s.State())
		equal(t, showShape(d.Shape), showShape(s.Shape()))

		g := s.Body()
		d = must(g.Derive(expandAll))
		checkRoot(t, d, g.Param(), g.State())
		equal(t, showShape(d.Shape), showShape(g.Shape()))
	})
}

func TestDeriveExpandsNamesOnRequest(t *testing.T) {
	swap := kernel.Name(kernel.NewSymbol("swap"), nil, pair(pi2, pi1))
	equal(t, len(must(swap.Derive(expandAll)).Premises), 1)
	equal(t, len(must(swap.Derive(func(*kernel.Func) bool { return false })).Premises), 0)
}
