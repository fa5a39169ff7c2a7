package kerneltest

import (
	"slices"

	"sysrepl/kernel"
)

var (
	id, theta      = kernel.Primitive(kernel.Identity), kernel.Primitive(kernel.Discard)
	pi1, pi2       = kernel.Primitive(kernel.Project1), kernel.Primitive(kernel.Project2)
	kappa1, kappa2 = kernel.Primitive(kernel.Inject1), kernel.Primitive(kernel.Inject2)
	delta1         = kernel.Primitive(kernel.Distribute)
)

func compose(g, f *kernel.Func) *kernel.Func { return Must(kernel.Compose(g, f)) }

// Func returns a function that is well typed at the ground type dom → cod. Its
// own type may be more general. Its size grows exponentially with depth, for
// which 0 to 3 are good values.
func (w *World) Func(dom, cod *kernel.Type, depth int) *kernel.Func {
	if depth <= 0 {
		return w.wire(dom, cod)
	}
	switch w.Rand.IntN(10) {
	case 0:
		mid := w.Type(1)
		return compose(w.Func(mid, cod, depth-1), w.Func(dom, mid, depth-1))
	case 1:
		return kernel.Name(kernel.NewSymbol("named"), nil, w.Func(dom, cod, depth-1))
	case 2:
		return Must(kernel.Annotate(w.Func(dom, cod, depth-1), dom, cod))
	case 3, 4:
		if sums := filter(parts(dom), func(p part) bool { return p.typ.Kind() == kernel.SumType }); len(sums) > 0 {
			return w.bind(dom, pick(w, sums), cod, depth-1)
		}
	case 5, 6:
		if cod.Kind() == kernel.ProductType {
			return Must(kernel.Pair(w.Func(dom, cod.Left(), depth-1), w.Func(dom, cod.Right(), depth-1)))
		}
	}
	f := pick(w, w.Funcs)
	if f.Dom().Kind() == kernel.UnitType {
		f = pick(w, w.Funcs)
	}
	return w.bind(dom, part{compose(f, w.Func(dom, f.Dom(), depth/2)), f.Cod()}, cod, depth-1)
}

// part is something that can be computed from a domain.
type part struct {
	get *kernel.Func
	typ *kernel.Type
}

// parts returns t and all that projections reach in it, from left to right.
func parts(t *kernel.Type) []part {
	all := []part{{id, t}}
	if t.Kind() != kernel.ProductType {
		return all
	}
	for side, project := range []*kernel.Func{pi1, pi2} {
		for _, p := range parts(t.Operand(kernel.Side(side))) {
			if p.get == id {
				all = append(all, part{project, p.typ})
			} else {
				all = append(all, part{compose(p.get, project), p.typ})
			}
		}
	}
	return all
}

func filter[T any](all []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(all), func(x T) bool { return !keep(x) })
}

// bind computes p, branches on it if it is a sum, and goes on with both the input and p.
func (w *World) bind(dom *kernel.Type, p part, cod *kernel.Type, depth int) *kernel.Func {
	rest := func(t *kernel.Type) *kernel.Func { return w.Func(kernel.Product(dom, t), cod, depth) }
	both := Must(kernel.Pair(id, p.get))
	if p.typ.Kind() != kernel.SumType {
		return compose(rest(p.typ), both)
	}
	return compose(Must(kernel.Case(rest(p.typ.Left()), rest(p.typ.Right()))), compose(delta1, both))
}

// wire builds cod from the parts of dom, and calls only for what dom lacks.
func (w *World) wire(dom, cod *kernel.Type) *kernel.Func {
	fits := filter(parts(dom), func(p part) bool { return p.typ.Equal(cod) })
	switch {
	case len(fits) > 0 && (cod.Kind() == kernel.OpaqueType || w.oneIn(2)):
		// The newest results are rightmost.
		return fits[max(w.Rand.IntN(len(fits)), w.Rand.IntN(len(fits)))].get
	case cod.Kind() == kernel.UnitType:
		return theta
	case cod.Kind() == kernel.ProductType:
		return Must(kernel.Pair(w.wire(dom, cod.Left()), w.wire(dom, cod.Right())))
	case cod.Kind() == kernel.SumType && w.oneIn(2):
		return compose(kappa1, w.wire(dom, cod.Left()))
	case cod.Kind() == kernel.SumType:
		return compose(kappa2, w.wire(dom, cod.Right()))
	case dom.Kind() == kernel.SumType:
		return Must(kernel.Case(w.wire(dom.Left(), cod), w.wire(dom.Right(), cod)))
	}
	return w.produce(dom, cod)
}

// produce calls an opaque function that returns cod, on a part of dom or on nothing.
func (w *World) produce(dom, cod *kernel.Type) *kernel.Func {
	var calls []*kernel.Func
	for _, f := range filter(w.Funcs, func(f *kernel.Func) bool { return f.Cod().Equal(cod) }) {
		for _, p := range append(parts(dom), part{theta, kernel.Unit()}) {
			if p.typ.Equal(f.Dom()) {
				calls = append(calls, compose(f, p.get))
			}
		}
	}
	return pick(w, calls)
}
