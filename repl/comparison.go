package repl

import (
	"sysrepl/kernel"
	"sysrepl/lang"
)

// subject is a system, with what the user called it.
type subject struct {
	*kernel.System
	name string
}

// comparison is the two sides of ≲: closed, ground, and with one initial parameter type.
type comparison struct {
	spec, impl subject
	grounded   bool // a type variable became 1
	provenance provenance
}

func (c *call) compare(a, b *lang.Expr) (pair comparison, err error) {
	spec, err := c.env.Closed(c.ctx, a)
	if err != nil {
		return pair, err
	}
	impl, err := c.env.Closed(c.ctx, b)
	if err != nil {
		return pair, err
	}
	spec, impl, err = c.env.Unify(c.ctx, a, b, spec, impl)
	if err != nil {
		return pair, err
	}
	pair.provenance = provenance{c.env, []*lang.Expr{a, b}}
	pair.grounded = !spec.IsGround() || !impl.IsGround()
	spec, err = spec.Ground()
	if err == nil {
		impl, err = impl.Ground()
	}
	pair.spec, pair.impl = subject{spec, a.Span.Brief()}, subject{impl, b.Span.Brief()}
	return pair, err
}

// comparison checks the operands of :sim and its like.
func (c *call) comparison() (comparison, error) {
	operands, err := c.operands(2, 2, "≲")
	if err != nil {
		return comparison{}, err
	}
	return c.compare(operands[0], operands[1])
}

func (pair comparison) String() string { return pair.spec.name + " ≲ " + pair.impl.name }

const groundedNote = "Types that were still variables are taken to be 1."
