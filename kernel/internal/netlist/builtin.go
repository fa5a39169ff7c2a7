package netlist

import "sysrepl/kernel"

// A map is one wire, and is looked at only by reading it. Where one is used
// whole, its keys are finitely many, and it is spelled out as the tuple of its cells.

// Spelled returns t with a tuple of cells for each map. Its maps have passed [kernel.Type.CheckWhole].
func Spelled(t *kernel.Type) *kernel.Type {
	switch t.Kind() {
	case kernel.ProductType, kernel.SumType:
		left, right := Spelled(t.Left()), Spelled(t.Right())
		switch {
		case left == t.Left() && right == t.Right():
			return t
		case t.Kind() == kernel.ProductType:
			return kernel.Product(left, right)
		}
		return kernel.Sum(left, right)
	case kernel.MapType:
		cell, cells := Spelled(t.Right()), kernel.Unit()
		for range t.Left().Count() {
			cells = kernel.Product(cell, cells)
		}
		return cells
	}
	return t
}

// Unspell returns the element of t that an element of its spelled type stands for.
func Unspell(t *kernel.Type, v *kernel.Value) *kernel.Value {
	switch t.Kind() {
	case kernel.ProductType:
		return kernel.Tuple(Unspell(t.Left(), v.First()), Unspell(t.Right(), v.Second()))
	case kernel.SumType:
		if v.Kind() == kernel.TaggedValue {
			return kernel.Tag(v.Side(), Unspell(t.Operand(v.Side()), v.Payload()))
		}
	case kernel.MapType:
		keys, cells := Spelled(t.Left()), make([]kernel.Cell, t.Left().Count())
		for i := range cells {
			cells[i] = kernel.Cell{Key: Unspell(t.Left(), keys.Variant(i, nil)), Value: Unspell(t.Right(), v.First())}
			v = v.Second()
		}
		return kernel.NewMap(t, cells[0].Value, cells...)
	}
	return v
}

// whole appends the wires of b, an element of t, in the layout of its spelled type.
func (c *compiler) whole(slots []Wire, b *bundle, t *kernel.Type) []Wire {
	b, t = c.spell(b, t)
	return c.flatten(slots, b, t)
}

// spell returns b as an element of the spelled type, and that type.
func (c *compiler) spell(b *bundle, t *kernel.Type) (*bundle, *kernel.Type) {
	if !c.hasMap(t) || c.err != nil {
		return b, t
	}
	return c.readCells(b, t), Spelled(t)
}

// hasMap reports whether there is a map in t, and fails if one is too large to spell out.
func (c *compiler) hasMap(t *kernel.Type) bool {
	if t.Left() == nil {
		return false
	}
	left, right := c.hasMap(t.Left()), c.hasMap(t.Right())
	if t.Kind() == kernel.MapType && c.err == nil {
		c.err = t.CheckWhole()
	}
	if t.Kind() == kernel.MapType && c.err == nil {
		c.err = Spelled(t).CheckSize()
	}
	return left || right || t.Kind() == kernel.MapType
}

func (c *compiler) readCells(b *bundle, t *kernel.Type) *bundle {
	if c.err != nil || !c.hasMap(t) {
		return b
	}
	switch t.Kind() {
	case kernel.ProductType:
		return pair(c.readCells(b.first, t.Left()), c.readCells(b.second, t.Right()))
	case kernel.SumType:
		return c.branch(b.wire, func(side kernel.Side) *bundle { return tagged(side, c.readCells(b.side(side), t.Operand(side))) })
	}
	keys, cells := Spelled(t.Left()), c.unit
	for i := t.Left().Count() - 1; i >= 0 && c.err == nil; i-- {
		key := c.flatten([]Wire{b.wire}, c.constant(keys.Variant(i, nil), keys), keys)
		cells = pair(c.readCells(c.node(Node{Op: Read, In: key}, t.Right()), t.Right()), cells)
	}
	return cells
}

func tagged(side kernel.Side, b *bundle) *bundle {
	if side == kernel.Left {
		return sum(Left, b, nil)
	}
	return sum(Right, nil, b)
}

// constant returns a value that has neither atoms nor maps.
func (c *compiler) constant(v *kernel.Value, t *kernel.Type) *bundle {
	switch t.Kind() {
	case kernel.FinType:
		return c.node(Node{Op: Constant, Number: v.Number()}, t)
	case kernel.ProductType:
		return pair(c.constant(v.First(), t.Left()), c.constant(v.Second(), t.Right()))
	case kernel.SumType:
		return tagged(v.Side(), c.constant(v.Payload(), t.Operand(v.Side())))
	}
	return c.unit
}

// node emits a node that gives an element of a type, and returns that.
func (c *compiler) node(n Node, gives *kernel.Type) *bundle {
	result := c.fresh(gives, &n.Out)
	c.emit(n)
	return result
}

func (c *compiler) builtin(f *kernel.Func, v *bundle) *bundle {
	c.err = f.CheckRunnable()
	if c.err != nil {
		return c.unit
	}
	var n Node
	switch f.Kind() {
	case kernel.Equality:
		both, t := c.spell(v, f.Dom())
		return c.equal(both.first, both.second, t.Left())
	case kernel.Read:
		n = Node{Op: Read, In: c.whole([]Wire{v.first.wire}, v.second, f.Dom().Right())}
	case kernel.Write:
		key := c.whole([]Wire{v.first.wire}, v.second.first, f.Cod().Left())
		n = Node{Op: Write, In: c.flatten(key, v.second.second, f.Cod().Right())}
	case kernel.Fill:
		n = Node{Op: Fill, In: c.flatten(nil, v, f.Dom())}
	case kernel.Constant:
		n = Node{Op: Constant, Number: f.Number() % f.Cod().Bound()}
	case kernel.Add:
		n = Node{Op: Add, In: []Wire{v.first.wire, v.second.wire}}
	case kernel.Subtract:
		n = Node{Op: Subtract, In: []Wire{v.first.wire, v.second.wire}}
	case kernel.Less:
		n = Node{Op: Less, In: []Wire{v.first.wire, v.second.wire}}
	}
	return c.node(n, f.Cod())
}

// equal compares two elements of a type without maps. It compares a slot only if that is active in both, and all before it agree.
func (c *compiler) equal(a, b *bundle, t *kernel.Type) *bundle {
	c.spend(1)
	yes, no := tagged(kernel.Left, c.unit), tagged(kernel.Right, c.unit)
	switch {
	case c.err != nil || a == b || t.Kind() == kernel.UnitType:
		return yes
	case t.Kind() == kernel.ProductType:
		return c.branch(c.equal(a.first, b.first, t.Left()).wire, func(first kernel.Side) *bundle {
			if first == kernel.Right {
				return no
			}
			return c.equal(a.second, b.second, t.Right())
		})
	case t.Kind() == kernel.SumType:
		return c.branch(a.wire, func(side kernel.Side) *bundle {
			return c.branch(b.wire, func(other kernel.Side) *bundle {
				if other != side {
					return no
				}
				return c.equal(a.side(side), b.side(side), t.Operand(side))
			})
		})
	}
	return c.node(Node{Op: Equal, In: []Wire{a.wire, b.wire}}, kernel.Sum(kernel.Unit(), kernel.Unit()))
}
