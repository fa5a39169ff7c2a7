package synth

import (
	"slices"

	"sysrepl/kernel"
)

// These are the functions that only move values, from which build.go makes a
// controller. A tuple groups to the right. A sum of many summands is a balanced
// tree, so that an injection into it stays short.

var (
	identity   = kernel.Primitive(kernel.Identity)
	discard    = kernel.Primitive(kernel.Discard)
	first      = kernel.Primitive(kernel.Project1)
	second     = kernel.Primitive(kernel.Project2)
	distribute = kernel.Primitive(kernel.Distribute)
)

func injection(side kernel.Side) *kernel.Func {
	if side == kernel.Left {
		return kernel.Primitive(kernel.Inject1)
	}
	return kernel.Primitive(kernel.Inject2)
}

// body takes the results of a typing rule, and remembers the first error.
func (b *builder) body(g *kernel.Body, err error) *kernel.Body {
	if b.Err == nil {
		b.Err = err
	}
	if b.Err != nil {
		return kernel.Omega()
	}
	return g
}

func (b *builder) lift(f *kernel.Func, g *kernel.Body) *kernel.Body { return b.body(kernel.Lift(f, g)) }

// tuple returns ⟨fs[0], ⟨fs[1], …⟩⟩.
func (b *builder) tuple(fs []*kernel.Func) *kernel.Func {
	switch len(fs) {
	case 0:
		return discard
	case 1:
		return fs[0]
	}
	return b.Pair(fs[0], b.tuple(fs[1:]))
}

// components returns the projections of a tuple of n values.
func (b *builder) components(n int) []*kernel.Func {
	switch n {
	case 0:
		return nil
	case 1:
		return []*kernel.Func{identity}
	}
	return append([]*kernel.Func{first}, b.through(second, b.components(n-1))...)
}

// through returns f ∘ step for each f.
func (b *builder) through(step *kernel.Func, fs []*kernel.Func) (composed []*kernel.Func) {
	for _, f := range fs {
		composed = append(composed, b.Compose(f, step))
	}
	return composed
}

// inject puts the result of f into summand i of n.
func (b *builder) inject(i, n int, f *kernel.Func) *kernel.Func {
	half := n / 2
	switch {
	case n == 1:
		return f
	case i < half:
		return b.Compose(injection(kernel.Left), b.inject(i, half, f))
	}
	return b.Compose(injection(kernel.Right), b.inject(i-half, n-half, f))
}

// cases returns the function on a sum that has one arm for each summand.
func (b *builder) cases(arms []*kernel.Func) *kernel.Func {
	if len(arms) == 1 {
		return arms[0]
	}
	half := len(arms) / 2
	return b.Case(b.cases(arms[:half]), b.cases(arms[half:]))
}

// casesBeside is cases on the second half of a pair. Each arm gets the first half too.
func (b *builder) casesBeside(arms []*kernel.Func) *kernel.Func {
	if len(arms) == 1 {
		return arms[0]
	}
	half := len(arms) / 2
	return b.Compose(b.Case(b.casesBeside(arms[:half]), b.casesBeside(arms[half:])), distribute)
}

// value returns the function that makes v, in which an atom is the index of one of the values.
func (b *builder) value(v *kernel.Value, values []*kernel.Func) *kernel.Func {
	switch v.Kind() {
	case kernel.AtomValue:
		return values[v.Number()]
	case kernel.PairValue:
		return b.Pair(b.value(v.First(), values), b.value(v.Second(), values))
	case kernel.TaggedValue:
		return b.Compose(injection(v.Side()), b.value(v.Payload(), values))
	}
	return discard
}

// part is a piece of a value that has come in, and the function that gets it.
type part struct {
	get *kernel.Func
	typ *kernel.Type
}

// receive takes some parts apart, from left to right, and adds their atoms to the
// values. It calls then once for each variant, in the order of [kernel.Type.Variant].
func (b *builder) receive(values []*kernel.Func, parts []part, then func(values []*kernel.Func) *kernel.Func) *kernel.Func {
	if len(parts) == 0 {
		return then(values)
	}
	p, rest := parts[0], parts[1:]
	switch p.typ.Kind() {
	case kernel.OpaqueType:
		return b.receive(append(slices.Clip(values), p.get), rest, then)
	case kernel.ProductType:
		halves := []part{{b.Compose(first, p.get), p.typ.Left()}, {b.Compose(second, p.get), p.typ.Right()}}
		return b.receive(values, append(halves, rest...), then)
	case kernel.SumType:
		// Each arm gets a pair: all that there was, and what the sum holds.
		arm := func(payload *kernel.Type) *kernel.Func {
			inArm := []part{{second, payload}}
			for _, later := range rest {
				inArm = append(inArm, part{b.Compose(later.get, first), later.typ})
			}
			return b.receive(b.through(first, values), inArm, then)
		}
		left := arm(p.typ.Left())
		right := arm(p.typ.Right())
		return b.Compose(b.Case(left, right), distribute, b.Pair(identity, p.get))
	}
	return b.receive(values, rest, then)
}
