package kernel_test

import (
	"testing"

	"sysrepl/kernel"
)

func TestEachRuleNamesItsFailure(t *testing.T) {
	f, onA, onB := opaque("f", typeA, typeB), opaque("a", typeA, typeA), opaque("b", typeB, typeB)
	loopA, loopB := lift(onA, omega), lift(onB, omega)
	_, _, closing := kernel.Close(system(id, loopA), system(id, loopB))
	for place, err := range map[kernel.Place]error{
		kernel.AtComposition: errorOf(kernel.Compose(f, f)),
		kernel.AtPairing:     errorOf(kernel.Pair(onA, onB)),
		kernel.AtCases:       errorOf(kernel.Case(onA, onB)),
		kernel.AtDomain:      errorOf(kernel.Annotate(f, typeB, typeB)),
		kernel.AtCodomain:    errorOf(kernel.Annotate(f, typeA, typeA)),
		kernel.AtLift:        errorOf(kernel.Lift(f, loopA)),
		kernel.AtInput:       errorOf(kernel.Alpha(loopA)),
		kernel.AtTensor:      errorOf(kernel.Tensor(loopA, loopB)),
		kernel.AtNextState:   errorOf(kernel.Oplus(loopA, loopB)),
		kernel.AtLoop:        errorOf(kernel.Mu(lift(f, omega))),
		kernel.AtInit:        errorOf(kernel.Initialize(f, system(id, loopA))),
		kernel.AtParameter:   closing,
	} {
		equal(t, errorAs[*kernel.TypeError](t, err).Place, place)
	}
}

func TestStateCannotContainItself(t *testing.T) {
	equal(t, errorAs[*kernel.TypeError](t, errorOf(kernel.Mu(alpha(omega)))).Cyclic, true)
}

func TestAnnotationCannotGeneralize(t *testing.T) {
	equal(t, errorAs[*kernel.TypeError](t, errorOf(kernel.Annotate(id, varA, varB))).Rigid, true)
	equal(t, errorAs[*kernel.TypeError](t, errorOf(kernel.Annotate(opaque("f", typeA, typeA), varA, varA))).Rigid, true)

	delay := system(id, lift(pair(theta, id), beta(alpha(lift(pi2, omega)))))
	_ = errorAs[*kernel.ShapeError](t, errorOf(kernel.AnnotateSystem(delay, kernel.Id().Input(varA).Output(varB), nil)))
}

func TestOpaqueFunctionsAreGround(t *testing.T) {
	equal(t, errorOf(kernel.NewOpaque("f", varA, one)), kernel.ErrPolymorphic)
}

func TestTypesOfOneNameDiffer(t *testing.T) {
	_ = errorAs[*kernel.TypeError](t, errorOf(kernel.Annotate(id, typeA, opaqueType("A"))))
}

func TestAliasFollowsItsArgument(t *testing.T) {
	maybe := kernel.Sum(varA, one).Aliased(kernel.Alias{Name: kernel.NewSymbol("Maybe"), Args: []*kernel.Type{varA}})
	f := compose(must(kernel.Annotate(kappa1, varA, maybe)), opaque("f", typeA, typeB))
	equal(t, showFunc(f), "A → (B + 1)")
	equal(t, showType(f.Cod().Alias().Args[0]), "B")
}

func TestGroundKeepsAnnotations(t *testing.T) {
	equal(t, showFunc(must(kernel.Annotate(pi1, kernel.Product(typeA, varA), typeA)).Ground()), "(A × 1) → A")
	sink := must(kernel.AnnotateSystem(system(id, alpha(lift(pi1, omega))), kernel.Id().Input(typeA), nil))
	equal(t, showSystem(must(sink.Ground())), "?A Id from 1 storing 1")
}

func TestComparableNeedsFinishedClosedSystems(t *testing.T) {
	idle, busy := system(theta, omega), system(id, lift(opaque("f", typeA, typeA), omega))
	a, _, err := kernel.Comparable(idle, busy)
	equal(t, showSystem(must(a, err)), "Id from A storing 1")
	_, _, err = kernel.Comparable(idle, system(id, alpha(lift(pi1, omega))))
	equal(t, err, kernel.ErrOpen)
	_, _, err = kernel.Comparable(idle, system(id, kernel.NewBodyHole(kernel.NewSymbol("rest"))))
	equal(t, err, kernel.ErrHole)
}
