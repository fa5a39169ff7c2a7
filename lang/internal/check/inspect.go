package check

import (
	"context"
	"errors"

	"sysrepl/internal/info"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
)

// reading is one way to check a statement. It returns what that declares.
type reading func(*scope, *syntax.Statement) ([]env.Binding, error)

// inspect checks a statement of any kind, and describes it in an Info. It runs and declares nothing.
func inspect(ctx context.Context, e *env.Env, st *syntax.Statement, in *info.Info) {
	readings := readingsOf(st)
	checked, end := st, st.Span.End
	if declares(st) {
		if in.Cursor != nil {
			checked = syntax.EndedAt(st, *in.Cursor, "word")
		} else if _, err := st.Declaration(); err != nil {
			checked, end = syntax.Mended(st)
		}
	}
	d := &describer{Info: in, statement: st, end: end, scope: noting(ctx, e, false)}
	in.Failed, in.Texts = true, map[string]string{}
	if checked != nil {
		d.check(checked, readings)
	}
	if in.Cursor != nil {
		d.offer(*in.Cursor)
		return
	}
	d.describe()
}

// check takes the notes of the first reading that has no error, or else those of a lenient one.
func (d *describer) check(st *syntax.Statement, readings []reading) {
	for _, read := range readings {
		s := noting(d.ctx, d.env, false)
		if made, err := read(s, st); err == nil {
			d.scope, d.made, d.Failed = s, made, st != d.statement
			return
		}
	}
	d.scope = noting(d.ctx, d.env, true)
	_, _ = readings[0](d.scope, st) // its error has been seen above
}

func noting(ctx context.Context, e *env.Env, lenient bool) *scope {
	s := newScope(ctx, e)
	s.notes = &notes{lenient: lenient}
	return s
}

func declares(st *syntax.Statement) bool {
	switch st.Keyword {
	case syntax.NoKeyword, syntax.AssertKeyword, syntax.ImportKeyword, syntax.Command:
		return false
	}
	return true
}

func readingsOf(st *syntax.Statement) []reading {
	switch {
	case declares(st):
		return []reading{(*scope).readDeclaration}
	case st.Keyword == syntax.AssertKeyword:
		return []reading{(*scope).readAssertion}
	}
	return []reading{(*scope).readOperands, (*scope).readFormula}
}

func (s *scope) readDeclaration(st *syntax.Statement) (made []env.Binding, err error) {
	d, err := st.Declaration()
	if err != nil {
		return nil, err
	}
	if st.Keyword == syntax.LawKeyword {
		_, err = s.declareLaw(st, d)
		return nil, err
	}
	made, err = s.declareNames(st, d)
	if err == nil {
		s.notes.roots = append(s.notes.roots, made[0].Term)
	}
	return made, err
}

func (s *scope) readAssertion(st *syntax.Statement) ([]env.Binding, error) {
	if p, _ := st.Problem(); p != nil {
		return nil, s.readTerms([]*syntax.Expr{p.Controller, p.Spec, p.Plant})
	}
	subject, _ := st.CutWords("calls", "nothing")
	d, err := subject.Declaration()
	if err != nil {
		return nil, err
	}
	operands := d.Heads
	if x := operands[0].Bare(); x.Is("≲") || x.Is("≴") {
		operands = x.Args
	}
	if d.Body != nil {
		operands = append(operands, d.Body)
	}
	switch {
	case d.Annotation == nil:
	case d.Annotation.Bare().Is("→"):
		_, _, err = s.signature(d.Annotation)
	default:
		_, _, err = s.systemType(d.Annotation)
	}
	return nil, errors.Join(err, s.readTerms(operands))
}

func (s *scope) readOperands(st *syntax.Statement) ([]env.Binding, error) {
	const most = 3
	operands, _, err := st.Operands(most, "≲", "∥")
	if err != nil {
		return nil, err
	}
	return nil, s.readTerms(operands)
}

func (s *scope) readTerms(operands []*syntax.Expr) error {
	for _, x := range operands {
		sort := s.sortOf(x)
		if sort == env.NoSort {
			sort = env.FuncSort
		}
		t, err := s.term(x, sort)
		if err != nil {
			return err
		}
		s.notes.roots = append(s.notes.roots, t)
	}
	return nil
}

// readFormula checks what follows a command as :eval does: as a value, or as a function and its arguments.
func (s *scope) readFormula(st *syntax.Statement) ([]env.Binding, error) {
	parts, err := st.Value()
	if err != nil {
		return nil, err
	}
	x := tupleOf(st.Rest(), parts)
	if len(parts) > 1 {
		x = &syntax.Expr{Kind: syntax.Apply, Span: x.Span, Args: []*syntax.Expr{parts[0], tail(x)}}
	}
	c := &checker{scope: s, open: true}
	_, err = c.value(x, c.solver.Fresh(), nil)
	return nil, err
}
