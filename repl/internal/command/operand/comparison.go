// Package operand reads the operands and options that several families of commands take.
package operand

import (
	"sysrepl/kernel"
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/wording"
)

// Subject is a system, with what the user called it.
type Subject struct {
	*kernel.System
	Name string
}

// Comparison is the two sides of ≲: closed, ground, and with one initial parameter type.
type Comparison struct {
	Spec, Impl Subject
	Grounded   bool // a type variable became 1
	Provenance Provenance
}

// Compare checks two expressions as the sides of ≲.
func Compare(c *engine.Call, a, b *lang.Expr) (pair Comparison, err error) {
	spec, err := c.Env.Closed(c.Ctx, a)
	if err != nil {
		return pair, err
	}
	impl, err := c.Env.Closed(c.Ctx, b)
	if err != nil {
		return pair, err
	}
	spec, impl, err = c.Env.Unify(c.Ctx, a, b, spec, impl)
	if err != nil {
		return pair, err
	}
	pair.Provenance = Provenance{c.Env, []*lang.Expr{a, b}}
	pair.Grounded = wording.TakesUnit(spec, impl)
	spec, impl, err = kernel.GroundTogether(spec, impl)
	pair.Spec, pair.Impl = Subject{spec, a.Span.Brief()}, Subject{impl, b.Span.Brief()}
	return pair, err
}

// ReadComparison checks the operands of :sim and its like.
func ReadComparison(c *engine.Call) (Comparison, error) {
	operands, err := c.Operands(2, 2, "≲")
	if err != nil {
		return Comparison{}, err
	}
	return Compare(c, operands[0], operands[1])
}

func (pair Comparison) String() string { return pair.Spec.Name + " ≲ " + pair.Impl.Name }
