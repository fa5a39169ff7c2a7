// Package check turns syntax into the kernel's terms, and words what is wrong at its place.
//
// A declaration enters at [Declare], and an expression at [Term]. A scope has
// a method for each sort, in types.go, funcs.go and systems.go. Inside a fn or a machine a
// checker takes over, and infers the types of named variables: see values.go, machine.go and
// pattern.go. Arms are compiled to tests in match.go and decision.go. The parts of a network are
// collected in assembly.go, and wired in network.go.
//
// A new declaration gets a case in [DeclareAlone], which makes its entries. A new form of
// expression gets a case in sortOf, and one in the method for its sort.
package check

import (
	"context"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/printer"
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
	print      printer.Printer
	steps      int
	expanded   int // the steps inside templates
	translated int
	variables  int
	locals     map[string]*env.Locals // by hole
	holes      map[string]*kernel.Symbol
	naming     bool       // opaque types stand for the parameters, even for sizes, so that they are printed by name
	defining   string     // the name that the statement declares
	unwired    []env.Term // the unfinished parts of systems that are pending
	titles     map[*kernel.System]func() string
	tail       *kernel.Body // stands for what will follow a part of a loop
	mismatch   mismatch     // the last that was worded
}

// scope checks expressions against an environment and some parameters.
type scope struct {
	*work
	env     *env.Env
	params  map[string]*env.Param
	systems map[string]*assembly // the arguments of the parameters that are systems
	spelt   map[string]string    // the arguments that have a fn, as they were written
	vars    map[string]*kernel.Type
	ground  bool // type variables are not allowed
	counted bool // it is inside a template of the user's
	uses    []env.Use
	notes   *notes // if an editor has asked for them; never inside a template
}

func newScope(ctx context.Context, e *env.Env) *scope {
	return &scope{work: &work{ctx: ctx, print: printer.New(e), tail: kernel.NewBodyHole(env.TailSymbol)}, env: e}
}

// step counts a unit of work. It fails past the limit for templates, or if the context is done.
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

func (s *scope) hole(x *syntax.Expr) *kernel.Symbol {
	name := "?" + x.Text
	if s.holes == nil {
		s.holes = map[string]*kernel.Symbol{}
	}
	if s.holes[name] == nil {
		s.holes[name] = kernel.NewSymbol(name)
	}
	s.uses = append(s.uses, env.Use{At: x.Span, Hole: name})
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
func (s *scope) named(x *syntax.Expr, sort env.Sort, rest *kernel.Body) (env.Term, error) {
	head, args := x.Call()
	if x.Kind == syntax.Binary {
		head, args = &syntax.Expr{Kind: syntax.Name, Span: x.Mark, Text: x.Text}, x.Args
	}
	if head.Kind != syntax.Name || env.IsReserved(head.Text) {
		return env.Term{}, s.wrongSort(x, sort)
	}
	s.noteParameter(head)
	if p := s.params[head.Text]; p != nil && args == nil {
		return s.argument(x, p, sort)
	} else if p != nil {
		return env.Term{}, x.Span.Errorf("the parameter %s takes no arguments", p.Name)
	}
	en, err := s.resolve(head, sort)
	switch {
	case err != nil:
		return env.Term{}, err
	case en.Term.Sort != sort:
		return env.Term{}, s.wrongSort(x, sort)
	case len(args) != len(en.Params) || args != nil && len(args) == 0:
		return env.Term{}, s.wrongCount(x, en, len(args))
	case en.Declaration == nil:
		return en.Term, nil
	}
	return s.instantiate(x, en, args, rest)
}

// resolve returns the meaning of a name, and records the use. The sort only guides suggestions.
func (s *scope) resolve(name *syntax.Expr, sort env.Sort) (*env.Entry, error) {
	s.noteName(name)
	switch en := s.env.Lookup(name.Text); {
	case en == nil:
		err := s.undefined(name, sort)
		err.Follows = s.env.IsIncomplete()
		return nil, err
	case en.Broken:
		err := name.Span.Errorf("%s cannot be used, because its definition has an error", name.Text)
		err.Follows = true
		return nil, err
	default:
		s.uses = append(s.uses, env.Use{At: name.Span, Name: en})
		return en, nil
	}
}
