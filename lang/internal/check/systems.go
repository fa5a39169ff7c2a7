package check

import (
	"context"
	"errors"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/syntax"
)

// checkBody checks x ∘ rest, or x alone if rest is nil.
func (s *scope) checkBody(x *syntax.Expr, rest *kernel.Body) (g *kernel.Body, err error) {
	if err := s.step(); err != nil {
		return nil, s.explain(x, err)
	}
	x = x.Bare()
	switch {
	case x.Is("∘"):
		chain := x.Chain("∘")
		if i := slices.IndexFunc(chain, func(x *syntax.Expr) bool { return x.Is("ω") }); i >= 0 && i < len(chain)-1 {
			return s.ending(chain[i], kernel.Omega())
		}
		for i := len(chain) - 1; i >= 0 && err == nil; i-- {
			rest, err = s.body(chain[i], rest)
		}
		return rest, err
	case x.Is("⊗") || x.Is("⊕"):
		a, b, err := both(x, func(x *syntax.Expr) (*kernel.Body, error) { return s.body(x, rest) })
		if err != nil {
			return nil, err
		}
		rule := kernel.Oplus
		if x.Is("⊗") {
			rule = kernel.Tensor
		}
		g, err = rule(a, b)
		return g, s.explain(&syntax.Expr{Span: x.Mark}, err, x.Args...)
	case x.Is("ω") || x.Kind == syntax.Hole:
		return s.ending(x, rest)
	case x.Is("α") || x.Is("β") || x.Kind == syntax.Ceilings:
		return s.stage(x, rest)
	case x.Kind == syntax.Binary:
		return nil, s.wrongSort(x, env.BodySort)
	}
	t, err := s.named(x, env.BodySort, rest)
	return t.Body, err
}

func (s *scope) ending(x *syntax.Expr, rest *kernel.Body) (*kernel.Body, error) {
	switch followed := rest != nil && rest != s.tail; {
	case followed && x.Kind == syntax.Hole:
		return nil, x.Span.Errorf("here ?%s stands for the rest of the cycle, so nothing can follow it", x.Text).
			Notef("a hole for a function is written ⌈?%s⌉", x.Text)
	case followed:
		return nil, x.Span.Errorf("ω ends the cycle, so nothing can follow it").
			Notef("a loop function reads from left to right, as in α ∘ ⌈f⌉ ∘ ω")
	case x.Kind == syntax.Hole:
		return kernel.NewBodyHole(s.hole(x)), nil
	}
	return kernel.Omega(), nil
}

// stage checks α, β or a lift, before rest.
func (s *scope) stage(x *syntax.Expr, rest *kernel.Body) (g *kernel.Body, err error) {
	switch {
	case rest == nil:
		unended := x.Span.Errorf("the cycle has to end in ω").Notef("did you mean %s ∘ ω?", x.Span.Brief())
		unended.Fixes = []syntax.Fix{{Span: x.Span, Text: x.Span.Text() + " ∘ ω"}}
		return nil, unended
	case x.Is("α"):
		g, err = kernel.Alpha(rest)
	case x.Is("β"):
		g, err = kernel.Beta(rest)
	default:
		var f *kernel.Func
		f, err = s.lifted(x)
		if err != nil {
			return nil, err
		}
		g, err = kernel.Lift(f, rest)
	}
	err = s.explain(x, err, x, x)
	if e, cause := s.asMismatch(err); e != nil && cause.Place == kernel.AtLift && cause.Want.Kind() != cause.Got.Kind() {
		if rest.Kind() == kernel.BetaBody {
			e.Notef(pairForBeta)
		} else if rest.Kind() == kernel.OplusBody {
			e.Notef(sumForOplus)
		}
	}
	return g, err
}

func (s *scope) lifted(x *syntax.Expr) (*kernel.Func, error) {
	if len(x.Args) != 1 {
		return nil, x.Span.Errorf("⌈…⌉ holds one function, not %d", len(x.Args))
	}
	return s.function(x.Args[0])
}

func (s *scope) checkSystem(x *syntax.Expr) (system *kernel.System, err error) {
	if err := s.step(); err != nil {
		return nil, s.explain(x, err)
	}
	x = x.Bare()
	switch head, args := x.Call(); {
	case x.Is("⊛"):
		system, _, err = s.compose(x.Args[0], x.Args[1])
		return system, pointToNetwork(x, err)
	case x.Kind == syntax.Machine:
		return s.readMachine(x, nil, nil)
	case x.Kind == syntax.Network || x.Kind == syntax.Wired:
		return s.network(x)
	case x.Kind == syntax.Hole:
		system, err = unknownSystem(s.hole(x))
		return system, s.explain(x, err)
	case head.Is("μ") && len(args) == 1:
		g, err := s.body(args[0], nil)
		if err == nil {
			system, err = kernel.Mu(g)
			err = s.explain(x, err, x, x)
		}
		return system, s.blameStage(args[0], err)
	case head.Kind == syntax.Ceilings && len(args) == 1:
		f, err := s.lifted(head)
		if err != nil {
			return nil, err
		}
		inner, err := s.system(args[0])
		if err != nil {
			return nil, err
		}
		system, err = kernel.Initialize(f, inner)
		s.entitle(system, s.titleOf(inner))
		return system, s.explain(head, err, head, head)
	case head.Is("μ"):
		return nil, x.Span.Errorf("μ takes one loop function, as in μ(⌈f⌉ ∘ ω)")
	case x.Kind == syntax.Binary:
		return nil, s.wrongSort(x, env.SystemSort)
	}
	t, err := s.named(x, env.SystemSort, nil)
	return t.System, err
}

// Compose returns a ⊛ b, with the rules of Figure 3 that gave it.
func Compose(ctx context.Context, e *env.Env, a, b *syntax.Expr) (*kernel.System, *kernel.Rewrite, error) {
	system, rewrite, err := newScope(ctx, e).compose(a, b)
	if isPending(system) {
		return nil, nil, Unfinished(operands(a, b))
	}
	return system, rewrite, pointToNetwork(operands(a, b), err)
}

// pointToNetwork adds to the error of a composition, if that has three operands or more.
func pointToNetwork(x *syntax.Expr, err error) error {
	const advice = "⊛ joins two systems and closes all their ports; more are wired by their channels, in network { A, B, C }"
	e, ok := errors.AsType[*syntax.Error](err)
	chained := x.Args[0].Bare().Is("⊛") || x.Args[1].Bare().Is("⊛")
	if ok && chained && strings.HasSuffix(e.Message, notComplements) && !slices.Contains(e.Notes, syntax.Note{Text: advice}) {
		e.Notef(advice)
	}
	return err
}

func operands(a, b *syntax.Expr) *syntax.Expr {
	return &syntax.Expr{Span: a.Span.To(b.Span), Args: []*syntax.Expr{a, b}}
}

func (s *scope) compose(a, b *syntax.Expr) (*kernel.System, *kernel.Rewrite, error) {
	x := operands(a, b)
	left, right, err := both(x, s.system)
	if err != nil {
		return nil, nil, err
	}
	if isPending(left) || isPending(right) {
		system, err := s.pending(x, left, right)
		return system, nil, err
	}
	system, rewrite, err := kernel.Close(left, right)
	if err == nil && !s.naming {
		err = system.Validate()
	}
	return system, rewrite, s.explainPair(a, b, left, right, err)
}

// explainPair words an error from putting together the systems that a and b stand for.
func (s *scope) explainPair(a, b *syntax.Expr, left, right *kernel.System, err error) error {
	if cause, ok := errors.AsType[*kernel.TypeError](err); ok && cause.Place == kernel.AtParameter {
		return s.differentParameters(member{a.Span, left}, member{b.Span, right}, cause)
	}
	return s.explain(operands(a, b), err, a, b)
}

func (s *scope) annotatedSystem(x, annotation *syntax.Expr) (*kernel.System, error) {
	shape, param, err := s.systemType(annotation)
	if err != nil {
		return nil, err
	}
	var system *kernel.System
	if x.Bare().Kind == syntax.Machine {
		system, err = s.readMachine(x.Bare(), &shape, param)
	} else {
		system, err = s.system(x)
	}
	if err != nil {
		return nil, err
	}
	system, err = kernel.AnnotateSystem(system, shape, param)
	if mismatch, ok := errors.AsType[*kernel.TypeError](err); ok {
		return nil, s.types(x.Span.Errorf("the initial parameter type is not the one in the annotation"), mismatch)
	}
	return system, s.explain(annotation, err, annotation, x)
}

// Finished checks a system that has no hole.
func Finished(ctx context.Context, e *env.Env, x *syntax.Expr) (*kernel.System, error) {
	t, err := Term(ctx, e, x, env.SystemSort)
	if err == nil && t.HasHole() {
		return nil, Unfinished(x)
	}
	return t.System, err
}

// Closed checks a closed-loop system (Definition 4.2) that has no hole.
func Closed(ctx context.Context, e *env.Env, x *syntax.Expr) (*kernel.System, error) {
	s, err := Finished(ctx, e, x)
	if err == nil && s.Labels() != nil {
		return nil, openChannels(x, printer.New(e), s)
	}
	if err == nil && !s.IsClosed() {
		return nil, notClosed(e, x, s)
	}
	return s, err
}

// Unify returns the systems that a and b stand for, at their common initial parameter type.
func Unify(ctx context.Context, e *env.Env, a, b *syntax.Expr, left, right *kernel.System) (_, _ *kernel.System, err error) {
	first, second, err := kernel.UnifyParams(left, right)
	if err == nil {
		err = errors.Join(first.Validate(), second.Validate())
	}
	return first, second, newScope(ctx, e).explainPair(a, b, left, right, err)
}
