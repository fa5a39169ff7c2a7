package check

import (
	"slices"
	"unicode/utf8"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/syntax"
)

// As a part of a network, a system is called Elastic(f) where its own name is only Elastic.

// title returns what the template en is called with the arguments in s. It leaves out one that is too long for a name.
func (s *scope) title(en *env.Entry) string {
	const longest = 24
	var args []string
	for _, p := range en.Params {
		var text string
		if a := s.systems[p.Name]; a != nil {
			text = a.name
		} else if text = s.spelt[p.Name]; text == "" {
			text = s.print.Term(s.params[p.Name].Term)
		}
		if text == "" || utf8.RuneCountInString(text) > longest {
			text = "…"
		}
		args = append(args, text)
	}
	return printer.HeadOf(en.Name, args)
}

// spelling returns the text of the argument x if it has a fn, whose translation nobody would recognise. It
// returns "" if x has none, or if it has a parameter, which would mean nothing in a title.
func (s *scope) spelling(x *syntax.Expr) string {
	if x.Kind == syntax.Name {
		return s.spelt[x.Text]
	}
	if !hasFn(x) || slices.ContainsFunc(namesIn([]*syntax.Expr{x}), func(name *syntax.Expr) bool { return s.params[name.Text] != nil }) {
		return ""
	}
	return x.Span.Brief()
}

func hasFn(x *syntax.Expr) bool {
	return x != nil && (x.Kind == syntax.Fn || slices.ContainsFunc(x.Args, hasFn))
}

func (s *scope) keepSpelling(parameter, text string) {
	if text == "" {
		return
	}
	if s.spelt == nil {
		s.spelt = map[string]string{}
	}
	s.spelt[parameter] = text
}

// entitle records how to find what a system is called, in case it becomes a part.
func (w *work) entitle(system *kernel.System, title func() string) {
	if w.titles == nil {
		w.titles = map[*kernel.System]func() string{}
	}
	w.titles[system] = title
}

func (w *work) titleOf(system *kernel.System) func() string {
	if title, ok := w.titles[system]; ok {
		return title
	}
	return system.Name
}

// called returns what a message calls the system with the given name, which x stands for. A parameter goes by its argument.
func (s *scope) called(x *syntax.Expr, name string) string {
	if x.Kind == syntax.Name && s.params[x.Text] != nil && name != "" {
		return name
	}
	return x.Span.Brief()
}
