package lower

import (
	"strconv"

	"sysrepl/kernel"
)

// typeName writes a type, to be the name of the opaque type that stands for it.
func typeName(t *kernel.Type) string {
	if alias := t.Alias(); alias != nil && len(alias.Args) == 0 {
		return alias.Name.Name()
	}
	switch t.Kind() {
	case kernel.OpaqueType:
		return t.Symbol().Name()
	case kernel.MapType:
		return "Map(" + typeName(t.Left()) + ", " + typeName(t.Right()) + ")"
	case kernel.FinType:
		return "Fin(" + strconv.Itoa(t.Bound()) + ")"
	case kernel.ProductType:
		return "(" + typeName(t.Left()) + " × " + typeName(t.Right()) + ")"
	case kernel.SumType:
		return "(" + typeName(t.Left()) + " + " + typeName(t.Right()) + ")"
	}
	return "1"
}
