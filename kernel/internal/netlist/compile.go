package netlist

import (
	"context"

	"sysrepl/kernel"
)

// The compiler is the plain evaluator, run once on wires instead of values.
// Where that takes one branch of [f, g], this takes both, each under a guard,
// and joins their results with multiplexers. So a netlist grows with the size
// of a design, and not with its number of variants.

const (
	maxWork     = 20_000_000 // steps, of which a wire takes wireWork
	wireWork    = 8
	workPerPoll = 1 << 16 // between two looks at the context
)

// bundle is a value whose components are wires. Its type tells which form it has:
//
//   - an element of 1 has no field set;
//   - an element of an opaque type, a Fin or a map has a wire;
//   - a pair has first and second;
//   - a sum has its tag in wire, and its two sides in first and second. A side
//     that it never takes is nil, and then the tag is the constant for the other.
type bundle struct {
	wire          Wire
	first, second *bundle
}

func pair(a, b *bundle) *bundle { return &bundle{first: a, second: b} }

func sum(tag Wire, left, right *bundle) *bundle { return &bundle{tag, left, right} }

// side returns what a sum holds when it takes that side.
func (b *bundle) side(s kernel.Side) *bundle {
	if s == kernel.Left {
		return b.first
	}
	return b.second
}

// distribute is δ₁: it pairs x with each side that the sum can take.
func distribute(x, s *bundle) *bundle {
	result := sum(s.wire, nil, nil)
	if s.first != nil {
		result.first = pair(x, s.first)
	}
	if s.second != nil {
		result.second = pair(x, s.second)
	}
	return result
}

// muxKey is all that the output of a multiplexer depends on.
type muxKey struct{ guard, tag, left, right Wire }

// compiler adds nodes to a netlist.
type compiler struct {
	*Netlist
	ctx   context.Context
	unit  *bundle         // the element of 1
	guard Wire            // true in the cycles in which the evaluator comes to this place
	muxes map[muxKey]Wire // those made so far
	work  int
	err   error
}

// Compile returns the netlist of a ground system that has no hole.
func Compile(ctx context.Context, s *kernel.System) (*Netlist, error) {
	return compile(ctx, &Netlist{System: s}, func(c *compiler) {
		param := c.fresh(s.Param(), &c.Param)
		c.Start = c.flatten(nil, c.apply(s.Init(), param), s.State())
		c.Loop = len(c.Nodes)
		state := c.fresh(s.State(), &c.State)
		c.Next = c.flatten(nil, c.stage(s.Stage(), s.Shape(), state), s.State())
	})
}

// CompileFunc returns the netlist of a ground function that has no hole. It leads from Param to Start.
func CompileFunc(ctx context.Context, f *kernel.Func) (*Netlist, error) {
	return compile(ctx, &Netlist{}, func(c *compiler) {
		arg := c.fresh(f.Dom(), &c.Param)
		c.Start = c.flatten(nil, c.apply(f, arg), f.Cod())
		c.Loop = len(c.Nodes)
	})
}

// CompileLaw returns the netlist of a system whose parameter has the variables of a law, and whose first state is its two sides.
func CompileLaw(ctx context.Context, law *kernel.Law) (*Netlist, error) {
	sides, err := kernel.Pair(law.Sides())
	if err != nil {
		return nil, err
	}
	s, err := kernel.Loop(sides, kernel.Primitive(kernel.Identity))
	if err != nil {
		return nil, err
	}
	return Compile(ctx, s)
}

func compile(ctx context.Context, n *Netlist, build func(*compiler)) (*Netlist, error) {
	n.Types = make([]*kernel.Type, FirstWire)
	c := &compiler{Netlist: n, ctx: ctx, unit: &bundle{}, guard: Right, muxes: map[muxKey]Wire{}}
	build(c)
	if c.err != nil {
		return nil, c.err
	}
	return n, nil
}

// spend counts work, and fails the compilation if that is too much or the context
// has ended. After a failure, every step returns at once with a bundle of no meaning.
func (c *compiler) spend(work int) {
	if c.err != nil {
		return
	}
	before := c.work
	c.work += work
	if c.work > maxWork {
		c.err = &kernel.LimitError{Name: "steps to turn a system into wires", Max: maxWork}
	} else if before/workPerPoll != c.work/workPerPoll {
		c.err = c.ctx.Err()
	}
}

// wire returns a new wire for an opaque type, a Fin or a map, or for a tag if that is nil.
func (c *compiler) wire(typ *kernel.Type) Wire {
	c.spend(wireWork)
	c.Types = append(c.Types, typ)
	return Wire(len(c.Types) - 1)
}

// fresh returns an element of t on new wires, which it appends to slots in the order of [Layout].
func (c *compiler) fresh(t *kernel.Type, slots *[]Wire) *bundle {
	switch t.Kind() {
	case kernel.OpaqueType, kernel.FinType, kernel.MapType:
		w := c.wire(t)
		*slots = append(*slots, w)
		return &bundle{wire: w}
	case kernel.ProductType:
		first := c.fresh(t.Left(), slots)
		return pair(first, c.fresh(t.Right(), slots))
	case kernel.SumType:
		tag := c.wire(nil)
		*slots = append(*slots, tag)
		left := c.fresh(t.Left(), slots)
		return sum(tag, left, c.fresh(t.Right(), slots))
	}
	return c.unit
}

// flatten appends the wires of b, an element of t, in the order of [Layout].
// If b is nil, a side that is never taken, each of them is None.
func (c *compiler) flatten(slots []Wire, b *bundle, t *kernel.Type) []Wire {
	if b != nil {
		c.spend(1)
	}
	if b == nil || c.err != nil {
		b = c.unit
	}
	if t.Kind() != kernel.ProductType && t.Kind() != kernel.UnitType {
		slots = append(slots, b.wire)
	}
	if t.Kind() == kernel.ProductType || t.Kind() == kernel.SumType {
		slots = c.flatten(slots, b.first, t.Left())
		slots = c.flatten(slots, b.second, t.Right())
	}
	return slots
}

// emit adds a node under the present guard.
func (c *compiler) emit(n Node) {
	n.Guard = c.guard
	c.Nodes = append(c.Nodes, n)
}

// apply is [kernel.Func.Apply] on wires, case by case.
func (c *compiler) apply(f *kernel.Func, v *bundle) *bundle {
	c.spend(1)
	if c.err != nil {
		return c.unit
	}
	f = f.Unwrap()
	switch f.Kind() {
	case kernel.Identity:
		return v
	case kernel.Discard:
		return c.unit
	case kernel.Project1:
		return v.first
	case kernel.Project2:
		return v.second
	case kernel.Inject1:
		return sum(Left, v, nil)
	case kernel.Inject2:
		return sum(Right, nil, v)
	case kernel.Distribute:
		return distribute(v.first, v.second)
	case kernel.Composition:
		return c.apply(f.Left(), c.apply(f.Right(), v))
	case kernel.Pairing:
		second := c.apply(f.Right(), v)
		return pair(c.apply(f.Left(), v), second)
	case kernel.Cases:
		return c.branch(v.wire, func(side kernel.Side) *bundle {
			if side == kernel.Left {
				return c.apply(f.Left(), v.first)
			}
			return c.apply(f.Right(), v.second)
		})
	case kernel.Call:
		n := Node{Op: Call, Func: f, In: c.whole(nil, v, f.Dom())}
		result := c.fresh(f.Cod(), &n.Out)
		c.emit(n)
		return result
	case kernel.Hole:
		c.err = kernel.ErrHole
		return c.unit
	}
	return c.builtin(f, v)
}

// branch compiles each side that the tag can take under its own guard, and joins the results.
func (c *compiler) branch(tag Wire, compile func(kernel.Side) *bundle) *bundle {
	switch tag {
	case Left:
		return compile(kernel.Left)
	case Right:
		return compile(kernel.Right)
	}
	left := c.guarded(tag, kernel.Left, compile)
	right := c.guarded(tag, kernel.Right, compile)
	return c.join(tag, left, right)
}

// guarded compiles one side, to act only if the present guard is true and the tag has that side.
func (c *compiler) guarded(tag Wire, side kernel.Side, compile func(kernel.Side) *bundle) *bundle {
	outer, gate := c.guard, c.wire(nil)
	c.emit(Node{Op: Gate, Side: side, In: []Wire{tag}, Out: []Wire{gate}})
	c.guard = gate
	result := compile(side)
	c.guard = outer
	return result
}

// join returns a if the tag is left, and b otherwise. A side of a sum that only
// one of them has needs no multiplexer, since it is inactive in the other.
func (c *compiler) join(tag Wire, a, b *bundle) *bundle {
	switch {
	case a == nil:
		return b
	case b == nil || a == b:
		return a
	}
	c.spend(1)
	if c.err != nil {
		return a
	}
	return &bundle{c.mux(tag, a.wire, b.wire), c.join(tag, a.first, b.first), c.join(tag, a.second, b.second)}
}

// mux returns a wire that is a if the tag is left, and b otherwise.
func (c *compiler) mux(tag, a, b Wire) Wire {
	switch {
	case a == b:
		return a
	case a == Left && b == Right:
		return tag
	}
	key := muxKey{c.guard, tag, a, b}
	out, made := c.muxes[key]
	if !made {
		out = c.wire(c.Types[a])
		c.muxes[key] = out
		c.emit(Node{Op: Mux, In: []Wire{tag, a, b}, Out: []Wire{out}})
	}
	return out
}

// stage compiles the rest of a cycle, and returns the next loop state. It is [kernel.System.Cycle] on wires.
func (c *compiler) stage(s *kernel.Stage, shape kernel.Shape, held *bundle) *bundle {
	held = c.apply(s.Lift(), held)
	if s.Kind() == kernel.OmegaBody {
		return held
	}
	c.spend(1)
	if c.err != nil {
		return held
	}
	port := Node{Op: Port, Shape: shape}
	switch s.Kind() {
	case kernel.AlphaBody:
		held = pair(held, c.fresh(shape.Carries(), &port.Out))
	case kernel.BetaBody:
		port.In = c.flatten(nil, held.second, shape.Carries())
		held = held.first
	case kernel.TensorBody: // the other side sends the tag, and either branch gets all that is held
		tag := c.wire(nil)
		port.Out = []Wire{tag}
		held = sum(tag, held, held)
	case kernel.OplusBody:
		port.In = []Wire{held.wire}
	default:
		c.err = kernel.ErrHole
		return held
	}
	c.emit(port)
	if shape.IsChoice() {
		return c.choice(s, shape, held)
	}
	return c.stage(s.Next(kernel.Left), shape.Next(kernel.Left), held)
}

// choice compiles what follows ⊗ or ⊕, given the sum that decides. The ports of
// the left side come before those of the right, even if one side is never taken.
func (c *compiler) choice(s *kernel.Stage, shape kernel.Shape, held *bundle) *bundle {
	if held.wire == Right {
		c.unserved(shape.Next(kernel.Left))
	}
	state := c.branch(held.wire, func(side kernel.Side) *bundle {
		return c.stage(s.Next(side), shape.Next(side), held.side(side))
	})
	if held.wire == Left {
		c.unserved(shape.Next(kernel.Right))
	}
	return state
}

// unserved emits the ports of a side that is never chosen, so that every port of a shape has its node.
func (c *compiler) unserved(shape kernel.Shape) {
	if shape.Kind() == kernel.IdShape {
		return
	}
	c.spend(1)
	if c.err != nil {
		return
	}
	port := Node{Op: Port, Guard: Left, Shape: shape} // as a guard, Left is false
	if shape.IsIncoming() {
		c.fresh(shape.Carries(), &port.Out)
	} else {
		port.In = c.flatten(nil, nil, shape.Carries())
	}
	c.Nodes = append(c.Nodes, port)
	c.unserved(shape.Next(kernel.Left))
	if shape.IsChoice() {
		c.unserved(shape.Next(kernel.Right))
	}
}
