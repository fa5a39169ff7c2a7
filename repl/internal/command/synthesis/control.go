package synthesis

import (
	"context"
	"errors"

	"sysrepl/kernel"
	"sysrepl/kernel/synth"
	"sysrepl/lang"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/engine"
)

// problem is a specification and a plant with one initial parameter type. They may have type variables.
type problem struct{ spec, plant operand.Subject }

// readProblem checks the operands of :synth.
func readProblem(c *engine.Call) (problem, error) {
	operands, err := c.Operands(2, 2, "≲")
	if err != nil {
		return problem{}, err
	}
	spec, err := operand.Specification(c, operands[0], operands[1])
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

// controllerText is a controller in the notation with named variables, and what reading that back declares.
type controllerText struct {
	name, source string
	env          *lang.Env
	changes      []lang.Change
}

// solve searches for a controller. The system that it has verified is the one
// that it read back from the text, so that what is shown is what was proved.
func solve(c *engine.Call, p problem, name string, options synth.Options) (*synth.Answer, controllerText, error) {
	text := controllerText{name: name}
	request := synth.Request{Options: options, Laws: c.Env.Laws(), Grace: engine.Grace}
	request.Fixed.Registers, request.Fixed.Wait, request.Fixed.Ahead = c.Has(registersOption), c.Has(waitOption), c.Has(aheadOption)
	request.Build = func(ctx context.Context, controller *synth.Controller, plant *kernel.System) (_ *kernel.System, err error) {
		text.source = c.Printer().Controller(name, controller, plant.Shape().Complement(), plant.Param())
		text.env, text.changes, err = c.Env.DeclareAll(ctx, lang.NewSource("<controller>", text.source))
		if e, ok := errors.AsType[*lang.Error](err); ok {
			e.Span, e.Message = c.Statement.Span, "a controller was found, but cannot be written down: "+e.Message
		}
		if err != nil {
			return nil, err
		}
		return text.env.Describe(text.changes[len(text.changes)-1]).Term.System, nil
	}
	answer, err := synth.Synthesize(c.Ctx, p.spec.System, p.plant.System, request)
	return answer, text, err
}

// Declared returns the text of the controller that a result of :synth has declared, and "" for any other result.
func Declared(result engine.Result) string {
	if r, ok := result.(synthResult); ok && r.declared {
		return r.Source
	}
	return ""
}
