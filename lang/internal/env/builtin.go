package env

import (
	"slices"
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

// PrimitiveName returns how a primitive function is written.
func PrimitiveName(kind kernel.FuncKind) string { return primitiveNames[kind] }

// Primitives returns all the primitive functions.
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
	return nil, false
}

// Reserved returns the names that cannot be defined.
func Reserved() []string { return append([]string{"Id", "μ", "ω", "α", "β"}, primitiveNames[:]...) }

// IsReserved reports whether a name is built in.
func IsReserved(name string) bool { return slices.Contains(Reserved(), name) }
