package explore

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// With an open plant as the implementation, a position also has the values that
// a controller holds, and the caller plays the controller. A value that crosses
// a port is written with the controller's registers, by index, as its atoms.
// A fault here cannot give a wrong controller, since each is verified before it
// is shown. But the claim that there is none rests on this file and on foresee.go.

// save returns the key of the present position, with all its entries.
func (g *Game) save() string {
	g.memory.index(&g.table, g.symbols)
	for i := range g.memory.kept {
		g.memory.kept[i] = true
	}
	return string(g.encode())
}

// fork runs then once for each side of an unknown tag.
func (g *Game) fork(tag Symbol, then func()) {
	t := &g.table
	was := table{slices.Clone(t.entries), slices.Clone(t.cells), slices.Clone(t.heads)}
	held, threads := slices.Clone(g.held), make([]thread, len(g.threads))
	for i, th := range g.threads {
		threads[i] = thread{th.machine, th.pc, slices.Clone(th.values)}
	}
	for _, side := range [2]Symbol{Left, Right} {
		if side == Right {
			g.table, g.held = was, held
			for i, th := range g.threads {
				*th = threads[i]
			}
		}
		replace := func(symbols []Symbol) {
			for i, s := range symbols {
				if s == tag {
					symbols[i] = side
				}
			}
		}
		replace(t.cells)
		for _, th := range g.threads {
			replace(th.values)
		}
		then()
	}
}

func (g *Game) scatter(t *kernel.Type, v *kernel.Value) []Symbol {
	return netlist.Scatter(t, v, func(side kernel.Side) Symbol { return Left + Symbol(side) }, func(atom *kernel.Value) Symbol { return g.held[atom.Number()] })
}

// StartFrom returns the first position for one variant of the parameter, all of whose atoms the controller holds.
func (g *Game) StartFrom(param *kernel.Value) string {
	g.clear()
	for range param.Atoms(nil) {
		g.held, g.symbols = append(g.held, g.symbols), g.symbols+1
	}
	slots := g.scatter(g.spec.slice.System.Param(), param)
	for _, t := range g.threads {
		for _, p := range t.params {
			t.values[p.wire] = slots[p.slot]
		}
	}
	return g.save()
}

// Serve runs the plant from a position, in every way that it can go. If the
// plant waits at a port, given is what it gets. It stops where it waits at
// another, at the end of its cycle, or just after it has sent a value, whose
// atoms the controller then holds too. More is asked before each step.
func (g *Game) Serve(key string, given *kernel.Value, more func() bool, reached func(key string, sent *kernel.Value)) {
	g.decode(key, None)
	plant := g.threads[1]
	if given != nil {
		o := &plant.ops[plant.pc]
		for i, s := range g.scatter(o.Shape.Carries(), given) {
			plant.values[o.Out[i]] = s
		}
		plant.pc++
	}
	var run func()
	run = func() {
		if !more() {
			return
		}
		stop, _ := g.run(plant)
		var sent *kernel.Value
		if o := &plant.ops[plant.pc]; stop.kind == atPort && !o.Shape.IsIncoming() {
			var slots []Symbol
			slots, stop.tag = g.whole(plant, o.In, netlist.Layout(o.Shape.Carries()))
			if stop.tag == None {
				sent = assemble(o.Shape.Carries(), slots).Map(func(atom *kernel.Value) *kernel.Value {
					g.held = append(g.held, Symbol(atom.Number()))
					return kernel.Atom(atom.Type(), len(g.held)-1)
				})
				plant.pc++
			}
		}
		if stop.tag != None {
			g.fork(stop.tag, run)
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
	g.decode(key, None)
	var seen map[string]bool
	var run func(moved bool, cycles int)
	run = func(moved bool, cycles int) {
		for ; more(); cycles++ {
			stop, ran := g.run(g.spec)
			moved = moved || ran
			switch {
			case stop.kind == atCall || stop.kind == atCycle && paced:
				reached(g.save(), moved)
				return
			case stop.kind == atTag:
				g.fork(stop.tag, func() { run(moved, cycles) })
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
