package check

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang/internal/named"
	"sysrepl/lang/internal/syntax"
)

type (
	// branching is [named.Branch], or [named.Choose].
	branching func(*named.Place, [2]*named.Place, *named.Term, *named.Term) *named.Term
	// armChecker checks the body of an arm.
	armChecker func(index int, vs *variables) (*named.Term, error)
)

// bind checks a pattern that has to match, and then the rest.
func (c *checker) bind(x *syntax.Expr, p *named.Place, t kernel.Unknown, vs *variables, rest func(*variables) (*named.Term, error)) (*named.Term, error) {
	return c.match(x, []*syntax.Expr{x}, p, t, vs, named.Branch, func(_ int, vs *variables) (*named.Term, error) { return rest(vs) })
}

// cases checks a case or a select.
func (c *checker) cases(x *syntax.Expr, vs *variables, branch branching, body func(int, []*syntax.Expr, *variables) (*named.Term, error)) (*named.Term, error) {
	var patterns []*syntax.Expr
	for _, a := range x.Args[1].Args {
		if a.Args[0] == nil {
			return nil, a.Span.Errorf("an arm is written pattern => …")
		}
		p := a.Args[0].Bare()
		if err := c.checkCapital(p); err != nil {
			return nil, err
		}
		patterns = append(patterns, p)
	}
	t := c.solver.Fresh()
	subject, err := c.value(x.Args[0], t, vs)
	if err != nil {
		return nil, err
	}
	at := &syntax.Expr{Kind: x.Kind, Span: x.Mark.To(x.Args[0].Span)}
	return evaluated(subject, func(p *named.Place) (*named.Term, error) {
		return c.match(at, patterns, p, t, vs, branch, func(i int, vs *variables) (*named.Term, error) { return body(i, x.Args[1].Args[i].Args[1:], vs) })
	})
}

// match checks arms against the value of type t in place p, and returns the term that chooses between them.
func (c *checker) match(at *syntax.Expr, patterns []*syntax.Expr, p *named.Place, t kernel.Unknown, vs *variables, branch branching, body armChecker) (*named.Term, error) {
	m := &matcher{checker: c, at: at, subject: p, taken: map[*named.Place]choice{}}
	var rows []row
	for i, x := range patterns {
		a := &arm{x: x, inCase: len(patterns) > 1}
		var err error
		a.pattern, err = c.pattern(x, t, a)
		if err != nil {
			return nil, err
		}
		m.arms, rows = append(m.arms, a), append(rows, row{arm: i}.with(p, a.pattern))
	}
	if c.isLenient() {
		return named.Unit(), visitArms(m.arms, vs, body)
	}
	c.warnOfSlips(m.arms)
	tree, err := m.decide(rows)
	if err != nil {
		return nil, err
	}
	for _, a := range m.arms {
		if err := a.checkReached(); err != nil {
			return nil, err
		}
	}
	direct := m.bodiesFitLeaves(tree)
	tree.leaves(func(r row) {
		for _, b := range r.places {
			b.pattern.binds.place = b.place
			if !direct {
				b.pattern.binds.place = &named.Place{}
			}
		}
	})
	bodies := make([]*named.Term, len(m.arms))
	for i, a := range m.arms {
		inner := vs
		for _, v := range a.bound {
			inner = &variables{v, inner}
		}
		bodies[i], err = body(i, inner)
		if err != nil {
			return nil, err
		}
	}
	if direct {
		return tree.term(branch, func(r row) *named.Term { return bodies[r.arm] }), nil
	}
	return m.indirect(tree, branch, bodies), nil
}

// bodiesFitLeaves reports whether the bodies of the arms can stand at the leaves of the tree. That
// must copy no body. The tests of a select are its ports, so they must also take the arms in order.
func (m *matcher) bodiesFitLeaves(d *decision) bool {
	for i, a := range m.arms {
		leaf := d
		if d.tested != nil {
			leaf, d = d.next[kernel.Left], d.next[kernel.Right]
		}
		inOrder := leaf.tested == nil && leaf.arm == i
		if a.reached > 1 || m.at.Kind == syntax.Select && !inOrder {
			return false
		}
	}
	return true
}

// indirect matches in two steps. The tree computes a sum, which has a summand for each arm with
// the variables that the arm reads. Then a branch on that sum leads to each body once.
func (m *matcher) indirect(tree *decision, branch branching, bodies []*named.Term) *named.Term {
	payloads := make([]*named.Place, len(m.arms))
	for i, a := range m.arms {
		a.bound = slices.DeleteFunc(a.bound, func(v *variable) bool { return !bodies[i].Reads(v.place) })
		payloads[i] = &named.Place{}
		for j, v := range slices.Backward(a.bound) {
			if j == len(a.bound)-1 {
				payloads[i] = v.place
			} else {
				payloads[i] = named.Paired(v.place, payloads[i])
			}
		}
	}
	sum := tree.term(named.Branch, func(r row) *named.Term {
		t := named.Unit()
		for j, v := range slices.Backward(m.arms[r.arm].bound) {
			read := named.Read(r.places[slices.IndexFunc(r.places, func(b test) bool { return b.pattern.binds == v })].place)
			if j < len(m.arms[r.arm].bound)-1 {
				read = named.Tuple(read, t)
			}
			t = read
		}
		for _, side := range slices.Backward(pathTo(r.arm, len(m.arms))) {
			t = named.Apply(injection(side), false, t)
		}
		return t
	})
	last := len(m.arms) - 1
	p, t := payloads[last], bodies[last]
	for i := last - 1; i >= 0; i-- {
		whole := &named.Place{}
		p, t = whole, branch(whole, [2]*named.Place{payloads[i], p}, bodies[i], t)
	}
	return named.Let(p, sum, t)
}
