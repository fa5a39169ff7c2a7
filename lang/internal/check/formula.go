package check

import (
	"context"
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/named"
	"sysrepl/lang/internal/syntax"
)

// Formula is a value in the notation with named variables, as a function of the names that it does not bind.
type Formula struct {
	Func  *kernel.Func // its domain has a factor for each name, grouped to the right
	Names []string
}

// FormulaOf checks what follows a command as a value of the wanted type, which may
// be nil. A function and a value that a comma separates are applied, and so is a
// function alone, to a name.
func FormulaOf(ctx context.Context, e *env.Env, st *syntax.Statement, want *kernel.Type) (Formula, error) {
	parts, err := st.Value()
	if err != nil {
		return Formula{}, err
	}
	c := &checker{scope: newScope(ctx, e), open: true}
	x := tupleOf(st.Rest(), parts)
	if want == nil && len(parts) > 1 {
		x = &syntax.Expr{Kind: syntax.Apply, Span: x.Span, Args: []*syntax.Expr{parts[0], tail(x)}}
	} else if _, err := newScope(ctx, e).function(x); want == nil && (err == nil || x.Bare().Kind == syntax.Name) {
		x = &syntax.Expr{Kind: syntax.Apply, Span: x.Span, Args: []*syntax.Expr{x, {Kind: syntax.Name, Span: x.Span}}}
	}
	to := c.given(want)
	t, err := c.value(x, to, nil)
	if err != nil {
		return Formula{}, err
	}
	formula := Formula{Names: c.freeNames()}
	p, from := c.freeTuple()
	formula.Func, err = c.translate(x, p, t, from, to)
	if err == nil && formula.Func.HasHole() {
		err = Unfinished(x)
	}
	return formula, err
}

// addFree makes the name x one of the free variables.
func (c *checker) addFree(x *syntax.Expr) *variable {
	v := &variable{name: x.Text, typ: c.solver.Fresh(), place: &named.Place{}, at: x.Span}
	c.free = append(c.free, v)
	return v
}

func (c *checker) freeNames() (names []string) {
	for _, v := range c.free {
		names = append(names, v.name)
	}
	return names
}

// freeTuple returns the place and the type of the tuple of the free variables.
func (c *checker) freeTuple() (*named.Place, kernel.Unknown) {
	p, t := &named.Place{}, c.solver.Written(kernel.Unit())
	for i, v := range slices.Backward(c.free) {
		if i == len(c.free)-1 {
			p, t = v.place, v.typ
		} else {
			p, t = named.Paired(v.place, p), c.solver.Join(kernel.ProductType, v.typ, t)
		}
	}
	return p, t
}
