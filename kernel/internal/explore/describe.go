package explore

import (
	"sysrepl/kernel"
	"sysrepl/kernel/internal/game"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// Atoms of these types stand for a sum whose side is unknown, and for a value that is not needed.
var (
	Unknown = kernel.NewSymbol("?")
	Unused  = kernel.NewSymbol("_")
)

// leaf returns what a symbol stands for, in a slot of a type, or in that of a tag if the type is nil.
func leaf(s symbol, t *kernel.Type) *kernel.Value {
	switch {
	case s == proof.None:
		return kernel.Atom(Unused, 0)
	case s < proof.None:
		return kernel.Number(s.Number())
	case t != nil && t.Kind() == kernel.MapType:
		return kernel.Atom(kernel.UnknownMap, int(s))
	case t != nil && t.Kind() == kernel.OpaqueType:
		return kernel.Atom(t.Symbol(), int(s))
	}
	return kernel.Atom(Unknown, int(s))
}

func assemble(t *kernel.Type, slots []symbol) *kernel.Value {
	side := func(slot int) (kernel.Side, *kernel.Value) {
		if s := slots[slot]; s == proof.Left || s == proof.Right {
			return s.Side(), nil
		}
		return 0, leaf(slots[slot], nil)
	}
	return netlist.Assemble(t, side, func(slot int, t *kernel.Type) *kernel.Value { return leaf(slots[slot], t) })
}

func argument(f *kernel.Func, slots []symbol) *kernel.Value {
	return netlist.Unspell(f.Dom(), assemble(netlist.Spelled(f.Dom()), slots))
}

// types returns the type of each opaque value or number in the present position.
func (g *Game) types() map[symbol]*kernel.Type {
	types := map[symbol]*kernel.Type{}
	for thread := range g.Threads {
		g.live(thread, func(w netlist.Wire, s symbol) { types[s] = g.Threads[thread].Types[w] })
	}
	for i := range g.Table.Entries {
		e := &g.Table.Entries[i]
		for j, s := range g.Table.Results(e) {
			types[s] = e.Fn.Results[j].Type
		}
	}
	return types
}

// fact describes an entry that is no call.
func (g *Game) fact(e *proof.Entry) (_ game.Fact, ok bool) {
	slots := g.Table.Slots(e)
	if e.Fn == g.Difference {
		t := g.types()[max(slots[0], slots[1])]
		return game.Fact{Kind: game.Differs, Type: t, Subject: leaf(slots[0], t), Value: leaf(slots[1], t)}, true
	}
	if e.Fn.Map == nil {
		return game.Fact{}, false
	}
	t, keyEnd := e.Fn.Args[0].Type, len(e.Fn.Map.Cell.Args)
	f := game.Fact{Kind: game.Filled, Type: t, Subject: leaf(slots[0], t)}
	switch e.Fn.Fact {
	case proof.Filled:
		f.Value = assemble(t.Right(), slots[1:])
		return f, true
	case proof.Written:
		f.Kind, f.Under, slots = game.Written, leaf(slots[1], t), slots[1:]
	default:
		f.Kind = game.Cell
	}
	f.Key, f.Value = netlist.Unspell(t.Left(), assemble(netlist.Spelled(t.Left()), slots[1:])), assemble(t.Right(), slots[keyEnd:])
	return f, true
}

// Describe returns the position with a key.
func (g *Game) Describe(key string) game.Description {
	g.load(key)
	d := game.Description{Spec: g.standing(g.spec())}
	for i := range g.Threads[1:] {
		d.Impl = append(d.Impl, g.standing(&g.Threads[1+i]))
	}
	if g.pending.Branches() {
		d.Pending = kernel.Atom(Unknown, int(g.Threads[g.pending.A].Values[g.pending.B]))
	}
	for i := range g.Table.Entries {
		e := &g.Table.Entries[i]
		if e.Fn.Fact != proof.Called {
			if f, ok := g.fact(e); ok {
				d.Facts = append(d.Facts, f)
			}
			continue
		}
		d.Table = append(d.Table, game.Step{Func: e.Fn.Func, Arg: argument(e.Fn.Func, g.Table.Args(e)), Result: assemble(e.Fn.Cod(), g.Table.Results(e))})
	}
	return d
}

func (g *Game) standing(t *proof.Thread) (s game.Standing) {
	if o := t.Next(); o.Op == netlist.Call && t.Values[o.Guard] == proof.Right {
		s.Next = &game.Step{Func: o.Func, Arg: argument(o.Func, g.Read(t, o.In, o.Fn.Args))}
	}
	if t.At == t.Loop {
		slots := make([]symbol, len(t.Slice.StateLayout()))
		for i, r := range t.Slice.Registers {
			slots[r] = t.Values[t.Registers[i]]
		}
		s.State = assemble(t.Slice.System.State(), slots)
		return s
	}
	seen := map[symbol]bool{proof.None: true}
	for _, w := range t.Live(t.At) {
		if v := t.Values[w]; t.Types[w] != nil && v.IsVariable() && !seen[v] {
			seen[v], s.Held = true, append(s.Held, leaf(v, t.Types[w]))
		}
	}
	return s
}
