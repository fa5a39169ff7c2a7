// Package synthesis has :synth, which finds a controller for a plant.
package synthesis

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/synth"
	"sysrepl/kernel/verify"
	"sysrepl/lang"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
	"sysrepl/repl/internal/wording"
)

var (
	asOption        = &engine.Option{Name: "as", Value: "NAME", Summary: "declare the controller under this name"}
	registersOption = &engine.Option{Name: "registers", Value: "N", Summary: fmt.Sprint("the most values that it may hold; the default is ", synth.DefaultBounds().Registers)}
	waitOption      = &engine.Option{Name: "wait", Value: "N", Summary: fmt.Sprint("the most cycles that S may wait for a call; the default is ", synth.DefaultBounds().Wait)}
	aheadOption     = &engine.Option{Name: "ahead", Value: "N", Summary: fmt.Sprint("how many calls the plant may work ahead of S; the default is ", synth.DefaultBounds().Ahead)}
)

// Commands returns :synth.
func Commands() []*engine.Command { return []*engine.Command{synthCommand()} }

func synthCommand() *engine.Command {
	return &engine.Command{
		Name: "synth", Usage: "S, P", Options: []*engine.Option{asOption, registersOption, waitOption, aheadOption, operand.BudgetOption}, Run: synthesize,
		Summary: "find a controller C with S ≲ P ⊛ C (Problem 1)",
		Detail: "Answers found, with a controller that has passed :verify; or none, with what that rests on; or unknown. " +
			"The controller has the fewest registers within the bounds, and then the shortest wait.",
		Fields: "verdict; on found, controller (point-free), source (with named variables), states, registers, wait and least; otherwise reason; stopped, if time ran out or it was interrupted; lowered, if built-ins were taken as calls",
	}
}

type synthResult struct {
	Verdict string `json:"verdict"`
	Reason  string `json:"reason,omitempty"`
	Stopped string `json:"stopped,omitempty"`
	Lowered bool   `json:"lowered,omitempty"`
	*controllerView
	strict   bool
	spec     string
	hints    []string
	style    view.Style
	declared bool // the controller was added to the environment
}

type controllerView struct {
	Controller string `json:"controller"`
	Source     string `json:"source"`
	States     int    `json:"states"`
	Registers  int    `json:"registers"`
	Wait       int    `json:"wait"`
	Least      bool   `json:"least"`
}

func (r synthResult) Show(p *view.Page) {
	if r.controllerView == nil {
		p.Verdict(r.style, r.Verdict, ": %s", r.Reason)
	} else {
		p.Verdict(view.Good, "found", ": a controller with %s and %s, which has passed :verify. %s waits at most %s for a call.",
			lang.Count(r.States, "state"), lang.Count(r.Registers, "register"), r.spec, lang.Count(r.Wait, "cycle"))
		p.Code(r.Source)
		r.showUndone(p)
	}
	for _, hint := range r.hints {
		p.Hint("%s", hint)
	}
}

// showUndone tells why a controller may be larger than it has to be.
func (r synthResult) showUndone(p *view.Page) {
	switch {
	case r.Stopped != "":
		p.Text("The search for a smaller one was cut short: %s.", r.Stopped)
	case r.Lowered:
		p.Text("A smaller one may exist, which relies on what ==, maps and numbers mean.")
	case r.strict:
		p.Text("A smaller one may exist, which relies on a pure function, a fair one or a law.")
	case !r.Least:
		p.Text("One with fewer registers was not ruled out. To go on looking, raise --budget.")
	}
}

func synthOptions(c *engine.Call) (o synth.Options, err error) {
	var errs [4]error
	o.Bounds = synth.DefaultBounds()
	o.Registers, errs[0] = c.Number(registersOption, o.Registers, 0, 64)
	o.Wait, errs[1] = c.Number(waitOption, o.Wait, 1, 1000)
	o.Ahead, errs[2] = c.Number(aheadOption, o.Ahead, 1, 1000)
	o.Budget, errs[3] = c.Number(operand.BudgetOption, c.Settings.Budget, 1, operand.MaxBudget)
	o.Progress = func(at synth.Bounds, states int) {
		c.Progress.Set("%s, wait %d: %d states in all", lang.Count(at.Registers, "register"), at.Wait, states)
	}
	return o, errors.Join(errs[:]...)
}

func synthesize(c *engine.Call) (engine.Result, error) {
	options, err := synthOptions(c)
	if err != nil {
		return nil, err
	}
	name := "K"
	for c.Env.Has(name) {
		name += "'"
	}
	if given, ok := c.Given(asOption); ok {
		name = lang.Canonical(given.Value)
		if !lang.IsName(name) {
			return nil, given.Span.Errorf("%s cannot be the name of a system", given.Value)
		}
	}
	p, err := readProblem(c)
	if err != nil {
		return nil, err
	}
	a, text, err := solve(c, p, name, options)
	if err != nil {
		return nil, err
	}
	r := synthResult{Verdict: a.Verdict.String(), Lowered: a.Lowered, strict: a.Strict, spec: p.spec.Name, style: view.Doubt}
	switch a.Verdict {
	case synth.Found:
		operand.WarnOfLaws(c)
		presentController(c, &r, p, a, text)
	case synth.None:
		r.style = view.Bad
		r.Reason, r.hints = explainNone(c, p, a)
		if a.Missing == nil && showsOpaque(a.Plant.Shape()) {
			r.Reason += " This covers controllers as in the paper, and not one that compares values with == or uses them as keys."
		}
	default:
		r.Reason, r.hints = explainUnknown(p, a, options.Budget)
	}
	if a.Lowered {
		r.hints = append(r.hints, wording.LoweredNote)
	}
	if a.Stopped != nil {
		r.Stopped = engine.Cause(a.Stopped)
		c.Raise(engine.Undecided)
		c.Ctx = context.WithoutCancel(c.Ctx) // what was reached is still to be shown
		if errors.Is(a.Stopped, context.DeadlineExceeded) {
			r.hints = append(r.hints, "To go further, raise --timeout, or :set timeout.")
		}
	}
	return r, nil
}

func explainNone(c *engine.Call, p problem, a *synth.Answer) (reason string, hints []string) {
	const never = "no controller exists, whatever its size. "
	spec, plant := p.spec.Name, p.plant.Name
	switch {
	case a.Missing != nil:
		return fmt.Sprintf("no controller exists. %s calls %s, %s never does, and a controller may not.", spec, c.Printer().Name(a.Missing.Symbol()), plant), nil
	case a.Starved != nil:
		reason = fmt.Sprintf(never+"Whatever it does with what %s shows it, the outcomes can fall so that %s "+
			"needs a call, such as one of %s, that %[1]s can no longer be brought to make", plant, spec, c.Printer().Name(a.Starved.Symbol()))
		if a.Unserved {
			reason += ", or else it has no value for an input of " + plant
		}
		return reason + ".", nil
	case a.Unserved:
		return fmt.Sprintf(never+"It has to serve every case that the shape of %s allows, and in one of them it has no value of the type of an input.", plant), nil
	}
	bounds := fmt.Sprintf("within the bounds: up to %s, with %s waiting up to %s for a call and %s up to %s ahead.",
		lang.Count(a.Bounds.Registers, "register"), spec, lang.Count(a.Bounds.Wait, "cycle"), plant, lang.Count(a.Ahead, "call"))
	reason, hints = "there is no controller "+bounds, []string{"These were searched in full. --registers, --wait and --ahead raise them."}
	if a.Forgetful {
		reason = "the search found no controller " + bounds + " It does not cover one that relies on a call of no direct use to " + spec + " giving the same result again."
		hints = []string{"--registers, --wait and --ahead raise the bounds."}
	}
	if a.Stopped != nil {
		hints = append(hints, fmt.Sprintf("The search with wider bounds was cut short: %s.", engine.Cause(a.Stopped)))
	}
	return reason, hints
}

// showsOpaque reports whether a plant puts out an opaque value. If not, a controller has nothing to learn by comparing.
func showsOpaque(f kernel.Shape) bool {
	switch {
	case f.Kind() == kernel.IdShape:
		return false
	case f.IsChoice():
		return showsOpaque(f.Next(kernel.Left)) || showsOpaque(f.Next(kernel.Right))
	}
	return !f.IsIncoming() && f.Carries().Count() == 0 || showsOpaque(f.Next(kernel.Left))
}

func explainUnknown(p problem, a *synth.Answer, budget int) (reason string, hints []string) {
	const unverified = "a controller was found, but :verify did not finish with it, so it is not shown: "
	const writeYourOwn = "A controller that you write yourself can be checked with :verify."
	switch {
	case a.Unverified && a.Stopped != nil:
		return unverified + engine.Cause(a.Stopped) + ".", nil
	case a.Unverified:
		return unverified + "the budget ran out.", moreBudget(max(budget, verify.DefaultBudget))
	case a.AddsEffect:
		return fmt.Sprintf("the controller that was found lets %s make an effect that %s does not, so it is not shown. "+
			"Another may exist: the search looks only at the calls that have to be made.", p.plant.Name, p.spec.Name), []string{writeYourOwn}
	case a.NoneStrict:
		return "no controller was found, but one may exist: the search asks for pure calls too, and makes no use of fairness or laws.", []string{writeYourOwn}
	case a.NoneLowered:
		return "no controller was found, but one may exist: the search knows nothing of what ==, maps and numbers mean, and its controllers do not use them.",
			[]string{writeYourOwn}
	case a.OtherTypes:
		return fmt.Sprintf("%s has a type variable that a controller may take to be any type. No controller was found at the few types that were tried.", p.plant.Name),
			[]string{fmt.Sprintf("To ask about one type, annotate %s with a type that has no variable.", p.plant.Name)}
	}
	reason, hints = "the budget ran out", moreBudget(budget)
	if a.Stopped != nil {
		reason, hints = engine.Cause(a.Stopped), nil
	}
	var ruledOut []string
	for registers, wait := range a.Searched {
		if wait > 0 && (registers+1 == len(a.Searched) || a.Searched[registers+1] < wait) {
			ruledOut = append(ruledOut, fmt.Sprintf("up to %s with a wait of up to %d", lang.Count(registers, "register"), wait))
		}
	}
	reason += ", after " + lang.Count(a.States, "state") + " of the game."
	if ruledOut != nil {
		reason += " Ruled out: " + strings.Join(ruledOut, "; ") + "."
	}
	return reason, hints
}

func moreBudget(budget int) []string {
	return []string{fmt.Sprintf("To go further, add --budget %d.", min(4*budget, operand.MaxBudget))}
}

// presentController shows a controller that has been verified, and declares it on request.
func presentController(c *engine.Call, r *synthResult, p problem, a *synth.Answer, text controllerText) {
	r.controllerView = &controllerView{
		Controller: lang.ASCII(text.env.Printer().Expanded().System(a.System)), Source: text.source,
		States: len(a.Controller.States), Registers: a.Controller.Registers(), Wait: a.Wait, Least: a.Least,
	}
	if a.ChoseTypes {
		r.hints = append(r.hints, fmt.Sprintf("A type variable is the controller's to choose. Here %s is taken to have the shape %s and the initial parameter type %s.",
			p.plant.Name, c.Printer().Shape(a.Plant.Shape()), c.Printer().Type(a.Plant.Param())))
	} else if wording.TakesUnit(p.spec.System, p.plant.System) {
		r.hints = append(r.hints, wording.GroundedNote)
	}
	if c.Has(asOption) {
		r.declared = true
		c.Env, r.hints = text.env, append(r.hints, "It is declared as "+text.name+".")
		c.NoteRedefinitions(text.changes[len(text.changes)-1:])
	} else if c.AtPrompt {
		r.hints = append(r.hints, "To declare it, paste it, or add --as NAME.")
	}
}
