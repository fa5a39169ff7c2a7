package lang

import (
	"context"

	"sysrepl/lang/internal/holes"
)

// Goal is an open hole.
type Goal holes.Goal

// Goals returns the open holes of the definitions, oldest first.
func (e *Env) Goals(ctx context.Context) (goals []Goal, err error) {
	all, err := holes.Goals(ctx, e.inner())
	return convertAll(all, func(g holes.Goal) Goal { return Goal(g) }), err
}

// Fill carries out :fill ?name = text. It puts the text in the place of that
// hole, and declares anew the definitions that have it and those that use them.
func (e *Env) Fill(ctx context.Context, st *Statement) (_ *Env, refined []Change, err error) {
	after, changes, err := holes.Fill(ctx, e.inner(), st)
	return (*Env)(after), changesOf(changes), err
}

// Hidden returns the declared names in the text of a :fill that are parameters where the hole stands.
func (e *Env) Hidden(st *Statement) (names []string) { return holes.Hidden(e.inner(), st) }
