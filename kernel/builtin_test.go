package kernel_test

import (
	"testing"

	"sysrepl/kernel"
)

var truths = kernel.Sum(one, one)

func fin(n int) *kernel.Type { return kernel.Fin(kernel.Size(n)) }

// instance returns f, ready to be run at a ground type.
func instance(f *kernel.Func, dom, cod *kernel.Type) *kernel.Func {
	return must(must(kernel.Annotate(f, dom, cod)).Instance())
}

// faultAt returns what is wrong with f at a type.
func faultAt(f *kernel.Func, dom, cod *kernel.Type) error {
	f, err := kernel.Annotate(f, dom, cod)
	if err != nil {
		return err
	}
	return f.Validate()
}

func TestArithmeticWraps(t *testing.T) {
	for _, size := range []int{1, 2, 5, kernel.MaxFin} {
		number := fin(size)
		two := kernel.Product(number, number)
		add, subtract := instance(kernel.Primitive(kernel.Add), two, number), instance(kernel.Primitive(kernel.Subtract), two, number)
		less := instance(kernel.Primitive(kernel.Less), two, truths)
		samples := []int{0, size / 2, size - 1}
		for _, a := range samples {
			for _, b := range samples {
				operands := kernel.Tuple(kernel.Number(a), kernel.Number(b))
				sum := must(add.Apply(operands, nil))
				equal(t, sum.Number(), (a+b)%size)
				equal(t, must(subtract.Apply(kernel.Tuple(sum, kernel.Number(b)), nil)).Number(), a)
				equal(t, must(less.Apply(operands, nil)).Side() == kernel.Left, a < b)
			}
		}
	}
}

func TestOneDefinitionWrapsAtEachSizeThatItIsUsedAt(t *testing.T) {
	next := kernel.Name(kernel.NewSymbol("next"), nil, compose(kernel.Primitive(kernel.Add), pair(id, compose(kernel.Numeral(1), theta))))
	typ := kernel.Product(fin(1), kernel.Product(fin(3), fin(4)))
	each := instance(pair(compose(next, pi1), pair(compose(next, pi1, pi2), compose(next, pi2, pi2))), typ, typ)
	got := must(each.Apply(kernel.Tuple(kernel.Number(0), kernel.Tuple(kernel.Number(2), kernel.Number(2))), nil))
	equalList(t, []int{got.First().Number(), got.Second().First().Number(), got.Second().Second().Number()}, 0, 0, 3)
}

func TestCount(t *testing.T) {
	for i, c := range []struct {
		typ  *kernel.Type
		want int
	}{
		{one, 1}, {fin(1), 1}, {kernel.Sum(fin(3), one), 4}, {kernel.Product(fin(3), truths), 6},
		{kernel.Map(fin(3), truths), 8}, {kernel.Map(kernel.Map(truths, truths), fin(3)), 81}, {kernel.Map(fin(1000), one), 1},
		{typeA, 0}, {kernel.Sum(one, typeA), 0}, {kernel.Map(typeA, one), 0}, {kernel.Map(truths, typeA), 0}, {kernel.Fin(varA), 0},
	} {
		if got := c.typ.Count(); got != c.want {
			t.Errorf("type %d has %d elements, want %d", i, got, c.want)
		}
	}
	if got := kernel.Map(fin(kernel.MaxFin), fin(kernel.MaxFin)).Count(); got <= kernel.MaxWholeMap {
		t.Errorf("a huge type has %d elements", got)
	}
}

func TestMisusesAreFound(t *testing.T) {
	memory, vector := kernel.Map(typeA, typeB), kernel.Map(fin(2), typeB)
	compare := func(t *kernel.Type) error {
		return faultAt(kernel.Primitive(kernel.Equality), kernel.Product(t, t), truths)
	}
	index := func(keys *kernel.Type) error {
		return faultAt(kernel.Primitive(kernel.Read), kernel.Product(kernel.Map(keys, typeC), keys), typeC)
	}
	pass := func(t *kernel.Type) error { return errorOf(kernel.NewOpaque("f", t, typeA)) }
	for misuse, use := range map[kernel.Misuse]func(*kernel.Type) error{kernel.Compared: compare, kernel.UsedAsKey: index, kernel.Passed: pass} {
		for _, typ := range []*kernel.Type{memory, kernel.Sum(one, memory), kernel.Product(memory, typeA), kernel.Map(truths, memory)} {
			equal(t, errorAs[*kernel.BuiltinError](t, use(typ)).Misuse, misuse)
		}
		equal(t, use(vector), nil)
	}
	equal(t, errorOf(kernel.NewOpaque("f", typeA, memory)), nil)
	equal(t, errorAs[*kernel.BuiltinError](t, kernel.Fin(typeA).CheckKeys()).Misuse, kernel.NotASize)
	equal(t, errorAs[*kernel.BuiltinError](t, kernel.Product(kernel.Size(4), one).CheckKeys()).Misuse, kernel.NotASize)
}

func TestANumeralHasToFit(t *testing.T) {
	equal(t, faultAt(kernel.Numeral(7), one, fin(8)), nil)
	equal(t, errorAs[*kernel.BuiltinError](t, faultAt(kernel.Numeral(8), one, fin(8))).Error(), "8 is not in Fin(8), which has the numbers 0 to 7")
}

func TestANumberWithoutASizeIsNotRun(t *testing.T) {
	hidden := compose(kernel.Primitive(kernel.Less), pair(kernel.Numeral(0), kernel.Numeral(1)))
	for _, f := range []*kernel.Func{kernel.Numeral(3), hidden} {
		equal(t, f.Validate(), nil)
		equal(t, errorAs[*kernel.BuiltinError](t, errorOf(f.Instance())).Misuse, kernel.Unsized)
		equal(t, errorAs[*kernel.BuiltinError](t, errorOf(f.Ground().Apply(kernel.Star(), nil))).Misuse, kernel.Unsized)
	}
}

// With 1 for a type variable, any two values would be equal.
func TestComparedVariablesBecomeOpaque(t *testing.T) {
	equality := kernel.Primitive(kernel.Equality)
	equal(t, equality.Ground().Dom().Left().Kind(), kernel.OpaqueType)

	swap := pair(pi2, pi1)
	plain, comparing := must(kernel.Loop(id, swap)), must(kernel.Loop(id, compose(pi1, pair(swap, equality))))
	equal(t, must(plain.Ground()).Param().Left().Kind(), kernel.UnitType)
	equal(t, must(comparing.Ground()).Param().Left().Kind(), kernel.OpaqueType)
	for _, systems := range [][2]*kernel.System{{plain, comparing}, {comparing, plain}} {
		a, b, err := kernel.GroundTogether(systems[0], systems[1])
		if err != nil {
			t.Fatal(err)
		}
		equal(t, a.Param().Left().Kind(), kernel.OpaqueType)
		equal(t, a.Param().Equal(b.Param()), true)
	}
}

func TestABuiltinIsNoCall(t *testing.T) {
	f := compose(kernel.Primitive(kernel.Read), pair(kernel.Primitive(kernel.Fill), id))
	equalList(t, []bool{f.HasBuiltin(), f.Calls(), id.HasBuiltin()}, true, false, false)
}
