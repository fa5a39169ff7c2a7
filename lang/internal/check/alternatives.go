package check

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
)

// alternative is one of the patterns in p | q | ….
type alternative struct {
	at      syntax.Span
	pattern *pattern
	reached bool // by some path of the decision tree
}

// alternatives checks p | q | …. Each has to bind the variables that the first does, at the same types.
func (c *checker) alternatives(x *syntax.Expr, t kernel.Unknown, a *arm) (*pattern, error) {
	a.inCase = true
	outer := slices.Clip(a.bound)
	either := &pattern{}
	var shared []*variable
	for i, written := range x.Chain("|") {
		if err := c.checkCapital(written.Bare()); err != nil {
			return nil, err
		}
		a.bound = outer
		p, err := c.pattern(written, t, a)
		if err != nil {
			return nil, err
		}
		own := a.bound[len(outer):]
		if i == 0 {
			shared = own
		} else if err := c.share(written, p, own, shared); err != nil {
			return nil, err
		}
		either.choices = append(either.choices, &alternative{at: written.Span, pattern: p})
	}
	a.bound = slices.Concat(outer, shared)
	a.alternatives = append(a.alternatives, either.choices...)
	return either, nil
}

// checkCapital refuses a word with a capital that is no variant. As a whole arm or alternative, it would quietly match everything.
func (c *checker) checkCapital(p *syntax.Expr) error {
	if p.Kind == syntax.Name && env.IsCapitalized(p.Text) && !c.env.IsVariant(p.Text, true) {
		return c.notAVariant(p)
	}
	return nil
}

// share makes the alternative p, written as x, bind the shared variables in place of its own.
func (c *checker) share(x *syntax.Expr, p *pattern, own, shared []*variable) error {
	const rule = "the alternatives of a pattern bind the same variables; write _ for a value that is not needed"
	for _, v := range own {
		first := variableNamed(shared, v.name)
		if first == nil {
			return v.at.Errorf("%s is bound here, but not in the first alternative", v.name).Notef(rule)
		}
		c.noteSameVariable(v, first)
		if err := c.expect(&syntax.Expr{Kind: syntax.Name, Text: v.name, Span: v.at}, first.typ, v.typ); err != nil {
			return err
		}
	}
	for _, v := range shared {
		if variableNamed(own, v.name) == nil {
			return x.Span.Errorf("this alternative does not bind %s, as the first does", v.name).Notef(rule)
		}
	}
	p.visit("", func(part *pattern, _ spot) {
		if part.binds != nil {
			part.binds = variableNamed(shared, part.binds.name)
		}
	})
	return nil
}

func variableNamed(list []*variable, name string) *variable {
	for _, v := range list {
		if v.name == name {
			return v
		}
	}
	return nil
}

// checkReached returns an error if no value comes to the arm, or to one of its alternatives.
func (a *arm) checkReached() error {
	if a.reached == 0 {
		return a.x.Span.Errorf("this arm is never reached, because those before it match all that it does")
	}
	for _, choice := range slices.Backward(a.alternatives) { // the outer ones first
		if !choice.reached {
			return choice.at.Errorf("this alternative is never reached, because the patterns before it match all that it does")
		}
	}
	return nil
}
