// Package printer writes terms, types, values and derivations in the names of an environment.
package printer

import (
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
)

// Printer writes terms in the paper's spelling, such that they read back as the
// same thing in its environment. [syntax.ASCII] gives the other spelling.
type Printer struct {
	Env              *env.Env
	expanded, braced bool
	seen             *renaming // if set, variables are named in the order in which they are printed
}

type renaming struct{ types, shapes map[int]int }

// Renaming returns a printer that names the variables it meets 'a, 'b and so on.
func (p Printer) Renaming() Printer {
	p.seen = &renaming{map[int]int{}, map[int]int{}}
	return p
}

func (p Printer) number(index int, isShape bool) int {
	if p.seen == nil {
		return index
	}
	seen := p.seen.types
	if isShape {
		seen = p.seen.shapes
	}
	if _, ok := seen[index]; !ok {
		seen[index] = len(seen)
	}
	return seen[index]
}

// New returns a printer that uses the names in e.
func New(e *env.Env) Printer { return Printer{Env: e} }

// Expanded returns a printer that uses no names but the opaque ones and the prelude's.
func (p Printer) Expanded() Printer {
	p.expanded = true
	return p
}

// Name returns the name of an opaque type or function.
func (p Printer) Name(s *kernel.Symbol) string { return p.Env.NameOf(s) }

// How tightly the context of an expression binds.
const (
	loose = iota
	inSum
	inProduct
	inComposition
	inPort
)

// writer accumulates the text of one term.
type writer struct {
	Printer
	strings.Builder
	folds []*env.Entry // the prelude's definitions that can be used, largest first
}

func (p Printer) write(emit func(*writer)) string {
	w := &writer{Printer: p}
	emit(w)
	return w.String()
}

func (w *writer) text(parts ...string) {
	for _, part := range parts {
		w.WriteString(part)
	}
}

// infix writes left op right, which groups to the right.
func infix[T any](w *writer, context, level int, op string, left, right T, emit func(T, int)) {
	if context > level {
		w.text("(")
		defer w.text(")")
	}
	emit(left, level+1)
	w.text(" ", op, " ")
	emit(right, level)
}

func levelOf(op string) int {
	if strings.HasPrefix(op, "×") || op == "⊗" {
		return inProduct
	}
	return inSum
}

// Term prints a term of any sort.
func (p Printer) Term(t env.Term) string {
	switch t.Sort {
	case env.TypeSort:
		return p.Type(t.Type)
	case env.ShapeSort:
		return p.Shape(t.Shape)
	case env.FuncSort:
		return p.Func(t.Func)
	case env.BodySort:
		return p.Body(t.Body)
	}
	return p.System(t.System)
}

// Braced returns a printer whose ports have their types in braces, as package latex needs them.
func (p Printer) Braced() Printer {
	p.braced = true
	return p
}
