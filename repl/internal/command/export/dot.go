package export

import (
	"errors"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/circuit"
	"sysrepl/lang"
	"sysrepl/repl/internal/command/automata"
	"sysrepl/repl/internal/draw"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
)

var (
	elabOption   = &engine.Option{Name: "elab", Summary: "the automaton of :elab"}
	epsOption    = &engine.Option{Name: "eps", Summary: "the automaton of :eps"}
	extOption    = &engine.Option{Name: "ext", Summary: "the automaton of :ext"}
	blocksOption = &engine.Option{Name: "blocks", Summary: "the block diagram"}
)

func dotCommand() *engine.Command {
	return &engine.Command{
		Name: "dot", Usage: "S | f [∥ T]", Run: dot,
		Options: []*engine.Option{outOption, elabOption, automata.AllOption, epsOption, automata.MinOption, extOption, blocksOption},
		Summary: "an automaton or block diagram, for Graphviz",
		Detail: "Without an option, it draws a network as its parts and channels, any other closed system as its ε-free automaton, and a function or an open system as blocks. " +
			"A file that ends in .svg, .png, .jpg or .pdf is rendered by Graphviz, which has to be installed.",
		Fields: exportFields + "; subject, which is automaton, circuit or network",
	}
}

func dot(c *engine.Call) (engine.Result, error) {
	g, err := graphOf(c)
	if err != nil {
		return nil, err
	}
	r, err := exportGraph(c, g)
	r.Subject = g.Subject
	return r, err
}

func exportGraph(c *engine.Call, g *draw.Graph) (exportResult, error) {
	text := g.String()
	if c.Settings.ASCII {
		text = view.ASCII(text)
	}
	format := draw.Format(outFormat(c))
	if !format.IsRendered() {
		return exportText(c, text, "for a picture, write a .svg, .png, .jpg or .pdf file; for the text of the graph, a .dot file")
	}
	const mostNodes = 1000
	if g.Nodes > mostNodes {
		return exportResult{}, c.Statement.Span.Errorf("%v", &kernel.LimitError{Name: "nodes in a rendered picture", Max: mostNodes}).Notef("a .dot file has no such limit")
	}
	picture, err := draw.Render(c.Ctx, text, format, func(scale float64) { warnOfShrinking(c, scale) })
	if errors.Is(err, draw.ErrNoGraphviz) {
		return exportResult{}, c.Statement.Span.Errorf("a .%s file needs Graphviz, and %v", format, err).
			Notef("install it with apt install graphviz, brew install graphviz or winget install graphviz; or write a .dot file")
	}
	if err != nil {
		return exportResult{}, err
	}
	return writeOut(c, text, picture)
}

func warnOfShrinking(c *engine.Call, scale float64) {
	c.Warn(c.Statement.Span.Errorf("this picture is large, so it is shrunk to %.0f%% to fit in %d pixels", 100*scale, draw.MostPixels).
		Notef("a .svg or .pdf file stays sharp at any size"))
}

func graphOf(c *engine.Call) (*draw.Graph, error) {
	operands, err := c.Operands(1, 2, "∥")
	if err != nil {
		return nil, err
	}
	t, err := c.Env.Term(c.Ctx, operands[0], lang.SystemSort, lang.FuncSort)
	if err != nil {
		return nil, err
	}
	asked := []bool{automata.Elaborated: c.Has(elabOption) || c.Has(automata.AllOption), automata.Eliminated: c.Has(epsOption) || c.Has(automata.MinOption), automata.Extended: c.Has(extOption), c.Has(blocksOption)}
	at := slices.Index(asked, true)
	switch {
	case at >= 0 && slices.Contains(asked[at+1:], true):
		return nil, c.Statement.Span.Errorf("these options ask for different drawings")
	case t.HasHole():
		return nil, lang.Unfinished(operands[0])
	case at < 0 && len(operands) == 1 && t.System != nil && t.System.Wiring() != nil:
		return networkDiagram(c, t.System)
	case at < 0 && (t.System != nil && t.System.IsClosed() || len(operands) > 1):
		at = int(automata.Eliminated)
	case at < 0 || c.Has(blocksOption):
		return blockDiagram(c, t, operands)
	}
	a, err := automata.Build(c, automata.Stage(at), operands)
	if err != nil {
		return nil, err
	}
	return a.Graph(), nil
}

func networkDiagram(c *engine.Call, s *kernel.System) (*draw.Graph, error) {
	s, err := s.Symbolic()
	if err != nil {
		return nil, err
	}
	w := s.Wiring()
	if w == nil {
		return nil, c.Statement.Span.Errorf("the parts of this network have no types at which they can be drawn")
	}
	return draw.Network(w, c.Printer().Type), nil
}

func blockDiagram(c *engine.Call, t lang.Term, operands []*lang.Expr) (_ *draw.Graph, err error) {
	var d *circuit.Diagram
	if len(operands) > 1 {
		err = operands[1].Span.Errorf("a block diagram has no parallel state")
	} else if t.Func != nil {
		t.Func, err = t.Func.Instance()
		if err == nil {
			d, err = circuit.FuncDiagram(c.Ctx, t.Func, c.Printer().Name)
		}
	} else {
		t.System, err = t.System.Symbolic()
		if err == nil {
			d, err = circuit.SystemDiagram(c.Ctx, t.System, c.Printer().Name)
		}
	}
	if err != nil {
		return nil, err
	}
	return draw.Blocks(d, c.Printer().Type), nil
}
