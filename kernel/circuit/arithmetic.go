package circuit

import (
	"fmt"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// literal returns a number with the width of a Fin.
func literal(t *kernel.Type, number int) string { return fmt.Sprintf("%d'd%d", numberBits(t), number) }

// constant needs no wire. That of an opaque type is in a slot that is never active.
func (m *module) constant(node netlist.Node) {
	out := node.Out[0]
	if t := m.n.Types[out]; t.Kind() == kernel.FinType {
		m.wires[out] = literal(t, node.Number)
	} else {
		m.wires[out] = zeros(m.width(t))
	}
}

// compare writes a comparator. True is the left side, which is 0, so the wire carries the opposite relation.
func (m *module) compare(node netlist.Node, name, opposite string) {
	m.wires[node.Out[0]] = m.declare(name, oneBit, m.wires[node.In[0]]+" "+opposite+" "+m.wires[node.In[1]])
}

// add writes an adder that wraps. Its last step may overflow and come back, so it needs no bit for a carry.
func (m *module) add(node netlist.Node) {
	t, a, b := m.n.Types[node.Out[0]], m.wires[node.In[0]], m.wires[node.In[1]]
	sum := a + " + " + b
	if !wrapsByItself(t) {
		sum = fmt.Sprintf("%[1]s < %[3]s - %[2]s ? %[4]s : %[4]s - %[3]s", a, b, literal(t, t.Bound()), sum)
	}
	m.wires[node.Out[0]] = m.declare("sum", m.width(t), sum)
}

func (m *module) subtract(node netlist.Node) {
	t, a, b := m.n.Types[node.Out[0]], m.wires[node.In[0]], m.wires[node.In[1]]
	difference := a + " - " + b
	if !wrapsByItself(t) {
		difference = fmt.Sprintf("%[1]s < %[2]s ? %[4]s + %[3]s : %[4]s", a, b, literal(t, t.Bound()), difference)
	}
	m.wires[node.Out[0]] = m.declare("difference", m.width(t), difference)
}

// keepInRange makes a wire that comes from outside read as 0, if it is of a Fin and its bits are no number of that.
func (m *module) keepInRange(w netlist.Wire) {
	t, raw := m.n.Types[w], m.wires[w]
	if t != nil && t.Kind() == kernel.FinType && !wrapsByItself(t) {
		m.wires[w] = m.declare(raw+"_in_range", m.width(t), fmt.Sprintf("%[1]s < %[2]s ? %[1]s : %[3]s", raw, literal(t, t.Bound()), literal(t, 0)))
	}
}
