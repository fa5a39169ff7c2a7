package explore

import (
	"cmp"
	"encoding/binary"
	"slices"

	"sysrepl/kernel"
)

// A key is a position as bytes. Symbols are numbered as they are met: in the
// live wires, and then in the results of entries, each entry coming as soon as
// its arguments have numbers. So positions that differ only by a renaming, or
// by the order of their calls, have one key. A key can be turned back into its
// position, and soundness rests on that alone.

// Exact is the depth at which nothing is forgotten that could matter.
const Exact = 1 << 30

type coder struct {
	key     []byte
	numbers []Symbol // by symbol; None until it is met
	met     []Symbol // the symbols, by their numbers from FirstSymbol
	ready   []int32
}

func (c *coder) put(n int) { c.key = binary.AppendUvarint(c.key, uint64(n)) }

func (c *coder) symbol(s Symbol) {
	if s >= FirstSymbol {
		if c.numbers[s] == None {
			c.numbers[s], c.met = FirstSymbol+Symbol(len(c.met)), append(c.met, s)
		}
		s = c.numbers[s]
	}
	c.put(int(s))
}

// Key returns the present position, without the entries that are of no more
// use, or more than depth calls away from any. The next call overwrites the
// bytes. Starved says that the specification waits for a call whose arguments
// the implementation can no longer get.
func (g *Game) Key(depth int) (key []byte, starved bool) {
	starved = g.forget(depth)
	return g.encode(), starved
}

// encode returns the key of the present position, with the entries that are marked as kept.
func (g *Game) encode() []byte {
	c := &g.coder
	c.key, c.met, c.ready = c.key[:0], c.met[:0], c.ready[:0]
	c.numbers = zeroed(c.numbers, int(g.symbols))
	c.symbol(g.pending)
	for _, t := range g.threads {
		c.put(t.pc)
		for _, w := range t.liveAt(t.pc) {
			c.symbol(t.values[w])
		}
	}
	m := &g.memory
	c.ready = m.begin(&g.table, c.ready)
	for next, held := 0, g.held; ; {
		g.putReady()
		c.ready = c.ready[:0]
		switch {
		case next < len(c.met):
			c.ready = m.offer(&g.table, c.met[next], nil, c.ready)
			next++
		case len(held) > 0:
			c.put(heldMark)
			c.symbol(held[0])
			held = held[1:]
		default:
			return c.key
		}
	}
}

// After the wires, each item of a key is an entry, or after this mark a value that the controller holds.
const heldMark = 0

// putReady writes the entries whose arguments have just got their numbers.
func (g *Game) putReady() {
	c, t := &g.coder, &g.table
	c.ready = slices.DeleteFunc(c.ready, func(i int32) bool { return !g.memory.kept[i] })
	if len(c.ready) > 1 {
		slices.SortFunc(c.ready, func(i, j int32) int {
			a, b := &t.entries[i], &t.entries[j]
			return cmp.Or(a.fn.id-b.fn.id, slices.CompareFunc(t.args(a), t.args(b), func(x, y Symbol) int {
				return int(max(c.numbers[x], min(x, Right)) - max(c.numbers[y], min(y, Right)))
			}))
		})
	}
	for _, i := range c.ready {
		e := &t.entries[i]
		c.put(1 + e.fn.id)
		for _, s := range t.cells[e.at:][:len(e.fn.args)+len(e.fn.results)] {
			c.symbol(s)
		}
	}
}

func zeroed[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

// reader reads the numbers of a key.
type reader string

func (r *reader) get() (n int) {
	for shift := 0; ; shift += 7 {
		b := (*r)[0]
		*r, n = (*r)[1:], n|int(b&0x7f)<<shift
		if b < 0x80 {
			return n
		}
	}
}

// Choices returns how many successors the position with a key has: 2 if it needs an unknown tag, else 1.
func Choices(key string) kernel.Side {
	if Symbol(key[0]) != None {
		return 2
	}
	return 1
}

// Enter goes to the position with a key, and gives the tag that it needs, if any, a side.
func (g *Game) Enter(key string, side kernel.Side) { g.decode(key, Left+Symbol(side)) }

// decode goes to a position. Unless it is None, choice replaces the pending tag.
func (g *Game) decode(key string, choice Symbol) {
	g.clear()
	r := reader(key)
	g.pending = Symbol(r.get())
	g.symbols = max(g.symbols, g.pending+1)
	symbol := func() Symbol {
		s := Symbol(r.get())
		g.symbols = max(g.symbols, s+1)
		if s == g.pending && s != None && choice != None {
			return choice
		}
		return s
	}
	for _, t := range g.threads {
		t.pc = r.get()
		for _, w := range t.liveAt(t.pc) {
			t.values[w] = symbol()
		}
	}
	for r != "" {
		mark := r.get()
		if mark == heldMark {
			g.held = append(g.held, symbol())
			continue
		}
		fn := g.funcs[mark-1]
		g.scratch = g.scratch[:0]
		for range fn.args {
			g.scratch = append(g.scratch, symbol())
		}
		results := g.table.results(g.table.add(fn, g.scratch))
		for i := range results {
			results[i] = symbol()
		}
		clearInactive(results, fn.results)
	}
}
