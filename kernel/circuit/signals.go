package circuit

import (
	"slices"

	"sysrepl/kernel/internal/netlist"
)

// portNodes is what a module knows of the nodes that read and drive its signals.
type portNodes struct {
	names   []string                  // the signal of each port node, in order
	passed  int                       // how many of those nodes are written
	pending map[string]int            // by signal: how many of its nodes are not
	byName  map[string]Port           // the signals
	drivers map[string][]netlist.Node // by outgoing signal: its nodes that can be reached
}

// setPorts gives a module the ports of its shape.
func (m *module) setPorts(all []Port) {
	m.ports = m.measuredSignals(all)
	m.portNodes = portNodes{pending: map[string]int{}, byName: map[string]Port{}, drivers: map[string][]netlist.Node{}}
	for _, p := range m.ports {
		m.ids.taken[p.Name], m.byName[p.Name] = true, p
	}
	for _, p := range all {
		m.names = append(m.names, p.Name)
		m.pending[p.Name]++
	}
}

// eachPort calls visit for each port node, with its signal. The netlist has them in the order of the shape.
func (m *module) eachPort(visit func(node netlist.Node, p Port)) {
	index := 0
	for _, node := range m.n.Nodes {
		if node.Op == netlist.Port {
			visit(node, m.byName[m.names[index]])
			index++
		}
	}
}

// findDrivers finds what drives each signal, and the live wires. Among those are the guards that choose between drivers.
func (m *module) findDrivers() {
	withGuards := *m.n
	withGuards.Next = slices.Clone(m.n.Next)
	m.eachPort(func(node netlist.Node, p Port) {
		if p.Incoming || p.Width == "0" || node.Guard == netlist.Left {
			return
		}
		if len(m.drivers[p.Name]) > 0 {
			withGuards.Next = append(withGuards.Next, node.Guard)
		}
		m.drivers[p.Name] = append(m.drivers[p.Name], node)
	})
	m.live = withGuards.Live()
}

// port connects the next port of the shape. A signal is declared and driven at the last of its ports.
func (m *module) port(node netlist.Node) {
	p := m.byName[m.names[m.passed]]
	m.passed++
	m.pending[p.Name]--
	if p.Width == "0" {
		return
	}
	if p.Incoming {
		m.receive(p.Name, p.Type, node.Out)
	}
	if m.pending[p.Name] > 0 {
		return
	}
	m.signals = append(m.signals, m.signalFor(p))
	if !p.Incoming {
		m.line("assign %s = %s;", p.Name, m.driven(p))
	}
}

func (m *module) signalFor(p Port) signal {
	note := "carries " + m.Type(p.Type)
	if p.Select {
		note = "0 for the left side, 1 for the right"
	}
	if p.When != "" {
		note += ", when " + p.When
	}
	return signal{p.Name, p.Incoming, m.width(p.Type), note}
}

// driven returns the expression for an outgoing signal: the value of the driver that the cycle comes to.
func (m *module) driven(p Port) string {
	text := zeros(m.width(p.Type))
	for i, node := range m.drivers[p.Name] {
		value, _ := m.packed(p.Type, node.In)
		if i > 0 {
			value = m.wires[node.Guard] + " ? " + value + " : " + text
		}
		text = value
	}
	return text
}

// inputsBehind returns the incoming signals on which an outgoing one depends within a cycle.
func (m *module) inputsBehind(output string) (inputs []string) {
	needed := make([]bool, len(m.n.Types))
	need := func(wires ...netlist.Wire) {
		for _, w := range wires {
			needed[w] = true
		}
	}
	for i, node := range m.drivers[output] {
		need(node.In...)
		if i > 0 {
			need(node.Guard)
		}
	}
	for _, node := range slices.Backward(m.n.Nodes) {
		if node.Op != netlist.Port && isLive(node, needed) {
			need(node.In...)
			if node.Op == netlist.Call || node.Op == netlist.Gate {
				need(node.Guard)
			}
		}
	}
	m.eachPort(func(node netlist.Node, p Port) {
		if p.Incoming && isLive(node, needed) {
			inputs = append(inputs, p.Name)
		}
	})
	return inputs
}
