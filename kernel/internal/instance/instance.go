// Package instance puts types in the place of type variables.
package instance

import (
	"cmp"
	"maps"

	"sysrepl/kernel"
)

// Substitution gives types for variables, by index. One that it leaves out is 1.
type Substitution map[int]*kernel.Type

// Equal reports whether two substitutions list the same types.
func (s Substitution) Equal(other Substitution) bool {
	return maps.EqualFunc(s, other, (*kernel.Type).Equal)
}

// Type returns t with its variables replaced. It keeps the aliases.
func (s Substitution) Type(t *kernel.Type) *kernel.Type {
	if t.IsGround() {
		return t
	}
	var replaced *kernel.Type
	switch t.Kind() {
	case kernel.VariableType:
		replaced = cmp.Or(s[t.Index()], kernel.Unit())
	case kernel.ProductType:
		replaced = kernel.Product(s.Type(t.Left()), s.Type(t.Right()))
	case kernel.SumType:
		replaced = kernel.Sum(s.Type(t.Left()), s.Type(t.Right()))
	case kernel.MapType:
		replaced = kernel.Map(s.Type(t.Left()), s.Type(t.Right()))
	case kernel.FinType:
		replaced = kernel.Fin(s.Type(t.Left()))
	case kernel.OpaqueType: // under an alias with an argument that it does not use
		return kernel.Opaque(t.Symbol())
	default:
		return kernel.Unit()
	}
	if t.Alias() == nil {
		return replaced
	}
	alias := kernel.Alias{Name: t.Alias().Name}
	for _, arg := range t.Alias().Args {
		alias.Args = append(alias.Args, s.Type(arg))
	}
	return replaced.Aliased(alias)
}

// Shape returns f with the variables in the types of its ports replaced.
func (s Substitution) Shape(f kernel.Shape) kernel.Shape {
	switch f.Kind() {
	case kernel.InputShape:
		return s.Shape(f.Next(kernel.Left)).Input(s.Type(f.Carries()))
	case kernel.OutputShape:
		return s.Shape(f.Next(kernel.Left)).Output(s.Type(f.Carries()))
	case kernel.ProductShape:
		return s.Shape(f.Next(kernel.Left)).Times(s.Shape(f.Next(kernel.Right)))
	case kernel.SumShape:
		return s.Shape(f.Next(kernel.Left)).Plus(s.Shape(f.Next(kernel.Right)))
	}
	return f
}

// System returns a system at the type that s makes of its own.
func (s Substitution) System(system *kernel.System) (*kernel.System, error) {
	return kernel.AnnotateSystem(system, s.Shape(system.Shape()), s.Type(system.Param()))
}
