package kernel_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

var (
	id, theta      = kernel.Primitive(kernel.Identity), kernel.Primitive(kernel.Discard)
	pi1, pi2       = kernel.Primitive(kernel.Project1), kernel.Primitive(kernel.Project2)
	kappa1, kappa2 = kernel.Primitive(kernel.Inject1), kernel.Primitive(kernel.Inject2)
	delta1         = kernel.Primitive(kernel.Distribute)
	omega          = kernel.Omega()

	one                 = kernel.Unit()
	typeA, typeB, typeC = opaqueType("A"), opaqueType("B"), opaqueType("C")
	varA, varB          = kernel.Variable(0), kernel.Variable(1)
)

// These constructors are for terms that the test expects to be well typed.

func must[T any](v T, err error) T { return kerneltest.Must(v, err) }

func opaqueType(name string) *kernel.Type { return kernel.Opaque(kernel.NewSymbol(name)) }

func opaque(name string, dom, cod *kernel.Type) *kernel.Func {
	return must(kernel.NewOpaque(name, dom, cod))
}

func compose(fs ...*kernel.Func) *kernel.Func {
	var b kernel.Builder
	f := b.Compose(fs...)
	return must(f, b.Err)
}

func pair(f, g *kernel.Func) *kernel.Func              { return must(kernel.Pair(f, g)) }
func cases(f, g *kernel.Func) *kernel.Func             { return must(kernel.Case(f, g)) }
func lift(f *kernel.Func, g *kernel.Body) *kernel.Body { return must(kernel.Lift(f, g)) }
func alpha(g *kernel.Body) *kernel.Body                { return must(kernel.Alpha(g)) }
func beta(g *kernel.Body) *kernel.Body                 { return must(kernel.Beta(g)) }
func tensor(g, h *kernel.Body) *kernel.Body            { return must(kernel.Tensor(g, h)) }
func oplus(g, h *kernel.Body) *kernel.Body             { return must(kernel.Oplus(g, h)) }

func system(init *kernel.Func, g *kernel.Body) *kernel.System {
	return must(kernel.Initialize(init, must(kernel.Mu(g))))
}

func closeLoop(a, b *kernel.System) *kernel.System {
	s, _, err := kernel.Close(a, b)
	return must(s, err)
}

func atom(t *kernel.Type, n int) *kernel.Value { return kernel.Atom(t.Symbol(), n) }

func showType(t *kernel.Type) string {
	switch t.Kind() {
	case kernel.OpaqueType:
		return t.Symbol().Name()
	case kernel.VariableType:
		return string(rune('a' + t.Index()))
	case kernel.ProductType:
		return "(" + showType(t.Left()) + " × " + showType(t.Right()) + ")"
	case kernel.SumType:
		return "(" + showType(t.Left()) + " + " + showType(t.Right()) + ")"
	}
	return "1"
}

func showFunc(f *kernel.Func) string { return showType(f.Dom()) + " → " + showType(f.Cod()) }

// showShape lists the ports in time order, with ? for an input and ! for an output.
func showShape(f kernel.Shape) string {
	next := func(side kernel.Side) string { return showShape(f.Next(side)) }
	switch f.Kind() {
	case kernel.InputShape:
		return "?" + showType(f.Carries()) + " " + next(kernel.Left)
	case kernel.OutputShape:
		return "!" + showType(f.Carries()) + " " + next(kernel.Left)
	case kernel.ProductShape:
		return "(" + next(kernel.Left) + " × " + next(kernel.Right) + ")"
	case kernel.SumShape:
		return "(" + next(kernel.Left) + " + " + next(kernel.Right) + ")"
	case kernel.UnknownShape:
		return "_"
	}
	return "Id"
}

func showSystem(s *kernel.System) string {
	return fmt.Sprintf("%s from %s storing %s", showShape(s.Shape()), showType(s.Param()), showType(s.State()))
}

func showValue(v *kernel.Value) string {
	switch v.Kind() {
	case kernel.AtomValue:
		return fmt.Sprint(v.Type().Name(), v.Number())
	case kernel.PairValue:
		return "(" + showValue(v.First()) + ", " + showValue(v.Second()) + ")"
	case kernel.TaggedValue:
		return fmt.Sprintf("κ%d %s", v.Side()+1, showValue(v.Payload()))
	}
	return "*"
}

// tracing answers each call with new atoms, numbered from 1, and the left side of every sum.
func tracing(log *[]string) kernel.Oracle {
	fresh := kernel.Counter(1)
	return func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
		*log = append(*log, f.Symbol().Name()+" "+showValue(arg))
		return f.Cod().Variant(0, fresh), nil
	}
}

func equal[T comparable](t *testing.T, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func equalList[T comparable](t *testing.T, got []T, want ...T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func errorOf[T any](_ T, err error) error { return err }

func errorAs[E error](t *testing.T, err error) E {
	t.Helper()
	e, ok := errors.AsType[E](err)
	if !ok {
		t.Fatalf("got error %v, want a %T", err, e)
	}
	return e
}

// forSeeds checks a property in many worlds, and stops at the first that refutes it.
func forSeeds(t *testing.T, property func(w *kerneltest.World, o kernel.Oracle)) {
	t.Helper()
	for seed := range uint64(100) {
		property(kerneltest.NewWorld(seed), kerneltest.Interpretation(seed, 3))
		if t.Failed() {
			t.Fatalf("with seed %d", seed)
		}
	}
}
