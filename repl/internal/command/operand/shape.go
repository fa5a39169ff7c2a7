package operand

import (
	"sysrepl/kernel"
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
)

// Shape checks an operand that is a shape, or a system that stands for its shape.
func Shape(c *engine.Call) (kernel.Shape, error) {
	t, x, err := c.Term(lang.ShapeSort, lang.SystemSort)
	if err != nil || t.System == nil {
		return t.Shape, err
	}
	if t.HasHole() && !t.System.Shape().IsKnown() {
		return t.Shape, x.Span.Errorf("the shape of %s is not known while it has holes", x.Span.Brief())
	}
	return t.System.Shape(), nil
}
