package circuit

import (
	"maps"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// writeMemories writes the updates of each memory in place.
func (m *module) writeMemories() {
	atReset := "rst"
	for _, l := range m.loaders {
		atReset += " & ~" + l.enable
	}
	if m.waitsFor != "" {
		atReset += " & ~" + m.waitsFor
	}
	for i, a := range m.arrays {
		if i == 0 {
			m.section("The writes to the memories. Of two to one cell, the later wins.")
		}
		m.addUpdates(a, m.n.Start, atReset)
		m.addUpdates(a, m.n.Next, "~rst")
		m.writeUpdates(a)
		if a.isRead {
			continue
		}
		for _, name := range []string{a.fill, a.written} {
			if name != "" {
				m.unused = append(m.unused, name)
			}
		}
		if a.cells != "" {
			m.unused = append(m.unused, a.cells+"[0]")
		}
	}
}

// excuseWidths lists as unused the widths that only a memory would have needed, had it ever been written.
func (m *module) excuseWidths() {
	if !slices.ContainsFunc(m.arrays, func(a *array) bool { return a.cells == "" }) {
		return
	}
	for _, name := range slices.Concat(m.used, slices.Sorted(maps.Values(m.greater))) {
		m.unused = append(m.unused, name+" > 0")
	}
}

// onSide returns a condition, and that a tag has a side.
func (m *module) onSide(condition string, tag netlist.Wire, side kernel.Side) string {
	switch {
	case tag == netlist.Left && side == kernel.Left, tag == netlist.Right && side == kernel.Right:
		return condition
	case side == kernel.Left:
		return condition + " & ~" + m.wires[tag]
	}
	return condition + " & " + m.wires[tag]
}

// addUpdates adds the updates that give a memory its part of a loop state, when a condition is true.
// It goes back from the versions that are stored, and enables each write on the way that the multiplexers choose.
func (m *module) addUpdates(a *array, state []netlist.Wire, when string) {
	slots := m.layout.slots(m.n.System.State())
	chosen := map[netlist.Wire][]string{} // by version: the conditions, of which one is true if it is on that way
	var taken []netlist.Wire
	for _, i := range a.slots {
		active := when
		for slot := slots[i]; slot.Parent >= 0; slot = slots[slot.Parent] {
			active = m.onSide(active, state[slot.Parent], slot.Side)
		}
		taken, chosen[state[i]] = append(taken, state[i]), append(chosen[state[i]], active)
	}
	var updates []update
	for _, w := range slices.Backward(m.changedVersions(taken)) {
		node, enable := m.versions[w], strings.Join(chosen[w], " | ")
		if legal(enable) != enable {
			enable = m.declare(signalName(a.name)+"_enable", oneBit, enable)
		}
		if node.Op == netlist.Mux {
			chosen[node.In[1]] = append(chosen[node.In[1]], m.onSide(enable, node.In[0], kernel.Left))
			chosen[node.In[2]] = append(chosen[node.In[2]], m.onSide(enable, node.In[0], kernel.Right))
			continue
		}
		if node.Op == netlist.Write {
			chosen[node.In[0]] = append(chosen[node.In[0]], enable)
		}
		updates = append(updates, update{enable, m.changes[w].key, m.changes[w].value})
	}
	slices.Reverse(updates)
	a.updates = append(a.updates, updates...)
}

// changedVersions returns the history of some versions, without those that can only be what the memory holds.
func (m *module) changedVersions(versions []netlist.Wire) (all []netlist.Wire) {
	changed := map[netlist.Wire]bool{}
	for _, w := range m.history(versions...) {
		node, made := m.versions[w]
		changed[w] = made && (node.Op != netlist.Mux || changed[node.In[1]] || changed[node.In[2]])
		if changed[w] {
			all = append(all, w)
		} else if made {
			m.unused = append(m.unused, m.wires[node.In[0]])
		}
	}
	return all
}

func (m *module) writeUpdates(a *array) {
	if len(a.updates) == 0 {
		return
	}
	m.line("always @(posedge clk) begin")
	for _, u := range a.updates {
		switch {
		case u.key == "" && a.written == "":
			m.line("  if (%s) %s <= %s;", u.enable, a.fill, u.value)
		case u.key == "":
			m.line("  if (%s) begin %s <= %s; %s <= 0; end", u.enable, a.fill, u.value, a.written)
		case a.written == "":
			m.line("  if (%s) %s[%s] <= %s;", u.enable, a.cells, u.key, u.value)
		default:
			m.line("  if (%[1]s) begin %[2]s[%[3]s] <= %[4]s; %[5]s[%[3]s] <= 1'b1; end", u.enable, a.cells, u.key, u.value, a.written)
		}
	}
	m.line("end")
}
