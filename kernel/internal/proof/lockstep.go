package proof

import (
	"encoding/binary"
	"errors"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// LockStep claims that registers of one class, in either system, are equal in
// every cycle. That is proved by induction over the cycles, and then two nodes
// that do the same to equal wires make the same calls.
type LockStep struct {
	Classes [2][]int // by register: of the specification, and of the implementation
}

// Turned returns the claim with the systems exchanged, if converse is set.
func (l *LockStep) Turned(converse bool) *LockStep {
	if converse {
		return &LockStep{[2][]int{l.Classes[1], l.Classes[0]}}
	}
	return l
}

// Numbers describes one system, in such a way that equal numbers mean equal
// contents, also between the two systems, if the registers of each class are equal.
type Numbers struct {
	Nodes       []int
	Start, Next []int // by register: its first value, and its value in the next cycle
}

// Check does the induction, and returns for each node of spec whether impl has its twin.
func (l *LockStep) Check(spec, impl *netlist.Netlist) (twinned []bool, err error) {
	numbers := l.Number(spec, impl)
	values := map[int][2]int{} // by class
	for side, classes := range l.Classes {
		for r, class := range classes {
			own := [2]int{numbers[side].Start[r], numbers[side].Next[r]}
			if others, seen := values[class]; seen && others != own {
				return nil, errors.New("two registers that are said to be equal may differ")
			}
			values[class] = own
		}
	}
	inImpl := map[int]bool{}
	for _, number := range numbers[1].Nodes {
		inImpl[number] = true
	}
	for _, number := range numbers[0].Nodes {
		twinned = append(twinned, inImpl[number])
	}
	return twinned, nil
}

// Number numbers the specification and the implementation.
func (l *LockStep) Number(spec, impl *netlist.Netlist) [2]Numbers {
	n := numberer{known: map[string]int{}, funcs: map[*kernel.Symbol]int{}}
	return [2]Numbers{n.netlist(spec, l.Classes[0]), n.netlist(impl, l.Classes[1])}
}

// source is a kind of thing that has a number.
type source uint8

const (
	fromConstant source = iota
	fromParam
	fromRegister
	fromNode
	fromOutput
)

type numberer struct {
	known map[string]int
	funcs map[*kernel.Symbol]int
}

// number returns the same number for two things only if their descriptions are the same.
func (n *numberer) number(kind source, description ...int) int {
	key := append(make([]byte, 0, 64), byte(kind))
	for _, part := range description {
		key = binary.AppendVarint(key, int64(part))
	}
	if n.known[string(key)] == 0 {
		n.known[string(key)] = len(n.known) + 1
	}
	return n.known[string(key)]
}

func (n *numberer) netlist(net *netlist.Netlist, classes []int) (numbers Numbers) {
	wires := make([]int, len(net.Types))
	for w := range netlist.FirstWire {
		wires[w] = n.number(fromConstant, int(w))
	}
	for slot, w := range net.Param {
		wires[w] = n.number(fromParam, slot)
	}
	for r, w := range net.State {
		wires[w] = n.number(fromRegister, classes[r])
	}
	for _, node := range net.Nodes {
		description := []int{int(node.Op), int(node.Side), n.function(node.Func), node.Number, wires[node.Guard]}
		if len(node.Out) > 0 && net.Types[node.Out[0]] != nil {
			description = append(description, -net.Types[node.Out[0]].Bound()) // at which a sum wraps
		}
		for _, w := range node.In {
			description = append(description, wires[w])
		}
		number := n.number(fromNode, description...)
		numbers.Nodes = append(numbers.Nodes, number)
		for i, w := range node.Out {
			wires[w] = n.number(fromOutput, number, i)
		}
	}
	for r := range net.State {
		numbers.Start = append(numbers.Start, wires[net.Start[r]])
		numbers.Next = append(numbers.Next, wires[net.Next[r]])
	}
	return numbers
}

func (n *numberer) function(f *kernel.Func) int {
	if f == nil {
		return 0
	}
	if n.funcs[f.Symbol()] == 0 {
		n.funcs[f.Symbol()] = len(n.funcs) + 1
	}
	return n.funcs[f.Symbol()]
}
