package explore

import (
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// isPruned reports whether pruneSpec is worth its cost in the present position.
func (g *Game) isPruned() bool { return g.longMoves && g.spec().At > g.spec().Loop }

// pruneSpec forgets the values that the specification, part-way through a
// cycle, holds only for branches that it is known not to take. It sets
// g.ahead to the uses that the others have from here on.
func (g *Game) pruneSpec() {
	t := g.spec()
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
	if g.ahead == nil {
		g.ahead = g.flows[0].emptySets(len(t.Values))
	}
	for _, u := range g.ahead {
		clear(u)
	}
	for i := len(ops) - 1; i >= 0; i-- {
		g.marks[ops[i].Guard] = true
		if g.tags[ops[i].Guard] != proof.Left {
			g.needInputs(&ops[i])
		}
	}
	for _, w := range t.Live(t.At) {
		if !g.marks[w] {
			t.Values[w] = proof.None
		}
	}
}

// needInputs marks the wires that an operation of the specification may read, and adds to their uses.
func (g *Game) needInputs(o *proof.Op) {
	for i, w := range o.In {
		switch o.Op {
		case netlist.Mux:
			tag := g.tags[o.In[0]]
			if i > 0 && (!g.marks[o.Out[0]] || i == 1 && tag == proof.Right || i == 2 && tag == proof.Left) {
				continue
			}
			g.ahead[w].absorb(g.ahead[o.Out[0]])
		case proof.Latch:
			g.ahead[w].absorb(g.flows[0].wires[g.spec().Registers[i]])
		default:
			g.ahead[w].addInput(o, i, g.funcs)
		}
		g.marks[w] = true
	}
}
