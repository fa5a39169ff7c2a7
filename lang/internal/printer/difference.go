package printer

import (
	"fmt"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
)

// Difference tells where a type or shape first departs from the one that is wanted, which it must not equal.
func (p Printer) Difference(got, want env.Term) string {
	if got.Sort == env.TypeSort {
		return p.typeDifference(got.Type, want.Type)
	}
	f, g := got.Shape, want.Shape
	for f.Kind() == g.Kind() && f.Carries().Equal(g.Carries()) {
		side := kernel.Left
		if f.IsChoice() && f.Next(side).Equal(g.Next(side)) {
			side = kernel.Right
		}
		f, g = f.Next(side), g.Next(side)
	}
	return fmt.Sprintf("Where %s %s, the other %s.", Shorten(p.Shape(f)), p.Port(f), p.Port(g))
}

func (p Printer) typeDifference(t, u *kernel.Type) string {
	show := func(t *kernel.Type) string { return Shorten(p.Expanded().Type(t)) }
	for t.Kind() == u.Kind() && t.Left() != nil {
		switch {
		case t.Left().Equal(u.Right()) && t.Right().Equal(u.Left()):
			return "The two sides of " + show(t) + " have to change places."
		case t.Left().Equal(u.Left()):
			t, u = t.Right(), u.Right()
		default:
			t, u = t.Left(), u.Left()
		}
	}
	switch u.Kind() {
	case kernel.ProductType:
		if t.Kind() == kernel.SumType {
			return show(t) + " is a sum, where a product is needed: × binds tighter than +."
		}
		return "A product is needed in place of " + show(t) + "."
	case kernel.SumType:
		return "A sum is needed in place of " + show(t) + "."
	}
	return show(u) + " is needed in place of " + show(t) + "."
}
