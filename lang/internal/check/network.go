package check

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/syntax"
)

// network checks network { A, B, C }.
func (s *scope) network(x *syntax.Expr) (*kernel.System, error) {
	if len(x.Args) == 0 {
		return nil, x.Span.Errorf("a network needs a part, as in network { A, B }")
	}
	parts := make([]*kernel.System, len(x.Args))
	for i, arg := range x.Args {
		var err error
		parts[i], err = s.part(arg)
		if err != nil {
			return nil, err
		}
	}
	if i := slices.IndexFunc(parts, s.awaitsArgument); i >= 0 {
		return s.pending(x)
	}
	system, err := kernel.Network(parts...)
	if err == nil && !s.naming {
		err = system.Validate()
	}
	if err != nil {
		return nil, s.explainNetwork(x, parts, err)
	}
	return system, nil
}

// awaitsArgument reports whether the ports of a system depend on a parameter that is itself a system.
func (s *scope) awaitsArgument(system *kernel.System) bool {
	return s.abstract && !system.Shape().IsKnown()
}

// pending stands for a system that can be built only once its template has arguments.
func (s *scope) pending(x *syntax.Expr) (*kernel.System, error) {
	s.abstract = true
	system, err := unknownSystem(env.PendingSymbol)
	return system, s.explain(x, err)
}

// unknownSystem returns a system that is a hole.
func unknownSystem(name *kernel.Symbol) (*kernel.System, error) {
	system, err := kernel.Mu(kernel.NewBodyHole(name))
	if err != nil {
		return nil, err
	}
	return kernel.Initialize(kernel.NewHole(name), system)
}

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

// wired checks S[out = a, in = b], S[link] and S[out, out, in].
func (s *scope) wired(x *syntax.Expr) (*kernel.System, error) {
	system, err := s.part(x.Args[0])
	if err != nil {
		return nil, err
	}
	items := x.Args[1:]
	if err := checkChannelItems(items); err != nil {
		return nil, err
	}
	switch {
	case s.awaitsArgument(system):
		return s.pending(x)
	case !system.Shape().IsKnown():
		return nil, Unfinished(x.Args[0])
	case items[0].Kind == syntax.Field:
		return s.renamed(x, system)
	case len(system.Channels()) > 0:
		return nil, hasChannels(x, system)
	case len(items) > 1:
		return portByPort(x, system)
	case system.IsClosed():
		return nil, x.Span.Errorf("%s has no ports to put on %s", x.Args[0].Span.Brief(), items[0].Text)
	}
	return system.OnChannel(items[0].Text)
}

// checkChannelItems checks that all the items of S[…] have one form, and that they hold names.
func checkChannelItems(items []*syntax.Expr) error {
	for _, item := range items {
		names := item.Args
		switch {
		case item.Kind != items[0].Kind:
			return item.Span.Errorf("either each channel is renamed, as in S[out = a, in = b], or none is, as in S[link]")
		case item.Text == noChannel && len(items) > 1:
		case item.Kind == syntax.Channel:
			names = []*syntax.Expr{item}
		}
		for _, name := range names {
			if !syntax.IsChannelName(name.Span.Text()) {
				return name.Span.Errorf("expected the name of a channel, found %s", name.Span.Brief())
			}
		}
	}
	return nil
}

func (s *scope) renamed(x *syntax.Expr, system *kernel.System) (*kernel.System, error) {
	names, channels := map[string]string{}, system.Channels()
	for _, item := range x.Args[1:] {
		old := item.Args[0]
		switch {
		case names[old.Text] != "":
			return nil, old.Span.Errorf("the channel %s is renamed twice", old.Text)
		case !slices.Contains(channels, old.Text):
			return nil, noSuchChannel(x.Args[0], item, channels)
		}
		names[old.Text] = item.Args[1].Text
	}
	return system.Renamed(names)
}

// noChannel stands in S[out, _, in] for a port that stays on no channel.
const noChannel = "_"

// portByPort puts each port on the channel that is listed for it. A choice comes before its left side, and that before its right.
func portByPort(x *syntax.Expr, system *kernel.System) (*kernel.System, error) {
	items, ports := x.Args[1:], 0
	var label func(f kernel.Shape) *kernel.Labels
	label = func(f kernel.Shape) *kernel.Labels {
		if f.Kind() == kernel.IdShape {
			return nil
		}
		channel := ""
		if ports < len(items) && items[ports].Text != noChannel {
			channel = items[ports].Text
		}
		ports++
		var next [2]*kernel.Labels
		for _, side := range sidesAfter(f.Kind()) {
			next[side] = label(f.Next(side))
		}
		return kernel.Label(channel, next[kernel.Left], next[kernel.Right])
	}
	labels := label(system.Shape())
	if ports != len(items) {
		return nil, x.Mark.Errorf("%s has %s, and here are %d channels", x.Args[0].Span.Brief(), printer.Count(ports, "port"), len(items)).
			Notef("give one channel for all the ports, or one for each")
	}
	return system.WithLabels(labels), nil
}

func hasChannels(x *syntax.Expr, system *kernel.System) error {
	name, channels := x.Args[0].Span.Brief(), system.Channels()
	return x.Mark.Errorf("%s already names its channels: %s", name, strings.Join(channels, ", ")).
		Notef("rename one as in %s[%s = %s]", name, channels[0], x.Args[1].Text)
}

func noSuchChannel(system, item *syntax.Expr, channels []string) error {
	return item.Args[0].Span.Errorf("%s has no channel %s", system.Span.Brief(), item.Args[0].Text)
}

func (s *scope) explainNetwork(x *syntax.Expr, parts []*kernel.System, err error) error {
	if fault, ok := errors.AsType[*kernel.ChannelError](err); ok {
		return x.Span.Errorf("%v: %s", fault, fault.Channel)
	}
	return s.explain(x, err, x.Args[0], x.Args[len(parts)-1])
}
