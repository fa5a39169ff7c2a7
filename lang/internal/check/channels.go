package check

import (
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/suggest"
	"sysrepl/lang/internal/syntax"
)

// wired applies the brackets of S[out = a, in = b], S[link] or S[out, out, in] to the system S.
func (s *scope) wired(x *syntax.Expr, system *kernel.System) (*kernel.System, error) {
	items, name := x.Args[1:], s.called(x.Args[0], system.Name())
	switch {
	case hidesPorts(system):
		return s.pending(x, system)
	case items[0].Kind == syntax.Field:
		names, err := renaming(x, name, system.Channels())
		if err != nil {
			return nil, err
		}
		return system.Renamed(names)
	case len(system.Channels()) > 0:
		return nil, hasChannels(x, name, system.Channels())
	case len(items) > 1:
		return portByPort(x, system)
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
		case item.Text == printer.NoChannel && len(items) > 1:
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

// renaming returns the new names in S[out = a, in = b], given the name and the channels of S.
func renaming(x *syntax.Expr, name string, channels []string) (map[string]string, error) {
	names := map[string]string{}
	for _, item := range x.Args[1:] {
		old := item.Args[0]
		switch {
		case names[old.Text] != "":
			return nil, old.Span.Errorf("the channel %s is renamed twice", old.Text)
		case !slices.Contains(channels, old.Text):
			return nil, noSuchChannel(name, item, channels)
		}
		names[old.Text] = item.Args[1].Text
	}
	return names, nil
}

// portByPort puts each port on the channel that is listed for it. A choice comes before its left side, and that before its right.
func portByPort(x *syntax.Expr, system *kernel.System) (*kernel.System, error) {
	items, ports := x.Args[1:], 0
	var label func(f kernel.Shape) *kernel.Labels
	label = func(f kernel.Shape) *kernel.Labels {
		if f.Kind() == kernel.IdShape {
			return nil
		}
		channel := ""
		if ports < len(items) && items[ports].Text != printer.NoChannel {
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

func hasChannels(x *syntax.Expr, name string, channels []string) error {
	return x.Mark.Errorf("%s already names its channels: %s", name, strings.Join(channels, ", ")).
		Notef("rename one as in %s[%s = %s]", name, channels[0], x.Args[1].Text)
}

func noSuchChannel(name string, item *syntax.Expr, channels []string) error {
	old := item.Args[0]
	err := old.Span.Errorf("%s has no channel %s", name, old.Text)
	if len(channels) == 0 {
		return err.Notef("it names none; %s[%s] puts all its ports on one", name, item.Args[1].Text)
	}
	if slices.Contains(channels, item.Args[1].Text) {
		err.Notef("the old name comes first; did you mean %s = %s?", item.Args[1].Text, old.Text)
		err.Fixes = []syntax.Fix{{Span: old.Span.To(item.Args[1].Span), Text: item.Args[1].Span.Text() + " = " + old.Span.Text()}}
	} else if near := suggest.Nearest(old.Text, channels); near != "" {
		err.Suggest(old.Span, near)
	}
	return err.Notef("it has %s", printer.Shorten(strings.Join(channels, ", ")))
}
