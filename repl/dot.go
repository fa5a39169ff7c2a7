package repl

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/circuit"
	"sysrepl/lang"
	"sysrepl/repl/internal/draw"
	"sysrepl/repl/internal/view"
)

var (
	elabOption   = &option{name: "elab", summary: "the automaton of :elab"}
	epsOption    = &option{name: "eps", summary: "the automaton of :eps"}
	extOption    = &option{name: "ext", summary: "the automaton of :ext"}
	blocksOption = &option{name: "blocks", summary: "the block diagram"}
)

func dotCommand() *command {
	return &command{
		name: "dot", usage: "S | f [∥ T]", run: (*call).dot,
		options: []*option{outOption, elabOption, allOption, epsOption, minOption, extOption, blocksOption},
		summary: "an automaton or block diagram, for Graphviz",
		detail: "Without an option, it draws a closed system as its ε-free automaton, and a function or an open system as blocks. " +
			"A file that ends in .svg, .png, .jpg or .pdf is rendered by Graphviz, which has to be installed.",
		fields: exportFields,
	}
}

func (c *call) dot() (result, error) {
	g, err := c.graph()
	if err != nil {
		return nil, err
	}
	text := g.String()
	if c.settings.ascii {
		text = view.ASCII(text)
	}
	format := draw.Format(c.outFormat())
	if !format.IsRendered() {
		return c.exportText(text, "for a picture, write a .svg, .png, .jpg or .pdf file; for the text of the graph, a .dot file")
	}
	const mostNodes = 1000
	if g.Nodes > mostNodes {
		return nil, c.st.Span.Errorf("%v", &kernel.LimitError{Name: "nodes in a rendered picture", Max: mostNodes}).Notef("a .dot file has no such limit")
	}
	picture, err := draw.Render(c.ctx, text, format, c.warnOfShrinking)
	if errors.Is(err, draw.ErrNoGraphviz) {
		return nil, c.st.Span.Errorf("a .%s file needs Graphviz, and %v", format, err).
			Notef("install it with apt install graphviz, brew install graphviz or winget install graphviz; or write a .dot file")
	}
	if err != nil {
		return nil, err
	}
	return c.export(text, picture)
}

func (c *call) warnOfShrinking(scale float64) {
	c.warn(c.st.Span.Errorf("this picture is large, so it is shrunk to %.0f%% to fit in %d pixels", 100*scale, draw.MostPixels).
		Notef("a .svg or .pdf file stays sharp at any size"))
}

func (c *call) graph() (*draw.Graph, error) {
	operands, err := c.operands(1, 2, "∥")
	if err != nil {
		return nil, err
	}
	t, err := c.env.Term(c.ctx, operands[0], lang.SystemSort, lang.FuncSort)
	if err != nil {
		return nil, err
	}
	asked := []bool{elaborated: c.has(elabOption) || c.has(allOption), eliminated: c.has(epsOption) || c.has(minOption), extended: c.has(extOption), c.has(blocksOption)}
	at := slices.Index(asked, true)
	switch {
	case at >= 0 && slices.Contains(asked[at+1:], true):
		return nil, c.st.Span.Errorf("these options ask for different drawings")
	case t.HasHole():
		return nil, lang.Unfinished(operands[0])
	case at < 0 && (t.System != nil && t.System.IsClosed() || len(operands) > 1):
		at = int(eliminated)
	case at < 0 || c.has(blocksOption):
		return c.blocks(t, operands)
	}
	a, err := c.automaton(stage(at), operands)
	if err != nil {
		return nil, err
	}
	return a.graph(), nil
}

func (c *call) blocks(t lang.Term, operands []*lang.Expr) (_ *draw.Graph, err error) {
	var d *circuit.Diagram
	if len(operands) > 1 {
		err = operands[1].Span.Errorf("a block diagram has no parallel state")
	} else if t.Func != nil {
		d, err = circuit.FuncDiagram(c.ctx, t.Func.Symbolic(), c.print().Name)
	} else if t.System, err = t.System.Symbolic(); err == nil {
		d, err = circuit.SystemDiagram(c.ctx, t.System, c.print().Name)
	}
	if err != nil {
		return nil, err
	}
	return draw.Blocks(d, c.print().Type), nil
}

// graph draws an edge for each outcome of a call. A call has a box of its own if its state has other transitions.
func (r *automatonResult) graph() *draw.Graph {
	g, inside := draw.New(draw.Downwards), map[string]bool{}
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
			g.Edge(t.From, to.To, "(ε) "+applied(to.To, to.Arguments), draw.Dashed)
			continue
		}
		call := t.From
		if !inside[t.From] {
			call = fmt.Sprint("call ", i)
			g.Node(call, t.call, draw.Call)
			g.Edge(t.From, call, "", draw.Solid+", arrowhead=none, weight=8")
		}
		for _, to := range t.Targets {
			g.Edge(call, to.To, "  = "+to.Result+"  \n  ↦ "+applied(to.To, to.Arguments)+"  ", draw.Solid)
		}
	}
	return g
}
