package story

import (
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang"
	"sysrepl/repl/internal/view"
	"sysrepl/repl/internal/wording"
)

// A table of channels is kept to what can be taken in at a glance.
const (
	mostChannels = 5
	mostCycles   = 12
)

// Channels is what crosses the channels of a network around the unmatched call.
type Channels struct {
	heading string
	table   *view.Table // nil if the network has no channel
	omitted []string
	ending  string
}

// Channels returns a table with a column for each channel, and a row for each cycle up to the last that matters.
func (n *Network) Channels(values *lang.Values, lastCycle int) *Channels {
	if len(n.wiring.Links) == 0 {
		return &Channels{}
	}
	focus, parts := n.focus()
	links := n.linksNear(parts)
	cycles := min(max(lastCycle, focus, 1)+1, len(n.cycles))
	first := max(1, min(focus-mostCycles/2, cycles-mostCycles))
	end := min(first+mostCycles, cycles)

	header, senders, receivers := []string{"cycle"}, []string{"from"}, []string{"to"}
	for _, link := range links {
		header = append(header, link.Channel)
		senders, receivers = append(senders, n.parts[link.Ends[0]]), append(receivers, n.parts[link.Ends[1]])
	}
	t := view.NewTable(header...)
	t.AddStyled(view.Dim, senders...)
	t.AddStyled(view.Dim, receivers...)
	for cycle := first; cycle < end; cycle++ {
		row := []string{wording.CycleLabel(cycle)}
		for _, link := range links {
			row = append(row, n.cell(cycle, link, values))
		}
		style := view.Plain
		if cycle == focus {
			style = view.Bold
		}
		t.AddStyled(style, row...)
	}

	c := &Channels{heading: fmt.Sprintf("The channels of %s, forward (→) and back (←):", n.name), table: t}
	if more := len(n.wiring.Links) - len(links); more > 0 {
		c.omitted = append(c.omitted, lang.Count(more, "channel")+" further from this call")
	}
	if more := cycles - 1 - (end - first); more > 0 {
		c.omitted = append(c.omitted, lang.Count(more, "other cycle"))
	}
	if last, ok := n.lastSighting(); ok {
		c.ending = fmt.Sprintf("%s last crosses a channel %s: %s, from %s to %s.", values.Atom(last.atom.Type(), last.atom.Number()),
			wording.When(last.cycle), last.Channel, n.parts[last.Part], n.parts[last.Peer])
	}
	return c
}

// cell returns what crosses a channel in a cycle, in order.
func (n *Network) cell(cycle int, link kernel.Link, values *lang.Values) string {
	var lines []string
	for _, c := range n.cycles[cycle].crossings {
		switch {
		case c.Channel != link.Channel:
		case c.Part == link.Ends[0]:
			lines = append(lines, "→ "+wording.Carried(c.Port, c.Value, values))
		default:
			lines = append(lines, "← "+wording.Carried(c.Port, c.Value, values))
		}
	}
	return strings.Join(lines, "\n")
}

// focus returns the cycle and the parts that the unmatched call turns on: where
// the network makes it; or else where its argument last crosses a channel; or
// else the parts that call its function.
func (n *Network) focus() (cycle int, parts []int) {
	missing := n.found.Missing
	if at := n.found.Cycle; at < len(n.cycles) {
		if callers := n.cycles[at].callers[action{missing.Func.Symbol(), missing.Arg.Key()}]; callers != nil {
			return at, callers
		}
	}
	if last, ok := n.lastSighting(); ok {
		return last.cycle, []int{last.Peer}
	}
	for _, cycle := range n.cycles {
		for _, call := range cycle.calls {
			if call.Func.Symbol() == missing.Func.Symbol() && !slices.Contains(parts, call.part) {
				parts = append(parts, call.part)
			}
		}
	}
	return n.found.Cycle, parts
}

// sighting is an atom on its way across a channel.
type sighting struct {
	kernel.Crossing
	atom  *kernel.Value
	cycle int
}

// lastSighting returns the place after which a value in the unmatched call crosses no
// channel again, if the network is the system that does not make that call.
func (n *Network) lastSighting() (_ sighting, ok bool) {
	missing := n.found.Missing
	if n.Callers(n.found.Cycle, missing.Func, missing.Arg) != "" {
		return sighting{}, false
	}
	wanted := missing.Arg.Atoms(nil)
	for i, cycle := range slices.Backward(n.cycles) {
		for _, c := range slices.Backward(cycle.crossings) {
			for _, atom := range c.Value.Atoms(nil) {
				isSame := func(a *kernel.Value) bool { return a.Type() == atom.Type() && a.Number() == atom.Number() }
				if i >= n.loop { // it goes on crossing for ever
					wanted = slices.DeleteFunc(wanted, isSame)
				} else if slices.ContainsFunc(wanted, isSame) {
					return sighting{c, atom, i}, true
				}
			}
		}
	}
	return sighting{}, false
}

// linksNear returns the few channels that are nearest to some parts, in the order of the network.
func (n *Network) linksNear(parts []int) []kernel.Link {
	all := n.wiring.Links
	var near []int
	for queue := slices.Clone(parts); len(queue) > 0 && len(near) < mostChannels; queue = queue[1:] {
		for i, link := range all {
			if slices.Contains(link.Ends, queue[0]) && !slices.Contains(near, i) {
				near, queue = append(near, i), append(queue, link.Ends...)
			}
		}
	}
	for i := 0; i < len(all) && len(near) < mostChannels; i++ {
		if !slices.Contains(near, i) {
			near = append(near, i)
		}
	}
	near = near[:min(len(near), mostChannels)]
	slices.Sort(near)
	var links []kernel.Link
	for _, i := range near {
		links = append(links, all[i])
	}
	return links
}

// Show writes the text view.
func (c *Channels) Show(p *view.Page) {
	if c.table == nil {
		return
	}
	p.Text("%s", c.heading)
	p.Table(c.table)
	if c.omitted != nil {
		p.Hint("Not shown: %s.", strings.Join(c.omitted, ", and "))
	}
	if c.ending != "" {
		p.Text("%s", c.ending)
	}
}
