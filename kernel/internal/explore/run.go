package explore

import (
	"slices"

	"sysrepl/kernel/internal/netlist"
)

// thread is a machine part-way through its program.
type thread struct {
	*machine
	pc     int
	values []Symbol // by wire
}

type stopKind uint8

const (
	atCycle stopKind = iota // a cycle begins
	atTag                   // an unknown tag is needed
	atCall                  // the specification's call is not in the table
	atPort
)

type stop struct {
	kind stopKind
	tag  Symbol
}

// run runs a thread until it has to stop, and reports whether it moved.
func (g *Game) run(t *thread) (_ stop, moved bool) {
	for ; ; t.pc, moved = t.pc+1, true {
		o := &t.ops[t.pc]
		if t.known(o.Guard) == Left {
			for _, w := range o.Out {
				t.values[w] = None
			}
			if o.Op == netlist.Gate {
				t.values[o.Out[0]] = Left
			}
			continue
		}
		switch o.Op {
		case netlist.Gate, netlist.Mux:
			if tag := t.choose(o); tag != None {
				return stop{atTag, tag}, moved
			}
		case netlist.Call:
			if s, done := g.call(t, o); !done {
				return s, moved
			}
		case netlist.Port:
			return stop{kind: atPort}, moved
		case latch:
			for i, s := range g.read(t, o.In, t.layout) {
				t.values[t.registers[i]] = s
			}
			t.pc = t.loop
			return stop{kind: atCycle}, true
		}
	}
}

// known returns what a wire holds where that matters. An empty wire would be a
// fault in the slicing or the lifetimes, and must not turn into a proof.
func (t *thread) known(w wire) Symbol {
	if t.values[w] == None {
		panic("the verifier read a wire that holds nothing")
	}
	return t.values[w]
}

// choose does a gate or a multiplexer, or returns the unknown tag that it needs.
func (t *thread) choose(o *op) (unknown Symbol) {
	out := &t.values[o.Out[0]]
	switch tag := t.known(o.In[0]); {
	case o.Op == netlist.Mux && t.values[o.In[1]] == t.values[o.In[2]]:
		*out = t.values[o.In[1]]
	case tag >= FirstSymbol:
		return tag
	case o.Op == netlist.Mux:
		*out = t.values[o.In[1+tag-Left]]
	case tag == Left+Symbol(o.Side):
		*out = Right
	default:
		*out = Left
	}
	return None
}

// read returns what some wires hold, without what is in inactive slots. The next read overwrites it.
func (g *Game) read(t *thread, wires []wire, layout []netlist.Slot) []Symbol {
	g.scratch = g.scratch[:0]
	for _, w := range wires {
		g.scratch = append(g.scratch, t.values[w])
	}
	clearInactive(g.scratch, layout)
	return g.scratch
}

// isInactive reports whether the tags before a slot, already cleared, rule it out.
func isInactive(slots []Symbol, slot netlist.Slot) bool {
	return slot.Parent >= 0 && (slots[slot.Parent] == None || slots[slot.Parent] == Right-Symbol(slot.Side))
}

func clearInactive(slots []Symbol, layout []netlist.Slot) {
	for i, slot := range layout {
		if isInactive(slots, slot) {
			slots[i] = None
		}
	}
}

// whole reads a value that has to be known in full, or returns the first unknown tag in it.
func (g *Game) whole(t *thread, wires []wire, layout []netlist.Slot) (slots []Symbol, unknown Symbol) {
	slots = g.read(t, wires, layout)
	for i, slot := range layout {
		if !isInactive(slots, slot) && t.known(wires[i]) >= FirstSymbol && slot.Type == nil {
			return nil, slots[i]
		}
	}
	return slots, None
}

func (g *Game) call(t *thread, o *op) (_ stop, done bool) {
	args, unknown := g.whole(t, o.In, o.fn.args)
	if unknown != None {
		return stop{atTag, unknown}, false
	}
	e := g.table.find(o.fn, args)
	if e == nil && t == g.spec {
		return stop{kind: atCall}, false
	}
	if e == nil {
		e = g.table.add(o.fn, args)
		for i := range g.table.results(e) {
			g.table.results(e)[i], g.symbols = g.symbols, g.symbols+1
		}
	}
	if int(e.index) < len(g.used) {
		g.used[e.index] = true
	}
	for i, s := range g.table.results(e) {
		t.values[o.Out[i]] = s
	}
	return stop{}, true
}

// table holds the calls that the implementation is known to have made.
type table struct {
	entries []entry
	cells   []Symbol // the arguments and results of each entry
	heads   []int32  // by symbol: one more than the last entry whose greatest argument it is
}

type entry struct {
	fn              *function
	index, at, next int32
}

func (t *table) clear() { t.entries, t.cells, t.heads = t.entries[:0], t.cells[:0], t.heads[:0] }

func (t *table) args(e *entry) []Symbol { return t.cells[e.at:][:len(e.fn.args)] }

func (t *table) results(e *entry) []Symbol {
	return t.cells[int(e.at)+len(e.fn.args):][:len(e.fn.results)]
}

func (t *table) head(args []Symbol) *int32 {
	greatest := None
	for _, s := range args {
		greatest = max(greatest, s)
	}
	for len(t.heads) <= int(greatest) {
		t.heads = append(t.heads, 0)
	}
	return &t.heads[greatest]
}

func (t *table) find(fn *function, args []Symbol) *entry {
	for i := *t.head(args); i > 0; i = t.entries[i-1].next {
		if e := &t.entries[i-1]; e.fn == fn && slices.Equal(t.args(e), args) {
			return e
		}
	}
	return nil
}

// add returns a new entry, whose results are empty.
func (t *table) add(fn *function, args []Symbol) *entry {
	head := t.head(args)
	t.entries = append(t.entries, entry{fn, int32(len(t.entries)), int32(len(t.cells)), *head})
	*head = int32(len(t.entries))
	t.cells = append(append(t.cells, args...), make([]Symbol, len(fn.results))...)
	return &t.entries[len(t.entries)-1]
}
