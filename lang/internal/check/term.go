package check

import (
	"context"
	"slices"

	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
)

// Operand is a checked expression, with what the user called it.
type Operand struct {
	env.Term
	Name string
}

// OperandOf is Term for an expression that may have no hole.
func OperandOf(ctx context.Context, e *env.Env, x *syntax.Expr, sorts ...env.Sort) (Operand, error) {
	t, err := Term(ctx, e, x, sorts...)
	if err == nil && t.HasHole() {
		err = Unfinished(x)
	}
	return Operand{t, x.Span.Brief()}, err
}

// Term checks x, which has to be of one of the given sorts.
func Term(ctx context.Context, e *env.Env, x *syntax.Expr, sorts ...env.Sort) (env.Term, error) {
	s := newScope(ctx, e)
	sort := s.sortOf(x)
	switch {
	case sort == env.NoSort:
		sort = sorts[0]
	case !slices.Contains(sorts, sort):
		if _, err := s.term(x, sort); err != nil {
			return env.Term{}, err
		}
		return env.Term{}, s.wrongSort(x, sorts...)
	}
	t, err := s.term(x, sort)
	if err != nil {
		return env.Term{}, err
	}
	return t, s.validate(x, t)
}

func (s *scope) term(x *syntax.Expr, sort env.Sort) (t env.Term, err error) {
	t.Sort = sort
	switch sort {
	case env.TypeSort:
		t.Type, err = s.typ(x)
	case env.ShapeSort:
		t.Shape, err = s.shape(x)
	case env.FuncSort:
		t.Func, err = s.function(x)
	case env.BodySort:
		t.Body, err = s.body(x, s.tail)
	case env.SystemSort:
		t.System, err = s.system(x)
	}
	return t, err
}
