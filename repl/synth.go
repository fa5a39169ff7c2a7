package repl

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/synth"
	"sysrepl/kernel/verify"
	"sysrepl/lang"
	"sysrepl/repl/internal/view"
)

var (
	asOption        = &option{name: "as", value: "NAME", summary: "declare the controller under this name"}
	registersOption = &option{name: "registers", value: "N", summary: fmt.Sprint("the most values that it may hold; the default is ", synth.DefaultBounds().Registers)}
	waitOption      = &option{name: "wait", value: "N", summary: fmt.Sprint("the most cycles that S may wait for a call; the default is ", synth.DefaultBounds().Wait)}
	aheadOption     = &option{name: "ahead", value: "N", summary: fmt.Sprint("how many calls the plant may work ahead of S; the default is ", synth.DefaultBounds().Ahead)}
)

func synthCommand() *command {
	return &command{
		name: "synth", usage: "S, P", options: []*option{asOption, registersOption, waitOption, aheadOption, budgetOption}, run: (*call).synthesize,
		summary: "find a controller C with S ≲ P ⊛ C (Problem 1)",
		detail: "Answers found, with a controller that has passed :verify; or none, with what that rests on; or unknown. " +
			"The controller has the fewest registers within the bounds, and then the shortest wait.",
		fields: "verdict; on found, controller (point-free), source (with named variables), states, registers, wait and least; otherwise reason",
	}
}

type synthResult struct {
	Verdict string `json:"verdict"`
	Reason  string `json:"reason,omitempty"`
	*controllerView
	pair  comparison
	hint  string
	style view.Style
}

type controllerView struct {
	Controller string `json:"controller"`
	Source     string `json:"source"`
	States     int    `json:"states"`
	Registers  int    `json:"registers"`
	Wait       int    `json:"wait"`
	Least      bool   `json:"least"`
}

func (r synthResult) show(p *view.Page) {
	if r.controllerView == nil {
		p.Verdict(r.style, r.Verdict, ": %s", r.Reason)
	} else {
		p.Verdict(view.Good, "found", ": a controller with %s and %s, which has passed :verify. %s waits at most %s for a call.",
			lang.Count(r.States, "state"), lang.Count(r.Registers, "register"), r.pair.spec.name, lang.Count(r.Wait, "cycle"))
		if p.Code(r.Source); !r.Least {
			p.Text("One with fewer registers was not ruled out. To go on looking, raise --budget.")
		}
	}
	if r.hint != "" {
		p.Hint("%s", r.hint)
	}
	if r.pair.grounded {
		p.Hint(groundedNote)
	}
}

// problem checks a specification and a plant, and makes them ground.
func (c *call) problem() (pair comparison, err error) {
	operands, err := c.operands(2, 2, "≲")
	if err != nil {
		return pair, err
	}
	spec, err := c.env.Closed(c.ctx, operands[0])
	if err != nil {
		return pair, err
	}
	plant, err := c.env.Finished(c.ctx, operands[1])
	if err != nil {
		return pair, err
	}
	return c.pairUp(operands[0], operands[1], spec, plant)
}

func (c *call) synthOptions() (o synth.Options, err error) {
	var errs [4]error
	o.Bounds = synth.DefaultBounds()
	o.Registers, errs[0] = c.number(registersOption, o.Registers, 0, 64)
	o.Wait, errs[1] = c.number(waitOption, o.Wait, 1, 1000)
	o.Ahead, errs[2] = c.number(aheadOption, o.Ahead, 1, 1000)
	o.Budget, errs[3] = c.number(budgetOption, c.settings.budget, 1, maxBudget)
	o.Progress = func(at synth.Bounds, states int) {
		c.progress.Set("%s, wait %d: %d states in all", lang.Count(at.Registers, "register"), at.Wait, states)
	}
	return o, errors.Join(errs[:]...)
}

func (c *call) synthesize() (result, error) {
	options, err := c.synthOptions()
	if err != nil {
		return nil, err
	}
	name := "K"
	for c.env.Has(name) {
		name += "'"
	}
	if given, ok := c.given(asOption); ok {
		if name = lang.Canonical(given.Value); !lang.IsName(name) {
			return nil, given.Span.Errorf("%s cannot be the name of a system", given.Value)
		}
	}
	pair, err := c.problem()
	if err != nil {
		return nil, err
	}
	found, options, err := c.solve(pair, options)
	if err != nil {
		return nil, err
	}
	r := synthResult{Verdict: found.Verdict.String(), pair: pair, style: view.Doubt}
	if found.Verdict == synth.Found {
		return c.present(r, found, name, options.Budget)
	}
	r.Reason, r.hint = c.explainSynth(pair, found, options)
	if found.Verdict == synth.None {
		r.style = view.Bad
	}
	return r, nil
}

// solve returns an answer, and the options that gave it. If there is no
// controller within the default bounds, it spends a little on wider ones.
func (c *call) solve(pair comparison, options synth.Options) (*synth.Result, synth.Options, error) {
	found, err := synth.Solve(c.ctx, pair.spec.System, pair.impl.System, options)
	if err != nil || found.Verdict != synth.None || found.IsFinal() {
		return found, options, err
	}
	wider := options
	wider.Budget /= 4
	if !c.has(registersOption) {
		wider.Registers *= 2
	}
	if !c.has(waitOption) {
		wider.Wait *= 2
	}
	if !c.has(aheadOption) {
		wider.Ahead *= 3
	}
	if again, err := synth.Solve(c.ctx, pair.spec.System, pair.impl.System, wider); err == nil && again.Verdict != synth.Unknown {
		return again, wider, nil
	}
	return found, options, nil
}

func (c *call) explainSynth(pair comparison, found *synth.Result, o synth.Options) (reason, hint string) {
	spec, plant := pair.spec.name, pair.impl.name
	switch {
	case found.Missing != nil:
		return fmt.Sprintf("no controller exists. %s calls %s, %s never does, and a controller may not.", spec, c.print().Name(found.Missing.Symbol()), plant), ""
	case found.Starved != nil:
		return fmt.Sprintf("no controller exists, whatever its size. Whatever it does with what %s shows it, the outcomes can fall so that %s "+
			"needs a call, such as one of %s, that %[1]s can no longer be brought to make.", plant, spec, c.print().Name(found.Starved.Symbol())), ""
	case found.Unserved:
		return fmt.Sprintf("no controller exists, whatever its size. %s needs an input of a type of which a controller never gets a value.", plant), ""
	case found.Verdict == synth.None:
		return fmt.Sprintf("there is no controller within the bounds: up to %s, with %s waiting up to %s for a call and %s up to %s ahead.",
				lang.Count(o.Registers, "register"), spec, lang.Count(o.Wait, "cycle"), plant, lang.Count(found.Ahead, "call")),
			"These were searched in full. --registers, --wait and --ahead raise them."
	}
	reason, hint = "the budget ran out", fmt.Sprintf("To go further, add --budget %d.", min(4*o.Budget, maxBudget))
	if found.Stopped != nil {
		reason, hint = cause(found.Stopped), ""
	}
	var ruledOut []string
	for registers, wait := range found.Searched {
		if wait > 0 && (registers+1 == len(found.Searched) || found.Searched[registers+1] < wait) {
			ruledOut = append(ruledOut, fmt.Sprintf("up to %s with a wait of up to %d", lang.Count(registers, "register"), wait))
		}
	}
	if reason += ", after " + lang.Count(found.States, "state") + " of the game."; ruledOut != nil {
		reason += " Ruled out: " + strings.Join(ruledOut, "; ") + "."
	}
	return reason, hint
}

// present reads back the text of a controller and verifies that, so that what is shown is what was proved.
func (c *call) present(r synthResult, found *synth.Result, name string, budget int) (result, error) {
	plant := r.pair.impl.System
	source := c.print().Controller(name, found.Controller, plant.Shape().Complement(), plant.Param())
	if c.ctx.Err() != nil { // the search for a smaller one was cut short
		var cancel context.CancelFunc
		c.ctx, cancel = context.WithTimeout(context.WithoutCancel(c.ctx), grace)
		defer cancel()
	}
	env, changes, err := c.env.DeclareAll(c.ctx, lang.NewSource("<controller>", source))
	var closed, controller *kernel.System
	if err == nil {
		controller = env.Describe(changes[len(changes)-1]).Term.System
		closed, _, err = kernel.Close(plant, controller)
	}
	if e, ok := errors.AsType[*lang.Error](err); ok {
		e.Span, e.Message = c.st.Span, "a controller was found, but cannot be written down: "+e.Message
	}
	if err != nil {
		return nil, err
	}
	check, err := verify.Check(c.ctx, r.pair.spec.System, closed, verify.Options{Budget: max(budget, verify.DefaultBudget)})
	switch {
	case err != nil:
		return nil, err
	case check.Verdict == verify.Fails:
		panic("a synthesized controller fails verification")
	case check.Verdict == verify.Unknown:
		r.Verdict, r.Reason = synth.Unknown.String(), "a controller was found, but :verify did not finish with it, so it is not shown."
		return r, nil
	}
	r.controllerView = &controllerView{
		Controller: lang.ASCII(env.Printer().Expanded().System(controller)), Source: source,
		States: len(found.Controller.States), Registers: found.Controller.Registers(), Wait: found.Wait, Least: found.Least,
	}
	if c.has(asOption) {
		c.env, r.hint = env, "It is declared as "+name+"."
		c.noteRedefinitions(changes[len(changes)-1:])
	} else if c.atPrompt {
		r.hint = "To declare it, paste it, or add --as NAME."
	}
	return r, nil
}
