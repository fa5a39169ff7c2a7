package lang

import (
	"sysrepl/kernel"
	"sysrepl/kernel/synth"
	"sysrepl/lang/internal/controller"
	"sysrepl/lang/internal/latex"
	"sysrepl/lang/internal/printer"
)

// Printer writes terms in the paper's spelling, such that they read back as the
// same thing in its environment. [ASCII] gives the other spelling.
type Printer struct{ inner printer.Printer }

// Typing is the type of a function, loop function or system, as text.
type Typing printer.Typing

// Channel is a channel of a system, with the shape of the ports that are on it.
type Channel = printer.Channel

// Judgement is one conclusion of a derivation. Its premises are the judgements
// of the next depth that follow it.
type Judgement printer.Judgement

// Printer returns a printer that uses the names in e.
func (e *Env) Printer() Printer { return Printer{printer.New(e.inner())} }

// Expanded returns a printer that uses no names but the opaque ones and the prelude's.
func (p Printer) Expanded() Printer { return Printer{p.inner.Expanded()} }

// Braced returns a printer whose ports have their types in braces, as [LaTeX] needs them.
func (p Printer) Braced() Printer { return Printer{p.inner.Braced()} }

// Name returns the name of an opaque type or function.
func (p Printer) Name(s *kernel.Symbol) string { return p.inner.Name(s) }

// Term prints a term of any sort.
func (p Printer) Term(t Term) string { return p.inner.Term(t.inner()) }

// Type prints t, with the aliases that it was written with.
func (p Printer) Type(t *kernel.Type) string { return p.inner.Type(t) }

// Shape prints f.
func (p Printer) Shape(f kernel.Shape) string { return p.inner.Shape(f) }

// Func prints f. It uses the prelude's names wherever their definitions appear.
func (p Printer) Func(f *kernel.Func) string { return p.inner.Func(f) }

// Body prints a loop function.
func (p Printer) Body(g *kernel.Body) string { return p.inner.Body(g) }

// Stage prints a loop function in the grammar of §4.2, as Figure 3 meets it.
func (p Printer) Stage(s *kernel.Stage) string { return p.inner.Stage(s) }

// System prints s as ⌈init⌉(μ(…)), followed by its channels if it has any.
func (p Printer) System(s *kernel.System) string { return p.inner.System(s) }

// Definition prints what d stands for, rather than its name.
func (p Printer) Definition(d Definition) string { return p.inner.Definition(d.inner()) }

// Typing returns the type of t, in the form of Figures 1 and 2.
func (p Printer) Typing(t Term) Typing { return Typing(p.inner.Typing(t.inner())) }

// Judgement returns the type that a derivation concludes.
func (p Printer) Judgement(d *kernel.Derivation) string { return p.inner.Judgement(d) }

// Derivation returns the typing derivation of t by the rules of Figures 1 and 2.
// It looks behind the name of t itself, and behind all others if expand is set.
func (p Printer) Derivation(t Term, expand bool) ([]Judgement, error) {
	all, err := p.inner.Derivation(t.inner(), expand)
	return convertAll(all, func(j printer.Judgement) Judgement { return Judgement(j) }), err
}

// Difference tells where a type or shape first departs from the one that is wanted, which it must not equal.
func (p Printer) Difference(got, want Term) string {
	return p.inner.Difference(got.inner(), want.inner())
}

// Controller returns declarations in the notation with named variables: of a
// system with the given name, shape and parameter type, and of the types that it needs.
func (p Printer) Controller(name string, c *synth.Controller, shape kernel.Shape, param *kernel.Type) string {
	return controller.Write(p.inner, name, c, shape, param)
}

// LaTeX turns what a [Printer.Braced] printed into mathematics in the paper's notation.
func LaTeX(text string) string { return latex.Math(text) }

// LaTeXProof sets a derivation from a [Printer.Braced] as a tree of fractions.
func LaTeXProof(all []Judgement) (string, error) {
	return latex.Proof(convertAll(all, func(j Judgement) printer.Judgement { return printer.Judgement(j) }))
}
