package check

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/syntax"
)

// attempt is a network that could not be wired.
type attempt struct {
	x        *syntax.Expr // that stands for it
	network  *assembly
	parts    []*kernel.System // with those of the networks inside it
	operands []int            // by part: which of network.inner it is, or is in
}

// place returns where a part is written, or else where the network is used, if that is written elsewhere.
func (a attempt) place(part int) syntax.Span {
	return a.within(a.network.written.Args[a.operands[part]].Span)
}

func (a attempt) within(at syntax.Span) syntax.Span {
	if a.x.Span.Contains(at) {
		return at
	}
	return a.x.Span
}

// miswiring words why some parts make no network.
type miswiring struct {
	*kernel.ChannelError
	attempt
	print printer.Printer
}

// explainNetwork words an error of [kernel.Network].
func (s *scope) explainNetwork(a attempt, err error) error {
	if fault, ok := errors.AsType[*kernel.ChannelError](err); ok {
		return miswiring{fault, a, s.print}.explain(a.within(a.network.written.Mark))
	}
	if mismatch, ok := errors.AsType[*kernel.TypeError](err); ok && mismatch.Place == kernel.AtParameter {
		return s.explainParameters(a, mismatch)
	}
	return s.explain(a.x, err, a.x, a.x)
}

// explainParameters blames the first part whose initial parameter does not fit those before it.
func (s *scope) explainParameters(a attempt, mismatch *kernel.TypeError) error {
	blamed, common := len(a.parts)-1, a.parts[0]
	for i, part := range a.parts {
		var err error
		common, _, err = kernel.UnifyParams(common, part)
		if err != nil {
			blamed = i
			break
		}
	}
	name := a.network.nameInside(a.operands[blamed], a.parts[blamed])
	err := s.types(a.place(blamed).Errorf("%s does not take the initial parameter that the parts before it take", name), mismatch).
		Notef("each part gets the whole parameter of the network")
	if members := a.members(); members == nil || !s.proposeAdapters(err, members) {
		err.Notef("to give two parts a value each, write them as ⌈π₁⌉(A) and ⌈π₂⌉(B)")
	}
	return err
}

// members returns the operands of the network, each with a part that has its initial parameter. It
// returns nil if the parts within one operand disagree.
func (a attempt) members() (members []member) {
	for i, part := range a.parts {
		operand := a.operands[i]
		if operand == len(members) {
			members = append(members, member{a.network.written.Args[operand].Span, part})
			continue
		}
		common, _, err := kernel.UnifyParams(members[operand].system, part)
		if err != nil {
			return nil
		}
		members[operand].system = common
	}
	return members
}

// nameOf returns what a message calls one of the inner assemblies.
func (a *assembly) nameOf(operand int) string {
	return cmp.Or(a.inner[operand].name, fmt.Sprint("part ", operand+1))
}

// nameInside is nameOf for a system that may be only a part of that assembly.
func (a *assembly) nameInside(operand int, part *kernel.System) string {
	switch inner, outer := part.Name(), a.nameOf(operand); {
	case inner == "":
		return outer
	case inner == outer || strings.Contains(outer, "(") && strings.Contains(outer, inner): // as an argument
		return inner
	default:
		return inner + " in " + outer
	}
}

func threeEnds(a *assembly, channel string, operands []int) *syntax.Error {
	return a.written.Args[operands[2]].Span.Errorf("the channel %s is on three parts: %s, %s and %s",
		channel, a.nameOf(operands[0]), a.nameOf(operands[1]), a.nameOf(operands[2])).
		Notef("a channel joins two parts; give one of them another name for it, as in S[%s = other]", channel)
}

func (m miswiring) explain(network syntax.Span) *syntax.Error {
	switch m.Fault {
	case kernel.UnnamedPort:
		return m.unnamedPort()
	case kernel.Mismatch:
		return m.mismatch()
	case kernel.CombinationalLoop:
		return m.loop(network)
	case kernel.HiddenChoice:
		return m.hiddenChoice(network)
	}
	return network.Errorf("%v", m.ChannelError)
}

// at returns the place of the operand that an end belongs to.
func (m miswiring) at(end int) syntax.Span { return m.place(m.Ends[end].Index) }

// name returns what to call the part at an end, so that it is not taken for that at another.
func (m miswiring) name(end int) string {
	e := m.Ends[end]
	name := m.plainName(e)
	if slices.ContainsFunc(m.Ends, func(other kernel.End) bool { return other.Index != e.Index && m.plainName(other) == name }) {
		return fmt.Sprintf("%s (part %d)", name, e.Index+1)
	}
	return name
}

func (m miswiring) plainName(e kernel.End) string {
	return m.network.nameInside(m.operands[e.Index], e.Part)
}

func (m miswiring) unnamedPort() *syntax.Error {
	part, name := m.Ends[0].Part, m.name(0)
	if part.Labels() == nil {
		return m.at(0).Errorf("the ports of %s are on no channel", name).
			Notef("put them all on one, as in S[link], or begin each port command with a channel, as in out: output x")
	}
	way, _ := wayToUnnamed(part.Shape(), part.Labels())
	err := m.at(0).Errorf("a port of %s is on no channel", name)
	addShapes(err, m.print, markedShape{name, part.Shape(), way})
	return err.Notef("in a network each port needs one; begin its command with a channel, as in out: %s …", commandFor(follow(part.Shape(), way).Kind()))
}

// wayToUnnamed finds the first port of f that is on no channel.
func wayToUnnamed(f kernel.Shape, l *kernel.Labels) (way []kernel.Side, found bool) {
	for _, side := range sidesAfter(f.Kind()) {
		if l.Channel() == "" {
			return nil, true
		}
		if way, found := wayToUnnamed(f.Next(side), l.Next(side)); found {
			return append([]kernel.Side{side}, way...), true
		}
	}
	return nil, false
}

func (m miswiring) mismatch() *syntax.Error {
	a, b := m.protocol(0), m.protocol(1)
	left, right := follow(a.shape, a.way), follow(b.shape, b.way)
	err := m.at(1).Errorf("the two ends of the channel %s are not complements", m.Channel)
	addShapes(err, m.print, a, b)
	err.Notef("at the marked ports %s %s, but %s %s", a.name, m.action(left), b.name, m.action(right))
	for i, e := range m.Ends {
		if _, fixed := printer.Protocol(e.Part.Shape(), e.Part.Labels(), m.Channel); !fixed {
			err.Notef("what %s does on %s depends on a choice on another channel, and the ends have to fit on every path", m.name(i), m.Channel)
		}
	}
	return err
}

// action says what a part does at the outermost port of a protocol.
func (m miswiring) action(f kernel.Shape) string {
	if f.Kind() == kernel.IdShape {
		return "has no more ports on it"
	}
	return m.print.Port(f)
}

// protocol returns what the part at an end does on the channel, on the path that leads to the fault.
func (m miswiring) protocol(end int) markedShape {
	e := m.Ends[end]
	var along func(f kernel.Shape, l *kernel.Labels, before []kernel.Side) (kernel.Shape, []kernel.Side)
	along = func(f kernel.Shape, l *kernel.Labels, before []kernel.Side) (kernel.Shape, []kernel.Side) {
		if len(before) == 0 {
			rest, _ := printer.Protocol(e.Port, l, m.Channel)
			return rest, nil
		}
		taken := before[0]
		rest, way := along(f.Next(taken), l.Next(taken), before[1:])
		if l.Channel() != m.Channel {
			return rest, way
		}
		var next [2]kernel.Shape
		for _, side := range sidesAfter(f.Kind()) {
			next[side], _ = printer.Protocol(f.Next(side), l.Next(side), m.Channel)
		}
		next[taken] = rest
		return printer.WithPortOf(f, next[kernel.Left], next[kernel.Right]), append([]kernel.Side{taken}, way...)
	}
	shape, way := along(e.Part.Shape(), e.Part.Labels(), e.Before)
	return markedShape{m.name(end), shape, way}
}

func (m miswiring) loop(network syntax.Span) *syntax.Error {
	const most = 20 // ports that are listed
	var channels []string
	for _, e := range m.Ends {
		channels = append(channels, e.Channel)
	}
	err := network.Errorf("there is a combinational loop through %s", printer.Shorten(strings.Join(channels, ", ")))
	for i, e := range m.Ends[:min(most, len(m.Ends))] {
		err.Notef("%s waits at %s: %s, for %s", m.name(i), e.Channel, commandFor(e.Port.Kind()), m.name((i+1)%len(m.Ends)))
	}
	if len(m.Ends) > most {
		err.Notef("and so on, for %s", printer.Count(len(m.Ends)-most, "more port"))
	}
	return err.Notef("one of them has to give its output before it takes this input, as it can from a register")
}

func (m miswiring) hiddenChoice(network syntax.Span) *syntax.Error {
	next := func(end int) string {
		e := m.Ends[end]
		if e.Port.Kind() == kernel.IdShape {
			return "the cycle ends"
		}
		return fmt.Sprintf("%s %s on %s", m.name(end), m.print.Port(e.Port), e.Channel)
	}
	return network.Errorf("the shape of this network depends on a choice on the hidden channel %s", m.Channel).
		Notef("after one choice, %s", next(0)).
		Notef("after another, %s", next(1)).
		Notef("the outside cannot see that choice, so it has to meet the same ports either way")
}

// openChannels returns the error for a system that has channels, where a closed one is needed.
func openChannels(x *syntax.Expr, p printer.Printer, system *kernel.System) *syntax.Error {
	const most = 8 // channels that are described
	name, channels := x.Span.Brief(), system.Channels()
	noun := "channel"
	if len(channels) > 1 {
		noun = "channels"
	}
	err := x.Span.Errorf("%s leaves the %s %s open, and this needs a closed system", name, noun, printer.Shorten(strings.Join(channels, ", ")))
	for _, channel := range channels[:min(most, len(channels))] {
		if protocol, fixed := printer.Protocol(system.Shape(), system.Labels(), channel); fixed {
			err.Notef("%s needs another end, of shape %s", channel, printer.Shorten(p.Shape(protocol.Complement())))
		}
	}
	return err.Notef("a network closes a channel when two of its parts have it, under the same name")
}
