package explore

import (
	"cmp"
	"encoding/binary"
	"slices"

	"sysrepl/kernel/internal/proof"
)

// A key is a position as bytes: a claim, as package proof reads it, and then
// what only the game needs. Variables are numbered as they are met: on the live
// wires, and then in the results of entries, each entry coming as soon as its
// arguments have numbers. So positions that differ only by a renaming, or by
// the order of their calls, have one key.

// The range in which the uses of an entry are counted.
const fewestUses, mostUses = -1, 6

// coder writes keys.
type coder struct {
	key     []byte
	numbers []symbol // by variable; None until it is met
	met     []symbol // the variables, in the order of their numbers
	uses    []byte   // of each entry so far, if they are counted
	counts  bool
	ready   []int32 // the entries whose arguments have just got their numbers
}

func (c *coder) put(n int) { c.key = binary.AppendUvarint(c.key, uint64(n)) }

// renamed returns what a symbol is called in the key. A variable that has not been met gets the next number.
func (c *coder) renamed(s symbol) symbol {
	if !s.IsVariable() {
		return s
	}
	if c.numbers[s] == proof.None {
		c.numbers[s] = proof.FirstVariable + symbol(len(c.met))
		c.met = append(c.met, s)
	}
	return c.numbers[s]
}

func (c *coder) putSymbol(s symbol) { c.put(c.renamed(s).Code()) }

// Key returns the present position, without the entries that are of no more
// use, or that are not to be recalled. The next call overwrites the
// bytes. Starved says that the specification waits for a call whose arguments
// the implementation can no longer get.
func (g *Game) Key(recall Recall) (key []byte, starved bool) {
	starved = g.forget(recall) && g.spec().Next().Fn.Counts || g.memory.bankrupt
	g.coder.counts = recall.Thrifty
	return g.encode(), starved
}

// encode returns the key of the present position, with the entries that are marked as kept.
func (g *Game) encode() []byte {
	c := &g.coder
	c.key, c.met, c.uses = c.key[:0], c.met[:0], c.uses[:0]
	c.numbers = zeroed(c.numbers, int(g.Fresh))
	for i := range g.Threads {
		t := &g.Threads[i]
		c.put(t.At)
		for _, w := range t.Live(t.At) {
			c.putSymbol(t.Values[w])
		}
	}
	g.putEntries()
	c.put(0)
	g.putDebts()
	c.put(int(g.pending.Rule))
	c.put(int(g.pending.A))
	c.put(int(g.pending.B))
	c.put(len(c.uses))
	c.key = append(c.key, c.uses...)
	for _, s := range g.held {
		c.putSymbol(s)
	}
	return c.key
}

// putEntries writes the entries that can be reached from the wires, and then from each value that a controller holds.
func (g *Game) putEntries() {
	c, m := &g.coder, &g.memory
	c.ready = m.begin(&g.Table, c.ready[:0])
	for next, held := 0, g.held; ; {
		g.putReady()
		c.ready = c.ready[:0]
		switch {
		case next < len(c.met):
			c.ready = m.offer(c.met[next], nil, c.ready)
			next++
		case len(held) > 0:
			c.renamed(held[0])
			held = held[1:]
		default:
			return
		}
	}
}

// putReady writes the entries that are ready, in an order that does not depend on that of the table.
func (g *Game) putReady() {
	c, t := &g.coder, &g.Table
	c.ready = slices.DeleteFunc(c.ready, func(i int32) bool { return !g.memory.kept[i] })
	for _, i := range c.ready {
		if args := t.Args(&t.Entries[i]); (t.Entries[i].Fn == g.Difference || t.Entries[i].Fn == g.Equality) && c.renamed(args[0]) > c.renamed(args[1]) {
			args[0], args[1] = args[1], args[0]
		}
	}
	if len(c.ready) > 1 {
		byNumber := func(x, y symbol) int { return cmp.Compare(c.renamed(x), c.renamed(y)) }
		slices.SortFunc(c.ready, func(i, j int32) int {
			a, b := &t.Entries[i], &t.Entries[j]
			if a.Fn != b.Fn {
				return a.Fn.ID - b.Fn.ID
			}
			return slices.CompareFunc(t.Args(a), t.Args(b), byNumber)
		})
	}
	for _, i := range c.ready {
		e := &t.Entries[i]
		c.put(1 + e.Fn.ID)
		if c.counts {
			c.uses = append(c.uses, byte(min(max(e.Uses, fewestUses), mostUses)-fewestUses))
		}
		for _, s := range t.Slots(e) {
			c.putSymbol(s)
		}
	}
}

// load goes to the position with a key.
func (g *Game) load(key string) {
	rest := g.Load(key)
	g.pending = proof.Step{Rule: proof.Rule(rest.Int()), A: int32(rest.Int()), B: int32(rest.Int())}
	g.waiting, g.held, g.floors = false, g.held[:0], nil
	for i := range rest.Int() {
		g.Table.Entries[i].Uses = int32(rest.Int()) + fewestUses
	}
	for rest != "" {
		g.held = append(g.held, g.ReadSymbol(&rest))
	}
}

// zeroed returns n zeros, in the memory of s if that is large enough.
func zeroed[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}
