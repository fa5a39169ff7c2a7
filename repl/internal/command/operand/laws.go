package operand

import (
	"sysrepl/kernel/verify"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/wording"
)

// WarnOfLaws warns if the laws in force leave so few interpretations that a proof says little, and a counterexample may be out of reach.
func WarnOfLaws(c *engine.Call) {
	laws := c.Env.Laws()
	if len(laws) == 0 {
		return
	}
	found := verify.ExamineLaws(c.Ctx, laws)
	inForce := wording.Brief(wording.Laws(laws), 6, "; ")
	if found.Contradictory {
		c.Warn(c.Statement.Span.Errorf("the laws contradict each other, so no interpretation counts, and nothing can fail").Notef("in force: %s", inForce))
	}
	for _, typ := range found.OneValued {
		c.Warn(c.Statement.Span.Errorf("the laws leave %s only one value, so its values cannot be told apart", c.Printer().Name(typ)).Notef("in force: %s", inForce))
	}
}
