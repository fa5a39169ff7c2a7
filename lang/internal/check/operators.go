package check

import (
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/named"
	"sysrepl/lang/internal/syntax"
)

// The operators on values, numerals and if. Each operator is a built-in function applied to a tuple.

// applyBuiltin checks x, which applies a built-in function to some operands.
func (c *checker) applyBuiltin(x *syntax.Expr, f *kernel.Func, operands []*syntax.Expr, want kernel.Unknown, vs *variables) (*named.Term, error) {
	dom, cod := c.solver.Signature(f)
	a, err := c.value(tupleOf(x.Span, operands), dom, vs)
	if err != nil {
		c.blameOperand(err, x)
		return nil, err
	}
	if x.Kind == syntax.Binary && syntax.IsComparison(x.Text) {
		cod = c.solver.Written(c.env.Truth())
	}
	return c.apply(x, f, dom, cod, a), c.expect(x, want, cod)
}

// numeral checks a number.
func (c *checker) numeral(x *syntax.Expr, want kernel.Unknown, vs *variables) (*named.Term, error) {
	n, err := number(x, x.Text)
	if err != nil {
		return nil, err
	}
	t, err := c.applyBuiltin(x, kernel.Numeral(n), nil, want, vs)
	c.reword(err, x, "%s is a number, but no number is needed here", x.Text)
	return t, err
}

// number reads the digits that are written at x.
func number(x *syntax.Expr, digits string) (int, error) {
	n, ok := env.NumberOf(digits)
	switch {
	case strings.Trim(digits, "0123456789") != "":
		return 0, x.Span.Errorf("%s is not a number", x.Span.Brief()).Notef("a number is written in decimal digits, and a name cannot begin with one")
	case !ok:
		return 0, x.Span.Errorf("%s of %d for a number", limitPrefix, kernel.MaxFin)
	}
	return n, nil
}

// comparison checks a == b, a < b and their like.
func (c *checker) comparison(x *syntax.Expr, want kernel.Unknown, vs *variables) (*named.Term, error) {
	if second := x.Args[1]; second.Kind == syntax.Binary && syntax.IsComparison(second.Text) {
		return nil, second.Mark.Errorf("comparisons do not chain").Notef("write and(a < b, b < c), or put one of them in parentheses")
	}
	f := kernel.Primitive(kernel.Less)
	if x.Is("==") || x.Is("≠") {
		f = kernel.Primitive(kernel.Equality)
	}
	var b kernel.Builder
	if x.Is(">") || x.Is("≤") { // The operands change places once both are evaluated.
		f = b.Compose(f, b.Pair(kernel.Primitive(kernel.Project2), kernel.Primitive(kernel.Project1)))
	}
	if x.Is("≠") || x.Is("≤") || x.Is("≥") {
		f = b.Compose(b.Case(injection(kernel.Right), injection(kernel.Left)), f)
	}
	if b.Err != nil {
		return nil, c.explain(x, b.Err, x, x)
	}
	return c.applyBuiltin(x, f, x.Args, want, vs)
}

func isArithmetic(x *syntax.Expr) bool { return x.Is("+") || x.Is("-") }

// arithmetic checks a chain of + and -. The parser has grouped it to the right, as it does types, but numbers group to the left.
func (c *checker) arithmetic(x *syntax.Expr, want kernel.Unknown, vs *variables) (*named.Term, error) {
	left := x.Args[0]
	for ; isArithmetic(x.Args[1]); x = x.Args[1] {
		right := x.Args[1].Args[0]
		left = &syntax.Expr{Kind: syntax.Binary, Span: left.Span.To(right.Span), Text: x.Text, Args: []*syntax.Expr{left, right}}
	}
	f := kernel.Primitive(kernel.Add)
	if x.Is("-") {
		f = kernel.Primitive(kernel.Subtract)
	}
	whole := &syntax.Expr{Kind: syntax.Binary, Span: left.Span.To(x.Span), Text: x.Text, Args: []*syntax.Expr{left, x.Args[1]}}
	return c.applyBuiltin(whole, f, whole.Args, want, vs)
}

// conditional checks an if. Arm checks the items of one of its arms.
func (c *checker) conditional(x *syntax.Expr, vs *variables, arm func(items []*syntax.Expr) (*named.Term, error)) (*named.Term, error) {
	condition, err := c.value(x.Args[0], c.solver.Written(c.env.Truth()), vs)
	if err != nil {
		c.reword(err, x.Args[0], "the condition of an if has to be true or false, and %s is neither", x.Args[0].Span.Brief())
		return nil, err
	}
	yes, err := arm(x.Args[1].Args[0].Args[1:])
	if err != nil {
		return nil, err
	}
	no, err := arm(x.Args[2].Args[0].Args[1:])
	if err != nil {
		return nil, err
	}
	return evaluated(condition, func(p *named.Place) (*named.Term, error) {
		return named.Branch(p, [2]*named.Place{{}, {}}, yes, no), nil
	})
}

// asCalls reads if f then g else x as if(f(then(g(else(x))))), where the user has declared all of those
// as functions. Otherwise it returns nil.
func (c *checker) asCalls(x *syntax.Expr, vs *variables) *syntax.Expr {
	word := func(text string, before *syntax.Expr) []*syntax.Expr {
		start := strings.LastIndex(x.Span.Source.Text[:before.Span.Start], text)
		return []*syntax.Expr{{Kind: syntax.Name, Text: text, Span: syntax.Span{Source: x.Span.Source, Start: start, End: start + len(text)}}}
	}
	if c.sortOfName("if") != env.FuncSort {
		return nil
	}
	yes, no := x.Args[1].Args[0].Args[1], x.Args[2].Args[0].Args[1]
	heads := slices.Concat(word("if", x.Args[0]), x.Args[0].Chain(syntax.Juxtaposition), word("then", yes), yes.Chain(syntax.Juxtaposition), word("else", no))
	calls := no
	for _, head := range slices.Backward(heads) {
		if !c.isFunction(head, vs) {
			return nil
		}
		calls = &syntax.Expr{Kind: syntax.Apply, Span: head.Span.To(no.Span), Args: []*syntax.Expr{head, calls}}
	}
	return calls
}
