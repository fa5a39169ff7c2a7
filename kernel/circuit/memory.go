package circuit

import (
	"fmt"
	"slices"
	"strconv"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// maxKeyBits is the widest key for which the tools can count the cells.
const maxKeyBits = 30

// array is a memory in Verilog. A memory cannot be cleared in one cycle, so one that takes
// a constant map has a register for the constant, and a bit for each cell that was written since.
type array struct {
	*memory
	cells         string // "" if none is ever written
	fill, written string // "" if it never takes a constant map
	updates       []update
	isRead        bool
}

// update is a write to a memory, or without a key a constant map. Of two in one cycle, the later wins.
type update struct{ enable, key, value string }

// loader is the ports through which a map of the parameter is loaded.
type loader struct {
	number int // among the maps of the parameter
	typ    *kernel.Type
	update
}

func (l loader) has(port string) bool { return port == l.enable || port == l.key || port == l.value }

// reading is a cell of one version of a map.
type reading struct {
	version netlist.Wire
	key     string
}

// storage is what a module knows of its memories.
type storage struct {
	arrays   []*array
	loaders  []loader
	holder   map[netlist.Wire]*array // of the maps in the loop state and the parameter
	changes  map[netlist.Wire]update // what a write or a constant map puts in; without the enable
	readings map[reading]string
}

// depth returns how many cells the memory for a map has.
func (e *encoder) depth(t *kernel.Type) string {
	if t.Left().Kind() == kernel.FinType {
		return strconv.Itoa(t.Left().Bound())
	}
	key := e.width(t.Left())
	if bits, constant := key.constant(); constant {
		return strconv.Itoa(1 << bits)
	}
	return "(1 << " + key.grouped() + ")"
}

// lastCell returns the highest address of the memory for a map.
func (e *encoder) lastCell(t *kernel.Type) string {
	if depth, err := strconv.Atoi(e.depth(t)); err == nil {
		return strconv.Itoa(depth - 1)
	}
	return e.depth(t) + " - 1"
}

// makes reports whether an operation has a part in what a memory takes, at reset or after a cycle.
func (p *plan) makes(mem *memory, op netlist.Op) bool {
	var taken []netlist.Wire
	for _, slot := range mem.slots {
		taken = append(taken, p.n.Start[slot], p.n.Next[slot])
	}
	return slices.ContainsFunc(p.history(taken...), func(w netlist.Wire) bool { return p.versions[w].Op == op })
}

func (m *module) declareMemories() error {
	m.storage = storage{holder: map[netlist.Wire]*array{}, changes: map[netlist.Wire]update{}, readings: map[reading]string{}}
	for i, mem := range m.memories {
		if i == 0 {
			m.section("The memories.")
		}
		a := m.declareMemory(mem)
		if err := m.checkDepth(a); err != nil {
			return err
		}
		m.arrays = append(m.arrays, a)
		for _, slot := range mem.slots {
			m.holder[m.n.State[slot]] = a
		}
		if mem.first != netlist.None {
			m.holder[mem.first] = a
		}
	}
	return nil
}

func (m *module) declareMemory(mem *memory) *array {
	a, name := &array{memory: mem}, signalName(mem.name)
	if m.ids.taken[name] {
		name += "_memory"
	}
	cell, last, holds := m.width(mem.typ.Right()).bits(), m.lastCell(mem.typ), comment(m.Type(mem.typ))
	if mem.first != netlist.None || m.makes(mem, netlist.Write) {
		a.cells = m.ids.fresh(name)
		m.line("reg %s%s [0:%s]; // holds %s", cell, a.cells, last, holds)
	}
	if m.makes(mem, netlist.Fill) {
		a.fill = m.ids.fresh(name + "_fill")
		m.line("reg %s%s; // the value of each cell that has not been written", cell, a.fill)
	}
	if a.cells != "" && a.fill != "" {
		a.written = m.ids.fresh(name + "_written")
		m.line("reg [%s:0] %s;", last, a.written)
	}
	return a
}

// checkDepth refuses keys that are too wide. If that depends on the parameters, it leaves the refusal to the tools.
func (m *module) checkDepth(a *array) error {
	key := m.width(a.typ.Left())
	bits, constant := key.constant()
	switch {
	case constant && bits > maxKeyBits:
		return fmt.Errorf("this cannot be hardware: the keys of %s have %d bits, and those of a memory have at most %d", m.Type(a.typ), bits, maxKeyBits)
	case !constant && a.cells != "":
		m.line("generate if (%s > %d) begin : %s", key, maxKeyBits, m.ids.fresh(a.cells+"_check"))
		m.line("  _the_keys_of_a_memory_are_too_wide stop (); // there is no such module")
		m.line("end endgenerate")
	}
	return nil
}

// parameterMaps returns the memories of the initial parameter.
func (p *plan) parameterMaps() []netlist.Wire {
	return slices.DeleteFunc(slices.Clone(p.n.Param), func(w netlist.Wire) bool { return !isMap(p.n.Types[w]) })
}

// loads reports whether a map of the parameter is needed.
func (p *plan) loads(w netlist.Wire) bool {
	return slices.ContainsFunc(p.memories, func(mem *memory) bool { return mem.first == w })
}

// addLoader adds the ports for one map of the parameter.
func (m *module) addLoader(number int, t *kernel.Type, target string) loader {
	stem := fmt.Sprint("map", number)
	l := loader{number, t, update{m.ids.fresh(stem + "_load"), m.ids.fresh(stem + "_key"), m.ids.fresh(stem + "_value")}}
	m.loaders = append(m.loaders, l)
	m.signals = append(m.signals,
		signal{l.enable, true, oneBit, "during reset, loads one cell of " + target},
		signal{l.key, true, m.width(t.Left()), "carries " + m.Type(t.Left())},
		signal{l.value, true, m.width(t.Right()), "carries " + m.Type(t.Right())})
	return l
}

// declareLoaders adds the ports for each map of the parameter that is needed.
func (m *module) declareLoaders() {
	for i, w := range m.parameterMaps() {
		if m.holder[w] == nil {
			continue
		}
		t, stem := m.n.Types[w], fmt.Sprint("map", i)
		ports := m.addLoader(i, t, m.holder[w].cells)
		load := update{m.declare(stem+"_loading", oneBit, "rst & "+ports.enable), m.tidied(ports.key, t.Left()), m.tidied(ports.value, t.Right())}
		for _, a := range m.arrays {
			if a.first == w {
				a.updates = append(a.updates, load)
			}
		}
	}
}

// tidied returns an input that carries a t, with zeros for padding and its numbers in range.
func (m *module) tidied(from string, t *kernel.Type) string {
	var wires []netlist.Wire
	for _, slot := range m.layout.slots(t) {
		wires = append(wires, netlist.Wire(len(m.wires)))
		m.n.Types, m.live, m.wires = append(m.n.Types, slot.Type), append(m.live, true), append(m.wires, "")
	}
	m.receive(from, t, wires)
	name, _ := m.named(from+"_tidy", t, wires)
	return name
}

// named is packed, with a wire of its own for anything but a name.
func (m *module) named(name string, t *kernel.Type, wires []netlist.Wire) (string, []netlist.Wire) {
	text, rest := m.packed(t, wires)
	if legal(text) != text {
		text = m.declare(name, m.width(t), text)
	}
	return text, rest
}

// stem returns a name for the signals around a version of a map.
func (m *module) stem(version netlist.Wire) string {
	for len(m.earlier(version)) > 0 {
		version = m.earlier(version)[0]
	}
	if a := m.holder[version]; a != nil {
		return signalName(a.name)
	}
	return "map"
}

// version names what a write or a constant map puts in. The version itself is no signal.
func (m *module) version(node netlist.Node) {
	t, stem, in := m.n.Types[node.Out[0]], m.stem(node.Out[0]), node.In
	var change update
	if node.Op == netlist.Write {
		change.key, in = m.named(stem+"_key", t.Left(), in[1:])
	}
	change.value, _ = m.named(stem+"_value", t.Right(), in)
	m.changes[node.Out[0]] = change
}

func (m *module) read(node netlist.Node) {
	version := node.In[0]
	t, stem := m.n.Types[version], m.stem(version)
	key, _ := m.named(stem+"_key", t.Left(), node.In[1:])
	for _, w := range m.history(version) {
		if m.readings[reading{w, key}] == "" {
			m.readings[reading{w, key}] = m.declare(stem+"_read", m.width(t.Right()), m.cell(w, key))
		}
	}
	if value := m.readings[reading{version, key}]; !m.unpack(value, t.Right(), node.Out) {
		m.unused = append(m.unused, value)
	}
}

// cell returns the expression for a cell of a version, given the readings of those before it.
// A write reaches the memory only at the clock's edge, so a read that follows it has to bypass.
func (m *module) cell(version netlist.Wire, key string) string {
	node, change := m.versions[version], m.changes[version]
	before := func(input int) string { return m.readings[reading{node.In[input], key}] }
	switch node.Op {
	case netlist.Write:
		return fmt.Sprintf("%s == %s ? %s : %s", key, change.key, change.value, before(0))
	case netlist.Mux:
		return fmt.Sprintf("%s ? %s : %s", m.wires[node.In[0]], before(2), before(1))
	case netlist.Fill:
		m.unused = append(m.unused, key)
		return change.value
	}
	return m.storedCell(m.holder[version], key)
}

// storedCell returns the expression for what a memory holds at a key.
func (m *module) storedCell(a *array, key string) string {
	a.isRead = true
	switch {
	case a.written != "":
		return fmt.Sprintf("%[1]s[%[2]s] ? %[3]s[%[2]s] : %[4]s", a.written, key, a.cells, a.fill)
	case a.cells != "":
		return a.cells + "[" + key + "]"
	}
	m.unused = append(m.unused, key)
	if a.fill != "" {
		return a.fill
	}
	return zeros(m.width(a.typ.Right())) // its slot is never active
}
