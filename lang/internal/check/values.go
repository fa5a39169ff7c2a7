package check

import (
	"errors"
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/named"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/suggest"
	"sysrepl/lang/internal/syntax"
)

// checkValue checks that x is a value of the wanted type, among the variables vs.
func (c *checker) checkValue(x *syntax.Expr, want kernel.Unknown, vs *variables) (*named.Term, error) {
	if err := c.step(); err != nil {
		return nil, c.explain(x, err)
	}
	x = x.Bare()
	if t, isRecord, err := c.recordValue(x, want, vs); isRecord {
		return t, err
	}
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
		if isNumberCase(x) {
			return c.numberCase(x, vs, func(items []*syntax.Expr, vs *variables) (*named.Term, error) { return c.block(items, want, vs) })
		}
		return c.cases(x, vs, named.Branch, func(_ int, items []*syntax.Expr, vs *variables) (*named.Term, error) { return c.block(items, want, vs) })
	case syntax.If:
		if calls := c.asCalls(x, vs); calls != nil {
			return c.value(calls, want, vs)
		}
		return c.conditional(x, vs, func(items []*syntax.Expr) (*named.Term, error) { return c.block(items, want, vs) })
	case syntax.Number:
		return c.numeral(x, want, vs)
	case syntax.Index:
		return c.applyBuiltin(x, kernel.Primitive(kernel.Read), x.Args, want, vs)
	case syntax.Update:
		return c.applyBuiltin(x, kernel.Primitive(kernel.Write), x.Args, want, vs)
	case syntax.Binary:
		if syntax.IsComparison(x.Text) {
			return c.comparison(x, want, vs)
		}
		if isArithmetic(x) && !c.isFunction(x.Args[0], vs) {
			return c.arithmetic(x, want, vs)
		}
	}
	if head, argument := syntax.SplitApplication(x); argument != nil {
		return c.call(x, head, argument, want, vs)
	}
	err := x.Span.Errorf("expected a value, found %s", x.Span.Brief())
	if x.Is("×") && !c.isFunction(x.Args[0], vs) {
		err.Notef("a pair of values is written (a, b); numbers have + and -, but no multiplication")
	} else if c.sortOf(x) == env.FuncSort {
		err.Notef("to apply it, write (%s)(x)", x.Span.Brief())
	}
	return nil, err
}

// isFunction reports whether x is plainly a function, and no value.
func (c *checker) isFunction(x *syntax.Expr, vs *variables) bool {
	x = x.Bare()
	if x.Kind == syntax.Name {
		return !c.open && vs.find(x.Text) == nil && c.sortOfName(x.Text) == env.FuncSort
	}
	return x.Kind == syntax.Angles || x.Kind == syntax.Squares || x.Kind == syntax.Fn
}

func (c *checker) variable(x *syntax.Expr, want kernel.Unknown, vs *variables) (*named.Term, error) {
	v, en := vs.find(x.Text), c.env.Lookup(x.Text)
	if i := slices.IndexFunc(c.free, func(v *variable) bool { return v.name == x.Text }); v == nil && i >= 0 {
		v = c.free[i]
	}
	switch {
	case v != nil:
	case c.inLaw && c.isLawVariable(x.Text):
		v = c.addFree(x)
	case en != nil && (en.Variant != nil && en.Variant.Bare || en.Broken):
		return c.call(x, x, tupleOf(x.Span, nil), want, vs)
	case c.sortOfName(x.Text) == env.FuncSort && (!c.open || c.inLaw || en != nil && en.Variant != nil) || x.Text == "inl" || x.Text == "inr":
		return nil, x.Span.Errorf("%s is a function, and needs its argument: %s(…)", x.Text, x.Text)
	case c.open && !c.inLaw:
		v = c.addFree(x)
	default:
		names := c.candidates(env.FuncSort)
		for ; vs != nil; vs = vs.outer {
			names = append(names, vs.name)
		}
		err := x.Span.Errorf("there is no variable %s here", x.Text)
		switch {
		case x.Text == "input":
			err.Notef("in a machine, input is a command that names what arrives, as in input x;")
		case c.proposeName(err, x, suggest.Nearest(x.Text, names)):
		case c.inLaw:
			err.Notef("a variable of a law begins with a lower-case letter")
		}
		return nil, err
	}
	c.noteVariable(x, v)
	v.read = true
	return named.Read(v.place), c.expect(x, want, v.typ)
}

func (c *checker) tuple(x *syntax.Expr, want kernel.Unknown, vs *variables) (*named.Term, error) {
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

// sideOf tells whether x names a side of a sum, and which. The words inl and inr do, unless they are declared.
func (c *checker) sideOf(x *syntax.Expr) (kernel.Side, bool) {
	switch {
	case x.Is("κ₁"), x.Is("inl") && c.sortOfName(x.Text) == env.NoSort:
		return kernel.Left, true
	case x.Is("κ₂"), x.Is("inr") && c.sortOfName(x.Text) == env.NoSort:
		return kernel.Right, true
	}
	return kernel.Left, false
}

// injection returns κ₁ or κ₂.
func injection(side kernel.Side) *kernel.Func {
	if side == kernel.Left {
		return kernel.Primitive(kernel.Inject1)
	}
	return kernel.Primitive(kernel.Inject2)
}

// call checks x, which applies head to argument.
func (c *checker) call(x, head, argument *syntax.Expr, want kernel.Unknown, vs *variables) (*named.Term, error) {
	side, isSide := c.sideOf(head)
	f := injection(side)
	if head.Kind == syntax.Name && vs.find(head.Text) != nil && c.sortOfName(head.Text) == env.NoSort && c.params[head.Text] == nil && !isSide {
		return nil, c.notAFunction(x, head, argument, vs.find(head.Text))
	}
	if err := c.misapplied(x, head, argument); err != nil && !isSide {
		return nil, err
	}
	if !isSide {
		var err error
		f, err = c.function(head)
		if err != nil {
			return nil, err
		}
	}
	dom, cod := c.solver.Signature(f)
	c.noteCall(x, head, dom, cod)
	if err := c.expect(x, want, cod); err != nil {
		return nil, err
	}
	a, err := c.value(argument, dom, vs)
	if e, ok := errors.AsType[*syntax.Error](err); ok && !isSide && head.Kind == syntax.Name && c.wantsSignature(e) {
		e.Notef("%s : %s", head.Text, printer.Shorten(c.print.Typing(env.Term{Sort: env.FuncSort, Func: f}).Type))
		c.explained = e
	}
	if err != nil {
		return nil, err
	}
	return c.apply(x, f, dom, cod, a), nil
}

// wantsSignature reports whether an error in an argument should also show the type of the function.
// A mismatch of types does, which has two or three notes, but only for the innermost call.
func (c *checker) wantsSignature(e *syntax.Error) bool {
	return (len(e.Notes) == 2 || len(e.Notes) == 3) && c.explained != e
}

// onlyArm returns the items of a block, which must have neither | nor =>.
func onlyArm(block *syntax.Expr) ([]*syntax.Expr, error) {
	if arm := block.Args[0]; len(block.Args) > 1 || arm.Args[0] != nil {
		return nil, block.Span.Errorf("arms with | and => belong after case or select")
	}
	return block.Args[0].Args[1:], nil
}

// block checks lets, and values that are dropped, up to a last value.
func (c *checker) block(items []*syntax.Expr, want kernel.Unknown, vs *variables) (*named.Term, error) {
	if x := items[0]; len(items) == 1 && x.Kind == syntax.Let {
		return nil, x.Span.Errorf("a value has to follow this let")
	} else if len(items) == 1 {
		return c.value(x, want, vs)
	}
	return c.let(items[0], vs, func(vs *variables) (*named.Term, error) { return c.block(items[1:], want, vs) })
}

// let checks let p = v, or a value alone, and then the rest.
func (c *checker) let(x *syntax.Expr, vs *variables, rest func(*variables) (*named.Term, error)) (*named.Term, error) {
	pattern, value := &syntax.Expr{Kind: syntax.Name, Text: "_", Span: x.Span}, x
	if x.Kind == syntax.Let {
		pattern, value = x.Args[0], x.Args[1]
		if pattern == nil || value == nil {
			return nil, x.Span.Errorf("expected let pattern = value;")
		}
		if err := assignedPart(x, vs); err != nil {
			return nil, err
		}
	}
	t, dropping := c.solver.Fresh(), c.dropping
	if x.Kind != syntax.Let {
		c.dropping++
	}
	subject, err := c.value(value, t, vs)
	c.dropping = dropping
	if err != nil {
		return nil, err
	}
	c.warnOfDropped(x, vs)
	checkRest := func(inner *variables) (*named.Term, error) {
		goals := len(c.goals)
		term, err := rest(inner)
		if err == nil && x.Kind == syntax.Let && len(c.goals) == goals { // a hole may yet use any variable
			c.warnOfUnused(x, inner, vs)
		}
		return term, err
	}
	return evaluated(subject, func(p *named.Place) (*named.Term, error) { return c.bind(pattern, p, t, vs, checkRest) })
}

// evaluated puts the subject in a place, unless it is in one already, and builds the rest with that place.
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
