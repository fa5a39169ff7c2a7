package printer

import (
	"cmp"
	"slices"
	"strings"

	"sysrepl/kernel"
)

// NoChannel stands in S[out, _, in] for a port that is on no channel.
const NoChannel = "_"

// Channel is a channel of a system, with the shape of the ports that are on it.
type Channel struct {
	Name  string `json:"name"`
	Shape string `json:"shape,omitempty"` // empty if it depends on a choice on another channel
}

// String returns the line that describes c.
func (c Channel) String() string {
	return "channel " + c.Name + " : " + cmp.Or(c.Shape, "depends on a choice on another channel")
}

// channels describes the channels of s, given that it has the shape f.
func (p Printer) channels(s *kernel.System, f kernel.Shape) (all []Channel) {
	for _, name := range s.Channels() {
		channel := Channel{Name: name}
		if protocol, fixed := Protocol(f, s.Labels(), name); fixed {
			channel.Shape = p.Shape(protocol)
		}
		all = append(all, channel)
	}
	return all
}

// Protocol returns f with only the ports that are on a channel. At a choice on another
// channel it takes the left side. It reports whether the right would have given the same.
func Protocol(f kernel.Shape, l *kernel.Labels, channel string) (_ kernel.Shape, fixed bool) {
	if !hasPort(f) {
		return f, true
	}
	left, fixed := Protocol(f.Next(kernel.Left), l.Next(kernel.Left), channel)
	var right kernel.Shape
	if f.IsChoice() {
		var rightFixed bool
		right, rightFixed = Protocol(f.Next(kernel.Right), l.Next(kernel.Right), channel)
		fixed = fixed && rightFixed && (l.Channel() == channel || left.Equal(right))
	}
	if l.Channel() != channel {
		return left, fixed
	}
	return WithPortOf(f, left, right), fixed
}

// WithPortOf returns the outermost port of f, followed by other shapes. Right counts only after a choice.
func WithPortOf(f, left, right kernel.Shape) kernel.Shape {
	switch f.Kind() {
	case kernel.InputShape:
		return left.Input(f.Carries())
	case kernel.OutputShape:
		return left.Output(f.Carries())
	case kernel.ProductShape:
		return left.Times(right)
	}
	return left.Plus(right)
}

func hasPort(f kernel.Shape) bool {
	return f.Kind() != kernel.IdShape && f.Kind() != kernel.UnknownShape
}

// PortChannels returns the channel of each port of s. A choice comes before its left side, and that before its right.
func PortChannels(s *kernel.System) (names []string) {
	var walk func(f kernel.Shape, l *kernel.Labels)
	walk = func(f kernel.Shape, l *kernel.Labels) {
		if !hasPort(f) {
			return
		}
		names = append(names, cmp.Or(l.Channel(), NoChannel))
		walk(f.Next(kernel.Left), l.Next(kernel.Left))
		if f.IsChoice() {
			walk(f.Next(kernel.Right), l.Next(kernel.Right))
		}
	}
	walk(s.Shape(), s.Labels())
	return names
}

// ChannelSuffix returns the [link] or [out, out, in] that gives the combinators of s its channels, or "" if it has none.
func ChannelSuffix(s *kernel.System) string {
	if s.Labels() == nil {
		return ""
	}
	names := PortChannels(s)
	if len(slices.Compact(slices.Clone(names))) == 1 {
		names = names[:1]
	}
	return "[" + strings.Join(names, ", ") + "]"
}
