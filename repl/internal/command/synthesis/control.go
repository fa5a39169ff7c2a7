package synthesis

import (
	"errors"

	"sysrepl/kernel"
	"sysrepl/kernel/synth"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/instance"
)

// problem is a specification and a plant with one initial parameter type. They may have type variables.
type problem struct{ spec, plant operand.Subject }

// attempt is a search for a controller, at one choice of types for the variables.
type attempt struct {
	*synth.Result
	options synth.Options  // that gave the result
	plant   *kernel.System // ground
	choice  instance.Substitution
	partial bool // the search found none, but other types than those tried might have one
}

// readProblem checks the operands of :synth.
func readProblem(c *engine.Call) (problem, error) {
	operands, err := c.Operands(2, 2, "≲")
	if err != nil {
		return problem{}, err
	}
	spec, err := c.Env.Closed(c.Ctx, operands[0])
	if err != nil {
		return problem{}, err
	}
	plant, err := c.Env.Finished(c.Ctx, operands[1])
	if err != nil {
		return problem{}, err
	}
	spec, plant, err = c.Env.Unify(c.Ctx, operands[0], operands[1], spec, plant)
	return problem{operand.Subject{System: spec, Name: operands[0].Span.Brief()}, operand.Subject{System: plant, Name: operands[1].Span.Brief()}}, err
}

// solve tries types for the plant's variables until a controller is found. Its
// verdict is None only if that holds for all types.
func solve(c *engine.Call, p problem, options synth.Options) (attempt, error) {
	types := instance.TypesOf(p.plant.System)
	choices, haveBest := types.Choices(), types.HaveBest()
	var kept attempt
	for i, choice := range choices {
		isGuess, share := i > 0 && !haveBest, options
		if isGuess {
			share.Budget = max(1, options.Budget/4)
		}
		a, err := solveAt(c, p, choice, share)
		if isGuess && isLimit(err) {
			continue
		}
		if err != nil || a.Verdict == synth.Found || a.Missing != nil || haveBest && i == len(choices)-1 {
			return a, err
		}
		a.options.Budget = options.Budget
		if i == 0 || a.Verdict == synth.Unknown || a.Stopped != nil {
			kept = a
		}
		if a.Stopped != nil {
			break
		}
	}
	kept.partial = kept.Verdict == synth.None && kept.Stopped == nil
	kept.Verdict, kept.Starved, kept.Unserved, kept.Searched = synth.Unknown, nil, false, nil
	return kept, nil
}

func isLimit(err error) bool {
	_, ok := errors.AsType[*kernel.LimitError](err)
	return ok
}

// solveAt searches at one choice of types. If there is no controller within
// the default bounds, it spends a little on wider ones.
func solveAt(c *engine.Call, p problem, choice instance.Substitution, options synth.Options) (attempt, error) {
	spec, plant, err := choice.Instance(p.spec.System, p.plant.System)
	if err != nil {
		return attempt{}, err
	}
	a := attempt{options: options, plant: plant, choice: choice}
	a.Result, err = synth.Solve(c.Ctx, spec, plant, options)
	wider := widen(c, options)
	if err != nil || a.Verdict != synth.None || a.IsFinal() || a.Stopped != nil || wider.Bounds == options.Bounds {
		return a, err
	}
	switch again, err := synth.Solve(c.Ctx, spec, plant, wider); {
	case err != nil: // the wider search met a limit, and the first answer stands
	case again.Verdict == synth.Unknown:
		a.Stopped = again.Stopped
	default:
		a.Result, a.options = again, wider
	}
	return a, nil
}

// widen raises the bounds that the user has not set.
func widen(c *engine.Call, options synth.Options) synth.Options {
	options.Budget = max(1, options.Budget/4)
	if !c.Has(registersOption) {
		options.Registers *= 2
	}
	if !c.Has(waitOption) {
		options.Wait *= 2
	}
	if !c.Has(aheadOption) {
		options.Ahead *= 3
	}
	return options
}
