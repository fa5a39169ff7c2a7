package check

import (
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
		} else {
			text = s.print.Term(s.params[p.Name].Term)
		}
		if text == "" || utf8.RuneCountInString(text) > longest {
			text = "…"
		}
		args = append(args, text)
	}
	return printer.HeadOf(en.Name, args)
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
