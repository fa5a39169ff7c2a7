package env

import "sysrepl/kernel"

// Sort tells what kind of thing an expression is.
type Sort uint8

// The sorts. A body is a loop function (§4.2), or a part of one.
const (
	NoSort Sort = iota // not known
	TypeSort
	ShapeSort
	FuncSort
	BodySort
	SystemSort
)

// String returns the word for s in a message. A sort that is not known is a "name".
func (s Sort) String() string {
	return [...]string{
		NoSort: "name", TypeSort: "type", ShapeSort: "shape", FuncSort: "function", BodySort: "loop function", SystemSort: "system",
	}[s]
}

// IsTypeOrShape reports whether s is one of the two sorts that have no typing of their own.
func (s Sort) IsTypeOrShape() bool { return s == TypeSort || s == ShapeSort }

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
func (t Term) HasHole() bool {
	return t.Func != nil && t.Func.HasHole() || t.Body != nil && t.Body.HasHole() || t.System != nil && t.System.HasHole()
}

// FirstOpaque returns an opaque function that is written in a finished function or system, or nil.
func (t Term) FirstOpaque() *kernel.Func {
	if t.System == nil {
		return opaqueIn(t.Func)
	}
	found := opaqueIn(t.System.Init())
	for open := []*kernel.Body{t.System.Body()}; len(open) > 0 && found == nil; {
		g := open[len(open)-1]
		open = open[:len(open)-1]
		if g != nil {
			open, found = append(open, g.Right(), g.Left()), opaqueIn(g.Func())
		}
	}
	return found
}

func opaqueIn(f *kernel.Func) *kernel.Func {
	if f == nil || !f.Calls() {
		return nil
	}
	for f.Kind() != kernel.Call {
		if right := f.Right(); right != nil && right.Calls() {
			f = right
		} else {
			f = f.Left()
		}
	}
	return f
}

// PendingSymbol names the hole that stands for a system that cannot be wired yet: it waits for an argument, or for a filling.
var PendingSymbol = kernel.NewSymbol("?system")
