package kernel

import (
	"cmp"
	"slices"
)

// Labels puts the ports of a shape on channels. It is a tree with the form of
// the shape. A nil Labels names no port, and has the same methods.
type Labels struct {
	channel string
	next    [2]*Labels
}

// Label puts the outermost port on a channel, or on none if that is "". Left
// labels what follows the port, and right the second side of a choice.
func Label(channel string, left, right *Labels) *Labels {
	if channel == "" && left == nil && right == nil {
		return nil
	}
	return &Labels{channel, [2]*Labels{left, right}}
}

// Channel returns the channel of the outermost port, or "".
func (l *Labels) Channel() string {
	if l == nil {
		return ""
	}
	return l.channel
}

// Next returns the labels of what follows the outermost port: Left unless it is a choice.
func (l *Labels) Next(side Side) *Labels {
	if l == nil {
		return nil
	}
	return l.next[side]
}

// hasPort reports whether f has an outermost port.
func (f Shape) hasPort() bool { return f.t.left != nil }

// relabel returns labels for all the ports of f, with rename applied to each channel of l.
func relabel(f Shape, l *Labels, rename func(string) string) *Labels {
	if !f.hasPort() {
		return nil
	}
	channel := rename(l.Channel())
	left := relabel(f.Next(Left), l.Next(Left), rename)
	if !f.IsChoice() {
		return Label(channel, left, nil)
	}
	return Label(channel, left, relabel(f.Next(Right), l.Next(Right), rename))
}

// WithLabels returns s with its ports on channels. That changes neither its shape nor its meaning.
func (s *System) WithLabels(l *Labels) *System {
	c := *s
	c.labels, c.network = relabel(s.Shape(), l, func(name string) string { return name }), nil
	return &c
}

// Labels returns the channels of the ports of s.
func (s *System) Labels() *Labels { return s.labels }

// Channels returns the channels of s, in the order of their first ports.
func (s *System) Channels() []string {
	return slices.DeleteFunc(s.portNames(), func(name string) bool { return name == "" })
}

// portNames is Channels, with "" among them if a port is on no channel.
func (s *System) portNames() []string {
	var names []string
	seen := map[string]bool{}
	relabel(s.Shape(), s.labels, func(name string) string {
		if !seen[name] {
			seen[name], names = true, append(names, name)
		}
		return ""
	})
	return names
}

// Renamed returns s with its channels renamed, all at once. Channels that get one name become one channel.
func (s *System) Renamed(names map[string]string) (*System, error) {
	channels := s.Channels()
	var unknown []string
	for name := range names {
		if !slices.Contains(channels, name) {
			unknown = append(unknown, name)
		}
	}
	if unknown != nil {
		return nil, &ChannelError{Fault: NoSuchChannel, Channel: slices.Min(unknown), Ends: []End{{Part: s}}}
	}
	rename := func(name string) string { return cmp.Or(names[name], name) }
	c := *s
	c.labels = relabel(s.Shape(), s.labels, rename)
	if len(c.Channels()) < len(channels) {
		c.network = nil // the parts would be joined by a channel that has to stay outside
	} else if s.network != nil {
		c.network = s.network.renamed(names, map[string]bool{})
	}
	return &c, nil
}

// OnChannel returns s with all its ports on one channel. It must name none itself.
func (s *System) OnChannel(name string) (*System, error) {
	if channels := s.Channels(); len(channels) > 0 {
		return nil, &ChannelError{Fault: HasChannels, Channel: channels[0], Ends: []End{{Part: s}}}
	}
	c := *s
	c.labels = relabel(s.Shape(), nil, func(string) string { return name })
	return &c, nil
}

// ChannelFault tells the kinds of [ChannelError] apart.
type ChannelFault uint8

// Each comment says what the Ends are.
const (
	NoSuchChannel     ChannelFault = iota // the system that was to be renamed
	HasChannels                           // the system that was to be put on one channel
	UnnamedPort                           // a part with a port on no channel
	ThreeEnds                             // three parts on the channel
	Mismatch                              // the two ends, at the ports that do not fit; one may have no port left
	CombinationalLoop                     // the ports in order: each waits for the next, and the last for the first
	HiddenChoice                          // the two outside ports that can come next, depending on a choice on the channel; one may be the end of the cycle
)

// End is a part of a network, at one of its ports.
type End struct {
	Part    *System
	Index   int    // of the operand of [Network] that is, or contains, the part
	Channel string // of the port
	Port    Shape  // from the port on; Id if there is no port
	Before  []Side // the way from the outermost port of the part to this one
}

// ChannelError reports systems that cannot be renamed or wired as asked.
type ChannelError struct {
	Fault   ChannelFault
	Channel string
	Ends    []End
}

func (e *ChannelError) Error() string { return "the channels do not fit" }
