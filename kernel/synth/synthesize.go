package synth

import (
	"context"
	"errors"
	"time"

	"sysrepl/internal/turn"
	"sysrepl/kernel"
	"sysrepl/kernel/internal/instance"
	"sysrepl/kernel/verify"
)

// Request tunes [Synthesize]. The zero value is ready for use: zero bounds stand
// for [DefaultBounds], and a zero budget for that of the verifier.
type Request struct {
	Options

	// Fixed marks the bounds that may not be widened when they admit no controller.
	Fixed struct{ Registers, Wait, Ahead bool }

	// Laws are those under which a controller is verified. The search does not use them.
	Laws []*kernel.Law

	// Grace is how long a controller may still take to be verified once the context has ended.
	Grace time.Duration

	// Build, if it is set, makes the system of a controller in place of
	// [Controller.System], for a ground plant. What it returns is what is verified.
	Build func(ctx context.Context, c *Controller, plant *kernel.System) (*kernel.System, error)
}

// Answer is the result of the search that decided the matter, and the controller as a system.
type Answer struct {
	Result
	System *kernel.System // of Found: the verifier has proved spec ≲ plant ⊛ System
	Plant  *kernel.System // ground, at the types that the result is for
	Bounds Bounds         // that were searched, which may be wider than those requested

	ChoseTypes bool // Plant has a type other than 1 for some variable

	// Lowered says that the search took built-ins as opaque functions, and Map and Fin
	// as opaque types, which Plant then has. The verdict is never None.
	Lowered bool

	// Strict says that the search asked for more than it had to, as it makes no use of pure
	// and fair functions, or of laws. The verdict is never None.
	Strict bool

	// Unknown has these causes besides those of [Solve].
	OtherTypes  bool // there is no controller at the types that were tried, but others might have one
	NoneLowered bool // there is no controller within the bounds for the lowered problem, but the real one might have one
	NoneStrict  bool // likewise for the strict problem
	AddsEffect  bool // the controller that was found lets the plant make an effect which the specification does not
	Unverified  bool // a controller was found, but the verifier ran out of time or budget
}

// Synthesize looks for a controller C with spec ≲ plant ⊛ C, and verifies it.
// The specification is closed. The type variables of the plant are the
// controller's to choose, and the verdict is None only if it holds for all types.
func Synthesize(ctx context.Context, spec, plant *kernel.System, request Request) (*Answer, error) {
	if request.Bounds == (Bounds{}) {
		request.Bounds = DefaultBounds()
	}
	if request.Budget <= 0 {
		request.Budget = verify.DefaultBudget
	}
	switch {
	case request.Registers < 0 || request.Wait < 1 || request.Ahead < 1:
		return nil, errors.New("the bounds need at least 0 registers, a wait of 1 and 1 call ahead")
	case spec.HasHole() || plant.HasHole():
		return nil, kernel.ErrHole
	case !spec.IsClosed():
		return nil, kernel.ErrOpen
	}
	spec, plant, err := kernel.UnifyParams(spec, plant)
	if err != nil {
		return nil, err
	}
	p := problem{request, spec, plant}
	answer, err := p.solveLowered(ctx)
	if err == nil && answer == nil {
		answer, err = p.tryTypes(ctx)
	}
	if err == nil {
		err = p.weaken(ctx, answer)
	}
	if err == nil && answer.Verdict == Found {
		err = p.confirm(ctx, answer)
	}
	if err != nil {
		return nil, err
	}
	return answer, nil
}

// problem is a specification and a plant with one initial parameter type. They may have type variables.
type problem struct {
	Request
	spec, plant *kernel.System
}

// tryTypes tries types for the plant's variables until a controller is found.
func (p problem) tryTypes(ctx context.Context) (*Answer, error) {
	types := typesOf(p.plant)
	choices, haveBest := types.choices(), types.haveBest()
	var kept *Answer // the one to report if no choice settles the matter
	for i, choice := range choices {
		isGuess := i > 0 && !haveBest
		options := p.Options
		if isGuess {
			options.Budget = quarter(options.Budget)
		}
		a, err := p.solveAt(ctx, choice, options)
		if _, isLimit := errors.AsType[*kernel.LimitError](err); isLimit && isGuess {
			continue
		}
		isBest := haveBest && i == len(choices)-1
		if err != nil || a.Verdict == Found || a.Missing != nil || isBest {
			return a, err
		}
		if i == 0 || a.Verdict == Unknown || a.Stopped != nil {
			kept = a
		}
		if a.Stopped != nil {
			break
		}
	}
	// What was ruled out at some types says nothing of the others.
	kept.OtherTypes = kept.Verdict == None && kept.Stopped == nil
	kept.Verdict, kept.Starved, kept.Unserved, kept.Searched = Unknown, nil, false, nil
	return kept, nil
}

// solveAt searches at one choice of types. If there is no controller within the
// bounds, it spends a little on wider ones.
func (p problem) solveAt(ctx context.Context, choice instance.Substitution, options Options) (*Answer, error) {
	spec, plant, err := groundAt(choice, p.spec, p.plant)
	if err != nil {
		return nil, err
	}
	first, err := Solve(ctx, spec, plant, options)
	if err != nil {
		return nil, err
	}
	a := &Answer{Result: *first, Plant: plant, Bounds: options.Bounds, ChoseTypes: len(choice) > 0}
	wider := p.widen(options)
	if a.Verdict != None || a.IsFinal() || a.Stopped != nil || wider.Bounds == options.Bounds {
		return a, nil
	}
	second, err := Solve(ctx, spec, plant, wider)
	switch {
	case err != nil: // the wider search met a limit, and the first answer stands
	case second.Verdict == Unknown:
		a.Stopped = second.Stopped
	default:
		a.Result, a.Bounds = *second, wider.Bounds
	}
	return a, nil
}

// widen raises the bounds that are not fixed, and cuts the budget.
func (p problem) widen(options Options) Options {
	options.Budget = quarter(options.Budget)
	if !p.Fixed.Registers {
		options.Registers *= 2
	}
	if !p.Fixed.Wait {
		options.Wait *= 2
	}
	if !p.Fixed.Ahead {
		options.Ahead *= 3
	}
	return options
}

func quarter(budget int) int { return max(1, budget/4) }

// errWrongController is a fault of the search or of the builder, and never a verdict.
var errWrongController = errors.New("internal error: a synthesized controller fails verification; please report this")

// confirm gives a found answer its system, or else makes it Unknown. It verifies
// against the systems as the caller gave them, so Found rests on the verifier alone.
func (p problem) confirm(ctx context.Context, a *Answer) error {
	later, cancel := withGrace(ctx, p.Grace) // a search that was cut short may still have a controller
	defer cancel()
	system, verdict, err := p.buildAndVerify(later, a)
	switch {
	case verdict == verify.Unknown && later.Err() != nil:
		a.Verdict, a.Unverified, a.Stopped = Unknown, true, ctx.Err()
	case err != nil:
		return err
	case verdict == verify.Holds:
		a.System = system
	case a.AddsEffect:
		a.Verdict = Unknown
	case verdict == verify.Fails:
		return errWrongController
	default:
		a.Verdict, a.Unverified = Unknown, true
	}
	return nil
}

func (p problem) buildAndVerify(ctx context.Context, a *Answer) (system *kernel.System, _ verify.Verdict, err error) {
	switch {
	case p.Build != nil:
		system, err = p.Build(ctx, a.Controller, a.Plant)
	case a.Lowered: // it has to take the real parameter
		system, err = a.Controller.general(a.Plant)
	default:
		system, err = a.Controller.System(a.Plant)
	}
	if err != nil {
		return nil, verify.Unknown, err
	}
	if system.Init().Calls() || bodyCalls(system.Body()) {
		return nil, verify.Fails, nil // Problem 1 allows a controller no opaque function
	}
	closed, _, err := kernel.Close(p.plant, system)
	if err != nil {
		return nil, verify.Unknown, err
	}
	found, err := verify.Check(ctx, p.spec, closed, verify.Options{Budget: max(p.Budget, verify.DefaultBudget), Laws: p.Laws})
	if err != nil {
		return nil, verify.Unknown, err
	}
	a.AddsEffect = found.Verdict == verify.Fails && found.Counterexample.Extra
	return system, found.Verdict, nil
}

func bodyCalls(g *kernel.Body) bool {
	if g == nil {
		return false
	}
	return g.Func() != nil && g.Func().Calls() || bodyCalls(g.Left()) || bodyCalls(g.Right())
}

// withGrace returns a context that ends a little later than ctx does.
func withGrace(ctx context.Context, grace time.Duration) (context.Context, context.CancelFunc) {
	later, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })
	return turn.Taking(later), func() {
		stop()
		cancel()
	}
}
