// Package draw writes graphs in the DOT language, and has Graphviz render them.
package draw

import (
	"fmt"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/circuit"
)

// Graph is a directed graph that is being written.
type Graph struct {
	text    strings.Builder
	Nodes   int
	Subject Subject
}

// Subject is what a graph is a picture of.
type Subject string

// The subjects of graphs.
const (
	OfAutomaton Subject = "automaton"
	OfCircuit   Subject = "circuit"
	OfNetwork   Subject = "network"
)

// Styles of nodes and edges, as DOT attributes.
const (
	State    = `shape=box, style="rounded,filled", fillcolor="#dbe9f6", color="#2b5d8a"`
	Final    = State + `, peripheries=2`
	Call     = `shape=box, style=filled, fillcolor="#fdebc8", color="#b5791c"`
	Entry    = `shape=point, width=0.12`
	Solid    = `color="#444444"`
	Dashed   = `style=dashed, color="#888888", fontcolor="#666666"`
	register = `shape=box, style="filled,bold", fillcolor="#dbe9f6", color="#2b5d8a"`
	mux      = `shape=trapezium, orientation=270, style=filled, fillcolor="#eeeeee", fixedsize=true, width=0.3, height=0.7`
	constant = `shape=box, style=filled, fillcolor="#ffffff", color="#888888", fontsize=14, height=0.3, margin="0.08,0.04"`
	logic    = `shape=box, style=filled, fillcolor="#eeeeee", fontsize=14, width=0.4, margin="0.08,0.04"`
	operator = `shape=ellipse, style=filled, fillcolor="#f3e3f5", color="#7d4a86", width=0.5, margin="0.04,0.04"`
	memory   = `shape=box3d, style=filled, fillcolor="#dbe9f6", color="#2b5d8a"`
	terminal = `shape=box, style="rounded,filled", fillcolor="#e3f2dc", color="#4c7d38"`

	networkPart = register + `, height=0.9`
)

// Layouts, as DOT attributes.
const (
	Downwards = "rankdir=TB; nodesep=0.9; ranksep=0.5;"
	Across    = "rankdir=LR; nodesep=0.45; ranksep=0.35;"
)

// New begins a graph.
func New(subject Subject, layout string) *Graph {
	g := &Graph{Subject: subject}
	g.text.WriteString("digraph sysrepl {\n  " + layout + " pad=0.2; fontname=\"Helvetica\";\n" +
		"  node [fontname=\"Helvetica\", fontsize=16, margin=\"0.15,0.08\"];\n  edge [fontname=\"Helvetica\", fontsize=14];\n")
	return g
}

// quote keeps a label text, and within what Graphviz reads.
var escapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "&", "&amp;")

func quote(text string) string {
	const longest = 400
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "..."
	}
	return `"` + escapes.Replace(text) + `"`
}

// Node adds a node.
func (g *Graph) Node(id, label, style string) {
	g.Nodes++
	fmt.Fprintf(&g.text, "  %s [label=%s, %s];\n", quote(id), quote(label), style)
}

// Edge adds an edge.
func (g *Graph) Edge(from, to, label, style string) {
	fmt.Fprintf(&g.text, "  %s -> %s [label=%s, %s];\n", quote(from), quote(to), quote(label), style)
}

func (g *Graph) String() string { return g.text.String() + "}\n" }

// Blocks returns the graph of a block diagram. Spell prints its types.
func Blocks(d *circuit.Diagram, spell func(*kernel.Type) string) *Graph {
	g, id := New(OfCircuit, Across), func(block int) string { return fmt.Sprint("b", block) }
	for part := range len(d.Parts) + 1 {
		if part > 0 {
			fmt.Fprintf(&g.text, "  subgraph cluster_%d {\n  label=%s; labeljust=l; labelloc=b; fontsize=20; style=rounded; color=\"#999999\";\n", part, quote(d.Parts[part-1]))
		}
		for i, b := range d.Blocks {
			if b.Part != part {
				continue
			}
			if b.Type != nil {
				b.Label += "\n" + spell(b.Type)
			}
			g.Node(id(i), b.Label, blockStyle(b.Kind))
		}
		if part > 0 {
			g.text.WriteString("  }\n")
		}
	}
	if d.Parts != nil {
		g.between(d, id)
	}
	for _, l := range d.Links {
		label, style := strings.Join(l.Labels, ", "), Solid
		// A link that runs against the layout is drawn from its end, with the arrow turned round.
		from, to := d.Blocks[l.From], d.Blocks[l.To]
		against := l.Kind == circuit.NextLink
		if d.Parts != nil && from.Part != to.Part && l.Kind != circuit.ResetLink { // the second system, the ports, the first
			against = from.Part == 1 || to.Part == 2
		}
		switch l.Kind {
		case circuit.DataLink:
			if to.Kind == circuit.TerminalBlock && to.Label != "result" {
				label = "" // the port says what it carries
			}
		case circuit.ControlLink:
			style = Dashed
		case circuit.ResetLink:
			label, style = "at reset", `style=dotted, color="#2b5d8a", fontcolor="#2b5d8a"`
		case circuit.NextLink:
			label, style = "next", `color="#2b5d8a", fontcolor="#2b5d8a"`
		}
		if against {
			l.From, l.To, style = l.To, l.From, style+", dir=back"
		}
		g.Edge(id(l.From), id(l.To), label, style)
	}
	return g
}

func blockStyle(kind circuit.BlockKind) string {
	switch kind {
	case circuit.CallBlock:
		return Call
	case circuit.MuxBlock:
		return mux
	case circuit.RegisterBlock:
		return register
	case circuit.TerminalBlock:
		return terminal
	case circuit.ConstantBlock:
		return constant
	case circuit.OperatorBlock:
		return operator
	case circuit.MemoryBlock:
		return memory
	}
	return logic
}

// between lines the ports of a composition up, with the second system before them and the first after.
func (g *Graph) between(d *circuit.Diagram, id func(int) string) {
	var ends [3][]string
	for i, b := range d.Blocks {
		if b.Part == 0 || b.Part == 1 && b.Kind == circuit.RegisterBlock || b.Part == 2 && i == len(d.Blocks)-1 {
			ends[b.Part] = append(ends[b.Part], id(i))
		}
	}
	if len(ends[0]) > 0 {
		fmt.Fprintf(&g.text, "  {rank=same; %s}\n  {%s} -> %s -> {%s} [style=invis, weight=0];\n",
			strings.Join(ends[0], " "), strings.Join(ends[2], " "), ends[0][0], strings.Join(ends[1], " "))
	}
}
