package named

import "sysrepl/kernel"

// context is the layout of the value that holds the variables: a place, or a pair of contexts. Nil holds nothing.
type context struct {
	place *Place
	parts [2]*context
}

func leaf(p *Place) *context { return &context{place: p} }

func pair(a, b *context) *context { return &context{parts: [2]*context{a, b}} }

// halves returns the contexts of the two halves of c, if it is known to be a pair.
func (c *context) halves() ([2]*context, bool) {
	if c.place == nil {
		return c.parts, true
	}
	return [2]*context{leaf(c.place.halves[0]), leaf(c.place.halves[1])}, c.place.IsPair()
}

type translator struct {
	kernel.Builder
	step func(work int) error
}

var (
	id, theta, delta1 = kernel.Primitive(kernel.Identity), kernel.Primitive(kernel.Discard), kernel.Primitive(kernel.Distribute)
	projections       = [2]*kernel.Func{kernel.Primitive(kernel.Project1), kernel.Primitive(kernel.Project2)}
)

// Function returns the function that takes p to the value of t. An error of step, which is called often, stops it.
func Function(p *Place, t *Term, step func(work int) error) (*kernel.Func, error) {
	tr := &translator{step: step}
	f := tr.value(t, leaf(p))
	return f, tr.Err
}

// Loop returns the loop function that starts from p, and serves a cycle as t does.
func Loop(p *Place, t *Term, step func(work int) error) (*kernel.Body, error) {
	tr := &translator{step: step}
	g := tr.cycle(t, leaf(p), id)
	return g, tr.Err
}

func (tr *translator) failed() bool {
	if tr.Err == nil {
		tr.Err = tr.step(1)
	}
	return tr.Err != nil
}

// then returns g ∘ f, without an id.
func (tr *translator) then(f, g *kernel.Func) *kernel.Func {
	switch {
	case f == id:
		return g
	case g == id:
		return f
	}
	return tr.Compose(g, f)
}

// pair returns ⟨f, g⟩, or id for ⟨π₁, π₂⟩.
func (tr *translator) pair(f, g *kernel.Func) *kernel.Func {
	if f == projections[0] && g == projections[1] {
		return id
	}
	return tr.Pair(f, g)
}

// keep returns the part of c that is live, and the function that selects it. That part is nil if nothing is.
func (tr *translator) keep(c *context, live places) (*context, *kernel.Func) {
	if c == nil || tr.failed() {
		return nil, theta
	}
	halves, isPair := c.halves()
	if live[c.place] {
		return c, id
	} else if !isPair {
		return nil, theta
	}
	a, f := tr.keep(halves[0], live)
	b, g := tr.keep(halves[1], live)
	switch {
	case a == nil && b == nil:
		return nil, theta
	case a == nil:
		return b, tr.then(projections[1], g)
	case b == nil:
		return a, tr.then(projections[0], f)
	case f == id && g == id:
		return c, id
	}
	return pair(a, b), tr.Pair(tr.then(projections[0], f), tr.then(projections[1], g))
}

// trim is keep, except that it leaves alone a context of which nothing is needed.
func (tr *translator) trim(c *context, live places) (*context, *kernel.Func) {
	if kept, f := tr.keep(c, live); kept != nil {
		return kept, f
	}
	return nil, id
}

// extend returns the function that pairs what is live in c with the result of f, and the context that it gives.
func (tr *translator) extend(c *context, live places, f *kernel.Func, p *Place) (*context, *kernel.Func) {
	kept, keep := tr.keep(c, live)
	if kept == nil {
		return leaf(p), f
	}
	return pair(kept, leaf(p)), tr.pair(keep, f)
}

// test returns the function that turns c into a sum of two contexts, one for each side of a branch.
func (tr *translator) test(t *Term, c *context) (sides [2]*context, _ *kernel.Func) {
	_, subject := tr.keep(c, places{t.place: true})
	kept, keep := tr.keep(c, union(t.a.free, t.b.free))
	if kept == nil {
		return [2]*context{leaf(t.sides[0]), leaf(t.sides[1])}, subject
	}
	return [2]*context{pair(kept, leaf(t.sides[0])), pair(kept, leaf(t.sides[1]))}, tr.then(tr.pair(keep, subject), delta1)
}

func (tr *translator) value(t *Term, c *context) *kernel.Func {
	if tr.failed() {
		return id
	}
	switch t.kind {
	case read:
		_, f := tr.keep(c, t.free)
		return f
	case unit:
		return theta
	case apply:
		return tr.then(tr.value(t.a, c), t.f)
	case branch:
		sides, f := tr.test(t, c)
		return tr.then(f, tr.Case(tr.value(t.a, sides[0]), tr.value(t.b, sides[1])))
	case let:
		c, f := tr.bind(t, c)
		return tr.then(f, tr.value(t.b, c))
	}
	before := id
	if t.calls { // ⟨f, g⟩ holds all its input while it calls
		c, before = tr.trim(c, t.free)
	}
	return tr.then(before, tr.pair(tr.value(t.a, c), tr.value(t.b, c)))
}

// bind translates the first half of a let.
func (tr *translator) bind(t *Term, c *context) (*context, *kernel.Func) {
	c, before := tr.trim(c, t.free)
	c, f := tr.extend(c, t.b.free, tr.value(t.a, c), t.place)
	return c, tr.then(before, f)
}

// cycle returns ⌈before⌉ ∘ the translation of t.
func (tr *translator) cycle(t *Term, c *context, before *kernel.Func) *kernel.Body {
	for ; t.kind == let && !tr.failed(); t = t.b {
		var f *kernel.Func
		c, f = tr.bind(t, c)
		before = tr.then(before, f)
	}
	if tr.failed() {
		return kernel.Omega()
	}
	g, f := kernel.Omega(), id
	var err error
	switch t.kind {
	case store:
		f = tr.value(t.a, c)
	case hole:
		g = kernel.NewBodyHole(t.name)
	case receive:
		c, f = tr.trim(c, t.free)
		g, err = kernel.Alpha(tr.cycle(t.b, pair(c, leaf(t.place)), id))
	case send:
		c, f = tr.trim(c, t.free)
		kept, keep := tr.keep(c, t.b.free)
		f = tr.then(f, tr.pair(keep, tr.value(t.a, c)))
		g, err = kernel.Beta(tr.cycle(t.b, kept, id))
	case offer:
		c, f = tr.trim(c, t.free)
		g, err = kernel.Tensor(tr.cycle(t.a, c, id), tr.cycle(t.b, c, id))
	case choose:
		var sides [2]*context
		sides, f = tr.test(t, c)
		g, err = kernel.Oplus(tr.cycle(t.a, sides[0], id), tr.cycle(t.b, sides[1], id))
	}
	f = tr.then(before, f)
	if err == nil && f != id {
		g, err = kernel.Lift(f, g)
	}
	if tr.Err == nil {
		tr.Err = err
	}
	if tr.Err != nil {
		return kernel.Omega()
	}
	return g
}
