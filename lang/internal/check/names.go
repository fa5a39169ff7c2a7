package check

import (
	"context"
	"errors"
	"strings"

	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/suggest"
	"sysrepl/lang/internal/syntax"
)

// Find returns the definition of the name or operator that is written at a span.
func Find(e *env.Env, at syntax.Span) (printer.Definition, error) {
	name := &syntax.Expr{Span: at, Text: syntax.Canonical(at.Text())}
	if bare := strings.TrimRight(name.Text, "'"); env.IsOperator(syntax.Canonical(bare)) { // whose prime is always ′
		name.Text = syntax.Canonical(bare) + strings.Repeat("′", len(name.Text)-len(bare))
	}
	if env.IsReserved(name.Text) {
		return printer.Definition{}, at.Errorf("%s is built in, so it has no definition", at.Text()).Notef(":help %s explains it", helpTopic(at.Text()))
	}
	en, err := newScope(context.Background(), e).resolve(name, env.NoSort)
	if err != nil {
		return printer.Definition{}, err
	}
	return printer.Describe(e, en), nil
}

// helpTopic returns the topic that explains a built-in name. The numerals share one.
func helpTopic(name string) string {
	if strings.TrimRight(name, "0123456789") == "@" {
		return "@"
	}
	return name
}

// candidates returns names of the given sort, or of any if it is NoSort.
func (s *scope) candidates(sort env.Sort) (names []string) {
	const enough = 5000
	all := env.Reserved()
	for name := range s.params {
		all = append(all, name)
	}
	for name := range s.env.BoundNames() {
		if len(all) >= enough {
			break
		}
		all = append(all, name)
	}
	for _, name := range all {
		if has := s.sortOfName(name); !env.IsOperator(name) && (sort == env.NoSort || has == sort || name == "μ" || s.params[name] != nil) {
			names = append(names, name)
		}
	}
	return names
}

func (s *scope) undefined(name *syntax.Expr, sort env.Sort) *syntax.Error {
	err := name.Span.Errorf("%s is not defined", name.Span.Brief())
	err.Premature = true
	near := suggest.Nearest(name.Text, s.candidates(sort))
	if near == "" {
		near = suggest.Nearest(name.Text, s.candidates(env.NoSort))
	}
	switch {
	case name.Text == s.defining:
		err.Notef("a definition cannot use itself: only μ repeats, once in each cycle")
	case name.Text == "if":
		err.Notef("inside fn or machine, a conditional is written if c then a else b, with both arms")
	case name.Text == "network":
		err.Notef("the parts of a network stand in braces, as in network { A, B }")
	case s.proposeName(err, name, near):
	case sort == env.TypeSort:
		err.Notef("declare an opaque type with: type %s", name.Span.Brief())
	}
	return err
}

// hintUnderscore adds to err if the port's type x is only the start of a name with _ in it.
func (s *scope) hintUnderscore(x *syntax.Expr, err error) error {
	rest := x.Span.Source.Text[x.Span.Start:]
	whole := rest[:len(rest)-len(strings.TrimLeftFunc(rest, syntax.IsNameRune))]
	if e, ok := errors.AsType[*syntax.Error](err); ok && whole != x.Span.Text() && s.sortOfName(whole) == env.TypeSort {
		e.Notes, e.Fixes, e.Imports = nil, nil, nil
		e.Notef("in a shape _ always begins an output port, so write (%s) in parentheses", whole)
	}
	return err
}
