// Package lower rewrites terms into the language of the paper. Each built-in
// function becomes an opaque function, and each Map or Fin an opaque type.
//
// The real meanings are one interpretation of the new functions and types. So
// what holds of the lowered terms under every interpretation holds of the terms
// themselves. The converse is false: nothing says that a == a any more.
package lower

import (
	"slices"

	"sysrepl/kernel"
)

// Lowering lowers ground terms. Terms that are to be compared need one Lowering,
// so that they share their new functions and types. Like a [kernel.Builder], it
// keeps the first error. A term of the paper's language is returned as it is.
type Lowering struct {
	kernel.Builder
	types []standInType
	calls []standInFunc
	done  map[*kernel.Func]*kernel.Func
}

type standInType struct{ real, opaque *kernel.Type }

type standInFunc struct{ real, opaque *kernel.Func }

// Changed reports whether anything has been replaced.
func (l *Lowering) Changed() bool { return len(l.types)+len(l.calls) > 0 }

// Type returns t with an opaque type for each Map and Fin.
func (l *Lowering) Type(t *kernel.Type) *kernel.Type {
	switch {
	case !IsExtended(t):
		return t
	case t.Kind() == kernel.ProductType:
		return keepAlias(t, kernel.Product(l.Type(t.Left()), l.Type(t.Right())))
	case t.Kind() == kernel.SumType:
		return keepAlias(t, kernel.Sum(l.Type(t.Left()), l.Type(t.Right())))
	}
	i := slices.IndexFunc(l.types, func(known standInType) bool { return known.real.Equal(t) })
	if i >= 0 {
		return l.types[i].opaque
	}
	opaque := kernel.Opaque(kernel.NewSymbol(typeName(t)))
	l.types = append(l.types, standInType{t, opaque})
	return opaque
}

// keepAlias gives a lowered type the name of the real one, by which its variants are printed.
func keepAlias(original, lowered *kernel.Type) *kernel.Type {
	if original.Alias() == nil {
		return lowered
	}
	return lowered.Aliased(*original.Alias())
}

// IsExtended reports whether t has a Map or a Fin in it.
func IsExtended(t *kernel.Type) bool {
	switch t.Kind() {
	case kernel.MapType, kernel.FinType:
		return true
	case kernel.ProductType, kernel.SumType:
		return IsExtended(t.Left()) || IsExtended(t.Right())
	}
	return false
}

// Func lowers a ground function.
func (l *Lowering) Func(f *kernel.Func) *kernel.Func {
	lowered, dom, cod := l.function(f), l.Type(f.Dom()), l.Type(f.Cod())
	if l.Err != nil || lowered == f {
		return f
	}
	lowered, l.Err = kernel.Annotate(lowered, dom, cod)
	return lowered
}

func (l *Lowering) function(f *kernel.Func) *kernel.Func {
	if l.done == nil {
		l.done = map[*kernel.Func]*kernel.Func{}
	}
	if l.done[f] == nil {
		l.done[f] = l.rewrite(f)
	}
	return l.done[f]
}

func (l *Lowering) rewrite(f *kernel.Func) *kernel.Func {
	extended := IsExtended(f.Dom()) || IsExtended(f.Cod())
	switch f.Kind() {
	case kernel.Named, kernel.Annotated:
		if inner := l.function(f.Left()); extended || inner != f.Left() {
			return inner
		}
	case kernel.Composition, kernel.Pairing, kernel.Cases:
		return l.combination(f)
	default:
		if extended || f.HasBuiltin() {
			return l.standIn(f)
		}
	}
	return f
}

func (l *Lowering) combination(f *kernel.Func) *kernel.Func {
	left, right := l.function(f.Left()), l.function(f.Right())
	switch {
	case left == f.Left() && right == f.Right():
		return f
	case f.Kind() == kernel.Composition:
		return l.Compose(left, right)
	case f.Kind() == kernel.Pairing:
		return l.Pair(left, right)
	}
	return l.Case(left, right)
}

// standIn returns the opaque function for a built-in, or for an opaque function whose type has a Map or a Fin.
func (l *Lowering) standIn(f *kernel.Func) *kernel.Func {
	for _, known := range l.calls {
		if isSame(known.real, f) {
			return known.opaque
		}
	}
	opaque, err := kernel.NewOpaqueAs(f.Role(), f.Symbol().Name(), l.Type(f.Dom()), l.Type(f.Cod()))
	if err != nil {
		l.Err = err
		return f
	}
	l.calls = append(l.calls, standInFunc{f, opaque})
	return opaque
}

func isSame(f, g *kernel.Func) bool {
	if f.Kind() == kernel.Call || g.Kind() == kernel.Call {
		return f.Symbol() == g.Symbol()
	}
	return f.Symbol().Name() == g.Symbol().Name() && f.Dom().Equal(g.Dom()) && f.Cod().Equal(g.Cod())
}
