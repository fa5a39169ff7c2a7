package assertion

import (
	"errors"
	"fmt"

	"sysrepl/lang"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/engine"
)

// part is one of the three things that Problem 1 asks of a controller.
type part string

const (
	fittingShapes part = "shapes"
	noCalls       part = "calls"
	similarLoop   part = "similarity"
)

// problem is a claim that a controller solves Problem 1, as far as it can be judged without a search.
type problem struct {
	refuted *Finding           // if the shapes do not fit, or the controller makes a call
	pair    operand.Comparison // otherwise, S ≲ P ⊛ C
}

// solves finds whether the shapes fit, the controller calls nothing, and S ≲ P ⊛ C. It stops at the first that fails.
func solves(c *engine.Call, claim lang.Claim) (Finding, error) {
	p, err := pose(c, claim)
	if err != nil {
		return Finding{}, err
	}
	if p.refuted != nil {
		return *p.refuted, nil
	}
	f, err := Similar(c, p.pair, true)
	if err != nil || f.Status() == engine.OK {
		return f, err
	}
	outcome := "fails"
	if f.Status() == engine.Undecided {
		outcome = "was not decided"
	}
	f.Part = similarLoop
	f.preface = fmt.Sprintf("The shapes fit and %s calls nothing, but %s %s.", claim.Left.Span.Brief(), p.pair, outcome)
	return f, nil
}

// pose checks the three operands, and the two parts that need no search.
func pose(c *engine.Call, claim lang.Claim) (problem, error) {
	if err := checkSpecAndPlant(c, claim); err != nil {
		return problem{}, err
	}
	controller, err := c.Env.Operand(c.Ctx, claim.Left, lang.SystemSort)
	if err != nil {
		return problem{}, err
	}
	_, _, err = c.Env.Compose(c.Ctx, claim.Plant, claim.Left)
	if e, ok := errors.AsType[*lang.Error](err); ok && !lang.IsLimit(e) && c.Ctx.Err() == nil {
		return refuted(fittingShapes, fmt.Sprintf("%s does not fit the plant %s:\n%s", controller.Name, claim.Plant.Span.Brief(), withNotes(e))), nil
	} else if err != nil {
		return problem{}, err
	}
	if why := whyCalls(c, controller); why != "" {
		return refuted(noCalls, "The shapes fit, but a controller has to leave every call to the plant.\n"+why), nil
	}
	loop, name := claim.Loop()
	pair, err := operand.Compare(c, claim.Right, loop)
	pair.Impl.Name = name
	return problem{pair: pair}, err
}

// checkSpecAndPlant returns an error if the problem itself is ill posed, whatever the controller.
func checkSpecAndPlant(c *engine.Call, claim lang.Claim) error {
	spec, err := operand.Specification(c, claim.Right, claim.Plant)
	if err != nil {
		return err
	}
	plant, err := c.Env.Finished(c.Ctx, claim.Plant)
	if err != nil {
		return err
	}
	_, _, err = c.Env.Unify(c.Ctx, claim.Right, claim.Plant, spec, plant)
	return err
}

func refuted(failed part, reason string) problem {
	f := FalseIf(reason)
	f.Part = failed
	return problem{refuted: &f}
}
