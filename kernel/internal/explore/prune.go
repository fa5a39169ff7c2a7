package explore

import (
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// isPruned reports whether prune is worth its cost in the present position.
func (g *Game) isPruned(thread int) bool {
	return g.longMoves && g.Threads[thread].At > g.Threads[thread].Loop
}

// prune forgets the values that a thread, part-way through a
// cycle, holds only for branches that it is known not to take. It sets
// flow.ahead to the uses that the others have from here on.
func (g *Game) prune(thread int) {
	t, flow := &g.Threads[thread], g.flows[thread]
	ops := t.Ops[t.At:]
	// Run ahead as far as the tags are known. None is an unknown tag here.
	g.tags = append(g.tags[:0], t.Values...)
	for _, o := range ops {
		for _, w := range o.Out {
			g.tags[w] = proof.None
		}
		if o.Op != netlist.Gate {
			continue
		}
		guard, tag := g.tags[o.Guard], g.tags[o.In[0]]
		switch {
		case guard == proof.Left || (tag == proof.Left || tag == proof.Right) && tag.Side() != o.Side:
			g.tags[o.Out[0]] = proof.Left
		case guard == proof.Right && tag == proof.Tag(o.Side):
			g.tags[o.Out[0]] = proof.Right
		}
	}
	g.marks = zeroed(g.marks, len(t.Values))
	if flow.ahead == nil {
		flow.ahead = flow.emptySets(len(t.Values))
	}
	for _, u := range flow.ahead {
		clear(u)
	}
	for i := len(ops) - 1; i >= 0; i-- {
		g.marks[ops[i].Guard] = true
		if g.tags[ops[i].Guard] != proof.Left {
			g.needInputs(t, flow, &ops[i])
		}
	}
	for _, w := range t.Live(t.At) {
		if !g.marks[w] {
			t.Values[w] = proof.None
		}
	}
}

// needInputs marks the wires that an operation of a thread may read, and adds to their uses.
func (g *Game) needInputs(t *proof.Thread, flow *flow, o *proof.Op) {
	for i, w := range o.In {
		switch o.Op {
		case netlist.Mux:
			tag := g.tags[o.In[0]]
			if i > 0 && (!g.marks[o.Out[0]] || i == 1 && tag == proof.Right || i == 2 && tag == proof.Left) {
				continue
			}
			flow.ahead[w].absorb(flow.ahead[o.Out[0]])
		case proof.Latch:
			flow.ahead[w].absorb(flow.wires[t.Registers[i]])
		default:
			flow.ahead[w].addInput(o, i, g.funcs)
		}
		g.marks[w] = true
	}
}
