package circuit

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// Options tune [Verilog].
type Options struct {
	Module    string // the user's name for the system
	Name      Namer
	Type      func(*kernel.Type) string // prints a type, for comments
	Laws      []string                  // about its functions, for comments
	StandIns  bool                      // add a module for each opaque function
	TestBench bool                      // add the stand-ins, and a module that drives the system
	Cycles    int                       // that the test bench runs
}

const (
	defaultWidth = 8
	maxText      = 64 << 20
)

// signal is a port of the module.
type signal struct {
	name     string
	incoming bool
	width    width
	comment  string
}

// instance is one call site.
type instance struct {
	f                  *kernel.Func
	call, arg, results string // the signals; one without bits is ""
}

// module writes the module of one system.
type module struct {
	Options
	*encoder
	*plan
	storage
	id        string
	functions map[*kernel.Symbol]string
	funcs     []*kernel.Func // that the file calls
	ports     []Port         // one for each signal of the shape
	signals   []signal
	instances []instance

	parts    []*module // of a network
	hidden   []string  // the wires between them
	instance string    // of a part, in its network
	whyFlat  string    // why a network has no parts
	waitsFor string    // of a part: the input that is 1 while any memory of the network is loaded

	portNodes
	live   []bool   // by wire
	wires  []string // by wire: its expression
	unused []string
	body   strings.Builder
}

// Verilog returns a synthesizable Verilog-2005 module for a ground system, and the module's name.
// That of a network wires a module for each of its parts.
func Verilog(ctx context.Context, s *kernel.System, options Options) (text, name string, err error) {
	if err := checkSystem(s, options); err != nil {
		return "", "", err
	}
	var m *module
	if w := s.Wiring(); w != nil {
		m, err = networkModule(ctx, s, w, options)
	} else {
		m, err = flatModule(ctx, s, options)
	}
	if err != nil {
		return "", "", err
	}
	var b strings.Builder
	m.writeFile(&b)
	return b.String(), m.id, nil
}

func checkSystem(s *kernel.System, options Options) error {
	return cmp.Or(checkSizes(s.Param()), checkSizes(s.State()), interfaceOf(s).Check(options.Type))
}

// flatModule returns a module that has all the logic of a system.
func flatModule(ctx context.Context, s *kernel.System, options Options) (*module, error) {
	compiled, err := netlist.Compile(ctx, s)
	if err != nil {
		return nil, err
	}
	p, err := newPlan(ctx, compiled, options, nil)
	if err != nil {
		return nil, err
	}
	m := rootModule(options, p.maps, p.n.Funcs(), interfaceOf(s).allPorts())
	m.plan = p
	return m, m.writeBody(ctx)
}

// rootModule begins the module of a whole file, and names it and those of the functions.
func rootModule(options Options, maps layout, funcs []*kernel.Func, ports []Port) *module {
	ids := newNames()
	m := &module{Options: options, encoder: newEncoder(options.Name, ids, map[*kernel.Symbol]string{}), functions: map[*kernel.Symbol]string{}}
	m.layout = maps
	for _, f := range funcs {
		if m.functions[f.Symbol()] == "" {
			m.functions[f.Symbol()] = ids.claim(ids.modules, spellFunction(m.Name(f.Symbol())))
			m.funcs = append(m.funcs, f)
		}
	}
	for _, p := range ports {
		ids.modules[p.Name] = true // Verilator does not let the top module share its name with a port
	}
	m.id = ids.claim(ids.modules, spellSystem(m.Module))
	m.setPorts(ports)
	return m
}

func (m *module) line(format string, args ...any) { fmt.Fprintf(&m.body, "  "+format+"\n", args...) }

func (m *module) section(title string) {
	m.body.WriteString("\n")
	m.line("// %s", title)
}

// declare writes a wire with a value, and returns its identifier.
func (m *module) declare(name string, w width, value string) string {
	id := m.ids.fresh(name)
	m.line("wire %s%s = %s;", w.bits(), id, value)
	return id
}

// slotName returns a word for what a slot carries, whose type is nil for a tag.
func slotName(t *kernel.Type, name Namer) string {
	switch {
	case t == nil:
		return "tag"
	case t.Kind() == kernel.FinType:
		return "number"
	case t.Kind() == kernel.MapType:
		return "map"
	}
	return name(t.Symbol())
}

// comment keeps text on one line of printable ASCII.
func comment(text string) string {
	const longest = 200
	var b strings.Builder
	for _, r := range text {
		if b.Len() > longest {
			return b.String() + "..."
		}
		if r < ' ' || r > '~' || r == '\\' || r == '`' {
			fmt.Fprintf(&b, "<U+%04X>", r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// unpack names the live slots of a signal that encodes a t, and reports whether all are live.
func (m *module) unpack(from string, t *kernel.Type, wires []netlist.Wire) (whole bool) {
	whole = true
	fields := m.fields(nil, m.layout.plain(t), nil)
	withBits := slices.DeleteFunc(slices.Clone(fields), func(f field) bool { return isMap(f.typ) })
	for i, f := range fields {
		w := wires[i]
		switch {
		case isMap(f.typ):
		case !m.live[w]:
			whole = false
		case len(withBits) == 1:
			m.wires[w] = from
		case f.typ == nil:
			m.wires[w] = m.declare(from+"_tag", oneBit, fmt.Sprintf("%s[%s]", from, f.offset))
		default:
			name := from + "_" + strings.ToLower(slotName(f.typ, m.Name))
			m.wires[w] = m.declare(name, m.width(f.typ), fmt.Sprintf("%s[%s +: %s]", from, f.offset, m.width(f.typ)))
		}
	}
	return whole
}

// receive is unpack for a signal from outside, which nothing else reads.
func (m *module) receive(from string, t *kernel.Type, wires []netlist.Wire) {
	whole := m.unpack(from, t, wires)
	if !whole {
		m.unused = append(m.unused, from)
	}
	for _, w := range wires {
		if m.live[w] {
			m.keepInRange(w)
		}
	}
}

// packed returns the encoding of a t, and the wires that come after its slots.
func (m *module) packed(t *kernel.Type, wires []netlist.Wire) (string, []netlist.Wire) {
	text := concatenate(m.pack(m.layout.plain(t), func() string {
		w := wires[0]
		wires = wires[1:]
		return m.wires[w]
	}))
	return text, wires
}

func (m *module) writeBody(ctx context.Context) error {
	n, s := m.n, m.n.System
	m.findDrivers()
	m.wires = make([]string, len(n.Types))
	m.wires[netlist.None], m.wires[netlist.Left], m.wires[netlist.Right] = "1'b0", "1'b0", "1'b1"
	m.signals = clockAndReset()
	regs := m.declareRegisters()
	if err := m.declareMemories(); err != nil {
		return err
	}
	if slices.ContainsFunc(n.Param, func(w netlist.Wire) bool { return m.live[w] && !isMap(n.Types[w]) }) {
		m.signals = append(m.signals, m.paramSignal(s))
		m.receive("param", s.Param(), n.Param)
	}
	m.declareLoaders()
	if m.waitsFor != "" {
		m.signals = append(m.signals, signal{m.waitsFor, true, oneBit, "1 while any memory of the network is loaded"})
	}
	for i, node := range n.Nodes {
		if i == 0 && n.Loop > 0 {
			m.section("The initialization function, which runs during reset.")
		} else if i == n.Loop {
			m.section("One cycle.")
		}
		m.node(node, i < n.Loop)
		if m.body.Len() > maxText {
			return &kernel.LimitError{Name: "bytes of Verilog", Max: maxText}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	m.writeMemories()
	if len(regs) > 0 {
		m.signals = append(m.signals, signal{"state", false, m.width(s.State()), "the loop state: " + m.Type(s.State())})
		m.writeRegisters(regs)
	} else if !slices.ContainsFunc(m.arrays, func(a *array) bool { return len(a.updates) > 0 }) {
		m.unused = append(m.unused, "clk")
		if len(m.instances) == 0 {
			m.unused = append(m.unused, "rst")
		}
	}
	m.excuseWidths()
	m.writeUnused()
	return nil
}

func clockAndReset() []signal {
	return []signal{{"clk", true, oneBit, ""}, {"rst", true, oneBit, "synchronous, active high"}}
}

func (m *module) paramSignal(s *kernel.System) signal {
	return signal{"param", true, m.width(s.Param()), "the initial parameter: " + m.Type(s.Param())}
}

func (m *module) writeUnused() {
	if len(m.unused) > 0 {
		m.section("Some bits of these are never read. The name tells a linter that this is meant.")
		m.line("wire unused = &{1'b0, %s};", strings.Join(m.unused, ", "))
	}
}

func (m *module) node(node netlist.Node, atReset bool) {
	switch {
	case node.Op == netlist.Call && atReset:
		m.call(node, m.guarded(node, "rst"))
	case node.Op == netlist.Call:
		m.call(node, m.guarded(node, "~rst"))
	case node.Op == netlist.Port:
		m.port(node)
	case isLive(node, m.live):
		m.logic(node)
	}
}

// isLive reports whether something reads an output of a node.
func isLive(node netlist.Node, live []bool) bool {
	return slices.ContainsFunc(node.Out, func(w netlist.Wire) bool { return live[w] })
}

// logic writes a node that is neither a call nor a port.
func (m *module) logic(node netlist.Node) {
	switch node.Op {
	case netlist.Gate:
		m.gate(node)
	case netlist.Mux:
		m.multiplexer(node)
	case netlist.Constant:
		m.constant(node)
	case netlist.Equal:
		m.compare(node, "unequal", "!=")
	case netlist.Less:
		m.compare(node, "not_less", ">=")
	case netlist.Add:
		m.add(node)
	case netlist.Subtract:
		m.subtract(node)
	case netlist.Read:
		m.read(node)
	case netlist.Write, netlist.Fill:
		m.version(node)
	}
}

// guarded returns the expression for a condition and the guard of a node together.
func (m *module) guarded(node netlist.Node, condition string) string {
	if node.Guard == netlist.Right {
		return condition
	}
	return m.wires[node.Guard] + " & " + condition
}

func (m *module) gate(node netlist.Node) {
	tag, out := m.wires[node.In[0]], node.Out[0]
	condition := tag
	if node.Side == kernel.Left {
		condition = "~" + tag
	}
	m.wires[out] = m.ids.fresh(tag + "_" + sideName(node.Side))
	m.line("wire %s = %s;", m.wires[out], m.guarded(node, condition))
}

func (m *module) multiplexer(node netlist.Node) {
	tag, left, right, out := m.wires[node.In[0]], m.wires[node.In[1]], m.wires[node.In[2]], node.Out[0]
	w, t := oneBit, m.n.Types[out]
	if isMap(t) {
		return // it becomes the enables of writes, and multiplexers after reads
	}
	if t != nil {
		w = m.width(t)
	}
	m.wires[out] = m.declare(strings.ToLower(slotName(t, m.Name))+"_mux", w, fmt.Sprintf("%s ? %s : %s", tag, right, left))
}

// call writes an instance of the module of an opaque function, which is enabled on a condition.
func (m *module) call(node netlist.Node, condition string) {
	f := node.Func
	id := m.ids.fresh("u_" + m.functions[f.Symbol()])
	stem := strings.TrimPrefix(id, "u_")
	site := instance{f: f, call: m.ids.fresh(stem + "_call")}
	m.line("wire %s = %s;", site.call, condition)
	pins := []string{".call(" + site.call + ")"}
	if len(node.In) > 0 {
		value, _ := m.packed(f.Dom(), node.In)
		site.arg = m.ids.fresh(stem + "_arg")
		m.line("wire %s%s = %s;", m.width(f.Dom()).bits(), site.arg, value)
		pins = append(pins, ".arg("+site.arg+")")
	}
	if len(node.Out) > 0 {
		site.results = m.ids.fresh(stem + "_out")
		m.line("wire %s%s;", m.width(f.Cod()).bits(), site.results)
		pins = append(pins, ".result("+site.results+")")
	}
	m.line("%s %s%s (%s);", m.functions[f.Symbol()], passed(m.widthsOf(f).used), id, strings.Join(pins, ", "))
	m.receive(site.results, f.Cod(), node.Out)
	m.instances = append(m.instances, site)
}

// passed hands parameters on to an instance.
func passed(parameters []string) string {
	var all []string
	for _, p := range parameters {
		all = append(all, "."+p+"("+p+")")
	}
	if all == nil {
		return ""
	}
	return "#(" + strings.Join(all, ", ") + ") "
}
