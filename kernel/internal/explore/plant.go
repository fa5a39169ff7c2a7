package explore

import (
	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// With an open plant as the implementation, a position also has the values that
// a controller holds, and the caller plays the controller. A value that crosses
// a port is written with the controller's registers, by index, as its atoms.
// A fault here cannot give a wrong controller, since each is verified before it
// is shown. But the claim that there is none rests on this file and on lookahead.go.

// plantThread is the one thread of the implementation.
const plantThread = 1

// save returns the key of the present position, with all its entries.
func (g *Game) save() string {
	g.index()
	for i := range g.memory.kept {
		g.memory.kept[i] = true
	}
	return string(g.encode())
}

func (g *Game) scatter(t *kernel.Type, v *kernel.Value) []symbol {
	return netlist.Scatter(t, v, proof.Tag, func(atom *kernel.Value) symbol { return g.held[atom.Number()] })
}

// StartFrom returns the first position for one variant of the parameter, all of whose atoms the controller holds.
func (g *Game) StartFrom(param *kernel.Value) string {
	g.Restart()
	g.Fresh = proof.FirstVariable
	for range param.Atoms(nil) {
		g.held = append(g.held, g.NewVariable())
	}
	slots := g.scatter(g.spec().Slice.System.Param(), param)
	for _, t := range g.Threads {
		for w, slot := range t.Params {
			t.Values[w] = slots[slot]
		}
	}
	return g.save()
}

// Serve runs the plant from a position, in every way that it can go. If the
// plant waits at a port, given is what it gets. It stops where it waits at
// another, at the end of its cycle, or just after it has sent a value, whose
// atoms the controller then holds too. More is asked before each step.
func (g *Game) Serve(key string, given *kernel.Value, more func() bool, reached func(key string, sent *kernel.Value)) {
	g.load(key)
	plant := &g.Threads[plantThread]
	if given != nil {
		o := plant.Next()
		for i, s := range g.scatter(o.Shape.Carries(), given) {
			plant.Values[o.Out[i]] = s
		}
		plant.At++
	}
	var run func()
	run = func() {
		if !more() {
			return
		}
		stop := g.Run(plantThread)
		var sent *kernel.Value
		if o := plant.Next(); stop.Reason == proof.AtPort && !o.Shape.IsIncoming() {
			var slots []symbol
			slots, stop = g.Whole(plant, o.In, netlist.Layout(o.Shape.Carries()))
			if stop.Reason != proof.AtQuestion {
				sent = assemble(o.Shape.Carries(), slots).Map(func(atom *kernel.Value) *kernel.Value {
					g.held = append(g.held, symbol(atom.Number()))
					return kernel.Atom(atom.Type(), len(g.held)-1)
				})
				plant.At++
			}
		}
		if stop.Reason == proof.AtQuestion {
			g.fork(stop.Question, func(int) { run() })
		} else {
			reached(g.save(), sent)
		}
	}
	run()
}

// Settle runs the specification from a position until it waits, in every way
// that it can go. A way on which it never waits again gives no position. If it is
// paced, it also stops at the end of its cycle.
func (g *Game) Settle(key string, paced bool, more func() bool, reached func(key string, moved bool)) {
	g.load(key)
	var seen map[string]bool
	var run func(moved bool, cycles int)
	run = func(moved bool, cycles int) {
		for ; more(); cycles++ {
			stop := g.Run(0)
			moved = moved || stop.Moved
			switch {
			case stop.Reason == proof.AtCall || stop.Reason == proof.AtCycle && paced:
				reached(g.save(), moved)
				return
			case stop.Reason == proof.AtQuestion:
				g.fork(stop.Question, func(int) { run(moved, cycles) })
				return
			case cycles > 1:
				key := g.save()
				if seen[key] {
					return
				}
				if seen == nil {
					seen = map[string]bool{}
				}
				seen[key] = true
			}
		}
	}
	run(false, 0)
}
