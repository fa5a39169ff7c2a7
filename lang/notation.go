package lang

import (
	"context"
	"errors"
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang/internal/named"
	"sysrepl/lang/internal/syntax"
)

// checker checks one fn or machine. It infers the types itself, so that a fault
// is reported at the user's variable and not somewhere in the translation.
type checker struct {
	*scope
	solver    kernel.Solver
	goals     []localGoal
	explained *Error // it has been given the type of the function that was called
	header    Span   // where a machine names its registers

	open bool // a name that is not bound becomes one of the free variables
	free []*variable
}

type variable struct {
	name  string
	typ   kernel.Unknown
	place *named.Place
	at    Span // where a pattern binds it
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
func (c *checker) expect(x *Expr, want, got kernel.Unknown) error {
	err := c.solver.Unify(want, got)
	if mismatch, ok := errors.AsType[*kernel.TypeError](err); ok {
		return c.types(x.Span.Errorf("%s does not have the type that is needed here", x.Span.Brief()), mismatch)
	}
	return c.explain(x, err)
}

// split returns the operands of the product or sum that x has to be.
func (c *checker) split(x *Expr, kind kernel.TypeKind, t kernel.Unknown) (a, b kernel.Unknown, err error) {
	a, b, ok := c.solver.Split(kind, t)
	if !ok {
		err = c.expect(x, t, c.solver.Join(kind, c.solver.Fresh(), c.solver.Fresh()))
	}
	return a, b, err
}

func (c *checker) annotation(x *Expr, want kernel.Unknown) error {
	t, err := c.typ(x.Args[1])
	if err != nil {
		return err
	}
	return c.expect(x, want, c.solver.Written(t))
}

// tupleOf returns (xs…), at a span.
func tupleOf(at Span, xs []*Expr) *Expr { return &Expr{Kind: syntax.Parens, Span: at, Args: xs} }

// tail returns all but the first component of a tuple.
func tail(x *Expr) *Expr { return tupleOf(x.Args[1].Span.To(x.Args[len(x.Args)-1].Span), x.Args[1:]) }

// application splits f(x), f x, and f ∘ g(x), which is f(g(x)).
func application(x *Expr) (head, argument *Expr) {
	if x.Kind == syntax.Apply || x.Is(syntax.Juxtaposition) || x.Is("∘") {
		return x.Args[0], x.Args[1]
	}
	return x, nil
}

func (c *checker) value(x *Expr, want kernel.Unknown, vs *variables) (*named.Term, error) {
	if err := c.step(); err != nil {
		return nil, c.explain(x, err)
	}
	x = x.Bare()
	switch x.Kind {
	case syntax.Name:
		return c.variable(x, want, vs)
	case syntax.Parens:
		return c.tuple(x, want, vs)
	case syntax.Annotated:
		if err := c.annotation(x, want); err != nil {
			return nil, err
		}
		return c.value(x.Args[0], want, vs)
	case syntax.Hole:
		c.goals = append(c.goals, localGoal{x.Text, &want, vs})
		return named.Apply(kernel.NewHole(c.hole(x)), true, named.Unit()), nil
	case syntax.Block:
		items, err := onlyArm(x)
		if err != nil {
			return nil, err
		}
		return c.block(items, want, vs)
	case syntax.Case:
		return c.cases(x, vs, named.Branch, func(_ int, items []*Expr, vs *variables) (*named.Term, error) { return c.block(items, want, vs) })
	}
	if head, argument := application(x); argument != nil {
		return c.call(x, head, argument, want, vs)
	}
	err := x.Span.Errorf("expected a value, found %s", x.Span.Brief())
	if c.sortOf(x) == FuncSort {
		err.Notef("to apply it, write (%s)(x)", x.Span.Brief())
	}
	return nil, err
}

func (c *checker) variable(x *Expr, want kernel.Unknown, vs *variables) (*named.Term, error) {
	v, en := vs.find(x.Text), c.env.lookup(x.Text)
	if i := slices.IndexFunc(c.free, func(v *variable) bool { return v.name == x.Text }); v == nil && i >= 0 {
		v = c.free[i]
	}
	switch {
	case v != nil:
	case en != nil && (en.variant != nil && en.variant.bare || en.broken):
		return c.call(x, x, tupleOf(x.Span, nil), want, vs)
	case c.sortOfName(x.Text) == FuncSort && (!c.open || en != nil && en.variant != nil) || x.Text == "inl" || x.Text == "inr":
		return nil, x.Span.Errorf("%s is a function, and needs its argument: %s(…)", x.Text, x.Text)
	case c.open:
		v = &variable{name: x.Text, typ: c.solver.Fresh(), place: &named.Place{}}
		c.free = append(c.free, v)
	default:
		names := c.candidates(FuncSort)
		for ; vs != nil; vs = vs.outer {
			names = append(names, vs.name)
		}
		err := x.Span.Errorf("there is no variable %s here", x.Text)
		if near := Nearest(x.Text, names); near != "" {
			err.Notef("did you mean %s?", near)
		}
		return nil, err
	}
	return named.Read(v.place), c.expect(x, want, v.typ)
}

func (c *checker) tuple(x *Expr, want kernel.Unknown, vs *variables) (*named.Term, error) {
	if len(x.Args) == 0 {
		return named.Unit(), c.expect(x, want, c.solver.Written(kernel.Unit()))
	}
	wantFirst, wantRest, err := c.split(x, kernel.ProductType, want)
	if err != nil {
		return nil, err
	}
	first, err := c.value(x.Args[0], wantFirst, vs)
	if err != nil {
		return nil, err
	}
	rest, err := c.value(tail(x), wantRest, vs)
	if err != nil {
		return nil, err
	}
	return named.Tuple(first, rest), nil
}

// sideOf tells whether x is inl or inr.
func (c *checker) sideOf(x *Expr) (kernel.Side, bool) {
	i := slices.IndexFunc([]string{"inl", "inr", "κ₁", "κ₂"}, x.Is)
	return kernel.Side(i % 2), i >= 0 && c.sortOfName(x.Text) == 0 || i >= 2
}

func (c *checker) call(x, head, argument *Expr, want kernel.Unknown, vs *variables) (*named.Term, error) {
	side, isSide := c.sideOf(head)
	f := kernel.Primitive(kernel.Inject1 + kernel.FuncKind(side%2))
	if head.Kind == syntax.Name && vs.find(head.Text) != nil && c.sortOfName(head.Text) == 0 && c.params[head.Text] == nil && !isSide {
		err := head.Span.Errorf("%s is a value, and cannot be applied", head.Text)
		return nil, err.Notef("a ; or a comma may be missing after it")
	}
	if !isSide {
		var err error
		f, err = c.function(head)
		if err != nil {
			return nil, err
		}
	}
	dom, cod := c.solver.Signature(f)
	if err := c.expect(x, want, cod); err != nil {
		return nil, err
	}
	a, err := c.value(argument, dom, vs)
	if e, ok := errors.AsType[*Error](err); ok && !isSide && len(e.Notes) > 1 && len(e.Notes) < 4 && head.Kind == syntax.Name && c.explained != e {
		e.Notef("%s : %s", head.Text, Shorten(c.print.Typing(Term{Sort: FuncSort, Func: f}).Type))
		c.explained = e
	}
	if err != nil {
		return nil, err
	}
	return named.Apply(f, f.Calls(), a), nil
}

func onlyArm(block *Expr) ([]*Expr, error) {
	if arm := block.Args[0]; len(block.Args) > 1 || arm.Args[0] != nil {
		return nil, block.Span.Errorf("arms with | and => belong after case or select")
	}
	return block.Args[0].Args[1:], nil
}

// block checks lets, and values that are dropped, up to a last value.
func (c *checker) block(items []*Expr, want kernel.Unknown, vs *variables) (*named.Term, error) {
	if x := items[0]; len(items) == 1 && x.Kind == syntax.Let {
		return nil, x.Span.Errorf("a value has to follow this let")
	} else if len(items) == 1 {
		return c.value(x, want, vs)
	}
	return c.let(items[0], vs, func(vs *variables) (*named.Term, error) { return c.block(items[1:], want, vs) })
}

// let checks let p = v, or a value alone, and then the rest.
func (c *checker) let(x *Expr, vs *variables, rest func(*variables) (*named.Term, error)) (*named.Term, error) {
	pattern, value := &Expr{Kind: syntax.Name, Text: "_", Span: x.Span}, x
	if x.Kind == syntax.Let {
		pattern, value = x.Args[0], x.Args[1]
		if pattern == nil || value == nil {
			return nil, x.Span.Errorf("expected let pattern = value;")
		}
	}
	t := c.solver.Fresh()
	subject, err := c.value(value, t, vs)
	if err != nil {
		return nil, err
	}
	return evaluated(subject, func(p *named.Place) (*named.Term, error) { return c.bind(pattern, p, t, vs, rest) })
}

// evaluated returns rest, for a place that holds the subject.
func evaluated(subject *named.Term, rest func(*named.Place) (*named.Term, error)) (*named.Term, error) {
	if p := subject.Place(); p != nil {
		return rest(p)
	}
	p := &named.Place{}
	t, err := rest(p)
	if err != nil {
		return nil, err
	}
	return named.Let(p, subject, t), nil
}

// lambda checks fn x.Args[0] => x.Args[1]. A nil dom or cod is inferred.
func (s *scope) lambda(x *Expr, dom, cod *kernel.Type) (*kernel.Func, error) {
	c := &checker{scope: s}
	from, to, p := c.given(dom), c.given(cod), &named.Place{}
	t, err := c.bind(x.Args[0], p, from, nil, func(vs *variables) (*named.Term, error) { return c.value(x.Args[1], to, vs) })
	if err != nil {
		return nil, err
	}
	return c.translate(x, p, t, from, to)
}

func (c *checker) given(t *kernel.Type) kernel.Unknown {
	if t == nil {
		return c.solver.Fresh()
	}
	return c.solver.Written(t)
}

// translate returns the function from p to t, at the type that the checker found.
func (c *checker) translate(x *Expr, p *named.Place, t *named.Term, from, to kernel.Unknown) (*kernel.Func, error) {
	dom, errDom := c.solver.Resolve(from)
	cod, errCod := c.solver.Resolve(to)
	f, err := named.Function(p, t, c.translating)
	if err = errors.Join(errDom, errCod, err, c.keepGoals()); err == nil {
		f, err = kernel.Annotate(f, dom, cod)
	}
	return f, c.explain(x, err, x, x)
}

// Formula is a value in the notation with named variables, as a function of the names that it does not bind.
type Formula struct {
	Func  *kernel.Func // its domain has a factor for each name, grouped to the right
	Names []string
}

// Formula checks what follows a command as a value of the wanted type, which may
// be nil. A function and a value that a comma separates are applied, and so is a
// function alone, to a name.
func (e *Env) Formula(ctx context.Context, st *Statement, want *kernel.Type) (Formula, error) {
	parts, err := st.Value()
	if err != nil {
		return Formula{}, err
	}
	c := &checker{scope: e.newScope(ctx), open: true}
	x := tupleOf(st.Rest(), parts)
	if want == nil && len(parts) > 1 {
		x = &Expr{Kind: syntax.Apply, Span: x.Span, Args: []*Expr{parts[0], tail(x)}}
	} else if _, err := e.newScope(ctx).function(x); want == nil && (err == nil || x.Bare().Kind == syntax.Name) {
		x = &Expr{Kind: syntax.Apply, Span: x.Span, Args: []*Expr{x, {Kind: syntax.Name, Span: x.Span}}}
	}
	to := c.given(want)
	t, err := c.value(x, to, nil)
	if err != nil {
		return Formula{}, err
	}
	var formula Formula
	p, from := &named.Place{}, c.solver.Written(kernel.Unit())
	for i, v := range slices.Backward(c.free) {
		formula.Names = append([]string{v.name}, formula.Names...)
		if i == len(c.free)-1 {
			p, from = v.place, v.typ
		} else {
			p, from = named.Paired(v.place, p), c.solver.Join(kernel.ProductType, v.typ, from)
		}
	}
	formula.Func, err = c.translate(x, p, t, from, to)
	if err == nil && formula.Func.HasHole() {
		err = Unfinished(x)
	}
	return formula, err
}
