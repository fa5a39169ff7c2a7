package explore

import (
	"cmp"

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

var sides = kernel.Sum(kernel.Unit(), kernel.Unit())

// side returns a tag as an element of 1 + 1.
func side(tag symbol) *kernel.Value { return assemble(sides, []symbol{tag}) }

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
		args, results := g.Table.Args(e), g.Table.Results(e)
		for j, s := range results {
			switch e.Fn.Fact {
			case proof.Chosen:
				types[s] = cmp.Or(types[s], types[args[1]], types[args[2]])
			case proof.Compared:
			default:
				types[s] = e.Fn.Results[j].Type
			}
		}
	}
	return types
}

// fact describes an entry that is no call.
func (g *Game) fact(e *proof.Entry, types map[symbol]*kernel.Type) (_ game.Fact, ok bool) {
	slots := g.Table.Slots(e)
	switch e.Fn.Fact {
	case proof.Different:
		t := types[max(slots[0], slots[1])]
		return game.Fact{Kind: game.Differs, Type: t, Subject: leaf(slots[0], t), Value: leaf(slots[1], t)}, true
	case proof.Compared:
		t := types[max(slots[0], slots[1])]
		return game.Fact{Kind: game.Compared, Type: t, Subject: leaf(slots[0], t), Value: leaf(slots[1], t), Key: side(slots[2])}, true
	case proof.Chosen:
		t := types[slots[3]]
		value := func(s symbol) *kernel.Value {
			if s == proof.Left || s == proof.Right {
				return side(s)
			}
			return leaf(s, t)
		}
		return game.Fact{Kind: game.Chosen, Type: cmp.Or(t, sides), Subject: value(slots[3]), Key: side(slots[0]), Value: value(slots[1]), Under: value(slots[2])}, true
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
	types := g.types()
	for i := range g.Table.Entries {
		e := &g.Table.Entries[i]
		if e.Fn.Fact != proof.Called {
			if f, ok := g.fact(e, types); ok {
				d.Facts = append(d.Facts, f)
			}
			continue
		}
		var guard *kernel.Value
		if g.Made(e) != proof.Right {
			guard = side(g.Made(e))
		}
		d.Guards = append(d.Guards, guard)
		d.Table = append(d.Table, game.Step{Func: e.Fn.Func, Arg: argument(e.Fn.Func, g.Table.Args(e)), Result: assemble(e.Fn.Cod(), g.Table.Results(e))})
	}
	return d
}

func (g *Game) standing(t *proof.Thread) (s game.Standing) {
	if o := t.Next(); o.Op == netlist.Call && t.Values[o.Guard] != proof.Left {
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
