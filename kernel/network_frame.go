package kernel

// Within a cycle, a network holds a frame: the pair of its loop state and a
// balanced tree of slots, for what each part holds and what each wire carries.
// So a step reaches its values with a logarithmic number of projections.

// framer builds the functions on frames.
type framer struct {
	Builder
	slots   int
	getters map[[2]int]*Func // by index and number of leaves
	setters map[[2]int]*Func
}

// source is a function from the frame to a value. If it is optional, the value
// comes on the left of a sum, and the right says that its path was not taken.
type source struct {
	*Func
	optional bool
}

var theta = primitives[Discard]

func (f *framer) newSlot() int {
	f.slots++
	return f.slots - 1
}

// open makes a frame from a loop state.
func (f *framer) open() *Func {
	slots := make([]*Func, f.slots)
	for i := range slots {
		slots[i] = id
	}
	return f.Pair(id, f.Compose(balanced(slots, f.Pair), theta))
}

// leaf returns the projection to leaf i of a balanced tree of n.
func (f *framer) leaf(i, n int) *Func {
	if n == 1 {
		return id
	}
	key, half := [2]int{i, n}, n/2
	if f.getters[key] == nil {
		if i < half {
			f.getters[key] = f.Compose(f.leaf(i, half), pi1)
		} else {
			f.getters[key] = f.Compose(f.leaf(i-half, n-half), pi2)
		}
	}
	return f.getters[key]
}

// replace returns the function from a balanced tree of n and a value, to the tree with that value at leaf i.
func (f *framer) replace(i, n int) *Func {
	if n == 1 {
		return pi2
	}
	key, half := [2]int{i, n}, n/2
	if f.setters[key] == nil {
		left, right := f.Compose(pi1, pi1), f.Compose(pi2, pi1)
		if i < half {
			left = f.Compose(f.replace(i, half), f.Pair(left, pi2))
		} else {
			right = f.Compose(f.replace(i-half, n-half), f.Pair(right, pi2))
		}
		f.setters[key] = f.Pair(left, right)
	}
	return f.setters[key]
}

// inject returns the injection of summand i into a balanced sum of n.
func (f *framer) inject(i, n int) *Func {
	half := n / 2
	switch {
	case n == 1:
		return id
	case i < half:
		return f.Compose(kappa1, f.inject(i, half))
	}
	return f.Compose(kappa2, f.inject(i-half, n-half))
}

// get reads a slot of the frame.
func (f *framer) get(slot int) *Func { return f.Compose(f.leaf(slot, f.slots), pi2) }

// put stores a function of the frame in a slot.
func (f *framer) put(slot int, value *Func) *Func {
	return f.Pair(pi1, f.Compose(f.replace(slot, f.slots), f.Pair(pi2, value)))
}

// update applies g to what is in a slot. It is a third of the size of a get and a put.
func (f *framer) update(slot int, g *Func) *Func {
	return f.Pair(pi1, f.Compose(f.atLeaf(slot, f.slots, g), pi2))
}

// atLeaf returns the function that applies g to leaf i of a balanced tree of n.
func (f *framer) atLeaf(i, n int, g *Func) *Func {
	half := n / 2
	switch {
	case n == 1:
		return g
	case i < half:
		return f.Pair(f.Compose(f.atLeaf(i, half, g), pi1), pi2)
	}
	return f.Pair(pi1, f.Compose(f.atLeaf(i-half, n-half, g), pi2))
}

// store takes the pair of a frame and a value, and stores the value in a slot.
func (f *framer) store(slot int) *Func {
	return f.Pair(f.Compose(pi1, pi1), f.Compose(f.replace(slot, f.slots), f.times(pi2, id)))
}

// inOrder composes steps, the first of which runs first. It groups them evenly, so that most types stay small.
func (f *framer) inOrder(steps []*Func) *Func {
	if len(steps) == 0 {
		return id
	}
	return balanced(steps, func(first, second *Func) *Func { return f.Compose(second, first) })
}

func (f *framer) none() *Func { return f.Compose(kappa2, theta) }

// through applies g to the value of s, if there is one.
func (f *framer) through(g *Func, s source) source {
	if s.optional {
		g = f.Case(f.Compose(kappa1, g), kappa2)
	}
	return source{f.Compose(g, s.Func), s.optional}
}

// only returns what is on one side of the sum that s gives.
func (f *framer) only(side Side, s source) source {
	pick := f.Case(kappa1, f.none())
	if side == Right {
		pick = f.Case(f.none(), kappa1)
	}
	if s.optional {
		pick = f.Case(pick, kappa2)
	}
	return source{f.Compose(pick, s.Func), true}
}

// both pairs two values, if both are there.
func (f *framer) both(a, b source) source {
	pair, keep := f.Pair(a.Func, b.Func), f.Case(kappa1, f.none())
	switch {
	case a.optional && b.optional:
		pair = f.Compose(f.Case(f.Compose(keep, f.delta2()), f.none()), delta1, pair)
	case a.optional:
		pair = f.Compose(keep, f.delta2(), pair)
	case b.optional:
		pair = f.Compose(keep, delta1, pair)
	}
	return source{pair, a.optional || b.optional}
}

// orElse gives the value of s, or that of otherwise if s has none.
func (f *framer) orElse(s source, otherwise *Func) *Func {
	if !s.optional {
		return s.Func
	}
	return f.Compose(f.Case(pi2, f.Compose(otherwise, pi1)), delta1, f.Pair(id, s.Func))
}

// tag returns the side of a sum, as an element of 1 + 1.
func (f *framer) tag() *Func { return f.Case(f.Compose(kappa1, theta), f.none()) }

// filler returns a constant function into t, or nil if every element of t has an opaque component.
func (f *framer) filler(u *unifier, t term) *Func {
	t = u.walk(t)
	if u.exhausted() {
		return nil
	}
	switch t.t.kind {
	case UnitType:
		return theta
	case FinType:
		return f.Compose(Numeral(0), theta)
	case MapType:
		if cell := f.filler(u, t.right()); cell != nil {
			return f.Compose(primitives[Fill], cell)
		}
	case ProductType:
		if left, right := f.filler(u, t.left()), f.filler(u, t.right()); left != nil && right != nil {
			return f.Pair(left, right)
		}
	case SumType:
		if left := f.filler(u, t.left()); left != nil {
			return f.Compose(kappa1, left)
		}
		if right := f.filler(u, t.right()); right != nil {
			return f.Compose(kappa2, right)
		}
	}
	return nil
}
