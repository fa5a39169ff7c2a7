package operand

import (
	"slices"

	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
)

// Provenance is how some systems were written, and what the names meant then.
type Provenance struct {
	Env      *lang.Env
	Operands []*lang.Expr
}

// Outdated returns the names in the operands that mean something else in env, or nothing.
func (p Provenance) Outdated(env *lang.Env) (names []string) {
	for _, operand := range p.Operands {
		for _, name := range engine.NamesIn(operand.Span) {
			if p.Env.Has(name) && !p.Env.Agrees(env, name) && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}
