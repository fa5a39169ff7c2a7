package netlist

import (
	"context"

	"sysrepl/kernel"
)

// The compiler is the plain evaluator, run once on wires instead of values.
// Where that takes one branch of [f, g], this takes both, each under a guard,
// and joins their results with multiplexers. So a netlist grows with the size
// of a design, and not with its number of variants.

const maxWork = 20_000_000

// bundle is a value whose components are wires. With first and second it is a
// pair, or, if it has a wire too, a sum with that tag. A side that a sum never
// takes is nil, and then the tag is constant.
type bundle struct {
	wire          Wire
	first, second *bundle
}

func pair(a, b *bundle) *bundle { return &bundle{first: a, second: b} }

func (b *bundle) side(s kernel.Side) *bundle {
	if s == kernel.Left {
		return b.first
	}
	return b.second
}

type compiler struct {
	*Netlist
	ctx   context.Context
	unit  *bundle
	guard Wire
	muxes map[[4]Wire]Wire
	work  int
	err   error
}

// Compile returns the netlist of a ground system that has no hole.
func Compile(ctx context.Context, s *kernel.System) (*Netlist, error) {
	return compile(ctx, &Netlist{System: s}, func(c *compiler) {
		c.Start = c.flatten(nil, c.apply(s.Init(), c.fresh(s.Param(), &c.Param)), s.State())
		c.Loop = len(c.Nodes)
		c.Next = c.flatten(nil, c.stage(s.Stage(), s.Shape(), c.fresh(s.State(), &c.State)), s.State())
	})
}

// CompileFunc returns the netlist of a ground function that has no hole. It leads from Param to Start.
func CompileFunc(ctx context.Context, f *kernel.Func) (*Netlist, error) {
	return compile(ctx, &Netlist{}, func(c *compiler) {
		c.Start = c.flatten(nil, c.apply(f, c.fresh(f.Dom(), &c.Param)), f.Cod())
		c.Loop = len(c.Nodes)
	})
}

func compile(ctx context.Context, n *Netlist, build func(*compiler)) (*Netlist, error) {
	n.Types = make([]*kernel.Symbol, FirstWire)
	c := &compiler{Netlist: n, ctx: ctx, unit: &bundle{}, guard: Right, muxes: map[[4]Wire]Wire{}}
	build(c)
	if c.err != nil {
		return nil, c.err
	}
	return n, nil
}

// failed counts work. After a failure, every step returns at once with a bundle of no meaning.
func (c *compiler) failed(work int) bool {
	if before := c.work; c.err == nil {
		c.work += work
		if c.work > maxWork {
			c.err = &kernel.LimitError{Name: "steps to turn a system into wires", Max: maxWork}
		} else if before>>16 != c.work>>16 {
			c.err = c.ctx.Err()
		}
	}
	return c.err != nil
}

func (c *compiler) wire(typ *kernel.Symbol) Wire {
	c.failed(8)
	c.Types = append(c.Types, typ)
	return Wire(len(c.Types) - 1)
}

// fresh returns an element of t on new wires, which it appends to slots.
func (c *compiler) fresh(t *kernel.Type, slots *[]Wire) *bundle {
	if t.Left() == nil && t.Kind() != kernel.OpaqueType {
		return c.unit
	}
	b := &bundle{}
	if t.Kind() != kernel.ProductType {
		b.wire = c.wire(t.Symbol())
		*slots = append(*slots, b.wire)
	}
	if t.Left() != nil {
		b.first = c.fresh(t.Left(), slots)
		b.second = c.fresh(t.Right(), slots)
	}
	return b
}

// flatten appends the slots of b, an element of t or nil.
func (c *compiler) flatten(slots []Wire, b *bundle, t *kernel.Type) []Wire {
	if b == nil || c.failed(1) {
		b = c.unit
	}
	if t.Kind() == kernel.OpaqueType || t.Kind() == kernel.SumType {
		slots = append(slots, b.wire)
	}
	if t.Left() != nil {
		slots = c.flatten(c.flatten(slots, b.first, t.Left()), b.second, t.Right())
	}
	return slots
}

func (c *compiler) emit(n Node) {
	n.Guard = c.guard
	c.Nodes = append(c.Nodes, n)
}

func (c *compiler) apply(f *kernel.Func, v *bundle) *bundle {
	if c.failed(1) {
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
		return &bundle{Left, v, nil}
	case kernel.Inject2:
		return &bundle{Right, nil, v}
	case kernel.Distribute:
		with := func(side *bundle) *bundle {
			if side == nil {
				return nil
			}
			return pair(v.first, side)
		}
		return &bundle{v.second.wire, with(v.second.first), with(v.second.second)}
	case kernel.Composition:
		return c.apply(f.Left(), c.apply(f.Right(), v))
	case kernel.Pairing:
		second := c.apply(f.Right(), v)
		return pair(c.apply(f.Left(), v), second)
	case kernel.Cases:
		return c.branch(v.wire, func(side kernel.Side) *bundle {
			return c.apply([2]*kernel.Func{f.Left(), f.Right()}[side], v.side(side))
		})
	case kernel.Call:
		n := Node{Op: Call, Func: f, In: c.flatten(nil, v, f.Dom())}
		result := c.fresh(f.Cod(), &n.Out)
		c.emit(n)
		return result
	}
	c.err = kernel.ErrHole
	return c.unit
}

// branch compiles each side that the tag can take under its own guard, and joins the results.
func (c *compiler) branch(tag Wire, compile func(kernel.Side) *bundle) *bundle {
	if tag == Left || tag == Right {
		return compile(kernel.Side(tag - Left))
	}
	outer := c.guard
	var results [2]*bundle
	for side := range kernel.Side(2) {
		gate := c.wire(nil)
		c.emit(Node{Op: Gate, Side: side, In: []Wire{tag}, Out: []Wire{gate}})
		c.guard = gate
		results[side] = compile(side)
		c.guard = outer
	}
	return c.join(tag, results[kernel.Left], results[kernel.Right])
}

// join returns a if the tag is left, and b otherwise. A side of a sum that only
// one of them has needs no multiplexer, since it is inactive in the other.
func (c *compiler) join(tag Wire, a, b *bundle) *bundle {
	switch {
	case a == nil:
		return b
	case b == nil || a == b || c.failed(1):
		return a
	}
	return &bundle{c.mux(tag, a.wire, b.wire), c.join(tag, a.first, b.first), c.join(tag, a.second, b.second)}
}

func (c *compiler) mux(tag, a, b Wire) Wire {
	key := [4]Wire{c.guard, tag, a, b}
	switch {
	case a == b:
		return a
	case a == Left && b == Right:
		return tag
	case c.muxes[key] == None:
		c.muxes[key] = c.wire(c.Types[a])
		c.emit(Node{Op: Mux, In: []Wire{tag, a, b}, Out: []Wire{c.muxes[key]}})
	}
	return c.muxes[key]
}

// stage compiles the rest of a cycle, and returns the next loop state.
func (c *compiler) stage(s *kernel.Stage, shape kernel.Shape, held *bundle) *bundle {
	held = c.apply(s.Lift(), held)
	if s.Kind() == kernel.OmegaBody || c.failed(1) {
		return held
	}
	port := Node{Op: Port, Shape: shape}
	switch s.Kind() {
	case kernel.AlphaBody:
		held = pair(held, c.fresh(shape.Carries(), &port.Out))
	case kernel.BetaBody:
		held, port.In = held.first, c.flatten(nil, held.second, shape.Carries())
	case kernel.TensorBody:
		port.Out = []Wire{c.wire(nil)}
		held = &bundle{port.Out[0], held, held}
	case kernel.OplusBody:
		port.In = []Wire{held.wire}
	default:
		c.err = kernel.ErrHole
		return held
	}
	c.emit(port)
	if !shape.IsChoice() {
		return c.stage(s.Next(kernel.Left), shape.Next(kernel.Left), held)
	}
	switch held.wire {
	case Right:
		c.unserved(shape.Next(kernel.Left))
	case Left:
		defer c.unserved(shape.Next(kernel.Right))
	}
	return c.branch(held.wire, func(side kernel.Side) *bundle { return c.stage(s.Next(side), shape.Next(side), held.side(side)) })
}

// unserved emits the ports of a side that is never chosen, so that every port of a shape has its node.
func (c *compiler) unserved(shape kernel.Shape) {
	if shape.Kind() == kernel.IdShape || c.failed(1) {
		return
	}
	port := Node{Op: Port, Guard: Left, Shape: shape}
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
