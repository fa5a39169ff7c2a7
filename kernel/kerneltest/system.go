package kerneltest

import "sysrepl/kernel"

// System returns a ground system with exactly the given ground shape and
// initial parameter type.
func (w *World) System(shape kernel.Shape, param *kernel.Type) *kernel.System {
	state := kernel.Product(w.opaque(), w.Type(1))
	if w.oneIn(3) {
		state = w.Type(2)
	}
	init := Must(kernel.Annotate(w.Func(param, state, 1), param, state))
	s := Must(kernel.Initialize(init, Must(kernel.Mu(w.body(shape, state, state)))))
	return Must(kernel.AnnotateSystem(s, shape, param))
}

// body returns a loop function that takes held, serves shape and stores state.
func (w *World) body(shape kernel.Shape, held, state *kernel.Type) *kernel.Body {
	lift := func(to *kernel.Type, rest *kernel.Body) *kernel.Body {
		return Must(kernel.Lift(w.Func(held, to, 2), rest))
	}
	next := func(side kernel.Side, held *kernel.Type) *kernel.Body { return w.body(shape.Next(side), held, state) }
	if w.oneIn(4) {
		mid := w.scratch(state)
		return lift(mid, w.body(shape, mid, state))
	}
	switch shape.Kind() {
	case kernel.InputShape:
		return Must(kernel.Alpha(next(kernel.Left, kernel.Product(held, shape.Carries()))))
	case kernel.OutputShape:
		kept := w.scratch(state)
		return lift(kernel.Product(kept, shape.Carries()), Must(kernel.Beta(next(kernel.Left, kept))))
	case kernel.ProductShape:
		return Must(kernel.Tensor(next(kernel.Left, held), next(kernel.Right, held)))
	case kernel.SumShape:
		a, b := w.scratch(state), w.scratch(state)
		return lift(kernel.Sum(a, b), Must(kernel.Oplus(next(kernel.Left, a), next(kernel.Right, b))))
	}
	if held.Equal(state) && w.oneIn(8) {
		return kernel.Omega()
	}
	return lift(state, kernel.Omega())
}

// scratch returns a type to hold between ports, most often with room for the loop state.
func (w *World) scratch(state *kernel.Type) *kernel.Type {
	switch w.Rand.IntN(4) {
	case 0:
		return w.Type(1)
	case 1:
		return kernel.Product(state, w.opaque())
	}
	return state
}
