package lang

import (
	"context"

	"sysrepl/kernel"
	"sysrepl/lang/internal/check"
	"sysrepl/lang/internal/env"
)

// Term checks x, which has to be of one of the given sorts.
func (e *Env) Term(ctx context.Context, x *Expr, sorts ...Sort) (Term, error) {
	t, err := check.Term(ctx, e.inner(), x, innerSorts(sorts)...)
	return termOf(t), err
}

func innerSorts(sorts []Sort) []env.Sort {
	return convertAll(sorts, func(s Sort) env.Sort { return env.Sort(s) })
}

// Operand is a checked expression, with what the user called it.
type Operand struct {
	Term
	Name string
}

// Operand is Term for an expression that may have no hole.
func (e *Env) Operand(ctx context.Context, x *Expr, sorts ...Sort) (Operand, error) {
	o, err := check.OperandOf(ctx, e.inner(), x, innerSorts(sorts)...)
	return Operand{termOf(o.Term), o.Name}, err
}

// Formula is a value in the notation with named variables, as a function of the names that it does not bind.
type Formula check.Formula

// Formula checks what follows a command as a value of the wanted type, which may
// be nil. A function and a value that a comma separates are applied, and so is a
// function alone, to a name.
func (e *Env) Formula(ctx context.Context, st *Statement, want *kernel.Type) (Formula, error) {
	f, err := check.FormulaOf(ctx, e.inner(), st, want)
	return Formula(f), err
}

// Finished checks a system that has no hole.
func (e *Env) Finished(ctx context.Context, x *Expr) (*kernel.System, error) {
	return check.Finished(ctx, e.inner(), x)
}

// Closed checks a closed-loop system (Definition 4.2) that has no hole.
func (e *Env) Closed(ctx context.Context, x *Expr) (*kernel.System, error) {
	return check.Closed(ctx, e.inner(), x)
}

// Compose returns a ⊛ b, with the rules of Figure 3 that gave it.
func (e *Env) Compose(ctx context.Context, a, b *Expr) (*kernel.System, *kernel.Rewrite, error) {
	return check.Compose(ctx, e.inner(), a, b)
}

// Unify returns the systems that a and b stand for, at their common initial parameter type.
func (e *Env) Unify(ctx context.Context, a, b *Expr, left, right *kernel.System) (_, _ *kernel.System, err error) {
	return check.Unify(ctx, e.inner(), a, b, left, right)
}

// WhyNotTyped tells why x cannot be given an annotation, or is "" if it can.
func (e *Env) WhyNotTyped(ctx context.Context, x, annotation *Expr) (why string, err error) {
	return check.WhyNotTyped(ctx, e.inner(), x, annotation)
}
