package draw

import (
	"cmp"
	"fmt"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/circuit"
)

// Network returns the graph of the parts of a network and their channels. Spell prints the types.
func Network(w *kernel.Wiring, spell func(*kernel.Type) string) *Graph {
	g, id := New(OfNetwork, Across), func(part int) string { return fmt.Sprint("p", part) }
	signals := make([]map[string][]circuit.Port, len(w.Parts)) // by part and channel
	for i, part := range w.Parts {
		g.Node(id(i), cmp.Or(part.Name(), fmt.Sprint("part ", i+1)), networkPart)
		signals[i] = map[string][]circuit.Port{}
		ports, _ := circuit.Interface{Shape: part.Shape(), Labels: part.Labels()}.Ports((*kernel.Symbol).Name)
		for _, p := range ports {
			signals[i][p.Channel] = append(signals[i][p.Channel], p)
		}
	}
	for i, link := range w.Links {
		ports, near, far := signals[link.Ends[0]][link.Channel], id(link.Ends[0]), fmt.Sprint("c", i)
		if len(link.Ends) == 2 {
			far = id(link.Ends[1])
		} else {
			g.Node(far, link.Channel, terminal)
		}
		// A channel runs the way of its first port. What comes back is drawn alongside, with the arrow turned round.
		forward := ports[0].Incoming
		if forward {
			near, far = far, near
		}
		g.Edge(near, far, carried(ports, forward, spell), Solid)
		if label := carried(ports, !forward, spell); label != "" {
			g.Edge(near, far, label, Solid+", dir=back")
		}
	}
	return g
}

// carried returns a line for each signal of a channel that goes one way.
func carried(ports []circuit.Port, incoming bool, spell func(*kernel.Type) string) string {
	var lines []string
	for _, p := range ports {
		switch {
		case p.Incoming != incoming:
		case p.Select:
			lines = append(lines, p.Channel+": choice")
		default:
			lines = append(lines, p.Channel+": "+spell(p.Type))
		}
	}
	return strings.Join(lines, "\n")
}
