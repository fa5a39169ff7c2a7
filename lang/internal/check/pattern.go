package check

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/suggest"
	"sysrepl/lang/internal/syntax"
)

// pattern matches anything if it has no parts, a side of a sum if it has one, and a pair if it has two.
type pattern struct {
	parts   []*pattern
	side    kernel.Side
	binds   *variable
	variant *env.Entry     // if it is the outermost sum of a named variant
	choices []*alternative // if it has these, it matches what one of them does
}

// family returns all the variants of the type, if p names one of them.
func (p *pattern) family() []*env.Entry {
	if p.variant == nil {
		return nil
	}
	return p.variant.Variant.Family
}

// arm is a pattern with the variables that it binds.
type arm struct {
	x       *syntax.Expr
	pattern *pattern
	bound   []*variable
	inCase  bool // there are other arms
	reached int  // by this many paths of the decision tree

	alternatives []*alternative // all that are within the pattern
}

// checkPattern checks that x is a pattern for values of type t, and adds its variables to the arm.
func (c *checker) checkPattern(x *syntax.Expr, t kernel.Unknown, a *arm) (*pattern, error) {
	if err := c.step(); err != nil {
		return nil, c.explain(x, err)
	}
	x = x.Bare()
	head, argument := syntax.SplitApplication(x)
	side, isSide := c.sideOf(head)
	switch en := c.env.Lookup(head.Text); {
	case x.Kind == syntax.Annotated:
		return c.annotatedPattern(x, t, a)
	case x.Is("|"):
		return c.alternatives(x, t, a)
	case x.Kind == syntax.Field:
		return nil, strayField(x)
	case x.Kind == syntax.Parens && len(x.Args) == 0:
		return &pattern{}, c.expect(x, t, c.solver.Written(kernel.Unit()))
	case x.Kind == syntax.Parens:
		first, rest, err := c.split(x, kernel.ProductType, t)
		p := &pattern{parts: make([]*pattern, 2)}
		if err == nil {
			p.parts[0], err = c.pattern(x.Args[0], first, a)
		}
		if err == nil {
			p.parts[1], err = c.pattern(tail(x), rest, a)
		}
		return p, err
	case head.Kind != syntax.Name || x.Is("∘") || isSide && argument == nil:
		return nil, x.Span.Errorf("expected a pattern, such as x, _, (x, y) or inl x, found %s", x.Span.Brief())
	case isSide:
		left, right, err := c.split(x, kernel.SumType, t)
		if err != nil {
			return nil, err
		}
		summand := left
		if side == kernel.Right {
			summand = right
		}
		payload, err := c.pattern(argument, summand, a)
		return &pattern{parts: []*pattern{payload}, side: side}, err
	case c.env.IsVariant(head.Text, a.inCase), argument != nil && en != nil && (en.Variant != nil || en.Broken):
		return c.variantPattern(x, head, argument, t, a)
	case argument != nil && (c.namesRecord(head) || setsFields(argument)):
		return c.recordPattern(x, head, argument, t, a)
	case argument != nil:
		return nil, c.notAVariant(head)
	case x.Text == "_":
		return &pattern{}, nil
	case variableNamed(a.bound, x.Text) != nil:
		return nil, x.Span.Errorf("%s is bound twice in this pattern", x.Text)
	}
	a.bound = append(a.bound, &variable{name: x.Text, typ: t, at: x.Span})
	c.noteVariable(x, a.bound[len(a.bound)-1])
	return &pattern{binds: a.bound[len(a.bound)-1]}, nil
}

// annotatedPattern checks (p : T). The variables of p get the type as it is written, which tells what fields they have.
func (c *checker) annotatedPattern(x *syntax.Expr, t kernel.Unknown, a *arm) (*pattern, error) {
	annotation, err := c.typ(x.Args[1])
	if err != nil {
		return nil, err
	}
	written := c.solver.Written(annotation)
	if err := c.expect(x, t, written); err != nil {
		return nil, err
	}
	if c.env.RecordOf(annotation.Alias()) != nil {
		t = written
	}
	return c.pattern(x.Args[0], t, a)
}

func (c *checker) notAVariant(name *syntax.Expr) error {
	if en := c.env.Lookup(name.Text); en != nil && en.Broken {
		_, err := c.resolve(name, env.FuncSort)
		return err
	}
	err := name.Span.Errorf("%s is not the name of a variant", name.Text)
	err.Premature = c.env.Lookup(name.Text) == nil
	c.proposeName(err, name, suggest.Nearest(name.Text, append(c.variantNames(), "inl", "inr")))
	return err
}

func (c *checker) variantPattern(x, head, argument *syntax.Expr, t kernel.Unknown, a *arm) (p *pattern, err error) {
	en, err := c.resolve(head, env.FuncSort)
	if err != nil {
		return nil, err
	}
	if argument == nil && !en.Variant.Bare {
		return nil, x.Span.Errorf("%s holds a value, so it needs a pattern for it, as in %s(_)", head.Text, head.Text)
	} else if argument == nil {
		argument = tupleOf(x.Span, nil)
	}
	payload, whole := c.solver.Signature(en.Term.Func)
	if err = c.expect(x, t, whole); err == nil {
		p, err = c.payloadPattern(en, argument, payload, a)
	}
	for _, side := range slices.Backward(pathTo(en.Variant.Index, len(en.Variant.Family))) {
		p = &pattern{parts: []*pattern{p}, side: side}
	}
	p.variant = en
	return p, err
}

// pathTo returns the sides that lead to one of n summands, outermost first.
func pathTo(index, n int) []kernel.Side {
	sides := slices.Repeat([]kernel.Side{kernel.Right}, index)
	if index < n-1 {
		sides = append(sides, kernel.Left)
	}
	return sides
}
