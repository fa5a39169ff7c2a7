package operand

import (
	"sysrepl/kernel"
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
)

// Shape checks an operand that is a shape, or a system that stands for its shape.
func Shape(c *engine.Call) (kernel.Shape, error) {
	shape, _, err := LabelledShape(c)
	return shape, err
}

// LabelledShape is [Shape], with the channels of a system.
func LabelledShape(c *engine.Call) (kernel.Shape, *kernel.Labels, error) {
	t, x, err := c.Term(lang.ShapeSort, lang.SystemSort)
	if err != nil || t.System == nil {
		return t.Shape, nil, err
	}
	if t.HasHole() && !t.System.Shape().IsKnown() {
		return t.Shape, nil, x.Span.Errorf("the shape of %s is not known while it has holes", x.Span.Brief())
	}
	return t.System.Shape(), t.System.Labels(), nil
}
