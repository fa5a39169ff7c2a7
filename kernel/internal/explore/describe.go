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

func assemble(t *kernel.Type, slots []symbol) *kernel.Value {
	atom := func(slot int, typ *kernel.Symbol) *kernel.Value {
		if slots[slot] == proof.None {
			typ = Unused
		}
		return kernel.Atom(typ, int(slots[slot]))
	}
	return netlist.Assemble(t, func(slot int) (kernel.Side, *kernel.Value) {
		if s := slots[slot]; s == proof.Left || s == proof.Right {
			return s.Side(), nil
		}
		return 0, atom(slot, Unknown)
	}, func(slot int, t *kernel.Type) *kernel.Value { return atom(slot, t.Symbol()) })
}

// Describe returns the position with a key.
func (g *Game) Describe(key string) game.Description {
	g.load(key)
	d := game.Description{Spec: g.standing(g.spec())}
	for i := range g.Threads[1:] {
		d.Impl = append(d.Impl, g.standing(&g.Threads[1+i]))
	}
	if g.pending.isAsked() {
		d.Pending = kernel.Atom(Unknown, int(g.tagOf(g.pending)))
	}
	for i := range g.Table.Entries {
		e := &g.Table.Entries[i]
		d.Table = append(d.Table, game.Step{Func: e.Fn.Func, Arg: assemble(e.Fn.Dom(), g.Table.Args(e)), Result: assemble(e.Fn.Cod(), g.Table.Results(e))})
	}
	return d
}

func (g *Game) standing(t *proof.Thread) (s game.Standing) {
	if o := t.Next(); o.Op == netlist.Call && t.Values[o.Guard] == proof.Right {
		s.Next = &game.Step{Func: o.Func, Arg: assemble(o.Func.Dom(), g.Read(t, o.In, o.Fn.Args))}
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
		if v := t.Values[w]; t.Types[w] != nil && !seen[v] {
			seen[v], s.Held = true, append(s.Held, kernel.Atom(t.Types[w].Symbol(), int(v)))
		}
	}
	return s
}
