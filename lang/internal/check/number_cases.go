package check

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang/internal/named"
	"sysrepl/lang/internal/syntax"
)

// isNumberCase reports whether x is a case whose first pattern is a numeral.
func isNumberCase(x *syntax.Expr) bool {
	if x.Kind != syntax.Case {
		return false
	}
	first := x.Args[1].Args[0].Args[0]
	return first != nil && first.Bare().Kind == syntax.Number
}

// numberCase checks a case on a number, which compares it with each numeral in turn. Body checks the items of an arm.
func (c *checker) numberCase(x *syntax.Expr, vs *variables, body func([]*syntax.Expr, *variables) (*named.Term, error)) (*named.Term, error) {
	_, t := c.solver.Signature(kernel.Numeral(0)) // a Fin of any size
	subject, err := c.value(x.Args[0], t, vs)
	if err != nil {
		return nil, err
	}
	arms := x.Args[1].Args
	if err := c.checkCovered(x, arms, t); err != nil {
		return nil, err
	}
	return evaluated(subject, func(p *named.Place) (*named.Term, error) {
		tests, bodies := make([]*named.Term, len(arms)), make([]*named.Term, len(arms))
		for i, a := range arms {
			pattern := a.Args[0].Bare()
			if pattern.Kind == syntax.Number {
				tests[i], err = c.numeral(pattern, t, vs)
				pattern = &syntax.Expr{Kind: syntax.Name, Text: "_", Span: pattern.Span}
			}
			if err == nil {
				bodies[i], err = c.bind(pattern, p, t, vs, func(vs *variables) (*named.Term, error) { return body(a.Args[1:], vs) })
			}
			if err != nil {
				return nil, err
			}
		}
		rest := bodies[len(arms)-1]
		for i := len(arms) - 2; i >= 0; i-- {
			same := &named.Place{}
			test := named.Apply(kernel.Primitive(kernel.Equality), false, named.Tuple(named.Read(p), tests[i]))
			rest = named.Let(same, test, named.Branch(same, [2]*named.Place{{}, {}}, bodies[i], rest))
		}
		return rest, nil
	})
}

// checkCovered checks that each number of type t has an arm, and that no numeral has two.
// If the last arm does not take the rest, the numerals tell the size.
func (c *checker) checkCovered(x *syntax.Expr, arms []*syntax.Expr, t kernel.Unknown) error {
	var listed []int
	for i, a := range arms {
		if a.Args[0] == nil {
			return a.Span.Errorf("an arm is written pattern => …")
		}
		pattern := a.Args[0].Bare()
		if pattern.Kind != syntax.Number && i == len(arms)-1 {
			return nil
		}
		if pattern.Kind != syntax.Number {
			return pattern.Span.Errorf("expected a numeral: only the last arm of a case on a number can have another pattern")
		}
		n, err := number(pattern, pattern.Text)
		if err != nil {
			return err
		}
		if slices.Contains(listed, n) {
			return pattern.Span.Errorf("this arm is never reached, because %d has an arm before it", n)
		}
		listed = append(listed, n)
	}
	missing := 0
	for slices.Contains(listed, missing) {
		missing++
	}
	if missing == len(listed) && c.solver.Unify(t, c.solver.Written(kernel.Fin(kernel.Size(missing)))) == nil {
		return nil
	}
	return x.Mark.To(x.Args[0].Span).Errorf("these arms do not match each number of the type exactly once").
		Notef("list all the numbers from 0, or end with an arm _ => …")
}
