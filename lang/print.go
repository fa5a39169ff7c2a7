package lang

import (
	"slices"
	"strconv"
	"strings"

	"sysrepl/kernel"
)

// Printer writes terms in the paper's spelling, such that they read back as the
// same thing in its environment. [ASCII] gives the other spelling.
type Printer struct {
	env              *Env
	expanded, braced bool
	seen             *renaming // if set, variables are named in the order in which they are printed
}

type renaming struct{ types, shapes map[int]int }

// renaming returns a printer that names the variables it meets 'a, 'b and so on.
func (p Printer) renaming() Printer {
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

// Printer returns a printer that uses the names in e.
func (e *Env) Printer() Printer { return Printer{env: e} }

// Expanded returns a printer that uses no names but the opaque ones and the prelude's.
func (p Printer) Expanded() Printer {
	p.expanded = true
	return p
}

// Name returns the name of an opaque type or function.
func (p Printer) Name(s *kernel.Symbol) string { return p.env.nameOf(s) }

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
	folds []*entry // the prelude's definitions that can be used, largest first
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
func (p Printer) Term(t Term) string {
	switch t.Sort {
	case TypeSort:
		return p.Type(t.Type)
	case ShapeSort:
		return p.Shape(t.Shape)
	case FuncSort:
		return p.Func(t.Func)
	case BodySort:
		return p.Body(t.Body)
	}
	return p.System(t.System)
}

// Type prints t, with the aliases that it was written with.
func (p Printer) Type(t *kernel.Type) string { return p.write(func(w *writer) { w.typ(t, loose) }) }

func (w *writer) typ(t *kernel.Type, context int) {
	if alias := t.Alias(); alias != nil && !w.expanded && w.env.isLive(alias.Name) {
		w.text(alias.Name.Name())
		arguments(w, alias.Args, func(t *kernel.Type) { w.typ(t, loose) })
		return
	}
	switch t.Kind() {
	case kernel.UnitType:
		w.text("1")
	case kernel.OpaqueType:
		w.text(w.Name(t.Symbol()))
	case kernel.VariableType:
		w.text(variableName(w.number(t.Index(), false)))
	case kernel.ProductType:
		infix(w, context, inProduct, "×", t.Left(), t.Right(), w.typ)
	case kernel.SumType:
		infix(w, context, inSum, "+", t.Left(), t.Right(), w.typ)
	}
}

func variableName(index int) string {
	name := "'" + string(rune('a'+index%26))
	if index >= 26 {
		name += strconv.Itoa(index / 26)
	}
	return name
}

func arguments[T any](w *writer, args []T, emit func(T)) {
	for i, arg := range args {
		w.text([]string{"(", ", "}[min(i, 1)])
		emit(arg)
	}
	if len(args) > 0 {
		w.text(")")
	}
}

// portType prints a type as it can follow ^ or _.
func (p Printer) portType(t *kernel.Type) string {
	text := p.Type(t)
	if p.braced {
		return "{" + text + "}"
	}
	if strings.ContainsAny(text, " _(") {
		return "(" + text + ")"
	}
	return text
}

// Shape prints f.
func (p Printer) Shape(f kernel.Shape) string {
	text, _, _ := p.markedShape(f, nil)
	return text
}

// markedShape prints f, and tells where in the text the port at the end of path is.
func (p Printer) markedShape(f kernel.Shape, path []kernel.Side) (text string, from, to int) {
	w := &writer{Printer: p}
	var shape func(f kernel.Shape, context int, path []kernel.Side, onPath bool)
	shape = func(f kernel.Shape, context int, path []kernel.Side, onPath bool) {
		mark := func(before, text, after string) {
			w.text(before)
			if onPath && len(path) == 0 {
				from, to = w.Len(), w.Len()+len(text)
			}
			w.text(text, after)
		}
		operand := func(side kernel.Side, context int) {
			shape(f.Next(side), context, path[min(1, len(path)):], onPath && len(path) > 0 && path[0] == side)
		}
		op := [...]string{kernel.InputShape: "^", kernel.OutputShape: "_", kernel.ProductShape: "×", kernel.SumShape: "+", kernel.UnknownShape: ""}[f.Kind()]
		switch {
		case f.Kind() == kernel.IdShape:
			mark("", "Id", "")
			return
		case f.Kind() == kernel.UnknownShape:
			mark("", "F"+strings.Repeat("'", p.number(f.Index(), true)), "")
			return
		case context == inPort || f.IsChoice() && context > levelOf(op):
			w.text("(")
			defer w.text(")")
		}
		if f.IsChoice() {
			operand(kernel.Left, levelOf(op)+1)
			mark(" ", op, " ")
			operand(kernel.Right, levelOf(op))
		} else {
			operand(kernel.Left, inPort)
			mark("", op+p.portType(f.Carries()), "")
		}
	}
	shape(f, loose, path, true)
	return w.String(), from, to
}

// Func prints f. It uses the prelude's names wherever their definitions appear.
func (p Printer) Func(f *kernel.Func) string {
	return p.write(func(w *writer) { w.function(f, loose) })
}

// shown returns f without the annotations and names that will not be printed.
func (w *writer) shown(f *kernel.Func) *kernel.Func {
	for f.Kind() == kernel.Annotated || f.Kind() == kernel.Named && (w.expanded || !w.env.isLive(f.Symbol())) {
		f = f.Left()
	}
	return f
}

func (w *writer) function(f *kernel.Func, context int) { w.unfolded(w.fold(w.shown(f)), context) }

func (w *writer) unfolded(f *kernel.Func, context int) {
	switch f.Kind() {
	case kernel.Call:
		w.text(w.Name(f.Symbol()))
	case kernel.Hole:
		w.text(f.Symbol().Name())
	case kernel.Composition: // which is associative, so it needs no parentheses
		w.function(f.Left(), inComposition)
		w.text(" ∘ ")
		w.function(f.Right(), inComposition)
	case kernel.Pairing:
		w.bracket("⟨", f, "⟩")
	case kernel.Cases:
		w.bracket("[", f, "]")
	case kernel.Named:
		name, args := f.Symbol().Name(), f.Args()
		if isOperator(name) && args[0].Func != nil && args[1].Func != nil {
			infix(w, context, levelOf(name), name, args[0].Func, args[1].Func, w.function)
			return
		} else if isOperator(name) {
			w.function(f.Left(), context)
			return
		}
		w.text(name)
		arguments(w, args, func(arg kernel.Arg) {
			if arg.Func != nil {
				w.function(arg.Func, loose)
			} else {
				w.typ(arg.Type, loose)
			}
		})
	default:
		w.text(primitiveNames[f.Kind()])
	}
}

func (w *writer) bracket(open string, f *kernel.Func, closer string) {
	w.text(open)
	w.function(f.Left(), loose)
	w.text(", ")
	w.function(f.Right(), loose)
	w.text(closer)
}

// fold returns f as a use of a definition in the prelude, if it is one.
func (w *writer) fold(f *kernel.Func) *kernel.Func {
	if f.Right() == nil {
		return f
	}
	if w.folds == nil {
		w.folds = slices.DeleteFunc(inOrder(w.env.prelude), func(en *entry) bool { return !w.env.isLive(en.symbol) })
		slices.Reverse(w.folds)
	}
	for _, en := range w.folds {
		var found [2]kernel.Arg
		if args := found[:len(en.params)]; w.match(en, en.term.Func, f, args) {
			return kernel.Name(en.symbol, slices.Clone(args), f)
		}
	}
	return f
}

// match reports whether f is the pattern, with args for the parameters of en.
func (w *writer) match(en *entry, pattern, f *kernel.Func, args []kernel.Arg) bool {
	pattern = pattern.Unwrap()
	if pattern.Kind() == kernel.Hole {
		args[slices.IndexFunc(en.params, func(p *param) bool { return p.term.Func == pattern })].Func = f
		return true
	}
	f = w.shown(f)
	if f.Kind() != pattern.Kind() {
		return false
	}
	return f.Right() == nil || w.match(en, pattern.Right(), f.Right(), args) && w.match(en, pattern.Left(), f.Left(), args)
}

// Body prints a loop function.
func (p Printer) Body(g *kernel.Body) string { return p.write(func(w *writer) { w.body(g, loose) }) }

func (w *writer) body(g *kernel.Body, context int) {
	switch g.Kind() {
	case kernel.OmegaBody:
		w.text("ω")
	case kernel.HoleBody:
		w.text(g.Symbol().Name())
	case kernel.TensorBody, kernel.OplusBody:
		op := map[kernel.BodyKind]string{kernel.TensorBody: "⊗", kernel.OplusBody: "⊕"}[g.Kind()]
		infix(w, context, levelOf(op), op, g.Left(), g.Right(), func(g *kernel.Body, context int) {
			// As in the paper, a chain under ⊗ or ⊕ has parentheses that it could do without.
			if g.Left() != nil && g.Right() == nil {
				w.text("(")
				defer w.text(")")
			}
			w.body(g, context)
		})
	default:
		if g.Kind() == kernel.LiftBody {
			w.lift(g.Func())
		} else {
			w.text(map[kernel.BodyKind]string{kernel.AlphaBody: "α", kernel.BetaBody: "β"}[g.Kind()])
		}
		if g.Left().Symbol() != tailSymbol {
			w.text(" ∘ ")
			w.body(g.Left(), inComposition)
		}
	}
}

func (w *writer) lift(f *kernel.Func) {
	w.text("⌈")
	w.function(f, loose)
	w.text("⌉")
}

// Stage prints a loop function in the grammar of §4.2, as Figure 3 meets it.
func (p Printer) Stage(s *kernel.Stage) string {
	lift := ""
	if s.Lift().Kind() != kernel.Identity {
		lift = "⌈" + p.Func(s.Lift()) + "⌉ ∘ "
	}
	choice := func(text string) string {
		if lift == "" {
			return text
		}
		return lift + "(" + text + ")"
	}
	switch s.Kind() {
	case kernel.AlphaBody:
		return "α ∘ …"
	case kernel.BetaBody:
		return lift + "β ∘ …"
	case kernel.TensorBody:
		return choice("… ⊗ …")
	case kernel.OplusBody:
		return choice("… ⊕ …")
	}
	return lift + "ω"
}

// System prints s as ⌈init⌉(μ(…)).
func (p Printer) System(s *kernel.System) string {
	return p.write(func(w *writer) {
		w.lift(s.Init())
		w.text("(μ(")
		w.body(s.Body(), loose)
		w.text("))")
	})
}
