package explore

import (
	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

type wire = netlist.Wire

// latch is the operation that loads the registers, and begins a cycle.
const latch = netlist.Port + 1

type op struct {
	netlist.Node
	fn *function
}

type parameter struct {
	slot int
	wire wire
}

// machine is a slice as a program: the initialization function, a latch, one
// cycle, and another latch. Its wires are numbered anew.
type machine struct {
	slice     *netlist.Slice
	ops       []op
	loop      int // the operation after the first latch
	types     []*kernel.Symbol
	params    []parameter
	registers []wire
	layout    []netlist.Slot // of the registers

	driven, lastRead []int    // by wire, an operation
	live             [][]wire // by operation, once it was asked for
	flow             *flow
}

func newMachine(s *netlist.Slice, lookup func(*kernel.Func) *function) *machine {
	m := &machine{slice: s, types: make([]*kernel.Symbol, netlist.FirstWire)}
	numbers := map[wire]wire{}
	rename := func(wires ...wire) []wire {
		renamed := make([]wire, len(wires))
		for i, w := range wires {
			if w >= netlist.FirstWire && numbers[w] == 0 {
				numbers[w], m.types = wire(len(m.types)), append(m.types, s.Types[w])
			}
			renamed[i] = max(numbers[w], min(w, netlist.Right))
		}
		return renamed
	}
	var start, next []wire
	index := map[int]int{-1: -1}
	for i, r := range s.Registers {
		slot := s.StateLayout()[r]
		index[r], slot.Parent = i, index[slot.Parent]
		m.registers, m.layout = append(m.registers, rename(s.State[r])...), append(m.layout, slot)
		start, next = append(start, s.Start[r]), append(next, s.Next[r])
	}
	phase := func(from, to int, stored []wire) {
		for _, i := range s.Kept {
			if o := (op{Node: s.Nodes[i]}); i >= from && i < to {
				o.Guard, o.In, o.Out = rename(o.Guard)[0], rename(o.In...), rename(o.Out...)
				if o.Op == netlist.Call {
					o.fn = lookup(o.Func)
				}
				m.ops = append(m.ops, o)
			}
		}
		m.ops = append(m.ops, op{Node: netlist.Node{Op: latch, Guard: netlist.Right, In: rename(stored...)}})
	}
	phase(0, s.Loop, start)
	m.loop = len(m.ops)
	phase(s.Loop, len(s.Nodes), next)
	for w, renamed := range numbers {
		if slot, ok := s.ParamSlot(w); ok {
			m.params = append(m.params, parameter{slot, renamed})
		}
	}
	m.findLifetimes()
	return m
}

func (m *machine) findLifetimes() {
	m.driven, m.lastRead, m.live = make([]int, len(m.types)), make([]int, len(m.types)), make([][]wire, len(m.ops))
	for w := range m.types {
		m.driven[w], m.lastRead[w] = -1, -1
	}
	for _, w := range m.registers {
		m.driven[w] = m.loop - 1
	}
	for i, o := range m.ops {
		m.lastRead[o.Guard] = i
		for _, w := range o.In {
			m.lastRead[w] = i
		}
		for _, w := range o.Out {
			m.driven[w] = i
		}
	}
}

// liveAt returns the wires that are driven before an operation, and read by it or after it.
func (m *machine) liveAt(pc int) []wire {
	if m.live[pc] == nil {
		m.live[pc] = []wire{}
		for w := netlist.FirstWire; int(w) < len(m.types); w++ {
			if m.driven[w] < pc && pc <= m.lastRead[w] {
				m.live[pc] = append(m.live[pc], w)
			}
		}
	}
	return m.live[pc]
}
