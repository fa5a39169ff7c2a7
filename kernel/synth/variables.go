package synth

import (
	"cmp"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/instance"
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

// plantTypes is what the shape and the parameter of a plant are made of.
type plantTypes struct {
	variables map[int]places
	inputs    []*kernel.Type // the opaque types that it takes, each once
}

func typesOf(plant *kernel.System) *plantTypes {
	p := &plantTypes{variables: map[int]places{}}
	p.addShape(plant.Shape())
	p.addType(plant.Param(), places{param: true})
	return p
}

func (p *plantTypes) addShape(f kernel.Shape) {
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

func (p *plantTypes) addType(t *kernel.Type, at places) {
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
func (p *plantTypes) spares() *kernel.Type {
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
func (p *plantTypes) best(at places) *kernel.Type {
	switch {
	case !at.input:
		return p.spares()
	case at.output || at.param && len(p.inputs) > 0:
		return nil
	}
	return kernel.Unit()
}

// haveBest reports whether each variable has a best type. Then a plant that has
// no controller at those types, which come last of its choices, has none at all.
func (p *plantTypes) haveBest() bool {
	for _, at := range p.variables {
		if p.best(at) == nil {
			return false
		}
	}
	return true
}

// choices returns the substitutions to try. The first has 1 for every variable.
// The others have the best types, and a guess for the variables that have none.
func (p *plantTypes) choices() []instance.Substitution {
	const mostSingleTypes = 4
	guesses := []*kernel.Type{kernel.Unit(), kernel.Sum(kernel.Unit(), kernel.Unit()), p.spares()}
	guesses = append(guesses, p.inputs[:min(len(p.inputs), mostSingleTypes)]...)
	all := []instance.Substitution{{}}
	for _, guess := range guesses {
		choice := instance.Substitution{}
		for variable, at := range p.variables {
			t := cmp.Or(p.best(at), guess)
			if t.Kind() != kernel.UnitType {
				choice[variable] = t
			}
		}
		if !slices.ContainsFunc(all, choice.Equal) {
			all = append(all, choice)
		}
	}
	return all
}

// groundAt returns a specification and a plant, ground, at a choice of types.
func groundAt(choice instance.Substitution, spec, plant *kernel.System) (_, _ *kernel.System, err error) {
	if len(choice) > 0 {
		plant, err = choice.System(plant)
		if err != nil {
			return nil, nil, err
		}
		spec, plant, err = kernel.UnifyParams(spec, plant)
		if err != nil {
			return nil, nil, err
		}
	}
	return kernel.GroundTogether(spec, plant)
}
