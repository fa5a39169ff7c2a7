package printer

import (
	"strconv"
	"strings"

	"sysrepl/kernel"
)

// Type prints t, with the aliases that it was written with.
func (p Printer) Type(t *kernel.Type) string { return p.write(func(w *writer) { w.typ(t, loose) }) }

func (w *writer) typ(t *kernel.Type, context int) {
	if alias := t.Alias(); alias != nil && !w.expanded && w.Env.IsLive(alias.Name) {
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
	case kernel.MapType:
		w.builtinType("Map", t.Left(), t.Right())
	case kernel.FinType:
		w.builtinType("Fin", t.Left())
	case kernel.SizeType:
		w.text(strconv.Itoa(t.Bound()))
	}
}

// builtinType writes Map(…) or Fin(…), with @ if the user has taken the name.
func (w *writer) builtinType(name string, args ...*kernel.Type) {
	if w.Env.BuiltinType(name) == "" {
		w.text("@")
	}
	w.text(name)
	arguments(w, args, func(t *kernel.Type) { w.typ(t, loose) })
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
		if i == 0 {
			w.text("(")
		} else {
			w.text(", ")
		}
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
