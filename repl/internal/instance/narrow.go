package instance

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang"
)

// A lesson's solution may have type variables where an honest answer has types.
// The two are then compared at the most general type that both have.

// boundary holds the types of the values that enter and leave a function or a system.
type boundary struct{ in, out []*kernel.Type }

func boundaryOf(t lang.Term) (b boundary) {
	switch {
	case t.Func != nil:
		b.in, b.out = append(b.in, t.Func.Dom()), append(b.out, t.Func.Cod())
	case t.System != nil:
		b.in = append(b.in, t.System.Param())
		b.addPorts(t.System.Shape())
	}
	return b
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
	}
	all := append(variablesIn(t.Left()), variablesIn(t.Right())...)
	slices.Sort(all)
	return slices.Compact(all)
}

func hasOneValue(t *kernel.Type) bool {
	return t.Kind() == kernel.UnitType || t.Kind() == kernel.ProductType && hasOneValue(t.Left()) && hasOneValue(t.Right())
}

// Narrowed returns the solution at the most general type that the answer has too.
// It fails if there is none, or if values that the solution passes on could not
// be told apart at that type: on 1 × 1, even id swaps a pair.
func Narrowed(solution, answer lang.Term) (_ lang.Term, ok bool) {
	if solution.System != nil && solution.System.Param().Kind() == kernel.UnitType {
		// A system that needs no initial parameter may as well ignore one.
		ignoring, err := kernel.Initialize(kernel.Primitive(kernel.Discard), solution.System)
		if err != nil {
			return solution, false
		}
		solution.System = ignoring
	}
	want := boundaryOf(solution)
	common, err := unifier(want.whole(), boundaryOf(answer).whole())
	blurred := func(variable int) bool { return hasOneValue(common[variable]) }
	if err != nil || len(common) == 0 || slices.ContainsFunc(want.passedOn(), blurred) {
		return solution, false
	}
	if solution.Func != nil {
		f := solution.Func
		solution.Func, err = kernel.Annotate(f, common.inType(f.Dom()), common.inType(f.Cod()))
	} else {
		s := solution.System
		solution.System, err = kernel.AnnotateSystem(s, common.inShape(s.Shape()), common.inType(s.Param()))
	}
	return solution, err == nil
}

// unifier returns what the variables of want have to be for it to fit got, whose variables are its own.
func unifier(want, got *kernel.Type) (Substitution, error) {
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
	found := Substitution{}
	for i, v := range variables {
		found[v], err = solver.Resolve(unknowns[i])
		if err != nil {
			return nil, err
		}
	}
	return found, nil
}

// IsGeneral reports whether a function or a system has a type variable, other than for an initial parameter that is ignored.
func IsGeneral(t lang.Term) bool {
	b := boundaryOf(t)
	if t.System != nil && t.System.Param().Kind() == kernel.VariableType {
		b.in = b.in[1:]
	}
	return !b.whole().IsGround()
}
