package check

import (
	"errors"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/named"
	"sysrepl/lang/internal/syntax"
)

// Each sort of expression is checked through a method of this file, which takes a note
// if an editor has asked for that. Otherwise it only calls the method that does the work.

// notes is what was seen while one statement was checked. See inspect.go for what becomes of it.
type notes struct {
	// lenient makes the checker go on after an error, with a stand-in for the part that has it.
	// Nothing that is built from then on has a meaning, and no such term is ever declared.
	lenient bool

	names      []nameNote
	parameters []*syntax.Expr // a parameter's first is its definition
	variables  []variableNote
	fields     []fieldNote
	selections []fieldNote // of which the record may be nil, and the index is not known
	channels   []channelNote
	terms      []termNote
	values     []valueNote
	roots      []env.Term // the whole terms that the noted ones are parts of
}

type nameNote struct {
	at    syntax.Span
	entry *env.Entry
}

type variableNote struct {
	at syntax.Span
	*variable
	checker *checker
}

type fieldNote struct {
	at     syntax.Span
	record *env.Entry
	index  int
}

// channelNote is about a place that names a channel of a system.
type channelNote struct {
	at      syntax.Span
	channel string
	system  *kernel.System
}

type termNote struct {
	x    *syntax.Expr
	term env.Term
}

// valueNote is about an expression among named variables.
type valueNote struct {
	x       *syntax.Expr
	types   []kernel.Unknown // none for commands, one for a value or a pattern, and two for a function that is called
	vs      *variables
	isScope bool // vs are the variables at x
	checker *checker
}

func (s *scope) isLenient() bool { return s.notes != nil && s.notes.lenient }

// forgives reports whether there is an error, and checking is to go on in spite of it.
func (s *scope) forgives(err error) bool {
	if err == nil || !s.isLenient() || s.ctx.Err() != nil {
		return false
	}
	e, ok := errors.AsType[*syntax.Error](err)
	return !ok || !IsLimit(e)
}

func (s *scope) noteTerm(x *syntax.Expr, t env.Term, err error) {
	if s.notes != nil && err == nil {
		s.notes.terms = append(s.notes.terms, termNote{x, t})
	}
}

func (s *scope) typ(x *syntax.Expr) (*kernel.Type, error) {
	t, err := s.checkType(x)
	s.noteTerm(x, env.Term{Sort: env.TypeSort, Type: t}, err)
	if s.forgives(err) {
		return s.variable(), nil
	}
	return t, err
}

func (s *scope) shape(x *syntax.Expr) (kernel.Shape, error) {
	f, err := s.checkShape(x)
	s.noteTerm(x, env.Term{Sort: env.ShapeSort, Shape: f}, err)
	if s.forgives(err) {
		return kernel.Id(), nil
	}
	return f, err
}

func (s *scope) function(x *syntax.Expr) (*kernel.Func, error) {
	f, err := s.checkFunction(x)
	if s.notes != nil && err == nil {
		// A name of its own tells this use of f from the others, in the derivation that gives its final type.
		f = kernel.Name(kernel.NewSymbol(""), nil, f)
	}
	s.noteTerm(x, env.Term{Sort: env.FuncSort, Func: f}, err)
	if s.forgives(err) {
		return kernel.NewHole(kernel.NewSymbol("?")), nil
	}
	return f, err
}

func (s *scope) body(x *syntax.Expr, rest *kernel.Body) (*kernel.Body, error) {
	g, err := s.checkBody(x, rest)
	s.noteTerm(x, env.Term{Sort: env.BodySort, Body: g}, err)
	if s.forgives(err) {
		return kernel.NewBodyHole(kernel.NewSymbol("?")), nil
	}
	return g, err
}

func (s *scope) system(x *syntax.Expr) (*kernel.System, error) {
	system, err := s.checkSystem(x)
	s.noteTerm(x, env.Term{Sort: env.SystemSort, System: system}, err)
	if s.forgives(err) {
		return unknownSystem(kernel.NewSymbol("?"))
	}
	return system, err
}

func (c *checker) value(x *syntax.Expr, want kernel.Unknown, vs *variables) (*named.Term, error) {
	t, err := c.checkValue(x, want, vs)
	if c.notes != nil {
		c.notes.values = append(c.notes.values, valueNote{x, []kernel.Unknown{want}, vs, true, c})
	}
	if c.forgives(err) {
		return named.Unit(), nil
	}
	return t, err
}

func (c *checker) pattern(x *syntax.Expr, t kernel.Unknown, a *arm) (*pattern, error) {
	p, err := c.checkPattern(x, t, a)
	if c.notes != nil {
		c.notes.values = append(c.notes.values, valueNote{x: x, types: []kernel.Unknown{t}, checker: c})
	}
	if c.forgives(err) {
		return &pattern{}, nil
	}
	return p, err
}

func (c *machineChecker) commands(items []*syntax.Expr, p *ports, vs *variables) (*named.Term, error) {
	t, err := c.checkCommands(items, p, vs)
	if c.notes != nil {
		c.notes.values = append(c.notes.values, valueNote{items[0], nil, vs, true, c.checker})
	}
	if !c.forgives(err) {
		return t, err
	}
	if len(items) > 1 {
		return c.commands(items[1:], &ports{}, vs)
	}
	return named.Unit(), nil
}

// visitArms checks the bodies of arms that need not cover every value.
func visitArms(arms []*arm, vs *variables, body armChecker) error {
	for i, a := range arms {
		inner := vs
		for _, v := range a.bound {
			v.place = &named.Place{}
			inner = &variables{v, inner}
		}
		if _, err := body(i, inner); err != nil {
			return err
		}
	}
	return nil
}

func (s *scope) noteName(name *syntax.Expr) {
	if s.notes == nil {
		return
	}
	if en := s.env.Lookup(name.Text); en != nil {
		s.notes.names = append(s.notes.names, nameNote{name.Span, en})
	}
}

// noteParameter takes a note if the name is that of a parameter.
func (s *scope) noteParameter(name *syntax.Expr) {
	if s.notes != nil && s.params[name.Text] != nil {
		s.notes.parameters = append(s.notes.parameters, name)
	}
}

func (c *checker) noteVariable(x *syntax.Expr, v *variable) {
	if c.notes != nil && v.name != "" {
		c.notes.variables = append(c.notes.variables, variableNote{x.Span, v, c})
	}
}

// noteSameVariable notes that a later alternative of a pattern binds the variable of the first.
func (c *checker) noteSameVariable(later, first *variable) {
	if c.notes != nil {
		c.notes.variables = append(c.notes.variables, variableNote{later.at, first, c})
	}
}

// noteCall notes the type at which x calls head. A variant without a value is its own head.
func (c *checker) noteCall(x, head *syntax.Expr, dom, cod kernel.Unknown) {
	if c.notes == nil {
		return
	}
	c.notes.terms = slices.DeleteFunc(c.notes.terms, func(n termNote) bool { return n.x == head })
	if x != head {
		c.notes.values = append(c.notes.values, valueNote{x: head, types: []kernel.Unknown{dom, cod}, checker: c})
	}
}

func (c *checker) noteField(name *syntax.Expr, record *env.Entry, index int) {
	if c.notes != nil {
		c.notes.fields = append(c.notes.fields, fieldNote{name.Span, record, index})
	}
}

func (c *checker) noteSelection(field *syntax.Expr, record *env.Entry) {
	if c.notes != nil {
		c.notes.selections = append(c.notes.selections, fieldNote{at: field.Span, record: record})
	}
}

// noteChannels takes a note of each channel that is named before a command in x, which is a part of the given machine.
func (s *scope) noteChannels(x *syntax.Expr, machine *kernel.System) {
	if s.notes == nil || x == nil {
		return
	}
	isPort := x.Kind == syntax.Receive || x.Kind == syntax.Send || x.Kind == syntax.Select || x.Kind == syntax.Offer
	if isPort && x.Text != "" {
		at := x.Span
		at.End = at.Start + len(at.Text()) - len(strings.TrimLeftFunc(at.Text(), syntax.IsNameRune))
		s.notes.channels = append(s.notes.channels, channelNote{at, x.Text, machine})
	}
	for _, arg := range x.Args {
		s.noteChannels(arg, machine)
	}
}

// noteWiring takes a note of each channel in the brackets of x, which is S[…] and has given the assembly a.
func (s *scope) noteWiring(x *syntax.Expr, a *assembly) {
	if s.notes == nil || a == nil {
		return
	}
	system, err := s.wire(x, a)
	if err != nil {
		return
	}
	for _, item := range x.Args[1:] {
		names := []*syntax.Expr{item}
		if item.Kind == syntax.Field {
			names = item.Args
		}
		for _, name := range names {
			s.notes.channels = append(s.notes.channels, channelNote{name.Span, names[len(names)-1].Text, system})
		}
	}
}
