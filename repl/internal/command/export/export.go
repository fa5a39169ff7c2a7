// Package export has the commands that write Verilog, DOT and LaTeX.
package export

import (
	"cmp"
	"fmt"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/circuit"
	"sysrepl/lang"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
)

var (
	outOption        = &engine.Option{Name: "out", Value: "FILE", Summary: "write to a file, in one step"}
	benchOption      = &engine.Option{Name: "testbench", Summary: "add stand-ins, and a test bench that prints each cycle and writes a VCD waveform"}
	standInsOption   = &engine.Option{Name: "stand-ins", Summary: "add a stand-in module for each opaque function"}
	cyclesOption     = &engine.Option{Name: "cycles", Value: "N", Summary: "that the test bench runs; the default is 16"}
	deriveOption     = &engine.Option{Name: "derive", Summary: "the typing derivation of e"}
	typeOption       = &engine.Option{Name: "type", Summary: "e with its type"}
	standaloneOption = &engine.Option{Name: "standalone", Summary: "a whole document, for pdflatex"}
)

const exportFields = "text; file, with --out"

// Commands returns the commands that write for other programs.
func Commands() []*engine.Command {
	return []*engine.Command{{
		Name: "verilog", Usage: "S", Options: []*engine.Option{outOption, benchOption, standInsOption, cyclesOption}, Run: verilog,
		Summary: "synthesizable Verilog-2005 for a system",
		Detail: "Each opaque type has a width parameter, and so has each type variable. Each call is an instance of a module that you supply, " +
			"named after its function. A map in the loop state is a memory, which is loaded cell by cell during reset. " +
			"A network gets a module for each part, and one that wires them.",
		Fields: exportFields + "; module",
	}, {
		Name: "ports", Usage: "F", Run: listPorts,
		Summary: "the signals of a shape or system (§3.3)",
		Fields:  "ports, each with name, direction, width, type, when and channel; widths",
	}, dotCommand(), {
		Name: "latex", Usage: "e", Options: []*engine.Option{outOption, typeOption, deriveOption, standaloneOption}, Run: latex,
		Summary: "e in the paper's notation, for LaTeX",
		Detail:  "Prints a type, shape, function or system, to go in math mode. A name gives its definition. A derivation needs the package amsmath.",
		Fields:  exportFields,
	}}
}

// hardwareNames gives the user's names. A type variable is named by a letter, such
// as X, and gives way if that is the name of one of the user's opaque types.
func hardwareNames(c *engine.Call) circuit.Namer {
	printer, types := c.Printer(), map[string]*kernel.Symbol{}
	for _, d := range c.Env.Definitions() {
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

func verilog(c *engine.Call) (engine.Result, error) {
	operands, err := c.Operands(1, 1)
	if err != nil {
		return nil, err
	}
	s, err := c.Env.Finished(c.Ctx, operands[0])
	if err == nil {
		s, err = s.Symbolic()
	}
	if err != nil {
		return nil, err
	}
	options := circuit.Options{
		Module: cmp.Or(s.Name(), "top"), Name: hardwareNames(c), Type: func(t *kernel.Type) string { return lang.ASCII(c.Printer().Type(t)) },
		StandIns: c.Has(standInsOption), TestBench: c.Has(benchOption) || c.Has(cyclesOption),
	}
	for _, law := range operand.FunctionsOf(s).Laws(c) {
		options.Laws = append(options.Laws, lang.ASCII(law.Name()))
	}
	if a, b, ok := s.Parts(); ok && s.Name() == "" && a.Name() != "" && b.Name() != "" {
		options.Module = a.Name() + "_" + b.Name()
	}
	options.Cycles, err = c.Number(cyclesOption, 16, 1, operand.MaxBudget)
	if err != nil {
		return nil, err
	}
	text, module, err := circuit.Verilog(c.Ctx, s, options)
	if err != nil {
		return nil, err
	}
	r, err := exportText(c, text, "it writes Verilog, for a .v file; for a picture of the circuit, use :dot with --blocks")
	r.Module = module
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
	Channel   string `json:"channel,omitempty"`
}

func (r portsResult) Show(p *view.Page) {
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

// interfaceOf reads a shape, or a system for its shape and channels.
func interfaceOf(c *engine.Call) (circuit.Interface, error) {
	shape, labels, err := operand.LabelledShape(c)
	return circuit.Interface{Shape: shape, Labels: labels}, err
}

func listPorts(c *engine.Call) (engine.Result, error) {
	in, err := interfaceOf(c)
	if err != nil {
		return nil, err
	}
	if err := in.Check(c.Printer().Type); err != nil {
		return nil, err
	}
	in.Shape = in.Shape.Symbolic()
	ports, widths := in.Ports(hardwareNames(c))
	r := portsResult{Ports: []portView{}, Widths: widths}
	for _, port := range ports {
		v := portView{port.Name, "out", port.Width, c.Printer().Type(port.Type), port.When, port.Channel}
		if port.Incoming {
			v.Direction = "in"
		}
		if port.Select {
			v.Type = "0 for left, 1 for right"
		}
		r.Ports = append(r.Ports, v)
	}
	return r, nil
}
