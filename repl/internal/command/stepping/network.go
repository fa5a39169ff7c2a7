package stepping

import (
	"cmp"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/step"
)

func (n narrator) isNetwork(system int) bool { return n.Wirings[system] != nil }

// part returns the part of a network that an event belongs to, or "".
func (n narrator) part(e step.Event) string {
	if !n.isNetwork(e.System) || e.Kind == step.Start || e.Kind == step.End {
		return ""
	}
	return n.parts[e.System][e.Part]
}

// byPart returns what goes before an event to say which part it belongs to.
func (n narrator) byPart(e step.Event) string {
	if part := n.part(e); part != "" {
		return part + ": "
	}
	return ""
}

// actor returns who makes a step: the system, or its part.
func (n narrator) actor(e step.Event) string {
	part, system := n.part(e), n.Names[e.System]
	if part != "" && len(n.Systems) == 2 {
		return part + ", in " + system + ","
	}
	return cmp.Or(part, system)
}

// onChannel returns what goes after an event to say which channel it is on.
func onChannel(e step.Event) string {
	if e.Channel == "" {
		return ""
	}
	return " on " + e.Channel
}

// holding is the loop state of a part, on one line.
type holding struct{ part, state string }

// holdings returns what the parts of a network store at the end of a cycle.
// It leaves out those that have nothing to store, unless that is all of them.
func (n narrator) holdings(end step.Event) (held []holding) {
	network := n.Wirings[end.System]
	var empty []holding
	for i, state := range network.Split(end.Value) {
		h := holding{n.parts[end.System][i], strings.ReplaceAll(n.values.State(state, network.Parts[i]), "\n", ", ")}
		if state.Kind() == kernel.UnitValue {
			empty = append(empty, h)
		} else {
			held = append(held, h)
		}
	}
	if held == nil {
		return empty
	}
	return held
}
