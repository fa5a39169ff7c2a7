package stepping

import (
	"strings"

	"sysrepl/kernel/step"
	"sysrepl/repl/internal/view"
	"sysrepl/repl/internal/wording"
)

// channelView is a channel of a network, with the two that it joins.
type channelView struct {
	System  string `json:"system"`
	Channel string `json:"channel"`
	From    string `json:"from"`
	To      string `json:"to"`
}

// channels returns the channels of the networks in a run. One that leads outside goes to the user.
func (n narrator) channels() (all []channelView) {
	for system, network := range n.Wirings {
		if network == nil {
			continue
		}
		for _, link := range network.Links {
			c := channelView{n.Names[system], link.Channel, n.parts[system][link.Ends[0]], "you"}
			if len(link.Ends) == 2 {
				c.To = n.parts[system][link.Ends[1]]
			}
			all = append(all, c)
		}
	}
	return all
}

// showChannels says which way the arrows of a trace point.
func showChannels(p *view.Page, channels []channelView) {
	t := &view.Table{}
	for _, c := range channels {
		system := ""
		if channels[0].System != channels[len(channels)-1].System {
			system = c.System
		}
		t.AddStyled(view.Dim, system, "channel "+c.Channel+":", c.From+" → "+c.To)
	}
	p.Table(t)
}

// channelCycle is one channel of one system in one cycle.
type channelCycle struct {
	system, cycle int
	channel       string
}

// traffic puts all that crosses a channel of a network in a cycle on one line.
type traffic struct {
	narrator
	events map[channelCycle][]step.Event // that are on no line yet
	first  [2]map[string]int             // the part that each channel of each system goes from
}

func (n narrator) traffic() traffic {
	t := traffic{narrator: n, events: map[channelCycle][]step.Event{}}
	for system, network := range n.Wirings {
		if network == nil {
			continue
		}
		t.first[system] = map[string]int{}
		for _, link := range network.Links {
			t.first[system][link.Channel] = link.Ends[0]
		}
	}
	for _, e := range n.Events {
		if e.Channel != "" && n.isNetwork(e.System) {
			key := channelCycle{e.System, e.Cycle, e.Channel}
			t.events[key] = append(t.events[key], e)
		}
	}
	return t
}

// take returns the line that an event on a channel is part of, or "" if that has been taken.
func (t traffic) take(event step.Event) string {
	key := channelCycle{event.System, event.Cycle, event.Channel}
	if t.events[key] == nil {
		return ""
	}
	words := []string{key.channel}
	for _, e := range t.events[key] {
		arrow := "←"
		if e.Part == t.first[e.System][e.Channel] && !e.Shape.IsIncoming() {
			arrow = "→"
		}
		words = append(words, arrow, wording.Carried(e.Shape, e.Value, t.values))
	}
	delete(t.events, key)
	return strings.Join(words, " ")
}
