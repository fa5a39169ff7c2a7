package lang

import (
	"context"

	"sysrepl/lang/internal/check"
	"sysrepl/lang/internal/env"
)

// Change tells what a declaration did to a name.
type Change env.Change

// Redefined reports whether the name had another meaning before.
func (c Change) Redefined() bool { return env.Change(c).Redefined() }

func changesOf(all []env.Change) []Change {
	return convertAll(all, func(c env.Change) Change { return Change(c) })
}

// Declare returns e with what a statement declares: types, functions, a shape, a system or a law.
func (e *Env) Declare(ctx context.Context, st *Statement) (*Env, []Change, error) {
	after, changes, err := check.Declare(ctx, e.inner(), st)
	return (*Env)(after), changesOf(changes), err
}

// DeclareAll is Declare for each statement of a source, which has only declarations.
func (e *Env) DeclareAll(ctx context.Context, src *Source) (_ *Env, all []Change, err error) {
	after, changes, err := check.DeclareAll(ctx, e.inner(), src)
	return (*Env)(after), changesOf(changes), err
}

// Successors tells what became of a name's old meaning: the name it has now,
// and the definitions that still use it. Both are empty if nothing does.
func (e *Env) Successors(c Change) (name string, users []string) {
	return e.inner().Successors(env.Change(c))
}
