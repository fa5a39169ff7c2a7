package check

import (
	"errors"

	"sysrepl/kernel"
	"sysrepl/lang/internal/named"
	"sysrepl/lang/internal/syntax"
)

// checker checks one fn or machine. It infers the types itself, so that a fault
// is reported at the user's variable and not somewhere in the translation.
type checker struct {
	*scope
	solver     kernel.Solver
	goals      []localGoal
	builtins   []builtinUse
	parameters []kernel.Unknown // the types and sizes that the template is given
	explained  *syntax.Error    // the last error that was given a note with the type of a called function
	header     syntax.Span      // where a machine names its registers
	dropping   int              // how many of the values around this place are computed only to be dropped

	open  bool // a name that is not bound becomes one of the free variables
	free  []*variable
	inLaw bool // only a lower-case name that is no function can be free
}

type variable struct {
	name  string
	typ   kernel.Unknown
	place *named.Place
	at    syntax.Span // where a pattern binds it or, if it is free, where it first stands
	read  bool
}

// variables are those in scope, innermost first.
type variables struct {
	*variable
	outer *variables
}

func (vs *variables) find(name string) *variable {
	for ; vs != nil; vs = vs.outer {
		if vs.name == name {
			return vs.variable
		}
	}
	return nil
}

// expect unifies the type that x has with the one that its place wants.
func (c *checker) expect(x *syntax.Expr, want, got kernel.Unknown) error {
	err := c.solver.Unify(want, got)
	if c.forgives(err) {
		return nil
	}
	if mismatch, ok := errors.AsType[*kernel.TypeError](err); ok {
		return c.types(x.Span.Errorf("%s does not have the type that is needed here", x.Span.Brief()), mismatch)
	}
	return c.explain(x, err)
}

// split returns the operands of the product or sum that x has to be.
func (c *checker) split(x *syntax.Expr, kind kernel.TypeKind, t kernel.Unknown) (a, b kernel.Unknown, err error) {
	a, b, ok := c.solver.Split(kind, t)
	if !ok {
		a, b = c.solver.Fresh(), c.solver.Fresh()
		err = c.expect(x, t, c.solver.Join(kind, a, b))
	}
	return a, b, err
}

func (c *checker) annotation(x *syntax.Expr, want kernel.Unknown) error {
	t, err := c.typ(x.Args[1])
	if err != nil {
		return err
	}
	return c.expect(x, want, c.solver.Written(t))
}

// tupleOf returns (xs…), at a span.
func tupleOf(at syntax.Span, xs []*syntax.Expr) *syntax.Expr {
	return &syntax.Expr{Kind: syntax.Parens, Span: at, Args: xs}
}

// tail returns all but the first component of a tuple.
func tail(x *syntax.Expr) *syntax.Expr {
	return tupleOf(x.Args[1].Span.To(x.Args[len(x.Args)-1].Span), x.Args[1:])
}

// lambda checks fn x.Args[0] => x.Args[1]. A nil dom or cod is inferred.
func (s *scope) lambda(x *syntax.Expr, dom, cod *kernel.Type) (*kernel.Func, error) {
	c := &checker{scope: s}
	from, to, p := c.given(dom), c.given(cod), &named.Place{}
	t, err := c.bind(x.Args[0], p, from, nil, func(vs *variables) (*named.Term, error) { return c.value(x.Args[1], to, vs) })
	if err != nil {
		return nil, err
	}
	f, err := c.translate(x, p, t, from, to)
	if err != nil || f.HasHole() {
		return f, err
	}
	return f, c.checkSizes(from, to)
}

func (c *checker) given(t *kernel.Type) kernel.Unknown {
	if t == nil {
		return c.solver.Fresh()
	}
	return c.solver.Written(t)
}

// translate returns the function from p to t, at the type that the checker found.
func (c *checker) translate(x *syntax.Expr, p *named.Place, t *named.Term, from, to kernel.Unknown) (*kernel.Func, error) {
	if c.isLenient() {
		return kernel.NewHole(kernel.NewSymbol("?")), nil
	}
	if err := c.settleBuiltins(); err != nil {
		return nil, err
	}
	dom, errDom := c.solver.Resolve(from)
	cod, errCod := c.solver.Resolve(to)
	f, err := named.Function(p, t, c.translating)
	if err = errors.Join(errDom, errCod, err, c.keepGoals()); err == nil {
		f, err = kernel.Annotate(f, dom, cod)
	}
	return f, c.explain(x, err, x, x)
}
