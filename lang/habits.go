package lang

import (
	"context"

	"sysrepl/lang/internal/check"
	"sysrepl/lang/internal/habit"
	"sysrepl/lang/internal/syntax"
)

// ExplainHabits returns a better error for a statement that has failed with err, if it is spelt as in
// another language, and otherwise err. A declaration is proposed in its place only if e accepts that.
func (e *Env) ExplainHabits(ctx context.Context, st *Statement, err *Error, commands syntax.Commands) *Error {
	if err.Follows || IsLimit(err) || !st.Span.Contains(err.Span) {
		return err
	}
	ctx = WithWarnings(ctx, func(*Error) {})
	return habit.Explain(st, err, habit.Judge{
		Commands:   commands,
		IsDeclared: e.Has,
		Accepts:    func(mended *Statement) bool { return e.accepts(ctx, mended, st.Span.Source.Strict) },
	})
}

// accepts reports whether a declaration checks, and whether the operands of any other statement do.
func (e *Env) accepts(ctx context.Context, st *Statement, inFile bool) bool {
	switch st.Keyword {
	case Assertion:
		claim, err := ParseClaim(st)
		return err == nil && e.areTerms(ctx, claim.Left) && (claim.Right == nil || claim.Relation == HasType || e.areTerms(ctx, claim.Right))
	case Import:
		_, _, err := st.Path()
		return err == nil
	case Command:
		if st.Name() == "eval" {
			_, err := e.Formula(ctx, st, nil)
			return err == nil
		}
		operands, _, err := st.Operands(2, "≲", "∥")
		return err == nil && e.areTerms(ctx, operands...)
	case Expression:
		operands, operator, err := st.Operands(2, "≲")
		return !inFile && err == nil && (len(operands) == 1 || operator != "") && e.areTerms(ctx, operands...)
	}
	_, _, err := check.DeclareAlone(ctx, e.inner(), st)
	return err == nil
}

func (e *Env) areTerms(ctx context.Context, all ...*Expr) bool {
	for _, x := range all {
		if _, err := e.Term(ctx, x, FuncSort, BodySort, SystemSort, ShapeSort, TypeSort); err != nil {
			return false
		}
	}
	return true
}
