package stepping

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/repl/internal/engine"
)

// namedSide returns the number of the choice that :step left or :step right makes.
// It is 0 if the operand is anything else, or if the next step does not have two sides.
func namedSide(c *engine.Call) int {
	word, next := c.Statement.Rest().Text(), PresentRun(c.State).Next
	if next == nil || next.Asks == nil || next.Asks.Kind() != kernel.SumType {
		return 0
	}
	if n, err := next.Asks.Variants(); err != nil || n != 2 {
		return 0
	}
	if c.Env.Has(word) {
		if _, err := c.Env.Formula(c.Ctx, c.Statement, next.Asks); err == nil { // a variant of the user's
			return 0
		}
	}
	return slices.Index([]string{"left", "right"}, word) + 1
}
