package synth

import (
	"context"
	"errors"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/lower"
)

// ErrExtendedPort says that a plant has a port which a synthesized controller cannot serve.
var ErrExtendedPort = errors.New("synthesis cannot handle a Map or a Fin at a port of the plant")

// solveLowered searches with the built-ins taken as opaque functions, and Map and Fin as opaque
// types. A controller for that problem is one for the real problem. That there is none
// says nothing, since a controller may rely on what the built-ins mean.
// The answer is nil if the problem is in the language of the paper.
func (p problem) solveLowered(ctx context.Context) (*Answer, error) {
	if hasExtendedPort(p.plant.Shape()) {
		return nil, ErrExtendedPort
	}
	spec, plant, err := kernel.GroundTogether(p.spec, p.plant)
	if err != nil {
		return nil, err
	}
	spec, plant, changed, err := lower.Both(spec, plant)
	if err != nil || !changed {
		return nil, err
	}
	for _, at := range typesOf(p.plant).variables {
		if at.input || at.output {
			return nil, ErrPolymorphicPort
		}
	}
	a, err := problem{p.Request, spec, plant}.solveAt(ctx, nil, p.Options)
	if err != nil {
		return nil, err
	}
	a.Lowered = true
	if a.Verdict == None {
		a.Result = Result{Verdict: Unknown, States: a.States, Stopped: a.Stopped}
		a.NoneLowered = a.Stopped == nil
	}
	a.Searched, a.Least = nil, false
	return a, nil
}

// ErrPolymorphicPort says that the type of a port would have to be chosen, in a problem that goes beyond the paper.
var ErrPolymorphicPort = errors.New("with ==, Map or Fin, synthesis cannot choose the type of a port; annotate the plant with a shape that has no variable")

func hasExtendedPort(f kernel.Shape) bool {
	switch {
	case f.Kind() == kernel.IdShape:
		return false
	case f.IsChoice():
		return hasExtendedPort(f.Next(kernel.Left)) || hasExtendedPort(f.Next(kernel.Right))
	}
	return lower.IsExtended(f.Carries()) || hasExtendedPort(f.Next(kernel.Left))
}
