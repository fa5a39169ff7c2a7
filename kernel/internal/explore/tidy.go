package explore

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// Left alone, the chain of writes behind a map would grow for ever. So after
// each move, writes without effect are dropped. And once every live map over one
// base has a certain write, that write is moved to the bottom of each chain.
// They then all lie over one written map, a floor, and the next position forgets
// how that was made. What remains is only where the maps differ.

// chain is a live map, as writes over a base. The latest write comes first.
type chain struct {
	funcs     *proof.MapFuncs
	top, base symbol
	writes    []proof.Write
}

// tidy does all that it can, and returns the question that holds it up, if any.
func (g *Game) tidy(t *turn) proof.Step {
	const mostSteps = 4096 // against a map that is written over itself
	for steps, first := -1, len(g.steps); steps < len(g.steps) && len(g.steps) < first+mostSteps && len(g.maps) > 0 && !t.impossible; {
		steps = len(g.steps)
		chains := g.chains(t.floors)
		if g.dropIdle(t, chains, func(c chain) bool { return g.isFilled(c) || len(c.writes) > g.longest }) {
			continue
		}
		if question := g.lower(t, chains); question.Branches() {
			return question
		}
		if len(g.steps) == steps {
			// A map that is only a few writes ahead of another is left as it is, since the other is likely to make just those.
			g.dropIdle(t, chains, func(c chain) bool {
				return len(c.writes) > g.lead || !slices.ContainsFunc(chains, func(other chain) bool { return other.top == c.base })
			})
		}
	}
	return proof.Step{}
}

func (g *Game) isFilled(c chain) bool { return g.Table.Find(c.funcs.Filled, []symbol{c.base}) != nil }

func (g *Game) rewrite(t *turn, rule proof.Rule, m symbol, depth int) {
	step := proof.Step{Rule: rule, A: int32(m), B: int32(depth)}
	g.do(step)
	t.impossible = !g.Rewrite(step)
}

// mapWire is a wire that carries a map.
type mapWire struct {
	thread int
	wire   netlist.Wire
	funcs  *proof.MapFuncs
}

// mapWires returns the wires that carry maps of a type that is read or written.
func (g *Game) mapWires() (wires []mapWire) {
	for _, fn := range g.Funcs {
		if fn.Fact != proof.Written {
			continue
		}
		for thread, t := range g.Threads {
			for w, typ := range t.Types {
				if typ != nil && typ.Equal(fn.Args[0].Type) {
					wires = append(wires, mapWire{thread, netlist.Wire(w), fn.Map})
				}
			}
		}
	}
	return wires
}

// chains returns the maps on the live wires, and those within other maps.
// Their slices are the table's, so any step outdates them.
func (g *Game) chains(floors []symbol) []chain {
	g.chained, g.writes = g.chained[:0], g.writes[:0]
	for _, w := range g.maps {
		if t := &g.Threads[w.thread]; t.Values[w.wire] != proof.None && slices.Contains(t.Live(t.At), w.wire) {
			g.addChain(w.funcs, t.Values[w.wire], floors)
		}
	}
	for i := 0; i < len(g.chained); i++ {
		if c := g.chained[i]; slices.ContainsFunc(c.funcs.Cell.Results, isMap) {
			for _, w := range c.writes {
				g.addInner(c.funcs, w.Value, floors)
			}
			for _, e := range g.Table.Entries {
				if e.Fn == c.funcs.Cell && g.Table.Args(&e)[0] == c.base {
					g.addInner(c.funcs, g.Table.Results(&e), floors)
				}
			}
		}
	}
	return g.chained
}

func isMap(slot netlist.Slot) bool { return slot.Type != nil && slot.Type.Kind() == kernel.MapType }

// addInner adds the maps within a value of another.
func (g *Game) addInner(outer *proof.MapFuncs, value, floors []symbol) {
	for i, slot := range outer.Cell.Results {
		for _, fn := range g.Funcs {
			if isMap(slot) && value[i] != proof.None && fn.Fact == proof.Written && fn.Args[0].Type.Equal(slot.Type) {
				g.addChain(fn.Map, value[i], floors)
			}
		}
	}
}

func (g *Game) addChain(funcs *proof.MapFuncs, top symbol, floors []symbol) {
	if slices.ContainsFunc(g.chained, func(c chain) bool { return c.top == top }) {
		return
	}
	base, first := top, len(g.writes)
	for !slices.Contains(floors, base) && len(g.writes)-first < len(g.Table.Entries) {
		write, written := g.WriteOf(funcs, base)
		if !written {
			break
		}
		g.writes, base = append(g.writes, write), write.Under
	}
	g.chained = append(g.chained, chain{funcs, top, base, g.writes[first:]})
}

// dropIdle drops one write that has no effect, from a chain that qualifies, and reports whether there was one.
func (g *Game) dropIdle(t *turn, chains []chain, qualifies func(chain) bool) bool {
	for _, c := range chains {
		if len(c.writes) == 0 || !qualifies(c) {
			continue
		}
		fill := g.Table.Find(c.funcs.Filled, []symbol{c.base})
		for depth, w := range c.writes {
			if fill != nil && !slices.Equal(g.Table.Results(fill), w.Value) && !c.isOverwritten(depth) {
				continue // which is quicker to see than to ask
			}
			if g.IsIdle(c.funcs, c.writes[:depth+1]) {
				g.rewrite(t, proof.Drop, c.top, depth)
				return true
			}
		}
	}
	return false
}

// lower takes one step toward a new floor, or returns a question that has to come first.
func (g *Game) lower(t *turn, chains []chain) proof.Step {
	for _, first := range chains {
		group := make([]chain, 0, 4)
		for _, c := range chains {
			if c.base == first.base {
				group = append(group, c)
			}
		}
		write, found := g.commonWrite(group)
		if !found && len(first.writes) > g.longest { // it parts from the others, and keeps only its known cells
			group = append(group[:0], first)
			write, found = g.commonWrite(group)
		}
		if !found {
			continue
		}
		for _, c := range group {
			if depth := c.depthOf(write); depth < len(c.writes)-1 {
				same, question := g.Relate(write.Key, c.writes[depth+1].Key)
				if same {
					g.rewrite(t, proof.Drop, c.top, depth+1)
				} else if !question.Branches() {
					g.rewrite(t, proof.Swap, c.top, depth)
				}
				return question
			}
		}
		if question := g.undecidedCell(first, write); question.Branches() && g.deferred == nil {
			return question
		}
		floor := first.writes[len(first.writes)-1].Map
		t.floors = append(slices.Clip(t.floors), floor)
		g.rewrite(t, proof.Carry, floor, 0)
		break
	}
	return proof.Step{}
}

// isOverwritten reports whether a later write has the key of the one at a depth.
func (c chain) isOverwritten(depth int) bool {
	for i := range depth {
		if slices.Equal(c.writes[i].Key, c.writes[depth].Key) {
			return true
		}
	}
	return false
}

// depthOf returns where the earliest write like w is in c, or -1.
func (c chain) depthOf(w proof.Write) int {
	for depth, other := range slices.Backward(c.writes) {
		if slices.Equal(other.Key, w.Key) && slices.Equal(other.Value, w.Value) {
			return depth
		}
	}
	return -1
}

// commonWrite returns the earliest write that all of some maps over one base have.
// A floor would forget that the base is filled with one value, so there it has to be a write whose key is lost.
func (g *Game) commonWrite(group []chain) (_ proof.Write, found bool) {
	first := group[0]
	filled := g.isFilled(first)
	for _, write := range slices.Backward(first.writes) {
		if filled && (!slices.ContainsFunc(write.Key, symbol.IsVariable) || g.areHeld(write.Key, false)) {
			continue
		}
		if !slices.ContainsFunc(group, func(c chain) bool { return c.depthOf(write) < 0 }) {
			return write, true
		}
	}
	return proof.Write{}, false
}

// undecidedCell returns a question about a cell of the base that may still be
// read, and of which it is not known whether a write has replaced it.
func (g *Game) undecidedCell(c chain, write proof.Write) proof.Step {
	for i := range g.Table.Entries {
		e := &g.Table.Entries[i]
		if args := g.Table.Args(e); e.Fn == c.funcs.Cell && args[0] == c.base {
			if _, question := g.Relate(args[1:], write.Key); question.Branches() && g.areHeld(args[1:], true) {
				return question
			}
		}
	}
	return proof.Step{}
}

// areHeld reports whether the systems have some symbols: on live wires, or
// as results of calls on what they have. If inWrites is set, those in the chains of maps count too.
func (g *Game) areHeld(symbols []symbol, inWrites bool) bool {
	g.marks = zeroed(g.marks, int(g.Fresh))
	isLost := func(s symbol) bool { return s.IsVariable() && !g.marks[s] }
	hold := func(_ netlist.Wire, s symbol) {
		if s.IsVariable() {
			g.marks[s] = true
		}
	}
	for thread := range g.Threads {
		g.live(thread, hold)
	}
	for i := range g.Table.Entries {
		if e := &g.Table.Entries[i]; e.Fn.Fact == proof.Written && inWrites || e.Fn.Fact != proof.Written && !slices.ContainsFunc(g.Table.Args(e), isLost) {
			for _, s := range g.Table.Results(e) {
				hold(netlist.None, s)
			}
		}
	}
	return !slices.ContainsFunc(symbols, isLost)
}
