package lang

import (
	"context"
	"errors"

	"sysrepl/kernel"
	"sysrepl/lang/internal/syntax"
)

// A definition with parameters is a template: each use checks its body again
// with the arguments in place, so an argument can be used at several types.
// Templates that use each other can take exponential time, hence a limit. The
// prelude's cannot, so they are not counted.
const maxSteps = 100_000

// work is what the scopes of one statement share.
type work struct {
	ctx        context.Context
	print      Printer
	steps      int
	expanded   int // the steps inside templates
	translated int
	variables  int
	locals     map[string]*locals // by hole
	holes      map[string]*kernel.Symbol
	defining   string       // the name that the statement declares
	tail       *kernel.Body // stands for what will follow a part of a loop
}

// scope checks expressions against an environment and some parameters.
type scope struct {
	*work
	env     *Env
	params  map[string]*param
	vars    map[string]*kernel.Type
	ground  bool // type variables are not allowed
	counted bool // it is inside a template of the user's
	uses    []use
}

// use is a place where an entry or a hole is named.
type use struct {
	at   Span
	name *entry
	hole string
}

// param is a parameter, with its argument. While a definition is checked it has
// a placeholder, and takes its sort from its first use.
type param struct {
	name string
	term Term
}

func (e *Env) newScope(ctx context.Context) *scope {
	return &scope{work: &work{ctx: ctx, print: e.Printer(), tail: kernel.NewBodyHole(tailSymbol)}, env: e}
}

var tailSymbol = kernel.NewSymbol("…")

func (s *scope) step() error {
	if s.counted {
		s.expanded++
		if s.expanded > maxSteps {
			return &kernel.LimitError{Name: "steps to expand the templates in a statement", Max: maxSteps}
		}
	}
	s.steps++
	if s.steps%256 == 0 {
		return s.ctx.Err()
	}
	return nil
}

func (w *work) variable() *kernel.Type {
	w.variables++
	return kernel.Variable(w.variables - 1)
}

func (s *scope) hole(x *Expr) *kernel.Symbol {
	name := "?" + x.Text
	if s.holes == nil {
		s.holes = map[string]*kernel.Symbol{}
	}
	if s.holes[name] == nil {
		s.holes[name] = kernel.NewSymbol(name)
	}
	s.uses = append(s.uses, use{at: x.Span, hole: name})
	return s.holes[name]
}

// translating counts the work of turning named variables into combinators.
func (w *work) translating(amount int) error {
	const most = 3_000_000
	w.translated += amount
	if w.translated > most {
		return &kernel.LimitError{Name: "steps to translate named variables", Max: most}
	}
	w.steps++
	if w.steps%256 == 0 {
		return w.ctx.Err()
	}
	return nil
}

// named checks a name, or a name with arguments, as the given sort. Rest is
// what follows it if it is part of a loop.
func (s *scope) named(x *Expr, sort Sort, rest *kernel.Body) (Term, error) {
	head, args := x.Call()
	if x.Kind == syntax.Binary {
		head, args = &Expr{Kind: syntax.Name, Span: x.Mark, Text: x.Text}, x.Args
	}
	if head.Kind != syntax.Name || isReserved(head.Text) {
		return Term{}, s.wrongSort(x, sort)
	}
	if p := s.params[head.Text]; p != nil && args == nil {
		return s.argument(x, p, sort)
	} else if p != nil {
		return Term{}, x.Span.Errorf("the parameter %s takes no arguments", p.name)
	}
	en, err := s.resolve(head, sort)
	switch {
	case err != nil:
		return Term{}, err
	case en.term.Sort != sort:
		return Term{}, s.wrongSort(x, sort)
	case len(args) != len(en.params) || args != nil && len(args) == 0:
		return Term{}, s.wrongCount(x, en, len(args))
	case en.declaration == nil:
		return en.term, nil
	}
	return s.instantiate(x, en, args, rest)
}

func (s *scope) resolve(name *Expr, sort Sort) (*entry, error) {
	switch en := s.env.lookup(name.Text); {
	case en == nil:
		err := s.undefined(name, sort)
		err.Follows = s.env.incomplete
		return nil, err
	case en.broken:
		err := name.Span.Errorf("%s cannot be used, because its definition has an error", name.Text)
		err.Follows = true
		return nil, err
	default:
		s.uses = append(s.uses, use{at: name.Span, name: en})
		return en, nil
	}
}

func (s *scope) argument(x *Expr, p *param, sort Sort) (Term, error) {
	if p.term.Sort == 0 {
		switch sort {
		case TypeSort:
			p.term = Term{Sort: sort, Type: s.variable()}
		case ShapeSort:
			p.term = Term{Sort: sort, Shape: kernel.Id()}
		case FuncSort:
			p.term = Term{Sort: sort, Func: kernel.NewHole(kernel.NewSymbol(p.name))}
		default:
			return Term{}, x.Span.Errorf("a parameter can be a type, a shape or a function, but %s is used as a %s", p.name, sort)
		}
	}
	if p.term.Sort != sort {
		return Term{}, x.Span.Errorf("the parameter %s is used both as a %s and as a %s", p.name, p.term.Sort, sort)
	}
	return p.term, nil
}

func (s *scope) instantiate(x *Expr, en *entry, args []*Expr, rest *kernel.Body) (Term, error) {
	inner := &scope{work: s.work, env: en.scope, params: make(map[string]*param, len(args))}
	inner.counted = s.counted || en.scope.prelude.Len() > 0
	terms := make([]Term, len(args))
	for i, p := range en.params {
		sort := p.term.Sort
		if sort == 0 { // the parameter is not used
			sort = s.sortOf(args[i])
			if sort == 0 {
				sort = min(en.term.Sort, FuncSort)
			}
		}
		var err error
		terms[i], err = s.term(args[i], sort)
		if err != nil {
			return Term{}, err
		}
		inner.params[p.name] = &param{p.name, terms[i]}
	}
	t, err := inner.define(en, terms, rest)
	if cause, ok := errors.AsType[*Error](err); ok && len(args) > 0 && !IsLimit(cause) {
		blame := x.Span.Errorf("%s cannot take these arguments", en.name)
		if len(cause.Notes) == 0 || cause.Notes[0].Text[:3] != "in " {
			blame.Notef("in %s: %s", en.name, cause.Message)
		}
		blame.Notes = append(blame.Notes, cause.Notes...)
		return Term{}, blame
	} else if ok {
		cause.Span = x.Span
	}
	return t, err
}

// define checks the body of en against its annotation, and gives it its name.
func (s *scope) define(en *entry, args []Term, rest *kernel.Body) (t Term, err error) {
	d := en.declaration
	t.Sort = en.term.Sort
	if t.Sort == BodySort {
		t.Body, err = s.body(d.Body, rest)
	} else {
		t, err = s.annotated(d, t.Sort)
	}
	if err != nil {
		return Term{}, err
	}
	if t.System != nil {
		t.System = t.System.Named(en.name)
	}
	if t.Type != nil && en.order == 0 && !isVariants(d) { // an alias of a type with named variants has them too
		en.variants = s.env.variantsOf(t.Type)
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
	case t.Sort == FuncSort:
		t.Func = kernel.Name(en.symbol, written, t.Func)
	case t.Sort == TypeSort && len(types) == len(args):
		t.Type = t.Type.Aliased(kernel.Alias{Name: en.symbol, Args: types})
	}
	return t, nil
}

func (s *scope) annotated(d *syntax.Declaration, sort Sort) (Term, error) {
	switch {
	case sort == TypeSort && isVariants(d):
		t, err := s.variantSum(d.Body)
		return Term{Sort: sort, Type: t}, err
	case d.Annotation == nil:
		return s.term(d.Body, sort)
	case sort == FuncSort:
		f, err := s.annotatedFunction(d.Body, d.Annotation)
		return Term{Sort: sort, Func: f}, err
	}
	system, err := s.annotatedSystem(d.Body, d.Annotation)
	return Term{Sort: sort, System: system}, err
}
