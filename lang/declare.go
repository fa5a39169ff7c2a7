package lang

import (
	"context"

	"sysrepl/lang/internal/check"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/printer"
)

// Change tells what a declaration did to a name.
type Change = env.Change

// Definition describes what a name means.
type Definition = printer.Definition

// Declare returns e with what a type, opaque, def, shape or system statement declares.
func (e *Env) Declare(ctx context.Context, st *Statement) (*Env, []Change, error) {
	after, changes, err := check.Declare(ctx, e.inner(), st)
	return (*Env)(after), changes, err
}

// DeclareAll is Declare for each statement of a source, which has only declarations.
func (e *Env) DeclareAll(ctx context.Context, src *Source) (_ *Env, all []Change, err error) {
	after, all, err := check.DeclareAll(ctx, e.inner(), src)
	return (*Env)(after), all, err
}

// Describe returns the definition that a declaration made.
func (e *Env) Describe(c Change) Definition {
	return printer.Describe(e.inner(), e.inner().Live(c.Name))
}

// Successors tells what became of a name's old meaning: the name it has now,
// and the definitions that still use it. Both are empty if nothing does.
func (e *Env) Successors(c Change) (name string, users []string) { return e.inner().Successors(c) }

// Find returns the definition of the name or operator that is written at a span.
func (e *Env) Find(at Span) (Definition, error) { return check.Find(e.inner(), at) }

// Definitions returns what the user has declared, oldest first.
func (e *Env) Definitions() []Definition { return printer.Definitions(e.inner()) }

// PreludeDefinitions returns those of the prelude that still have their names.
func (e *Env) PreludeDefinitions() []Definition { return printer.PreludeDefinitions(e.inner()) }

// Core returns a declaration of d in the paper's combinators, with other
// definitions written out. It has an annotation if its type would be lost without.
func (e *Env) Core(ctx context.Context, d Definition) string { return check.Core(ctx, e.inner(), d) }
