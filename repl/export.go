package repl

import (
	"cmp"
	"fmt"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/circuit"
	"sysrepl/lang"
	"sysrepl/repl/internal/view"
)

var (
	outOption        = &option{name: "out", value: "FILE", summary: "write to a file, in one step"}
	benchOption      = &option{name: "testbench", summary: "add stand-ins, and a test bench that prints each cycle and writes a VCD waveform"}
	standInsOption   = &option{name: "stand-ins", summary: "add a stand-in module for each opaque function"}
	cyclesOption     = &option{name: "cycles", value: "N", summary: "that the test bench runs; the default is 16"}
	deriveOption     = &option{name: "derive", summary: "the typing derivation of e"}
	typeOption       = &option{name: "type", summary: "e with its type"}
	standaloneOption = &option{name: "standalone", summary: "a whole document, for pdflatex"}
)

const exportFields = "text; file, with --out"

func exportCommands() []*command {
	return []*command{{
		name: "verilog", usage: "S", options: []*option{outOption, benchOption, standInsOption, cyclesOption}, run: (*call).verilog,
		summary: "synthesizable Verilog-2005 for a system",
		detail: "Each opaque type has a width parameter, and so has each type variable. Each call is an instance of a module that you supply, " +
			"named after its function.",
		fields: exportFields,
	}, {
		name: "ports", usage: "F", run: (*call).ports,
		summary: "the signals of a shape or system (§3.3)",
		fields:  "ports, each with name, direction, width, type and when; widths",
	}, dotCommand(), {
		name: "latex", usage: "e", options: []*option{outOption, typeOption, deriveOption, standaloneOption}, run: (*call).latex,
		summary: "e in the paper's notation, for LaTeX",
		detail:  "Prints a type, shape, function or system, to go in math mode. A name gives its definition. A derivation needs the package amsmath.",
		fields:  exportFields,
	}}
}

// hardwareNames gives the user's names. A type variable is named by a letter, such
// as X, and gives way if that is the name of one of the user's opaque types.
func (c *call) hardwareNames() circuit.Namer {
	printer, types := c.print(), map[string]*kernel.Symbol{}
	for _, d := range c.env.Definitions() {
		if d.Opaque && d.Term.Type != nil {
			types[d.Name] = d.Term.Type.Symbol()
		}
	}
	return func(symbol *kernel.Symbol) string {
		name := printer.Name(symbol)
		for types[name] != nil && types[name] != symbol {
			name += "_VAR"
		}
		return name
	}
}

func (c *call) verilog() (result, error) {
	operands, err := c.operands(1, 1)
	if err != nil {
		return nil, err
	}
	s, err := c.env.Finished(c.ctx, operands[0])
	if err == nil {
		s, err = s.Symbolic()
	}
	if err != nil {
		return nil, err
	}
	options := circuit.Options{
		Module: cmp.Or(s.Name(), "top"), Name: c.hardwareNames(), Type: func(t *kernel.Type) string { return lang.ASCII(c.print().Type(t)) },
		StandIns: c.has(standInsOption), TestBench: c.has(benchOption) || c.has(cyclesOption),
	}
	if a, b, ok := s.Parts(); ok && s.Name() == "" && a.Name() != "" && b.Name() != "" {
		options.Module = a.Name() + "_" + b.Name()
	}
	options.Cycles, err = c.number(cyclesOption, 16, 1, maxBudget)
	if err != nil {
		return nil, err
	}
	text, module, err := circuit.Verilog(c.ctx, s, options)
	if err != nil {
		return nil, err
	}
	r, err := c.exportText(text, "it writes Verilog, for a .v file; for a picture of the circuit, use :dot with --blocks")
	if options.TestBench {
		path := r.File
		if strings.ContainsFunc(path, func(r rune) bool { return !lang.IsNameRune(r) && !strings.ContainsRune("./-", r) || r == '\'' }) {
			path = "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
		}
		r.hint = fmt.Sprintf("To run it, and get %s.vcd: iverilog -o sim %s && vvp sim", module, path)
	}
	return r, err
}

type portsResult struct {
	Ports  []portView `json:"ports"`
	Widths []string   `json:"widths,omitempty"`
}

type portView struct {
	Name      string `json:"name"`
	Direction string `json:"direction"`
	Width     string `json:"width"`
	Type      string `json:"type"`
	When      string `json:"when,omitempty"`
}

func (r portsResult) show(p *view.Page) {
	if len(r.Ports) == 0 {
		p.Text("The shape Id has no ports.")
	}
	t := view.NewTable("signal", "direction", "bits", "carries", "used when")
	for _, port := range r.Ports {
		t.Add(port.Name, port.Direction, port.Width, port.Type, port.When)
	}
	p.Table(t)
	for _, w := range r.Widths {
		p.Hint("%s", w)
	}
}

func (c *call) ports() (result, error) {
	shape, err := c.shape()
	if err != nil {
		return nil, err
	}
	ports, widths := circuit.Ports(shape.Symbolic(), c.hardwareNames())
	r := portsResult{Ports: []portView{}, Widths: widths}
	for _, port := range ports {
		v := portView{port.Name, map[bool]string{true: "in", false: "out"}[port.Incoming], port.Width, c.print().Type(port.Type), port.When}
		if port.Select {
			v.Type = "0 for left, 1 for right"
		}
		r.Ports = append(r.Ports, v)
	}
	return r, nil
}

func (c *call) latex() (result, error) {
	sorts := []lang.Sort{lang.FuncSort, lang.BodySort, lang.SystemSort, lang.ShapeSort, lang.TypeSort}
	if c.has(deriveOption) || c.has(typeOption) {
		sorts = sorts[:3]
	}
	t, x, err := c.term(sorts...)
	if err != nil {
		return nil, err
	}
	p := c.print().Braced()
	text := p.Term(t)
	if d, err := c.env.Find(x.Span); err == nil && !d.Opaque {
		text = p.Definition(d)
	}
	if c.has(typeOption) {
		text += " : " + p.Typing(t).Type
	}
	text = lang.LaTeX(text)
	if c.has(deriveOption) {
		judgements, err := p.Derivation(t, false)
		if err == nil {
			text, err = lang.LaTeXProof(judgements)
		}
		if err != nil {
			return nil, err
		}
	}
	text += "\n"
	if c.has(standaloneOption) {
		text = document(text, c.has(deriveOption))
	}
	return c.exportText(text, "it writes LaTeX; add --standalone, write a .tex file, and run pdflatex on that")
}

// document wraps mathematics up for pdflatex. What cannot be broken into lines gets a page of its own size.
func document(math string, wide bool) string {
	body := "\\raggedright\\noindent $" + math + "$\n"
	if wide {
		body = "\\setbox0=\\hbox{$" + math + "$}\n\\pdfpagewidth=\\dimexpr\\wd0+1cm\\relax\n\\pdfpageheight=\\dimexpr\\ht0+\\dp0+1cm\\relax\n" +
			"\\hoffset=-0.8in \\voffset=-0.8in\n\\shipout\\box0\n"
	}
	return "\\documentclass{article}\n\\usepackage{amsmath}\n\\pagestyle{empty}\n\\begin{document}\n" + body + "\\end{document}\n"
}
