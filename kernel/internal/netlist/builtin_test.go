package netlist_test

import (
	"errors"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/kerneltest"
)

// world has the built-ins if the seed is odd.
func world(seed uint64) *kerneltest.World {
	if seed%2 == 1 {
		return kerneltest.NewBuiltinWorld(seed)
	}
	return kerneltest.NewWorld(seed)
}

// whole reads an element of t from the slots of its spelled type.
func (m machine) whole(t *kernel.Type, wires []netlist.Wire) *kernel.Value {
	return netlist.Unspell(t, m.read(netlist.Spelled(t), wires))
}

func tag(left bool) *kernel.Value {
	if left {
		return kernel.Number(0)
	}
	return kernel.Number(1)
}

func (m machine) builtin(node netlist.Node) {
	in := node.In
	if node.Op == netlist.Read {
		t := m.types[in[0]]
		m.write(t.Right(), node.Out, m.value(in[0]).Lookup(m.whole(t.Left(), in[1:])))
		return
	}
	out, t := node.Out[0], m.types[node.Out[0]]
	switch node.Op {
	case netlist.Equal:
		m.wires[out] = tag(m.get(in[0]) == m.get(in[1]))
	case netlist.Less:
		m.wires[out] = tag(m.get(in[0]) < m.get(in[1]))
	case netlist.Constant:
		m.wires[out] = kernel.Number(node.Number)
	case netlist.Add:
		m.wires[out] = kernel.Number((m.get(in[0]) + m.get(in[1])) % t.Bound())
	case netlist.Subtract:
		m.wires[out] = kernel.Number((t.Bound() + m.get(in[0]) - m.get(in[1])) % t.Bound())
	case netlist.Fill:
		m.wires[out] = kernel.NewMap(t, m.read(t.Right(), in))
	case netlist.Write:
		value := in[1+len(netlist.Layout(netlist.Spelled(t.Left()))):]
		m.wires[out] = m.value(in[0]).With(m.whole(t.Left(), in[1:]), m.read(t.Right(), value))
	}
}

func TestRandomSystemsHaveEveryBuiltinNode(t *testing.T) {
	counts := map[netlist.Op]int{}
	for seed := range uint64(100) {
		w := kerneltest.NewBuiltinWorld(seed)
		s := kerneltest.Must(w.System(w.Shape(2), w.Type(2)).Ground())
		for _, node := range kerneltest.Must(netlist.Compile(t.Context(), s)).Nodes {
			counts[node.Op]++
		}
	}
	for _, op := range []netlist.Op{netlist.Equal, netlist.Constant, netlist.Add, netlist.Subtract, netlist.Less, netlist.Read, netlist.Write, netlist.Fill} {
		if counts[op] < 10 {
			t.Errorf("there are only %d nodes of the operation %d", counts[op], op)
		}
	}
}

func TestAHugeMapIsNotSpelledOut(t *testing.T) {
	truth := kernel.Sum(kernel.Unit(), kernel.Unit())
	huge := kernel.Map(kernel.Fin(kernel.Size(kernel.MaxFin)), truth)
	compare := kerneltest.Must(kernel.Annotate(kernel.Primitive(kernel.Equality), kernel.Product(huge, huge), truth))
	_, err := netlist.CompileFunc(t.Context(), compare.Ground())
	if _, limited := errors.AsType[*kernel.LimitError](err); !limited {
		t.Errorf("comparing gives %v", err)
	}
}
