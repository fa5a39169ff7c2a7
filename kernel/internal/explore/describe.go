package explore

import (
	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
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

func assemble(t *kernel.Type, slots []Symbol) *kernel.Value {
	atom := func(slot int, typ *kernel.Symbol) *kernel.Value {
		if slots[slot] == None {
			typ = Unused
		}
		return kernel.Atom(typ, int(slots[slot]))
	}
	return netlist.Assemble(t, func(slot int) (kernel.Side, *kernel.Value) {
		if s := slots[slot]; s == Left || s == Right {
			return kernel.Side(s - Left), nil
		}
		return 0, atom(slot, Unknown)
	}, atom)
}

// Describe returns the position with a key.
func (g *Game) Describe(key string) Description {
	g.decode(key, None)
	d := Description{Spec: g.standing(g.spec)}
	for _, t := range g.threads[1:] {
		d.Impl = append(d.Impl, g.standing(t))
	}
	if g.pending != None {
		d.Pending = kernel.Atom(Unknown, int(g.pending))
	}
	for i := range g.table.entries {
		e := &g.table.entries[i]
		d.Table = append(d.Table, Step{e.fn.Func, assemble(e.fn.Dom(), g.table.args(e)), assemble(e.fn.Cod(), g.table.results(e))})
	}
	return d
}

func (g *Game) standing(t *thread) (s Standing) {
	if o := &t.ops[t.pc]; o.Op == netlist.Call && t.values[o.Guard] == Right {
		s.Next = &Step{Func: o.Func, Arg: assemble(o.Func.Dom(), g.read(t, o.In, o.fn.args))}
	}
	if t.pc == t.loop {
		slots := make([]Symbol, len(t.slice.StateLayout()))
		for i, r := range t.slice.Registers {
			slots[r] = t.values[t.registers[i]]
		}
		s.State = assemble(t.slice.System.State(), slots)
		return s
	}
	seen := map[Symbol]bool{None: true}
	for _, w := range t.liveAt(t.pc) {
		if v := t.values[w]; t.types[w] != nil && !seen[v] {
			seen[v], s.Held = true, append(s.Held, kernel.Atom(t.types[w], int(v)))
		}
	}
	return s
}
