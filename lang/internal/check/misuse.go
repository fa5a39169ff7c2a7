package check

import (
	"errors"
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/named"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/syntax"
)

// What a built-in does, and whether it is allowed, depends on its type. That is known only once a
// whole fn or machine has been inferred, so the checker keeps each use until then.

// builtinUse is an application of a function that is or has a built-in.
type builtinUse struct {
	x        *syntax.Expr
	f        *kernel.Func
	term     *named.Term
	dom, cod kernel.Unknown
}

// apply returns f(a), which is written at x, and keeps it if f has a built-in.
func (c *checker) apply(x *syntax.Expr, f *kernel.Func, dom, cod kernel.Unknown, a *named.Term) *named.Term {
	t := named.Apply(f, f.Calls(), a)
	if f.HasBuiltin() {
		c.builtins = append(c.builtins, builtinUse{x, f, t, dom, cod})
	}
	return t
}

// settleBuiltins checks each use at the type that was inferred for it. The translation has none of the
// user's annotations, so a use that brings in a number or a map is given that type.
func (c *checker) settleBuiltins() error {
	for _, p := range c.params { // The solver takes no new types once it has resolved one.
		if p.Term.Type != nil {
			c.parameters = append(c.parameters, c.solver.Written(p.Term.Type))
		}
	}
	for _, use := range c.builtins {
		dom, errDom := c.solver.Resolve(use.dom)
		cod, errCod := c.solver.Resolve(use.cod)
		if err := errors.Join(errDom, errCod, c.step()); err != nil {
			return c.explain(use.x, err)
		}
		f, err := kernel.Annotate(use.f, dom, cod)
		if err == nil && !c.naming {
			err = f.Validate()
		}
		if err != nil {
			return c.explain(use.x, err, use.x, use.x)
		}
		if !isOperator(use.x) && printer.FixesSize(f) {
			use.term.Replace(f)
		}
	}
	return nil
}

// isOperator reports whether x is an operator on values, whose type follows from its operands.
func isOperator(x *syntax.Expr) bool {
	return x.Kind == syntax.Index || x.Kind == syntax.Update || isArithmetic(x) || x.Kind == syntax.Binary && syntax.IsComparison(x.Text)
}

// checkSizes refuses a number whose size nothing can ever fix: it is a variable that
// is neither in the types that the outside sees, nor a parameter of the template.
func (c *checker) checkSizes(outside ...kernel.Unknown) error {
	if len(c.builtins) == 0 {
		return nil
	}
	visible := map[int]bool{}
	for _, u := range slices.Concat(outside, c.parameters) {
		t, err := c.solver.Resolve(u)
		if err != nil {
			return c.explain(c.builtins[0].x, err)
		}
		visitTypes(t, kernel.VariableType, func(v *kernel.Type) { visible[v.Index()] = true })
	}
	for _, use := range c.builtins {
		t, err := c.solver.Resolve(use.cod)
		if err == nil && t.Kind() == kernel.FinType && t.Left().Kind() == kernel.VariableType && !visible[t.Left().Index()] {
			err = &kernel.BuiltinError{Misuse: kernel.Unsized}
		}
		if err != nil {
			return c.explain(use.x, err)
		}
	}
	return nil
}

// visitTypes visits the parts of t that are of a kind.
func visitTypes(t *kernel.Type, kind kernel.TypeKind, visit func(*kernel.Type)) {
	if t.Kind() == kind {
		visit(t)
	}
	if t.Left() != nil {
		visitTypes(t.Left(), kind, visit)
		visitTypes(t.Right(), kind, visit)
	}
}

// validate finds the misuses in t, which is written at x, that show only once its parts are put together.
func (s *scope) validate(x *syntax.Expr, t env.Term) error {
	switch {
	case t.Func != nil && t.Func.HasBuiltin():
		return s.explain(x, t.Func.Validate())
	case t.Body != nil:
		return s.explain(x, t.Body.Validate())
	case t.System != nil:
		return s.explain(x, t.System.Validate())
	}
	return nil
}

// explainMisuse words the misuse of a built-in at x.
func (s *scope) explainMisuse(x *syntax.Expr, e *kernel.BuiltinError) *syntax.Error {
	if e.Misuse == kernel.Unsized {
		return x.Span.Errorf("nothing tells which Fin %s is in", x.Span.Brief()).Notef("give the size with an annotation, as in (0 : Fin(8))")
	}
	err := x.Span.Errorf("%v", e)
	switch e.Misuse {
	case kernel.Compared, kernel.UsedAsKey, kernel.Passed:
		err.Notef("the map is a %s, which has no end of cells to look at", printer.Shorten(s.print.Renaming().Type(e.Type))).
			Notef("use the cells that matter, as in m[k], or keys of a finite type, such as Fin(8)")
	}
	return err
}
