package explore

import (
	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// Step is a call, with its result if it has been made.
type Step struct {
	Func        *kernel.Func
	Arg, Result *kernel.Value
}

// Standing is where one system is in a position.
type Standing struct {
	State *kernel.Value   // between cycles, the loop state; else nil
	Held  []*kernel.Value // otherwise, the opaque values that it still needs
	Next  *Step           // the call that it is about to make, if any
}

// Description is a position for people. Atoms are numbered by their symbols.
type Description struct {
	Spec    Standing
	Impl    []Standing // of each independent part
	Table   []Step
	Pending *kernel.Value // the sum whose side is needed next, or nil
}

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
	}, atom)
}

// Describe returns the position with a key.
func (g *Game) Describe(key string) Description {
	g.load(key)
	d := Description{Spec: g.standing(g.spec())}
	for i := range g.Threads[1:] {
		d.Impl = append(d.Impl, g.standing(&g.Threads[1+i]))
	}
	if g.pending.isAsked() {
		d.Pending = kernel.Atom(Unknown, int(g.tagOf(g.pending)))
	}
	for i := range g.Table.Entries {
		e := &g.Table.Entries[i]
		d.Table = append(d.Table, Step{e.Fn.Func, assemble(e.Fn.Dom(), g.Table.Args(e)), assemble(e.Fn.Cod(), g.Table.Results(e))})
	}
	return d
}

func (g *Game) standing(t *proof.Thread) (s Standing) {
	if o := t.Next(); o.Op == netlist.Call && t.Values[o.Guard] == proof.Right {
		s.Next = &Step{Func: o.Func, Arg: assemble(o.Func.Dom(), g.Read(t, o.In, o.Fn.Args))}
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
			seen[v], s.Held = true, append(s.Held, kernel.Atom(t.Types[w], int(v)))
		}
	}
	return s
}
