// Package explore searches for the proofs that package proof checks, and plays
// the same game for synthesis. A fault here can cost a proof, but cannot give a
// wrong one, so this code is free to be clever.
//
// A position holds the place and the live values of each system, and a table of
// calls that the implementation has made, with their results. The specification
// may make only the calls that are in the table. While it waits for one, the
// part of the implementation that could make it runs: a call in the table
// repeats its result, and a new call gets new symbols. When either needs an
// unknown tag, the position has two successors.
//
// The art is to keep the positions finitely many: to slice the systems, to
// forget the entries that no longer matter, and to recognise a position again.
package explore

import (
	"maps"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

type symbol = proof.Symbol

// function is what a game knows of an opaque function.
type function struct {
	owner    int // the thread of the implementation that calls it; 0 if none does
	inLaw    bool
	firstUse int // its argument slots have consecutive numbers among all those of the game
}

// Game is one lane of a specification, against the parts of an implementation
// that could serve it. It holds one position at a time, which its methods change.
type Game struct {
	*proof.State
	funcs []function // by ID
	flows []*flow    // by thread
	size  int        // of the programs

	HasDeferred bool // some position so far has had a deferred question

	LawRounds int32
	inLaws    []rule // those that bear on the game
	rules     []rule // of those, the ones that are used wherever they match
	operators []operator
	specLeads bool
	credit    bool
	impatient []bool // by operation of the specification: it does not wait for this call, which does not count
	longMoves bool   // there are built-ins, laws, or calls that do not count
	maps      []mapWire
	deferred  [][]bool // by thread and operation, or nil

	held    []symbol   // by a controller, if the implementation is an open plant
	pending proof.Step // what has to be settled before the next move
	waiting bool       // the specification's next call is not in the table
	floors  []symbol   // as the last move has left them

	watch       func()      // if set, is called before each step
	stopped     func() bool // if set, tells a move that is long for its laws to finish without them
	way         [64]int32
	longest     int // the most writes that a map keeps over a base that it shares
	lead        int // how many writes one map may be ahead of another before those without effect are dropped
	work        int // of long moves, since it was last asked for
	analysed    int // steps, in the present move
	cells       []symbol
	tags        []symbol
	chained     []chain
	writes      []proof.Write
	marks       []bool
	occurrences []int32
	steps       []proof.Step // of the move that is being made
	saved       []*proof.State
	memory      memory
	coder       coder
}

// Setup says what a game is about, beside its slices.
type Setup struct {
	Converse bool               // as in a [proof.Lane]
	Laws     []*netlist.Netlist // all of them, as the checker gets them

	// LawRounds is how many rounds of entries set off a law. Above
	// [UsualLawRounds], associativity is also used without an aim.
	LawRounds int32
	Deferral  Deferral
	Credit    bool // the specification may owe calls; it needs a deferral
	Impatient bool // the specification never waits for a call that does not count, and the implementation trails it
}

// UsualLawRounds lets the calls of the systems set off laws, and what those add.
const UsualLawRounds = 2

// New returns a game at its first position. The slices are closed, and their systems have one initial parameter type.
func New(spec *netlist.Slice, impl []*netlist.Slice) *Game { return Setup{}.New(spec, impl) }

// New returns a game at its first position.
func (setup Setup) New(spec *netlist.Slice, impl []*netlist.Slice) *Game {
	state, err := proof.NewState(spec, impl, setup.Converse)
	if err != nil {
		panic(err)
	}
	g := &Game{State: state, LawRounds: setup.LawRounds, specLeads: setup.Impatient, credit: setup.Credit, impatient: slices.Repeat([]bool{setup.Impatient}, len(state.Threads[0].Ops))}
	if setup.Deferral == DeferNothing {
		g.addLaws(setup.Laws)
	} else {
		g.deferred, g.longMoves = setup.Deferral.marks(state), true
		g.Defer(g.deferred)
	}
	uses := 0
	for _, fn := range g.Funcs {
		g.funcs = append(g.funcs, function{firstUse: uses, inLaw: g.isInLaw(fn)})
		g.longMoves = g.longMoves || fn.Fact == proof.Called && !fn.Counts || g.funcs[fn.ID].inLaw
		uses += len(fn.Args)
	}
	for i, t := range g.Threads {
		for _, o := range t.Ops {
			g.size += 1 + len(o.In)/4
			if o.Op == netlist.Call {
				g.funcs[o.Fn.ID].owner = i
			}
			g.longMoves = g.longMoves || o.Op >= netlist.Equal && o.Op != proof.Latch
		}
		g.flows = append(g.flows, analyse(t.Program, g.funcs, uses))
	}
	g.memory.firstOpen = int32(uses)
	if g.deferred != nil {
		g.memory.firstOpen = int32(g.funcs[g.Choice.ID].firstUse)
	}
	g.maps = g.mapWires()
	g.Restart()
	return g
}

// addLaws gives the game all the laws, and prepares those that can bear on its functions.
func (g *Game) addLaws(laws []*netlist.Netlist) {
	reached := map[*proof.Function]bool{}
	for _, fn := range g.Funcs {
		reached[fn] = true
	}
	for _, law := range laws {
		if err := g.AddLaw(law); err != nil {
			panic(err)
		}
	}
	taken := make([]bool, len(laws))
	for before := -1; before < len(g.rules); {
		before = len(g.rules)
		for i, p := range g.Laws {
			if taken[i] || !slices.ContainsFunc(p.Ops, func(o proof.Op) bool { return o.Op == netlist.Call && reached[o.Fn] }) {
				continue
			}
			taken[i], g.rules = true, append(g.rules, newRule(i, p))
			for _, o := range p.Ops {
				reached[o.Fn] = true
			}
		}
	}
	g.inLaws = slices.Clone(g.rules)
	if others := g.findOperators(g.rules); g.LawRounds <= UsualLawRounds {
		g.rules = others
	}
}

func (g *Game) isInLaw(fn *proof.Function) bool {
	return fn.Fact == proof.Called && slices.ContainsFunc(g.inLaws, func(r rule) bool {
		return slices.ContainsFunc(r.Ops, func(o proof.Op) bool { return o.Fn == fn })
	})
}

// HasLaws reports whether some law bears on the game.
func (g *Game) HasLaws() bool { return len(g.inLaws) > 0 }

// HasPureCall reports whether the specification has a call that does not count.
func (g *Game) HasPureCall() bool {
	return slices.ContainsFunc(g.spec().Ops, func(o proof.Op) bool { return o.Op == netlist.Call && !o.Fn.Counts })
}

// Restart goes to the first position.
func (g *Game) Restart() {
	g.Start()
	g.pending, g.waiting, g.held = proof.Step{}, false, g.held[:0]
	g.floors = nil
}

// FinSizes returns the sizes of the Fin types that built-ins look at, and whose numbers can be unknown, in order.
func (g *Game) FinSizes() (sizes []int) {
	unknown := g.unknownSizes()
	for _, fn := range g.Funcs {
		slots := fn.Args
		if fn.Fact == proof.Called {
			slots = nil
			if fn.Role() == kernel.Fair {
				slots = fn.Results
			}
		}
		for _, slot := range slots {
			if slot.Type != nil && unknown[slot.Type.Bound()] {
				sizes = append(sizes, slot.Type.Bound())
			}
		}
	}
	slices.Sort(sizes)
	return slices.Compact(sizes)
}

// unknownSizes returns the sizes of the Fin types that are in the initial parameter, or in the result of a call or of a read.
func (g *Game) unknownSizes() map[int]bool {
	sizes := map[int]bool{}
	for _, t := range g.Threads {
		wires := slices.Collect(maps.Keys(t.Params))
		for _, o := range t.Ops {
			if o.Op == netlist.Call || o.Op == netlist.Read {
				wires = append(wires, o.Out...)
			}
		}
		for _, w := range wires {
			if typ := t.Types[w]; typ != nil && typ.Bound() > 0 {
				sizes[typ.Bound()] = true
			}
		}
	}
	return sizes
}

// IsExtended reports whether the game has anything that the paper lacks.
func (g *Game) IsExtended() bool { return g.longMoves }

// Work returns the work of the way to the present position, so far as that has not been counted yet.
func (g *Game) Work() int {
	work := g.work
	g.work = 0
	return work + g.Size()
}

// Size measures the work of a short move from the present position.
func (g *Game) Size() int { return len(g.Table.Cells) + g.size }

func (g *Game) spec() *proof.Thread { return &g.Threads[0] }

// awaited returns the specification's next call. The next read overwrites the arguments.
func (g *Game) awaited() (*proof.Function, []symbol) {
	o := g.spec().Next()
	return o.Fn, g.Read(g.spec(), o.In, o.Fn.Args)
}

// server returns the thread that could make the specification's next call, or 0.
func (g *Game) server() int { return g.funcs[g.spec().Next().Fn.ID].owner }

// live visits the live wires of a thread, with their symbols.
func (g *Game) live(thread int, visit func(netlist.Wire, symbol)) {
	t := &g.Threads[thread]
	for _, w := range t.Live(t.At) {
		visit(w, t.Values[w])
	}
}
