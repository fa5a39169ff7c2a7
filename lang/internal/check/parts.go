package check

import (
	"unicode/utf8"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/syntax"
)

// part checks a system that may become a part of a network, and gives it the name that it is shown by there.
func (s *scope) part(x *syntax.Expr) (*kernel.System, error) {
	system, err := s.system(x)
	if err != nil {
		return nil, err
	}
	if title, ok := s.titles[system]; ok {
		return system.Named(title.write(s.print)), nil
	}
	return system, nil
}

// title is what a part is called, where its own name says less: Elastic(f), and not Elastic.
type title struct {
	name string
	args []env.Term
}

func (w *work) entitle(system *kernel.System, t title) {
	if w.titles == nil {
		w.titles = map[*kernel.System]title{}
	}
	w.titles[system] = t
}

// titleOf returns what a system would be called as a part.
func (w *work) titleOf(system *kernel.System) title {
	if t, ok := w.titles[system]; ok {
		return t
	}
	return title{name: system.Name()}
}

// write leaves out an argument that is too long for a name.
func (t title) write(p printer.Printer) string {
	const longest = 24
	var args []string
	for _, arg := range t.args {
		var text string
		if arg.System != nil {
			text = arg.System.Name()
		} else {
			text = p.Term(arg)
		}
		if text == "" || utf8.RuneCountInString(text) > longest {
			text = "…"
		}
		args = append(args, text)
	}
	return printer.HeadOf(t.name, args)
}

// called returns what a message calls the system that x stands for. A parameter goes by its argument.
func (s *scope) called(x *syntax.Expr, system *kernel.System) string {
	if x.Kind == syntax.Name && s.params[x.Text] != nil && system.Name() != "" {
		return system.Name()
	}
	return x.Span.Brief()
}
