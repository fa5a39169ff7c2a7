package check

import (
	"errors"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
)

// argument returns what the parameter p stands for at x. Its first use gives it a sort and a placeholder.
func (s *scope) argument(x *syntax.Expr, p *env.Param, sort env.Sort) (env.Term, error) {
	if p.Term.Sort == env.NoSort {
		switch sort {
		case env.TypeSort:
			p.Term = env.Term{Sort: sort, Type: s.variable()}
		case env.ShapeSort:
			p.Term = env.Term{Sort: sort, Shape: kernel.Id()}
		case env.FuncSort:
			p.Term = env.Term{Sort: sort, Func: kernel.NewHole(kernel.NewSymbol(p.Name))}
		case env.SystemSort:
			system, err := s.pending(x)
			if err != nil {
				return env.Term{}, err
			}
			p.Term = env.Term{Sort: sort, System: system.Named(p.Name)}
		default:
			return env.Term{}, x.Span.Errorf("a parameter can be a type, a shape, a function or a system, but %s is used as a %s", p.Name, sort)
		}
	}
	if p.Term.Sort != sort {
		return env.Term{}, x.Span.Errorf("the parameter %s is used both as a %s and as a %s", p.Name, p.Term.Sort, sort)
	}
	if a := s.systems[p.Name]; a != nil {
		system, err := s.wire(x, a)
		return env.Term{Sort: sort, System: system}, err
	}
	return p.Term, nil
}

// instantiate checks the body of en again, with the arguments in place of its parameters.
func (s *scope) instantiate(x *syntax.Expr, en *env.Entry, args []*syntax.Expr, rest *kernel.Body) (env.Term, error) {
	inner, terms, err := s.enter(en, args)
	if err != nil {
		return env.Term{}, err
	}
	t, err := inner.define(en, terms, rest)
	return t, blameArguments(x, en, err)
}

// enter returns a scope for the body of en, in which its parameters stand for the arguments. It also
// returns those as terms, but of a system only the sort: that is wired only if it has to be.
func (s *scope) enter(en *env.Entry, args []*syntax.Expr) (*scope, []env.Term, error) {
	inner := &scope{work: s.work, env: en.Scope, params: make(map[string]*env.Param, len(args)), systems: map[string]*assembly{}}
	inner.counted = s.counted || en.Scope.HasPrelude()
	terms := make([]env.Term, len(args))
	for i, p := range en.Params {
		sort := p.Term.Sort
		if sort == env.NoSort { // the parameter is not used
			sort = s.sortOf(args[i])
			if sort == env.NoSort {
				sort = defaultArgumentSort(en)
			}
		}
		var err error
		terms[i].Sort = sort
		switch sort {
		case env.TypeSort:
			terms[i].Type, err = s.typeOrSize(args[i])
		case env.SystemSort:
			inner.systems[p.Name], err = s.assemble(args[i])
		default:
			terms[i], err = s.term(args[i], sort)
		}
		if err != nil {
			return nil, nil, s.explainArgument(en, p, args[i], err)
		}
		inner.params[p.Name] = &env.Param{Name: p.Name, Term: terms[i]}
		inner.keepSpelling(p.Name, s.spelling(args[i]))
	}
	return inner, terms, nil
}

// explainArgument says what en does with its parameter p, if err is that the argument x is of another sort.
func (s *scope) explainArgument(en *env.Entry, p *env.Param, x *syntax.Expr, err error) error {
	e, ok := errors.AsType[*syntax.Error](err)
	want, got := p.Term.Sort, s.sortOf(x)
	if ok && e.Span == x.Bare().Span && x.Bare().Kind == syntax.Name && want != env.NoSort && got != env.NoSort && got != want {
		e.Notes, e.Fixes = nil, nil
		e.Notef("%s uses its parameter %s as a %s", en.Name, p.Name, want)
	}
	return err
}

// blameArguments moves an error in the body of en to its use x.
func blameArguments(x *syntax.Expr, en *env.Entry, err error) error {
	if cause, ok := errors.AsType[*syntax.Error](err); ok && len(en.Params) > 0 && !IsLimit(cause) {
		blame := x.Span.Errorf("%s cannot take these arguments", en.Name)
		if len(cause.Notes) == 0 || !strings.HasPrefix(cause.Notes[0].Text, "in ") {
			blame.Notef("in %s: %s", en.Name, cause.Message)
		}
		blame.Notes = append(blame.Notes, cause.Notes...)
		return blame
	} else if ok {
		cause.Span = x.Span
	}
	return err
}

// defaultArgumentSort is the sort of an argument of en, if neither its use nor its form tells one.
func defaultArgumentSort(en *env.Entry) env.Sort {
	if en.Term.Sort.IsTypeOrShape() {
		return en.Term.Sort
	}
	return env.FuncSort
}

// define checks the body of en against its annotation, and gives it its name.
func (s *scope) define(en *env.Entry, args []env.Term, rest *kernel.Body) (t env.Term, err error) {
	d := en.Declaration
	t.Sort = en.Term.Sort
	if t.Sort == env.BodySort {
		t.Body, err = s.body(d.Body, rest)
	} else {
		t, err = s.annotated(d, t.Sort)
	}
	if err != nil {
		return env.Term{}, err
	}
	if t.System != nil {
		t.System = t.System.Named(en.Name)
		s.entitle(t.System, func() string { return s.title(en) })
	}
	if t.Type != nil && en.Order == 0 && !isVariants(d) { // an alias of a type with named variants has them too
		en.Variants = s.env.VariantsOf(t.Type)
		if err := s.giveFields(en, t.Type); err != nil {
			return env.Term{}, err
		}
	}
	var written []kernel.Arg
	var types []*kernel.Type
	for _, a := range args {
		if a.Func == nil && a.Type == nil {
			return t, nil // the kernel cannot record this argument, so the term goes without a name
		}
		written = append(written, kernel.Arg{Func: a.Func, Type: a.Type})
		if a.Type != nil {
			types = append(types, a.Type)
		}
	}
	switch {
	case t.Sort == env.FuncSort:
		t.Func = kernel.Name(en.Symbol, written, t.Func)
	case t.Sort == env.TypeSort && len(types) == len(args):
		t.Type = t.Type.Aliased(kernel.Alias{Name: en.Symbol, Args: types})
	}
	return t, nil
}

// annotated checks the body of a declaration, against its annotation if it has one.
func (s *scope) annotated(d *syntax.Declaration, sort env.Sort) (env.Term, error) {
	switch {
	case sort == env.TypeSort && isVariants(d):
		t, err := s.variantSum(d.Body)
		return env.Term{Sort: sort, Type: t}, err
	case sort == env.TypeSort && isRecord(d):
		t, err := s.recordProduct(d.Body)
		return env.Term{Sort: sort, Type: t}, err
	case d.Annotation == nil:
		return s.term(d.Body, sort)
	case sort == env.FuncSort:
		f, err := s.annotatedFunction(d.Body, d.Annotation)
		return env.Term{Sort: sort, Func: f}, err
	}
	system, err := s.annotatedSystem(d.Body, d.Annotation)
	return env.Term{Sort: sort, System: system}, err
}
