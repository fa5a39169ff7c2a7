package kernel_test

import (
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

func TestExample33Variants(t *testing.T) {
	typ := kernel.Product(opaqueType("foo"), kernel.Sum(one, one))
	equal(t, must(typ.Variants()), 2)
	equal(t, showValue(typ.Variant(0, kernel.Counter(0))), "(foo0, κ1 *)")
	equal(t, showValue(typ.Variant(1, kernel.Counter(0))), "(foo0, κ2 *)")
}

func TestExample34MooreAndMealy(t *testing.T) {
	moore, mealy := kernel.Id().Input(typeA).Output(typeB), kernel.Id().Output(typeB).Input(typeA)
	equal(t, showShape(moore), "!B ?A Id")
	equal(t, showShape(mealy), "?A !B Id")
	equal(t, showShape(moore.Complement()), "?B !A Id")

	reactive := system(id, alpha(lift(pair(pi1, compose(opaque("f", typeA, typeB), pi2)), beta(omega))))
	equal(t, reactive.Shape().Equal(mealy), true)
	_ = errorAs[*kernel.ShapeError](t, errorOf(kernel.AnnotateSystem(reactive, moore, nil)))
}

func TestExample41UnitDelay(t *testing.T) {
	delay := system(opaque("init", one, typeA), lift(pair(theta, id), beta(alpha(lift(pi2, omega)))))
	equal(t, showSystem(delay), "!A ?A Id from 1 storing A")

	var calls, outputs []string
	inputs := kernel.Counter(10)
	peer := func(port kernel.Shape, sent *kernel.Value) (*kernel.Value, error) {
		if port.IsIncoming() {
			return inputs(typeA.Symbol()), nil
		}
		outputs = append(outputs, showValue(sent))
		return nil, nil
	}
	o := tracing(&calls)
	state := must(delay.Init().Apply(kernel.Star(), o))
	for range 3 {
		state = must(delay.Cycle(state, o, peer))
	}
	equalList(t, outputs, "A1", "A10", "A11")
	equalList(t, calls, "init *")
}

func TestExample61Echo(t *testing.T) {
	msg, world := opaqueType("MSG"), opaqueType("WRLD")
	send := opaque("send", kernel.Product(world, msg), world)
	recv := opaque("recv", world, kernel.Product(world, kernel.Sum(msg, one)))
	nothing := compose(kappa2, theta)

	spec := system(id, lift(compose(cases(send, pi1), delta1, recv), omega))
	plant := system(id, tensor(alpha(lift(send, omega)), lift(recv, beta(omega))))
	controller := system(nothing, oplus(lift(pair(nothing, id), beta(omega)), alpha(lift(pi2, omega))))
	impl := closeLoop(plant, controller)
	equal(t, showSystem(spec), "Id from WRLD storing WRLD")
	equal(t, showSystem(plant), "(?MSG Id × !(MSG + 1) Id) from WRLD storing WRLD")
	equal(t, showSystem(controller), "(!a Id + ?(a + 1) Id) from b storing (a + 1)")
	equal(t, showSystem(impl), "Id from WRLD storing (WRLD × (MSG + 1))")

	forSeeds(t, func(w *kerneltest.World, o kernel.Oracle) {
		start := w.Value(world, 3)
		made := kerneltest.Calls(impl, start, o)
		for call := range kerneltest.Calls(spec, start, o) {
			if !made[call] {
				t.Errorf("the composition never calls %s", call)
			}
		}
	})
}
