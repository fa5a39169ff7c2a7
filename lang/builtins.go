package lang

import "sysrepl/lang/internal/env"

// Builtins returns the names of the built-in functions, which begin with @. The numerals are left out.
func Builtins() (names []string) {
	for _, f := range env.Builtins() {
		names = append(names, env.PrimitiveName(f))
	}
	return names
}
