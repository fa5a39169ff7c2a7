package explore

import "sysrepl/kernel"

// An entry is of use to a system only if that system can still come to hold
// each argument, on a wire from which it can flow into that call. It holds what
// is on its live wires, and can get the results of the entries that are of use
// to it. Dropping all other entries loses nothing, since a new call's results
// are new symbols.

// memory finds the entries whose arguments have all been offered.
type memory struct {
	kept    []bool  // by entry
	missing []int32 // by entry: the arguments not yet offered
	first   []int32 // by symbol: one more than the last cell in which it is an argument
	cells   []cell
	queue   []int32
}

type cell struct {
	entry, next int32
	offered     bool
}

// index lists where each symbol is an argument.
func (m *memory) index(t *table, symbols Symbol) {
	m.kept, m.first, m.cells = zeroed(m.kept, len(t.entries)), zeroed(m.first, int(symbols)), zeroed(m.cells, len(t.cells))
	for i := range t.entries {
		e := &t.entries[i]
		for j, s := range t.args(e) {
			if at := e.at + int32(j); s >= FirstSymbol {
				m.cells[at], m.first[s] = cell{entry: int32(i), next: m.first[s]}, at+1
			}
		}
	}
}

// begin takes back all offers, and appends the entries that need none.
func (m *memory) begin(t *table, ready []int32) []int32 {
	m.missing = zeroed(m.missing, len(t.entries))
	for i := range t.entries {
		e := &t.entries[i]
		for j, s := range t.args(e) {
			if s >= FirstSymbol {
				m.cells[int(e.at)+j].offered = false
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
func (m *memory) offer(t *table, s Symbol, to uses, ready []int32) []int32 {
	for at := m.first[s]; at > 0; at = m.cells[at-1].next {
		c := &m.cells[at-1]
		if e := &t.entries[c.entry]; !c.offered && (to == nil || to.has(e.fn.firstUse+int(at-1-e.at))) {
			c.offered = true
			m.missing[c.entry]--
			if m.missing[c.entry] == 0 {
				ready = append(ready, c.entry)
			}
		}
	}
	return ready
}

// forget marks the entries to keep, and reports whether the specification is starved.
func (g *Game) forget(depth int) (starved bool) {
	t, m := &g.table, &g.memory
	awaited := len(t.entries)
	if g.waiting { // the awaited call stands in the table for a moment, to see if it can be reached
		t.add(g.awaited().fn, g.read(g.spec, g.awaited().In, g.awaited().fn.args))
	}
	m.index(t, g.symbols)
	starved = g.waiting
	for _, by := range g.threads {
		g.keep(by, nil, depth)
		if g.waiting && by == g.awaited().fn.owner {
			starved = m.missing[awaited] > 0 || by.results(g.awaited().fn) == nil
		}
	}
	if g.waiting {
		m.kept[awaited] = false
	}
	return starved
}

// results returns the uses of a function's results, or nil if the thread no longer calls it.
func (t *thread) results(fn *function) []uses {
	if t.pc < t.loop {
		return t.flow.results[0][fn]
	}
	return t.flow.results[1][fn]
}

// keep marks the entries that are of use to a thread, breadth first, to a depth.
// Held has the types of what its controller holds.
func (g *Game) keep(by *thread, held []*kernel.Symbol, depth int) {
	t, m := &g.table, &g.memory
	queue := m.begin(t, m.queue[:0])
	for _, w := range by.liveAt(by.pc) {
		queue = m.offer(t, by.values[w], by.flow.wires[w], queue)
	}
	for i, typ := range held {
		if w, ok := by.flow.controller[typ]; ok {
			queue = m.offer(t, g.held[i], by.flow.wires[w], queue)
		}
	}
	for next := 0; next < len(queue) && depth > 0; depth-- {
		for level := len(queue); next < level; next++ {
			e := &t.entries[queue[next]]
			results := by.results(e.fn)
			m.kept[queue[next]] = m.kept[queue[next]] || results != nil
			for i, to := range results {
				queue = m.offer(t, t.results(e)[i], to, queue)
			}
		}
	}
	m.queue = queue
}
