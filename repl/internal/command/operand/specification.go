package operand

import (
	"sysrepl/kernel"
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
)

// Specification checks the S in the operands S, P of Problem 1. If the two have changed places, the error says so.
func Specification(c *engine.Call, spec, plant *lang.Expr) (*kernel.System, error) {
	system, err := c.Env.Closed(c.Ctx, spec)
	if err == nil || !areSwapped(c, spec, plant) {
		return system, err
	}
	swapped := spec.Span.Errorf("%s is an open system, but the specification comes first, and it is closed", spec.Span.Brief()).
		Notef("put the plant second: %s, %s", plant.Span.Brief(), spec.Span.Brief())
	swapped.Fixes = []lang.Fix{{Span: spec.Span.To(plant.Span), Text: plant.Span.Text() + ", " + spec.Span.Text()}}
	return nil, swapped
}

// areSwapped reports whether first could be the plant, and second the specification.
func areSwapped(c *engine.Call, first, second *lang.Expr) bool {
	_, errPlant := c.Env.Finished(c.Ctx, first)
	_, errSpec := c.Env.Closed(c.Ctx, second)
	return errPlant == nil && errSpec == nil
}
