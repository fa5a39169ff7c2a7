package repl

import (
	"errors"

	"sysrepl/kernel"
	"sysrepl/kernel/synth"
)

// problem is a specification and a plant with one initial parameter type. They may have type variables.
type problem struct{ spec, plant subject }

// attempt is a search for a controller, at one choice of types for the variables.
type attempt struct {
	*synth.Result
	options synth.Options  // that gave the result
	plant   *kernel.System // ground
	choice  substitution
	partial bool // the search found none, but other types than those tried might have one
}

// problem checks the operands of :synth.
func (c *call) problem() (problem, error) {
	operands, err := c.operands(2, 2, "≲")
	if err != nil {
		return problem{}, err
	}
	spec, err := c.env.Closed(c.ctx, operands[0])
	if err != nil {
		return problem{}, err
	}
	plant, err := c.env.Finished(c.ctx, operands[1])
	if err != nil {
		return problem{}, err
	}
	spec, plant, err = c.env.Unify(c.ctx, operands[0], operands[1], spec, plant)
	return problem{subject{spec, operands[0].Span.Brief()}, subject{plant, operands[1].Span.Brief()}}, err
}

// solve tries types for the plant's variables until a controller is found. Its
// verdict is None only if that holds for all types.
func (c *call) solve(p problem, options synth.Options) (attempt, error) {
	types := typesOf(p.plant.System)
	choices, haveBest := types.choices(), types.haveBest()
	var kept attempt
	for i, choice := range choices {
		isGuess, share := i > 0 && !haveBest, options
		if isGuess {
			share.Budget = max(1, options.Budget/4)
		}
		a, err := c.solveAt(p, choice, share)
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
func (c *call) solveAt(p problem, choice substitution, options synth.Options) (attempt, error) {
	spec, plant, err := choice.instance(p.spec.System, p.plant.System)
	if err != nil {
		return attempt{}, err
	}
	a := attempt{options: options, plant: plant, choice: choice}
	a.Result, err = synth.Solve(c.ctx, spec, plant, options)
	wider := c.widen(options)
	if err != nil || a.Verdict != synth.None || a.IsFinal() || a.Stopped != nil || wider.Bounds == options.Bounds {
		return a, err
	}
	switch again, err := synth.Solve(c.ctx, spec, plant, wider); {
	case err != nil: // the wider search met a limit, and the first answer stands
	case again.Verdict == synth.Unknown:
		a.Stopped = again.Stopped
	default:
		a.Result, a.options = again, wider
	}
	return a, nil
}

// widen raises the bounds that the user has not set.
func (c *call) widen(options synth.Options) synth.Options {
	options.Budget = max(1, options.Budget/4)
	if !c.has(registersOption) {
		options.Registers *= 2
	}
	if !c.has(waitOption) {
		options.Wait *= 2
	}
	if !c.has(aheadOption) {
		options.Ahead *= 3
	}
	return options
}
