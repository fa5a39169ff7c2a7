package env

import (
	"strings"

	"sysrepl/lang/internal/syntax"
)

// occurrence is a place in a statement where a name stands for no entry.
type occurrence struct {
	name                  string
	start                 int // in the statement
	piece, offset, length int
	binds                 bool // it is in a pattern
	isDefault             bool // it is an inl, inr, Map or Fin that has its built-in meaning
}

// role is what the surroundings of an expression make of it.
type role struct{ inPattern, applied bool }

// localFinder collects the occurrences in the statement of an entry.
type localFinder struct {
	entry *Entry
	found []occurrence
}

func (f *localFinder) visit(x *syntax.Expr, r role) {
	if x == nil {
		return
	}
	if x.Kind == syntax.Name || x.Kind == syntax.Number || x.Kind == syntax.Variable {
		f.word(x, r)
	}
	head, argument := syntax.SplitApplication(x)
	for i, arg := range x.Args {
		inPattern := r.inPattern && (x.Kind != syntax.Annotated || i == 0) || hasPatternAt(x, i)
		f.visit(arg, role{inPattern: inPattern, applied: argument != nil && arg == head})
	}
}

func hasPatternAt(x *syntax.Expr, operand int) bool {
	switch x.Kind {
	case syntax.Fn, syntax.Arm, syntax.Let, syntax.Receive:
		return operand == 0
	case syntax.Machine:
		return operand == 1
	}
	return false
}

// word records a name, or else the parameters that are joined by ports, as in F_T.
func (f *localFinder) word(x *syntax.Expr, r role) {
	isPort := false
	if start := x.Span.Start; f.parameter(x.Text) == nil {
		for part := range strings.SplitSeq(x.Span.Text(), "_") {
			if p := f.parameter(syntax.Canonical(part)); p != nil && p.Term.Sort.IsTypeOrShape() {
				f.add(occurrence{name: p.Name, start: start, length: len(part)})
				isPort = true
			}
			start += len(part) + len("_")
		}
	}
	if !isPort && x.Kind == syntax.Name {
		isDefault := r.applied && fixedSpelling(x.Text) != "" && f.parameter(x.Text) == nil
		f.add(occurrence{name: x.Text, start: x.Span.Start, length: len(x.Span.Text()), binds: r.inPattern, isDefault: isDefault})
	}
}

func (f *localFinder) parameter(name string) *Param {
	for _, p := range f.entry.Params {
		if p.Name == name {
			return p
		}
	}
	return nil
}

// add records o, if it lies within a piece that is plain text.
func (f *localFinder) add(o occurrence) {
	o.offset = o.start
	for i, p := range f.entry.Text {
		if o.offset < len(p.Text) {
			o.piece = i
			if p.Name == nil && p.Field == "" && o.offset+o.length <= len(p.Text) {
				f.found = append(f.found, o)
			}
			return
		}
		o.offset -= len(p.Text)
	}
}
