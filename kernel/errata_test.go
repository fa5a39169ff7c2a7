package kernel_test

import (
	"testing"

	"sysrepl/kernel"
)

func TestCasesShareTheirCodomain(t *testing.T) {
	f := opaque("f", typeA, typeC)
	equal(t, showFunc(cases(f, opaque("g", typeB, typeC))), "(A + B) → C")
	err := errorOf(kernel.Case(f, opaque("g", typeA, typeB)))
	equal(t, errorAs[*kernel.TypeError](t, err).Place, kernel.AtCases)
}

func TestDelta2KeepsTheTag(t *testing.T) {
	swap := pair(pi2, pi1)
	printed := compose(cases(swap, swap), delta1, swap)
	corrected := compose(cases(compose(kappa1, swap), compose(kappa2, swap)), delta1, swap)
	equal(t, showFunc(printed), "((a + a) × b) → (a × b)")
	equal(t, showFunc(corrected), "((a + b) × c) → ((a × c) + (b × c))")
}

func TestEvaluationIsStrict(t *testing.T) {
	var calls []string
	must(compose(pi1, pair(id, opaque("g", typeA, typeB))).Apply(atom(typeA, 0), tracing(&calls)))
	equalList(t, calls, "g A0")
}

func TestPairRunsItsSecondHalfFirst(t *testing.T) {
	var calls []string
	v := must(pair(opaque("f", typeA, typeB), opaque("g", typeA, typeC)).Apply(atom(typeA, 0), tracing(&calls)))
	equalList(t, calls, "g A0", "f A0")
	equal(t, showValue(v), "(B2, C1)")
}

func TestInputsAndProductsAreIncoming(t *testing.T) {
	end := kernel.Id()
	equal(t, end.Input(typeA).IsIncoming(), true)
	equal(t, end.Times(end).IsIncoming(), true)
	equal(t, end.Output(typeA).IsIncoming(), false)
	equal(t, end.Plus(end).IsIncoming(), false)
}

func TestStackedLiftsRunFromLeftToRight(t *testing.T) {
	s := system(id, lift(opaque("f", typeA, typeB), lift(opaque("g", typeB, typeA), omega)))
	var calls []string
	equal(t, showValue(must(s.Cycle(atom(typeA, 0), tracing(&calls), nil))), "A2")
	equalList(t, calls, "f A0", "g B1")
}

func TestLiftBeforeAlphaMovesBehindIt(t *testing.T) {
	s := system(id, lift(opaque("f", typeA, typeB), alpha(lift(opaque("g", kernel.Product(typeB, typeC), typeA), omega))))
	equal(t, s.Stage().Lift().Kind(), kernel.Identity)
	var events []string
	must(s.Cycle(atom(typeA, 0), tracing(&events), func(kernel.Shape, *kernel.Value) (*kernel.Value, error) {
		events = append(events, "input")
		return atom(typeC, 9), nil
	}))
	equalList(t, events, "input", "f A0", "g (B1, C9)")
}

func TestMissingLiftIsIdentity(t *testing.T) {
	equal(t, system(id, omega).Stage().Lift().Kind(), kernel.Identity)
}

func TestFirstRuleOfFigure3EndsInOmega(t *testing.T) {
	s := closeLoop(system(id, lift(opaque("f", typeA, typeA), omega)), system(id, lift(opaque("g", typeA, typeA), omega)))
	equal(t, s.Body().Kind(), kernel.LiftBody)
	equal(t, s.Body().Left().Kind(), kernel.OmegaBody)
	var calls []string
	next := must(s.Cycle(kernel.Tuple(atom(typeA, 8), atom(typeA, 9)), tracing(&calls), nil))
	equalList(t, calls, "g A9", "f A8")
	equal(t, showValue(next), "(A2, A1)")
}

func TestChoiceComposesFromEitherSide(t *testing.T) {
	step := func(name string) *kernel.Body { return lift(opaque(name, typeA, typeA), omega) }
	offers := system(id, lift(opaque("prepare", typeA, typeA), tensor(step("offer1"), step("offer2"))))
	chooses := system(id, lift(compose(kappa2, opaque("choose", typeA, typeA)), oplus(step("take1"), step("take2"))))
	run := func(a, b *kernel.System) (calls []string) {
		must(closeLoop(a, b).Cycle(kernel.Tuple(atom(typeA, 8), atom(typeA, 9)), tracing(&calls), nil))
		return calls
	}
	equalList(t, run(offers, chooses), "choose A9", "prepare A8", "take2 A1", "offer2 A2")
	equalList(t, run(chooses, offers), "prepare A9", "choose A8", "offer2 A1", "take2 A2")
}
