package explore

import (
	"encoding/binary"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// Matcher finds the calls that two closed netlists make in lock step: in the
// same cycles, on the same values. It numbers wires so that equal numbers mean
// equal contents in every cycle. Two nodes get one number if they do the same
// thing to equal wires. Registers are first taken to be equal if they start
// equal, and are then told apart until those that are still equal also get
// equal next values. Induction over the cycles does the rest.
type Matcher struct {
	sides   [2]*netlist.Netlist
	numbers [2][]int // by wire
	nodes   [2][]int
	funcs   map[*kernel.Symbol]int
	table   map[string]int
	classes int
	key     []byte
}

// The kinds of thing that are numbered, after the operations.
const (
	constantNumber = int(netlist.Port) + 1 + iota
	paramNumber
	registerNumber
	outputNumber
)

// NewMatcher begins to match two netlists that have one parameter type.
func NewMatcher(a, b *netlist.Netlist) *Matcher {
	m := &Matcher{sides: [2]*netlist.Netlist{a, b}, funcs: map[*kernel.Symbol]int{}, table: map[string]int{}}
	for side, n := range m.sides {
		m.numbers[side], m.nodes[side] = make([]int, len(n.Types)), make([]int, len(n.Nodes))
		for w := range netlist.FirstWire {
			m.numbers[side][w] = m.number(constantNumber, int(w))
		}
		for i, w := range n.Param {
			m.numbers[side][w] = m.number(paramNumber, i)
		}
		m.evaluate(side, 0, n.Loop)
		for i, w := range n.State {
			m.numbers[side][w] = m.number(registerNumber, m.numbers[side][n.Start[i]])
		}
	}
	return m
}

func (m *Matcher) number(parts ...int) int {
	m.key = m.key[:0]
	for _, part := range parts {
		m.key = binary.AppendUvarint(m.key, uint64(part))
	}
	if m.table[string(m.key)] == 0 {
		m.table[string(m.key)] = len(m.table) + 1
	}
	return m.table[string(m.key)]
}

func (m *Matcher) evaluate(side, from, to int) {
	for i, node := range m.sides[side].Nodes[from:to] {
		parts := []int{int(node.Op), int(node.Side), m.numbers[side][node.Guard]}
		if node.Op == netlist.Call {
			if m.funcs[node.Func.Symbol()] == 0 {
				m.funcs[node.Func.Symbol()] = len(m.funcs) + 1
			}
			parts = append(parts, m.funcs[node.Func.Symbol()])
		}
		for _, w := range node.In {
			parts = append(parts, m.numbers[side][w])
		}
		m.nodes[side][from+i] = m.number(parts...)
		for j, w := range node.Out {
			m.numbers[side][w] = m.number(outputNumber, m.nodes[side][from+i], j)
		}
	}
}

// Size measures the work of one refinement.
func (m *Matcher) Size() int { return len(m.numbers[0]) + len(m.numbers[1]) }

// Refine tells more registers apart. Once there is no need to, it returns, for
// each node of the first netlist, whether the second does the same; until then nil.
func (m *Matcher) Refine() (matched []bool) {
	var next [2][]int
	classes := map[int]bool{}
	for side, n := range m.sides {
		m.evaluate(side, n.Loop, len(n.Nodes))
		for i, w := range n.State {
			next[side] = append(next[side], m.number(registerNumber, m.numbers[side][w], m.numbers[side][n.Next[i]]))
			classes[next[side][i]] = true
		}
	}
	if len(classes) != m.classes {
		m.classes = len(classes)
		for side, n := range m.sides {
			for i, w := range n.State {
				m.numbers[side][w] = next[side][i]
			}
		}
		return nil
	}
	done := map[int]bool{}
	for _, number := range m.nodes[1] {
		done[number] = true
	}
	matched = make([]bool, len(m.nodes[0]))
	for i, number := range m.nodes[0] {
		matched[i] = done[number]
	}
	return matched
}
