package lang

import (
	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
)

// Sort tells what kind of thing an expression is.
type Sort uint8

// The sorts. A body is a loop function (§4.2), or a part of one.
const (
	TypeSort   = Sort(env.TypeSort)
	ShapeSort  = Sort(env.ShapeSort)
	FuncSort   = Sort(env.FuncSort)
	BodySort   = Sort(env.BodySort)
	SystemSort = Sort(env.SystemSort)
)

func (s Sort) String() string { return env.Sort(s).String() }

// Term is a checked expression. Its sort tells which field is set.
type Term struct {
	Sort   Sort
	Type   *kernel.Type
	Shape  kernel.Shape
	Func   *kernel.Func
	Body   *kernel.Body
	System *kernel.System
}

// HasHole reports whether t is unfinished.
func (t Term) HasHole() bool { return t.inner().HasHole() }

// FirstOpaque returns an opaque function that is written in a finished function or system, or nil.
func (t Term) FirstOpaque() *kernel.Func { return t.inner().FirstOpaque() }

func termOf(t env.Term) Term {
	return Term{Sort(t.Sort), t.Type, t.Shape, t.Func, t.Body, t.System}
}

func (t Term) inner() env.Term {
	return env.Term{Sort: env.Sort(t.Sort), Type: t.Type, Shape: t.Shape, Func: t.Func, Body: t.Body, System: t.System}
}
