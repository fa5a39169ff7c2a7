// Package instance chooses types for type variables: those of a plant for :synth, and those of a solution for a lesson.
package instance

import (
	"cmp"
	"maps"
	"slices"

	"sysrepl/kernel"
)

// A type variable in a plant's shape or parameter is the controller's to choose,
// but the game of synthesis needs ground types. The plant can only pass a value
// of such a type on, so the places where the variable occurs tell what to try:
//
//   - If it is only in inputs, 1 is best, since that value is always at hand.
//   - If it is in no input, the most that it can give the controller is a spare
//     value of each opaque type that the plant takes. Their product is best.
//   - Otherwise no one type is best. A plant that hands an input back can store
//     values for the controller, or give away a test by what it hands back. And
//     a larger parameter has to be paid for at the input.

// places tells where a type variable occurs.
type places struct{ input, output, param bool }

// PlantTypes is what the shape and the parameter of a plant are made of.
type PlantTypes struct {
	variables map[int]places
	inputs    []*kernel.Type // the opaque types that it takes, each once
}

// TypesOf finds the type variables of a plant, and the opaque types that it takes.
func TypesOf(plant *kernel.System) *PlantTypes {
	p := &PlantTypes{variables: map[int]places{}}
	p.addShape(plant.Shape())
	p.addType(plant.Param(), places{param: true})
	return p
}

func (p *PlantTypes) addShape(f kernel.Shape) {
	switch {
	case f.Kind() == kernel.IdShape:
		return
	case f.IsChoice():
		p.addShape(f.Next(kernel.Right))
	default:
		p.addType(f.Carries(), places{input: f.IsIncoming(), output: !f.IsIncoming()})
	}
	p.addShape(f.Next(kernel.Left))
}

func (p *PlantTypes) addType(t *kernel.Type, at places) {
	switch t.Kind() {
	case kernel.VariableType:
		was := p.variables[t.Index()]
		p.variables[t.Index()] = places{was.input || at.input, was.output || at.output, was.param || at.param}
	case kernel.OpaqueType:
		if at.input && !slices.ContainsFunc(p.inputs, t.Equal) {
			p.inputs = append(p.inputs, t)
		}
	case kernel.ProductType, kernel.SumType:
		p.addType(t.Left(), at)
		p.addType(t.Right(), at)
	}
}

// spares returns the product of the opaque types that the plant takes.
func (p *PlantTypes) spares() *kernel.Type {
	if len(p.inputs) == 0 {
		return kernel.Unit()
	}
	product := p.inputs[0]
	for _, t := range p.inputs[1:] {
		product = kernel.Product(product, t)
	}
	return product
}

// best returns a type that serves a controller as well as any other does, or nil if there is none.
func (p *PlantTypes) best(at places) *kernel.Type {
	switch {
	case !at.input:
		return p.spares()
	case at.output || at.param && len(p.inputs) > 0:
		return nil
	}
	return kernel.Unit()
}

// HaveBest reports whether each variable has a best type. Then a plant that has
// no controller at those types, which come last of its choices, has none at all.
func (p *PlantTypes) HaveBest() bool {
	for _, at := range p.variables {
		if p.best(at) == nil {
			return false
		}
	}
	return true
}

// Substitution gives types for variables, by index. One that it leaves out is 1.
type Substitution map[int]*kernel.Type

// Choices returns the substitutions to try. The first has 1 for every variable.
// The others have the best types, and a guess for the variables that have none.
func (p *PlantTypes) Choices() []Substitution {
	const mostSingleTypes = 4
	guesses := []*kernel.Type{kernel.Unit(), kernel.Sum(kernel.Unit(), kernel.Unit()), p.spares()}
	guesses = append(guesses, p.inputs[:min(len(p.inputs), mostSingleTypes)]...)
	all := []Substitution{{}}
	for _, guess := range guesses {
		choice := Substitution{}
		for variable, at := range p.variables {
			t := cmp.Or(p.best(at), guess)
			if t.Kind() != kernel.UnitType {
				choice[variable] = t
			}
		}
		if !slices.ContainsFunc(all, choice.equal) {
			all = append(all, choice)
		}
	}
	return all
}

func (s Substitution) equal(other Substitution) bool {
	return maps.EqualFunc(s, other, (*kernel.Type).Equal)
}

func (s Substitution) inType(t *kernel.Type) *kernel.Type {
	if t.IsGround() {
		return t
	}
	var ground *kernel.Type
	switch t.Kind() {
	case kernel.VariableType:
		ground = cmp.Or(s[t.Index()], kernel.Unit())
	case kernel.ProductType:
		ground = kernel.Product(s.inType(t.Left()), s.inType(t.Right()))
	case kernel.SumType:
		ground = kernel.Sum(s.inType(t.Left()), s.inType(t.Right()))
	case kernel.OpaqueType: // under an alias with an argument that it does not use
		return kernel.Opaque(t.Symbol())
	default:
		return kernel.Unit()
	}
	if t.Alias() == nil {
		return ground
	}
	alias := kernel.Alias{Name: t.Alias().Name}
	for _, arg := range t.Alias().Args {
		alias.Args = append(alias.Args, s.inType(arg))
	}
	return ground.Aliased(alias)
}

func (s Substitution) inShape(f kernel.Shape) kernel.Shape {
	switch f.Kind() {
	case kernel.InputShape:
		return s.inShape(f.Next(kernel.Left)).Input(s.inType(f.Carries()))
	case kernel.OutputShape:
		return s.inShape(f.Next(kernel.Left)).Output(s.inType(f.Carries()))
	case kernel.ProductShape:
		return s.inShape(f.Next(kernel.Left)).Times(s.inShape(f.Next(kernel.Right)))
	case kernel.SumShape:
		return s.inShape(f.Next(kernel.Left)).Plus(s.inShape(f.Next(kernel.Right)))
	}
	return f
}

// Instance returns a specification and a plant, ground, at these types.
func (s Substitution) Instance(spec, plant *kernel.System) (_, _ *kernel.System, err error) {
	if len(s) > 0 {
		plant, err = kernel.AnnotateSystem(plant, s.inShape(plant.Shape()), s.inType(plant.Param()))
		if err != nil {
			return nil, nil, err
		}
		spec, plant, err = kernel.UnifyParams(spec, plant)
		if err != nil {
			return nil, nil, err
		}
	}
	spec, err = spec.Ground()
	if err != nil {
		return nil, nil, err
	}
	plant, err = plant.Ground()
	return spec, plant, err
}
