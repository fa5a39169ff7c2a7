// Package narrow brings a term that has type variables to the most general type
// that it shares with another term, so that the two can be compared.
//
// Narrowing fails if there is no such type, or if the first term has no
// variable. It also fails if values that the first term passes on could not be
// told apart at that type: on 1 × 1, even id swaps a pair. Likewise a term with
// built-ins is never narrowed to a type with one value, where all values are equal.
package narrow

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/instance"
)

// Func returns f at the most general type that other has too.
func Func(f, other *kernel.Func) (_ *kernel.Func, ok bool) {
	common, ok := funcBoundary(f).fit(funcBoundary(other), f.HasBuiltin())
	if !ok {
		return nil, false
	}
	f, err := kernel.Annotate(f, common.Type(f.Dom()), common.Type(f.Cod()))
	return f, err == nil
}

// System returns s at the most general type that other has too. A system that
// needs no initial parameter may as well ignore one, and is taken to do so.
func System(s, other *kernel.System) (_ *kernel.System, ok bool) {
	var err error
	if s.Param().Kind() == kernel.UnitType {
		s, err = kernel.Initialize(kernel.Primitive(kernel.Discard), s)
		if err != nil {
			return nil, false
		}
	}
	common, ok := systemBoundary(s).fit(systemBoundary(other), s.HasBuiltin())
	if !ok {
		return nil, false
	}
	s, err = common.System(s)
	return s, err == nil
}

// IsGeneral reports whether a system has a type variable in its shape or its
// initial parameter type. A parameter type that is a bare variable does not count.
func IsGeneral(s *kernel.System) bool {
	var b boundary
	if s.Param().Kind() != kernel.VariableType {
		b.in = append(b.in, s.Param())
	}
	b.addPorts(s.Shape())
	return !b.whole().IsGround()
}

// boundary holds the types of the values that enter and leave a function or a system.
type boundary struct{ in, out []*kernel.Type }

func funcBoundary(f *kernel.Func) boundary {
	return boundary{in: []*kernel.Type{f.Dom()}, out: []*kernel.Type{f.Cod()}}
}

func systemBoundary(s *kernel.System) boundary {
	b := boundary{in: []*kernel.Type{s.Param()}}
	b.addPorts(s.Shape())
	return b
}

// fit returns the types that the variables of b have to take for it to match other.
// If the term compares values, then any that enter it may be among them.
func (b boundary) fit(other boundary, compares bool) (_ instance.Substitution, ok bool) {
	common, err := unifier(b.whole(), other.whole())
	if err != nil || len(common) == 0 {
		return nil, false
	}
	blurred := func(variable int) bool { return hasOneValue(common[variable]) }
	telling := b.passedOn()
	if compares {
		telling = variablesIn(b.whole())
	}
	return common, !slices.ContainsFunc(telling, blurred)
}

func (b *boundary) addPorts(f kernel.Shape) {
	switch f.Kind() {
	case kernel.InputShape:
		b.in = append(b.in, f.Carries())
		b.addPorts(f.Next(kernel.Left))
	case kernel.OutputShape:
		b.out = append(b.out, f.Carries())
		b.addPorts(f.Next(kernel.Left))
	case kernel.ProductShape, kernel.SumShape:
		b.addPorts(f.Next(kernel.Left))
		b.addPorts(f.Next(kernel.Right))
	}
}

// whole returns all of a boundary as one type.
func (b boundary) whole() *kernel.Type { return kernel.Product(productOf(b.in), productOf(b.out)) }

func productOf(types []*kernel.Type) *kernel.Type {
	product := kernel.Unit()
	for _, t := range types {
		product = kernel.Product(t, product)
	}
	return product
}

// passedOn returns the variables whose values both enter and leave.
func (b boundary) passedOn() []int {
	leaving := variablesIn(productOf(b.out))
	return slices.DeleteFunc(variablesIn(productOf(b.in)), func(v int) bool { return !slices.Contains(leaving, v) })
}

func variablesIn(t *kernel.Type) []int {
	switch {
	case t.IsGround():
		return nil
	case t.Kind() == kernel.VariableType:
		return []int{t.Index()}
	case t.Kind() == kernel.FinType:
		return variablesIn(t.Left())
	}
	all := append(variablesIn(t.Left()), variablesIn(t.Right())...)
	slices.Sort(all)
	return slices.Compact(all)
}

func hasOneValue(t *kernel.Type) bool {
	switch t.Kind() {
	case kernel.ProductType:
		return hasOneValue(t.Left()) && hasOneValue(t.Right())
	case kernel.MapType:
		return hasOneValue(t.Right())
	case kernel.FinType:
		return t.Bound() == 1
	}
	return t.Kind() == kernel.UnitType
}

// unifier returns what the variables of want have to be for it to fit got, whose variables are its own.
func unifier(want, got *kernel.Type) (instance.Substitution, error) {
	carrier, err := kernel.Annotate(kernel.Primitive(kernel.Identity), got, got)
	if err != nil {
		return nil, err
	}
	var solver kernel.Solver
	apart, _ := solver.Signature(carrier) // got, with fresh variables
	variables := variablesIn(want)
	unknowns := make([]kernel.Unknown, len(variables))
	for i, v := range variables {
		unknowns[i] = solver.Written(kernel.Variable(v))
	}
	if err := solver.Unify(solver.Written(want), apart); err != nil {
		return nil, err
	}
	found := instance.Substitution{}
	for i, v := range variables {
		found[v], err = solver.Resolve(unknowns[i])
		if err != nil {
			return nil, err
		}
	}
	return found, nil
}
