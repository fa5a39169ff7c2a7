package env

import (
	"slices"
	"strings"

	"sysrepl/kernel"
)

func IsOperator(name string) bool {
	name = strings.TrimRight(name, "′")
	return name == "×" || name == "+"
}

var TailSymbol = kernel.NewSymbol("…")

var PrimitiveNames = [...]string{
	kernel.Identity: "id", kernel.Discard: "θ", kernel.Project1: "π₁", kernel.Project2: "π₂",
	kernel.Inject1: "κ₁", kernel.Inject2: "κ₂", kernel.Distribute: "δ₁",
}

func PrimitiveOf(name string) (*kernel.Func, bool) {
	if i := slices.Index(PrimitiveNames[:], name); i >= 0 {
		return kernel.Primitive(kernel.FuncKind(i)), true
	}
	return nil, false
}

// Reserved returns the names that cannot be defined.
func Reserved() []string { return append([]string{"Id", "μ", "ω", "α", "β"}, PrimitiveNames[:]...) }

func IsReserved(name string) bool { return slices.Contains(Reserved(), name) }
