// Package game runs a specification against an implementation on symbols.
//
// A position holds the place and the live values of each system, and a table of
// calls that the implementation has made, with their results. A symbol stands
// for some value, or for a tag that nobody has looked at yet; two symbols may
// stand for the same. The specification may make only the calls that are in the
// table. While it waits for one, the part of the implementation that
// could make it runs: a call in the table
// repeats its result, and a new call gets new symbols. When either needs an
// unknown tag, the position has two successors.
//
// Every real run of the two systems follows some path of positions, on which
// every entry of the table is true. So if the specification moves on infinitely
// often along every path, the implementation makes all its calls. Dropping an
// entry keeps this argument sound: it can only make the specification wait.
//
// The files game.go, machine.go, run.go and key.go are trusted. A fault in
// forget.go or flow.go can cost a proof, but cannot give a wrong one.
package explore

import (
	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// Symbol is what a slot holds.
type Symbol int32

// The symbols that are constants. They have the numbers of the constant wires.
const (
	None        = Symbol(netlist.None)
	Left        = Symbol(netlist.Left)
	Right       = Symbol(netlist.Right)
	FirstSymbol = Symbol(netlist.FirstWire)
)

// function is an opaque function that one of the systems calls.
type function struct {
	*kernel.Func
	id            int
	args, results []netlist.Slot
	owner         *thread // the part of the implementation that calls it, if any
	firstUse      int     // its argument slots have consecutive numbers among all those of the game
}

// Game is one lane of a specification, against the parts of an implementation
// that could serve it. It holds one position at a time, which its methods change.
type Game struct {
	funcs []*function
	uses  int
	size  int // of the machines
	param []netlist.Slot

	spec    *thread
	threads []*thread // the specification, and then the parts of the implementation
	held    []Symbol  // by a controller, if the implementation is an open plant
	table   table
	symbols Symbol // the next that is unused
	pending Symbol // the unknown tag that is needed next, or None
	waiting bool   // the specification's next call is not in the table

	scratch []Symbol
	memory  memory
	used    []bool // if set, by entry: the specification has made that call
	coder   coder
}

// New returns a game at its first position. The systems have one initial parameter type.
func New(spec *netlist.Slice, impl []*netlist.Slice, param []netlist.Slot) *Game {
	g := &Game{param: param}
	known := map[*kernel.Symbol]*function{}
	lookup := func(f *kernel.Func) *function {
		if known[f.Symbol()] == nil {
			fn := &function{f, len(g.funcs), netlist.Layout(f.Dom()), netlist.Layout(f.Cod()), nil, g.uses}
			known[f.Symbol()], g.funcs, g.uses = fn, append(g.funcs, fn), g.uses+len(fn.args)
		}
		return known[f.Symbol()]
	}
	for i, part := range append([]*netlist.Slice{spec}, impl...) {
		t := &thread{machine: newMachine(part, lookup)}
		t.values, g.threads = make([]Symbol, len(t.types)), append(g.threads, t)
		for _, o := range t.ops {
			g.size += 1 + len(o.In)/4
			if o.fn != nil && i > 0 {
				o.fn.owner = t
			}
		}
	}
	for _, t := range g.threads {
		t.flow = analyse(t.machine, g.uses)
	}
	g.spec = g.threads[0]
	g.Start()
	return g
}

func (g *Game) clear() {
	for _, t := range g.threads {
		clear(t.values)
		t.pc, t.values[Left], t.values[Right] = 0, Left, Right
	}
	g.table.clear()
	g.symbols, g.pending, g.waiting, g.held = FirstSymbol, None, false, g.held[:0]
}

// Start goes to the first position. Slot i of the parameter holds the symbol FirstSymbol+i.
func (g *Game) Start() {
	g.clear()
	for _, t := range g.threads {
		for _, p := range t.params {
			t.values[p.wire] = FirstSymbol + Symbol(p.slot)
			g.symbols = max(g.symbols, t.values[p.wire]+1)
		}
	}
}

// Advance plays to the next position, and reports whether the specification
// moved on. It stops at the end of a cycle, at an unknown tag, and at a port.
func (g *Game) Advance() (progress bool) {
	stop, progress := g.run(g.spec)
	if stop.kind == atCall && g.awaited().fn.owner != nil {
		awaited := g.awaited()
		other, _ := g.run(awaited.fn.owner)
		var moved bool
		stop, moved = g.run(g.spec)
		if stop.kind == atCall && g.awaited().fn.owner == awaited.fn.owner {
			stop.tag = other.tag
		}
		progress = progress || moved
	}
	g.pending, g.waiting = stop.tag, stop.kind == atCall
	return progress
}

// Size measures the work of playing from the present position.
func (g *Game) Size() int { return len(g.table.cells) + g.size }

func (g *Game) awaited() *op { return &g.spec.ops[g.spec.pc] }
