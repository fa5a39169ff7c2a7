package env

import (
	"slices"
	"strconv"
	"strings"

	"sysrepl/kernel"
)

// IsOperator reports whether name is × or +, or an old meaning of one.
func IsOperator(name string) bool {
	name = strings.TrimRight(name, "′")
	return name == "×" || name == "+"
}

// TailSymbol names the hole that stands for whatever will follow a part of a loop.
var TailSymbol = kernel.NewSymbol("…")

var primitiveNames = [...]string{
	kernel.Identity: "id", kernel.Discard: "θ", kernel.Project1: "π₁", kernel.Project2: "π₂",
	kernel.Inject1: "κ₁", kernel.Inject2: "κ₂", kernel.Distribute: "δ₁",
}

// Builtins returns the functions on maps and numbers, and equality, but no numerals. Their names begin with @.
func Builtins() (all []*kernel.Func) {
	for _, kind := range []kernel.FuncKind{kernel.Equality, kernel.Read, kernel.Write, kernel.Fill, kernel.Add, kernel.Subtract, kernel.Less} {
		all = append(all, kernel.Primitive(kind))
	}
	return all
}

// PrimitiveName returns how a primitive or built-in function is written.
func PrimitiveName(f *kernel.Func) string {
	if f.HasBuiltin() {
		return f.Symbol().Name()
	}
	return primitiveNames[f.Kind()]
}

// NumberOf reads decimal digits, and reports whether they are a number within the limit.
func NumberOf(digits string) (int, bool) {
	n, err := strconv.Atoi(digits)
	return n, err == nil && n <= kernel.MaxFin
}

// BuiltinType returns "Map" or "Fin" if a name stands for that, and else "". With @ before it, it always does.
func (e *Env) BuiltinType(name string) string {
	bare := strings.TrimPrefix(name, "@")
	if (bare == "Map" || bare == "Fin") && e.Lookup(name) == nil {
		return bare
	}
	return ""
}

// Truth returns 1 + 1, under the name Bool if that is declared as std/bool does.
func (e *Env) Truth() *kernel.Type {
	plain := kernel.Sum(kernel.Unit(), kernel.Unit())
	en := e.Lookup("Bool")
	if en != nil && len(en.Params) == 0 && len(en.Variants) == 2 && en.Variants[0].Name == "True" && en.Term.Type.Equal(plain) {
		return en.Term.Type
	}
	return plain
}

// Primitives returns the paper's primitive functions.
func Primitives() (all []*kernel.Func) {
	for kind := range primitiveNames {
		all = append(all, kernel.Primitive(kernel.FuncKind(kind)))
	}
	return all
}

// PrimitiveOf returns the primitive function with a name, and whether there is one.
func PrimitiveOf(name string) (*kernel.Func, bool) {
	if i := slices.Index(primitiveNames[:], name); i >= 0 {
		return kernel.Primitive(kernel.FuncKind(i)), true
	}
	rest, isBuiltin := strings.CutPrefix(name, "@")
	if !isBuiltin {
		return nil, false
	}
	if n, ok := NumberOf(rest); ok {
		return kernel.Numeral(n), true
	}
	for _, f := range Builtins() {
		if f.Symbol().Name() == name {
			return f, true
		}
	}
	return nil, false
}

var reserved = append([]string{"Id", "μ", "ω", "α", "β"}, primitiveNames[:]...)

// Reserved returns the names that cannot be defined.
func Reserved() []string { return slices.Clone(reserved) }

// IsReserved reports whether a name is built in.
func IsReserved(name string) bool {
	return strings.HasPrefix(name, "@") || slices.Contains(reserved, name)
}
