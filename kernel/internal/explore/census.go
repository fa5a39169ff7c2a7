package explore

import (
	"slices"

	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// A census looks at positions to tell the user why they are so many. No verdict depends on it.

// Reading is what a position has in one slot of a loop state.
type Reading struct {
	Thread, Slot int
	Known        proof.Symbol // a tag or a number, or else None
	AtLoop       bool         // the thread is between two cycles. Only then are the fields below set
	SameAs       int          // the first slot of the thread that has the same unknown value, counted from 1; 0 if that is this one
	Apart        int          // how many values it is known to differ from
}

// Census is what one position holds.
type Census struct {
	Readings []Reading // of the registers that are still to be read
	Entries  []int     // how many the table has, by the ID of their function
}

// Census looks at the position with a key.
func (g *Game) Census(key string) Census {
	g.load(key)
	c := Census{Entries: make([]int, len(g.Funcs))}
	apart := map[symbol]int{}
	for i := range g.Table.Entries {
		e := &g.Table.Entries[i]
		c.Entries[e.Fn.ID]++
		if e.Fn == g.Difference {
			for _, s := range g.Table.Args(e) {
				apart[s]++
			}
		}
	}
	for i := range g.Threads {
		t := &g.Threads[i]
		first := map[symbol]int{}
		for j, w := range t.Registers {
			if _, live := slices.BinarySearch(t.Live(t.At), w); !live {
				continue
			}
			r, s := Reading{Thread: i, Slot: t.Slice.Registers[j], AtLoop: t.At == t.Loop}, t.Values[w]
			if !s.IsVariable() {
				r.Known = s
			} else if r.AtLoop {
				r.SameAs, r.Apart = first[s], apart[s]
				if r.SameAs == 0 {
					first[s] = r.Slot + 1
				}
			}
			c.Readings = append(c.Readings, r)
		}
	}
	return c
}

// Netlist returns the whole system that a thread runs a slice of.
func (g *Game) Netlist(thread int) *netlist.Netlist { return g.Threads[thread].Slice.Netlist }

// Frontier returns how many positions wait to be expanded, and the most that ever did.
func (s *Search) Frontier() (now, most int) {
	for i, p := range s.positions {
		most = max(most, i-int(p.parent))
	}
	return len(s.positions) - s.expanded, most
}
