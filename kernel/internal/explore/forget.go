package explore

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// An entry is of use to a system only if that system can still come to hold
// each argument, on a wire from which it can flow into that call. It holds what
// is on its live wires, and can get the results of the entries that are of use
// to it. Dropping all other entries loses nothing, since a new call's results
// are new symbols.

// Recall says which of the entries that are of use a search keeps.
type Recall struct {
	Depth   int  // those that are at most so many calls away from a live value
	Thrifty bool // but not the calls that the specification has used up, unless the implementation holds their arguments
	Private Privacy
}

// Exact is the depth at which nothing is forgotten that could matter.
const Exact = 1 << 30

// memory finds the entries whose arguments have all been offered.
type memory struct {
	kept    []bool  // by entry
	missing []int32 // by entry: the arguments not yet offered
	last    []int32 // by variable: the last cell in which it is an argument, counted from 1
	cells   []cell  // as in the table
	queue   []int32
	anyUses []uses
	spent   []bool // by entry

	bankrupt  bool  // a debt cannot be paid
	firstOpen int32 // the uses from here on, which are those of choices and deferred comparisons, are open to every value

	comparable []bool // by variable: it has been offered to a comparison
}

// cell is a place where a variable is an argument.
type cell struct {
	entry    int32
	previous int32 // the cell before with the same variable, counted from 1
	use      int32
	offered  bool
}

// index lists where each variable is an argument, and keeps no entry.
func (g *Game) index() {
	t, m := &g.Table, &g.memory
	m.kept, m.last, m.cells = zeroed(m.kept, len(t.Entries)), zeroed(m.last, int(g.Fresh)), zeroed(m.cells, len(t.Cells))
	m.comparable, m.spent = zeroed(m.comparable, int(g.Fresh)), zeroed(m.spent, len(t.Entries))
	for i := range t.Entries {
		e := &t.Entries[i]
		for j, s := range t.Args(e) {
			if at := e.At + int32(j); s.IsVariable() {
				m.cells[at] = cell{entry: int32(i), previous: m.last[s], use: int32(g.funcs[e.Fn.ID].firstUse + j)}
				m.last[s] = at + 1
			}
		}
	}
}

// begin takes back all offers, and appends the entries that need none.
func (m *memory) begin(t *proof.Table, ready []int32) []int32 {
	m.missing = zeroed(m.missing, len(t.Entries))
	for i := range t.Entries {
		e := &t.Entries[i]
		for j, s := range t.Args(e) {
			if s.IsVariable() {
				m.cells[int(e.At)+j].offered = false
				m.missing[i]++
			}
		}
		if m.missing[i] == 0 {
			ready = append(ready, int32(i))
		}
	}
	return ready
}

// offer makes a symbol available for some uses, or all if they are nil. It appends the entries that this completes.
func (m *memory) offer(s symbol, to uses, ready []int32) []int32 {
	if !s.IsVariable() {
		return ready
	}
	for at := m.last[s]; at > 0; at = m.cells[at-1].previous {
		c := &m.cells[at-1]
		if c.offered || to != nil && c.use < m.firstOpen && !to.has(int(c.use)) {
			continue
		}
		c.offered = true
		m.comparable[s] = m.comparable[s] || c.use < 2 // the arguments of a difference are the first two uses
		m.missing[c.entry]--
		if m.missing[c.entry] == 0 {
			ready = append(ready, c.entry)
		}
	}
	return ready
}

// forget marks the entries to keep, and reports whether the specification is starved.
func (g *Game) forget(recall Recall) (starved bool) {
	for thread := range g.Threads {
		if g.isPruned(thread) {
			g.prune(thread)
		}
	}
	m, awaited := &g.memory, len(g.Table.Entries)
	if g.waiting { // the awaited call stands in the table for a moment, to see if it can be reached
		g.Table.Add(g.awaited())
	}
	g.index()
	starved, m.bankrupt = g.waiting, false
	if recall.Thrifty {
		g.findSpent()
	}
	for thread := range g.Threads {
		g.keep(thread, nil, recall)
		m.bankrupt = m.bankrupt || g.cannotPay(thread)
		if g.waiting && thread > 0 && thread == g.server() {
			starved = m.missing[awaited] > 0 || g.callUses(thread, g.spec().Next().Fn) == nil
		}
	}
	if g.longMoves {
		g.keepFacts()
	}
	if recall.Private == ForgetPrivateValues {
		g.forgetPrivateValues()
	}
	if g.waiting {
		m.kept[awaited] = false
	}
	return starved
}

// resultUses returns where each slot of a function's result can go in a thread, or nil if that no longer calls it.
func (g *Game) resultUses(thread int, fn *proof.Function) []uses {
	if g.funcs[fn.ID].inLaw || fn == g.Choice || fn == g.Equality {
		return g.anyUses(len(fn.Results))
	}
	return g.callUses(thread, fn)
}

// callUses is resultUses without regard to laws.
func (g *Game) callUses(thread int, fn *proof.Function) []uses {
	if t := &g.Threads[thread]; t.At < t.Loop {
		return g.flows[thread].fromStart[fn.ID]
	}
	return g.flows[thread].inLoop[fn.ID]
}

// anyUses returns all uses for each of some slots.
func (g *Game) anyUses(slots int) []uses {
	if g.memory.anyUses == nil || len(g.memory.anyUses) < slots {
		g.memory.anyUses = make([]uses, slots)
	}
	return g.memory.anyUses[:slots]
}

// canServe reports whether the implementation can still come to make the call that the specification waits for.
func (g *Game) canServe() bool {
	before := g.borrow()
	g.floors = nil
	starved := g.forget(Recall{Depth: Exact})
	g.giveBack(before)
	return !starved
}

// offerWires offers what a thread holds, and appends the entries that this completes.
func (g *Game) offerWires(thread int, ready []int32) []int32 {
	t, to := &g.Threads[thread], g.flows[thread].wires
	if g.isPruned(thread) {
		to = g.flows[thread].ahead
	}
	for _, w := range t.Live(t.At) {
		ready = g.memory.offer(t.Values[w], to[w], ready)
	}
	return ready
}

// findSpent marks the calls that the specification has made as often as the
// implementation. It spares those that give values, if the system that leads could repeat them at once.
func (g *Game) findSpent() {
	t, m := &g.Table, &g.memory
	for i, e := range t.Entries {
		m.spent[i] = e.Uses == 1 && !g.funcs[e.Fn.ID].inLaw
	}
	for thread := range g.Threads {
		if !g.leads(thread) {
			continue
		}
		m.queue = g.offerWires(thread, m.begin(t, m.queue[:0]))
		for _, i := range m.queue {
			m.spent[i] = m.spent[i] && !slices.ContainsFunc(t.Results(&t.Entries[i]), symbol.IsVariable)
		}
	}
}

// keep marks the entries that are of use to a thread, breadth first, to a depth.
// If the thread is a plant, heldTypes has the type of each value in g.held.
func (g *Game) keep(thread int, heldTypes []*kernel.Symbol, recall Recall) {
	t, m := &g.Table, &g.memory
	flow := g.flows[thread]
	queue := m.begin(t, m.queue[:0])
	queue = g.offerWires(thread, queue)
	for i, typ := range heldTypes {
		if w, ok := flow.controller[typ]; ok {
			queue = m.offer(g.held[i], flow.wires[w], queue)
		}
	}
	for next, depth := 0, 0; next < len(queue) && depth < recall.Depth; depth++ {
		for level := len(queue); next < level; next++ {
			e := &t.Entries[queue[next]]
			if m.spent[queue[next]] || g.Made(e) == proof.Left && !g.credit || e.Round >= scaffold || e.Fn.Fact == proof.Written && slices.Contains(g.floors, t.Args(e)[0]) {
				continue
			}
			results := g.resultUses(thread, e.Fn)
			m.kept[queue[next]] = m.kept[queue[next]] || results != nil && !g.isPrivate(e, thread, depth, recall.Private)
			for i, to := range results {
				queue = m.offer(t.Results(e)[i], to, queue)
			}
		}
	}
	m.queue = queue
}

// keepFacts keeps a difference while both its symbols may yet be compared, in
// either system. And it drops a cell that says nothing: one whose value is found nowhere else.
func (g *Game) keepFacts() {
	t, m := &g.Table, &g.memory
	g.occurrences = zeroed(g.occurrences, int(g.Fresh))
	count := func(_ netlist.Wire, s symbol) {
		if s.IsVariable() {
			g.occurrences[s]++
		}
	}
	for thread := range g.Threads {
		g.live(thread, count)
	}
	for i := range t.Entries {
		for _, s := range t.Slots(&t.Entries[i]) {
			if m.kept[i] && t.Entries[i].Fn != g.Difference {
				count(netlist.None, s)
			}
		}
	}
	isIncomparable := func(s symbol) bool { return s.IsVariable() && !m.comparable[s] }
	isKnown := func(s symbol) bool { return s != proof.None && (!s.IsVariable() || g.occurrences[s] > 1) }
	for i := range slices.Backward(t.Entries) {
		switch e := &t.Entries[i]; e.Fn.Fact {
		case proof.Called:
			g.HasDeferred = g.HasDeferred || e.Fn.Guarded && g.Made(e).IsVariable()
		case proof.Chosen, proof.Compared:
			g.HasDeferred = true
			if m.kept[i] && !isKnown(t.Results(e)[0]) {
				m.kept[i] = false
				for _, s := range t.Args(e) {
					g.occurrences[max(s, proof.None)]--
				}
			}
		case proof.Different:
			m.kept[i] = !slices.ContainsFunc(t.Args(e), isIncomparable)
		case proof.Cell, proof.Arithmetic:
			m.kept[i] = m.kept[i] && slices.ContainsFunc(t.Results(e), isKnown)
		}
	}
}
