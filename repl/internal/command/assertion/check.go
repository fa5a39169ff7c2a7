package assertion

import (
	"sysrepl/lang"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/engine"
)

// Check returns the error that [Run] would find in an assertion before it began to search.
func Check(c *engine.Call) error {
	claim, err := lang.ParseClaim(c.Statement)
	if err != nil {
		return err
	}
	switch claim.Relation {
	case lang.HasType, lang.CallsNothing:
		_, err = examine(c, claim)
	case lang.Solves:
		_, err = pose(c, claim)
	case lang.Equals:
		_, _, err = sides(c, claim)
	default:
		_, err = operand.Compare(c, claim.Left, claim.Right)
	}
	return err
}
