// Package kerneltest generates well-typed terms, values and interpretations for
// seeded property tests. The same seed and the same calls give the same results.
package kerneltest

import (
	"fmt"
	"math/rand/v2"

	"sysrepl/kernel"
)

// World is a signature, and a source of random terms over it.
type World struct {
	Rand  *rand.Rand
	Types []*kernel.Type // opaque: A, B
	Funcs []*kernel.Func // opaque: f0, f1, …, with a constant 1 → T for each of Types
}

// NewWorld returns the world that a seed stands for.
func NewWorld(seed uint64) *World {
	a, b := kernel.Opaque(kernel.NewSymbol("A")), kernel.Opaque(kernel.NewSymbol("B"))
	one := kernel.Unit()
	w := &World{Rand: rand.New(rand.NewPCG(seed, 0)), Types: []*kernel.Type{a, b}}
	for i, signature := range [][2]*kernel.Type{
		{one, a},
		{one, b},
		{a, a},
		{a, b},
		{kernel.Product(a, b), a},
		{a, kernel.Sum(one, one)},
		{b, kernel.Sum(a, b)},
		{kernel.Sum(a, w.Type(0)), b},
		{kernel.Product(w.opaque(), w.opaque()), w.Type(1)},
	} {
		w.Funcs = append(w.Funcs, Must(kernel.NewOpaque(fmt.Sprint("f", i), signature[0], signature[1])))
	}
	return w
}

// Type returns a ground type with at most depth levels of × and +.
func (w *World) Type(depth int) *kernel.Type {
	switch {
	case depth > 0 && w.oneIn(3):
		return kernel.Sum(w.Type(depth-1), w.Type(depth-1))
	case depth > 0 && !w.oneIn(3):
		return kernel.Product(w.Type(depth-1), w.Type(depth-1))
	case w.oneIn(5):
		return kernel.Unit()
	}
	return w.opaque()
}

// Shape returns a ground shape with at most depth ports in a cycle.
func (w *World) Shape(depth int) kernel.Shape {
	if depth <= 0 || w.oneIn(8) {
		return kernel.Id()
	}
	rest := w.Shape(depth - 1)
	switch w.Rand.IntN(6) {
	case 0, 1:
		return rest.Input(w.Type(1))
	case 2, 3:
		return rest.Output(w.Type(1))
	case 4:
		return rest.Times(w.Shape(depth - 1))
	}
	return rest.Plus(w.Shape(depth - 1))
}

// Value returns an element of t with atoms in 0..size-1.
func (w *World) Value(t *kernel.Type, size int) *kernel.Value { return element(w.Rand, t, size) }

func element(r *rand.Rand, t *kernel.Type, size int) *kernel.Value {
	return t.Element(
		func() kernel.Side { return kernel.Side(r.IntN(2)) },
		func(typ *kernel.Symbol) *kernel.Value { return kernel.Atom(typ, r.IntN(size)) },
	)
}

func (w *World) opaque() *kernel.Type { return pick(w, w.Types) }

func (w *World) oneIn(n int) bool { return w.Rand.IntN(n) == 0 }

func pick[T any](w *World, from []T) T { return from[w.Rand.IntN(len(from))] }

// Must returns v, and panics if there is an error.
func Must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
