package automata

import (
	"fmt"
	"strings"

	"sysrepl/repl/internal/draw"
	"sysrepl/repl/internal/wording"
)

// Graph draws an edge for each outcome of a call. A call has a box of its own if its state has other transitions.
func (r *Result) Graph() *draw.Graph {
	g, inside := draw.New(draw.OfAutomaton, draw.Downwards), map[string]bool{}
	for _, s := range r.States {
		label, style := s.String(), draw.State
		if len(s.Guaranteed) > 0 {
			label += "\n□ = {" + strings.Join(s.Guaranteed, ", ") + "}"
		}
		if len(s.transitions) == 1 && s.transitions[0].call != "" {
			label, inside[s.Name] = label+"\ncalls "+s.transitions[0].call, true
		}
		if s.Role == "final" {
			style = draw.Final
		}
		g.Node(s.Name, label, style)
		if s.Role == "initial" {
			g.Node("to "+s.Name, "", draw.Entry)
			g.Edge("to "+s.Name, s.Name, "", draw.Solid)
		}
	}
	for i, t := range r.Transitions {
		if to := t.Targets[0]; t.call == "" {
			g.Edge(t.From, to.To, "(ε) "+wording.Applied(to.To, to.Arguments), draw.Dashed)
			continue
		}
		call := t.From
		if !inside[t.From] {
			call = fmt.Sprint("call ", i)
			g.Node(call, t.call, draw.Call)
			g.Edge(t.From, call, "", draw.Solid+", arrowhead=none, weight=8")
		}
		for _, to := range t.Targets {
			g.Edge(call, to.To, "  = "+to.Result+"  \n  ↦ "+wording.Applied(to.To, to.Arguments)+"  ", draw.Solid)
		}
	}
	if r.Lowered {
		g.Node("note", strings.ReplaceAll(wording.LoweredNote, ", and ", ",\nand "), draw.Call)
	}
	if r.Ignores != nil {
		g.Node("ignored", "This ignores:\n"+wording.Brief(r.Ignores, 6, "\n"), draw.Call)
	}
	return g
}
