package circuit_test

import (
	"fmt"
	"strings"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
)

// builtinWorld makes random systems with numbers, equality and one type of map.
type builtinWorld struct {
	*kerneltest.World
	build  kernel.Builder
	table  *kernel.Type
	shape  kernel.Shape
	truths *kernel.Type
}

func at(f *kernel.Func, dom, cod *kernel.Type) *kernel.Func {
	return kerneltest.Must(kernel.Annotate(f, dom, cod))
}

func newBuiltinWorld(seed uint64) *builtinWorld {
	w := &builtinWorld{World: kerneltest.NewWorld(seed), truths: kernel.Sum(kernel.Unit(), kernel.Unit())}
	size := 1 + w.Rand.IntN(6)
	a, number := w.Types[0], kernel.Fin(kernel.Size(size))
	two := kernel.Product(number, number)
	w.Types = append(w.Types, number)
	compared := w.Type(2)
	w.Funcs = append(w.Funcs,
		at(kernel.Numeral(w.Rand.IntN(size)), kernel.Unit(), number),
		kerneltest.Must(kernel.NewOpaque("count", a, number)),
		kerneltest.Must(kernel.NewOpaque("name", two, a)),
		at(kernel.Primitive(kernel.Add), two, number),
		at(kernel.Primitive(kernel.Subtract), two, number),
		at(kernel.Primitive(kernel.Less), two, w.truths),
		at(kernel.Primitive(kernel.Equality), kernel.Product(compared, compared), w.truths))
	w.shape = w.Shape(int(seed % 3))
	keys := []*kernel.Type{a, number, kernel.Product(w.truths, number), kernel.Sum(number, w.truths), w.Type(1)}
	w.table = kernel.Map(keys[w.Rand.IntN(len(keys))], w.Type(1))
	key, value := w.table.Left(), w.table.Right()
	w.Funcs = append(w.Funcs, at(w.build.Compose(kernel.Primitive(kernel.Fill), w.Func(kernel.Unit(), value, 0)), kernel.Unit(), w.table))
	for range 4 {
		w.Funcs = append(w.Funcs, at(kernel.Primitive(kernel.Read), kernel.Product(w.table, key), value))
	}
	return w
}

// version returns a function from table × data to a version of the table, by writes, choices and constant maps.
func (w *builtinWorld) version(data *kernel.Type, depth int) *kernel.Func {
	b, dom := &w.build, kernel.Product(w.table, data)
	id, first, second := kernel.Primitive(kernel.Identity), kernel.Primitive(kernel.Project1), kernel.Primitive(kernel.Project2)
	if depth == 0 {
		return first
	}
	switch w.Rand.IntN(12) {
	case 0:
		return b.Compose(kernel.Primitive(kernel.Fill), w.Func(dom, w.table.Right(), 1))
	case 1, 2, 3:
		either := b.Case(b.Compose(w.version(data, depth-1), first), b.Compose(w.version(data, depth-1), first))
		test := b.Compose(w.Funcs[5], w.Func(dom, w.Types[0], 1))
		return b.Compose(either, kernel.Primitive(kernel.Distribute), b.Pair(id, test))
	case 4, 5, 6, 7:
		return b.Compose(w.version(data, depth-1), b.Pair(w.version(data, depth-1), second))
	}
	return b.Compose(kernel.Primitive(kernel.Write), b.Pair(first, b.Pair(w.Func(dom, w.table.Left(), 1), w.Func(dom, w.table.Right(), 1))))
}

// system returns one that takes data in, updates its table, gives a cell of that out, and stores the table.
func (w *builtinWorld) system() *kernel.System {
	b, must := &w.build, kerneltest.Must[*kernel.Body]
	first, second := kernel.Primitive(kernel.Project1), kernel.Primitive(kernel.Project2)
	kept, given := w.Type(1), kernel.Product(w.table.Left(), kernel.Product(w.table.Right(), w.Type(1)))
	state, data := kernel.Product(w.table, kept), kernel.Product(kept, given)
	held := kernel.Product(w.table, data)
	regroup := at(b.Pair(b.Compose(first, first), b.Pair(b.Compose(second, first), second)), kernel.Product(state, given), held)
	cell := b.Compose(kernel.Primitive(kernel.Read), b.Pair(first, w.Func(held, w.table.Left(), 0)))
	finish := b.Pair(b.Pair(w.version(data, 2), w.Func(held, kept, 2)), b.Pair(cell, w.Func(held, w.Type(1), 2)))
	cycle := b.Compose(finish, b.Pair(w.version(data, 3), second), regroup)
	body := must(kernel.Alpha(must(kernel.Lift(cycle, must(kernel.Beta(kernel.Omega()))))))
	start := at(b.Pair(w.version(kept, w.Rand.IntN(3)), second), state, state)
	return kerneltest.Must(kernel.Initialize(start, kerneltest.Must(kernel.Mu(body))))
}

// anySystem returns one that may keep maps anywhere, and copy them.
func (w *builtinWorld) anySystem() *kernel.System {
	w.Types = append(w.Types, w.table, w.table)
	return w.System(w.shape, w.Type(1))
}

func TestHardwareWithBuiltinsAgreesWithTheEvaluator(t *testing.T) {
	seeds := []uint64{41, 52} // in these, a tag is constant only once the built-ins are lowered
	for seed := range uint64(*randomSystems / 2) {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		t.Run(fmt.Sprint("in place ", seed), func(t *testing.T) {
			t.Parallel()
			checkHardware(t, kerneltest.Must(newBuiltinWorld(seed).system().Symbolic()), narrowWidth)
		})
		t.Run(fmt.Sprint("anywhere ", seed), func(t *testing.T) {
			t.Parallel()
			w := newBuiltinWorld(seed)
			s := kerneltest.Must(w.anySystem().Symbolic())
			_, _, err := export(t, s)
			isRefused := err != nil && strings.Contains(err.Error(), "cannot be hardware") && w.table.Left().Count() == 0
			if !isRefused {
				checkHardware(t, s, narrowWidth)
			}
		})
	}
}
