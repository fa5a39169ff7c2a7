package circuit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// networkModule returns the module that wires the parts of a network, or a flat one where they cannot be modules.
func networkModule(ctx context.Context, s *kernel.System, w *kernel.Wiring, options Options) (*module, error) {
	flat := func(why string) (*module, error) {
		m, err := flatModule(ctx, s, options)
		if err == nil {
			m.whyFlat = why
		}
		return m, err
	}
	systems, err := withPlainChannels(w)
	if err != nil {
		return nil, err
	}
	plans, err := planParts(ctx, systems, options)
	if errors.Is(err, errNoHardware) {
		return flat("a whole memory passes between its parts")
	}
	if err != nil {
		return nil, err
	}
	m, err := writeParts(ctx, s, plans, options)
	if err != nil {
		return nil, err
	}
	nets := m.connect()
	if looped := findLoop(nets); looped != "" {
		return flat("modules for its parts would form a loop through " + looped + ", though no cycle uses all of that loop")
	}
	m.writeWiring(s, nets)
	return m, nil
}

// withPlainChannels returns the parts, with a channel such as middle.2 renamed to middle_2, or to a longer name if that is taken.
func withPlainChannels(w *kernel.Wiring) ([]*kernel.System, error) {
	taken := map[string]bool{}
	for _, link := range w.Links {
		taken[link.Channel] = true
	}
	parts := slices.Clone(w.Parts)
	for _, link := range w.Links {
		if len(link.Ends) == 1 || !strings.Contains(link.Channel, ".") {
			continue
		}
		name := strings.ReplaceAll(link.Channel, ".", "_")
		for taken[name] {
			name += "_inner"
		}
		taken[name] = true
		for _, i := range link.Ends {
			renamed, err := parts[i].Renamed(map[string]string{link.Channel: name})
			if err != nil {
				return nil, err
			}
			parts[i] = renamed
		}
	}
	return parts, nil
}

// planParts plans each part. They share param and state, so a type of map that is a vector in one is so in all.
func planParts(ctx context.Context, parts []*kernel.System, options Options) ([]*plan, error) {
	compiled := make([]*netlist.Netlist, len(parts))
	for i, part := range parts {
		err := checkSystem(part, options)
		if err == nil {
			compiled[i], err = netlist.Compile(ctx, part)
		}
		if err != nil {
			return nil, err
		}
	}
	plans := make([]*plan, len(parts))
	var vectors []*kernel.Type
	for known := -1; known < len(vectors); {
		known = len(vectors)
		for i, n := range compiled {
			p, err := newPlan(ctx, n, options, vectors)
			if err != nil {
				return nil, err
			}
			plans[i], vectors = p, p.vectors
		}
	}
	return plans, nil
}

// partName returns a word for a part: its name, without the arguments of a template.
func partName(part *kernel.System) string {
	name, _, _ := strings.Cut(part.Name(), "(")
	return cmp.Or(name, "part")
}

// writeParts begins the module of a network, and writes those of its parts.
func writeParts(ctx context.Context, s *kernel.System, plans []*plan, options Options) (*module, error) {
	var maps layout
	var funcs []*kernel.Func
	loaded := map[int]bool{}
	for _, p := range plans {
		funcs = append(funcs, p.n.Funcs()...)
		for _, t := range p.maps.memories {
			maps.memories = withType(maps.memories, t)
		}
		for _, number := range p.loadedMaps() {
			loaded[number] = true
		}
	}
	m, size := rootModule(options, maps, funcs, interfaceOf(s).allPorts()), 0
	for _, p := range plans {
		part := &module{Options: options, encoder: newEncoder(m.Name, m.ids.sibling(), m.parameter), plan: p, functions: m.functions}
		part.layout, part.ids.taken[m.id] = maps, true
		part.setPorts(interfaceOf(p.n.System).allPorts())
		// Its initialization function must not write to its memories until the last one of the network is loaded.
		if own := len(p.loadedMaps()); own > 0 && own < len(loaded) {
			part.waitsFor = part.ids.fresh("loading")
		}
		if err := part.writeBody(ctx); err != nil {
			return nil, err
		}
		if size += part.body.Len(); size > maxText {
			return nil, &kernel.LimitError{Name: "bytes of Verilog", Max: maxText}
		}
		m.parts = append(m.parts, part)
	}
	return m, nil
}

// loadedMaps returns the numbers of the maps of the parameter that are needed.
func (p *plan) loadedMaps() (numbers []int) {
	for i, w := range p.parameterMaps() {
		if p.loads(w) {
			numbers = append(numbers, i)
		}
	}
	return numbers
}

// writeWiring writes the body of the module of a network.
func (m *module) writeWiring(s *kernel.System, nets *nets) {
	m.signals = clockAndReset()
	if slices.ContainsFunc(m.parts, func(part *module) bool { return part.hasSignal("param") }) {
		m.signals = append(m.signals, m.paramSignal(s))
	}
	loaders := m.shareLoaders()
	for _, p := range m.ports {
		if p.Width != "0" {
			m.signals = append(m.signals, m.signalFor(p))
		}
	}
	m.declareNets(nets)
	m.section("The parts.")
	var states []string
	for _, part := range m.parts {
		m.nameInstance(part)
		given := m.commonPins(part, loaders)
		if part.hasSignal("state") {
			given["state"] = m.ids.fresh(part.instance + "_state")
			states = append(states, given["state"])
			m.line("wire %s%s;", m.width(part.n.System.State()).bits(), given["state"])
		}
		for _, p := range part.ports {
			given[p.Name] = nets.at[pin{part, p.Name}].expression(m)
		}
		m.instantiate(part, given)
	}
	if len(states) > 0 {
		m.signals = append(m.signals, signal{"state", false, m.width(s.State()), "the loop states of the parts, with the first in the high bits"})
		m.line("assign state = %s;", concatenate(states))
	}
	m.writeUnused()
}

func (m *module) hasSignal(name string) bool {
	return slices.ContainsFunc(m.signals, func(s signal) bool { return s.name == name })
}

// shareLoaders adds the ports for each map of the parameter that some part needs, and returns them by its number.
func (m *module) shareLoaders() map[int]loader {
	var all []loader
	for _, part := range m.parts {
		all = append(all, part.loaders...)
	}
	slices.SortStableFunc(all, func(a, b loader) int { return a.number - b.number })
	shared := map[int]loader{}
	for _, l := range slices.CompactFunc(all, func(a, b loader) bool { return a.number == b.number }) {
		shared[l.number] = m.addLoader(l.number, l.typ, "each part that starts from this map")
	}
	return shared
}

// nameInstance names a part and its module. Verilator objects to an instance that is named like something inside it.
func (m *module) nameInstance(part *module) {
	for part.instance == "" || part.ids.taken[part.instance] {
		part.instance = m.ids.fresh(partName(part.n.System))
	}
	part.id = m.ids.claim(m.ids.modules, spellSystem(m.Module+"_"+part.instance))
}

// commonPins returns what a part is given for the signals that are on no channel, by their names.
func (m *module) commonPins(part *module, loaders map[int]loader) map[string]string {
	given := map[string]string{"clk": "clk", "rst": "rst", "param": "param"}
	for _, own := range part.loaders {
		l := loaders[own.number]
		given[own.enable], given[own.key], given[own.value] = l.enable, l.key, l.value
	}
	if part.waitsFor != "" {
		var enables []string
		for _, l := range m.loaders {
			enables = append(enables, l.enable)
		}
		given[part.waitsFor] = strings.Join(enables, " | ")
	}
	return given
}

func (m *module) instantiate(part *module, given map[string]string) {
	var pins []string
	for _, s := range part.signals {
		pins = append(pins, fmt.Sprintf(".%s(%s)", s.name, given[s.name]))
	}
	for _, parameter := range part.used {
		m.use(parameter)
	}
	m.line("%s %s%s (%s);", part.id, passed(part.used), part.instance, strings.Join(pins, ", "))
}
