package lang

import (
	"context"

	"sysrepl/lang/internal/check"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/printer"
)

// Definition describes what a name means, or a law. A law has no term, and its text as its name.
type Definition struct {
	Name      string
	Keyword   string // that declares it
	Head      string // the name with its parameters
	Doc       string
	Statement string // as it was written
	Opaque    bool
	Term      Term // with a hole or a variable for each parameter
	Template  bool // it has parameters
	entry     *env.Entry
}

// HasHole reports whether d is unfinished. The parameters of a template are no holes.
func (d Definition) HasHole() bool { return d.inner().HasHole() }

// IsLaw reports whether d is a law.
func (d Definition) IsLaw() bool { return d.entry != nil && d.entry.Law != nil }

// LawsAbout returns the statements of the laws in force that name d, or a definition that is built on it.
func (e *Env) LawsAbout(d Definition) []string {
	return convertAll(e.inner().LawsAbout(d.entry), e.inner().StatementOf)
}

func definitionOf(d printer.Definition) Definition {
	return Definition{d.Name, d.Keyword, d.Head, d.Doc, d.Statement, d.Opaque, termOf(d.Term), d.Template, d.Entry}
}

func (d Definition) inner() printer.Definition {
	return printer.Definition{
		Name: d.Name, Keyword: d.Keyword, Head: d.Head, Doc: d.Doc, Statement: d.Statement,
		Opaque: d.Opaque, Term: d.Term.inner(), Template: d.Template, Entry: d.entry,
	}
}

// Describe returns the definition that a declaration made.
func (e *Env) Describe(c Change) Definition {
	live := e.inner().Live(c.Name)
	return definitionOf(printer.Describe(e.inner(), live))
}

// Find returns the definition of the name or operator that is written at a span.
func (e *Env) Find(at Span) (Definition, error) {
	d, err := check.Find(e.inner(), at)
	return definitionOf(d), err
}

// Definitions returns what the user has declared, oldest first.
func (e *Env) Definitions() []Definition {
	return convertAll(printer.Definitions(e.inner()), definitionOf)
}

// PreludeDefinitions returns those of the prelude that still have their names.
func (e *Env) PreludeDefinitions() []Definition {
	return convertAll(printer.PreludeDefinitions(e.inner()), definitionOf)
}

// Core returns a declaration of d in the paper's combinators, with other
// definitions written out. It has an annotation if its type would be lost without.
func (e *Env) Core(ctx context.Context, d Definition) string {
	return check.Core(ctx, e.inner(), d.inner())
}
