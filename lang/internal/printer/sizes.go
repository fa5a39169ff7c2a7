package printer

import "sysrepl/kernel"

// FixesSize reports whether an annotated function needs its annotation: that gives a number its
// size, or a map finitely many keys, and so bears on what the built-ins do.
func FixesSize(f *kernel.Func) bool {
	return fixesSize(f.Left().Dom(), f.Dom()) || fixesSize(f.Left().Cod(), f.Cod())
}

// fixesSize is FixesSize for a type and an instance of it.
func fixesSize(general, instance *kernel.Type) bool {
	switch {
	case general.IsGround():
		return false
	case instance.Kind() == kernel.FinType:
		return instance.Left().Kind() != kernel.VariableType
	case instance.Kind() == kernel.MapType && instance.Left().Count() > 0 && (general.Left() == nil || !general.Left().IsGround()):
		return true
	case instance.Left() == nil:
		return false
	case general.Left() == nil: // a variable
		return fixesSize(general, instance.Left()) || fixesSize(general, instance.Right())
	}
	return fixesSize(general.Left(), instance.Left()) || fixesSize(general.Right(), instance.Right())
}
