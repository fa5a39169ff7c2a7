package circuit

import "slices"

// pin is a signal of a part.
type pin struct {
	part *module
	name string
}

// net is a wire in the module of a network. It may lack an end, if the other part never comes to that port.
type net struct {
	Port           // as the first module on it has it
	outside bool   // it is a port of the network
	driver  pin    // without a part, if none drives it
	reader  pin    // likewise
	id      string // "" if it is not declared
}

// nets is the wires of a network.
type nets struct {
	all []*net
	at  map[pin]*net
}

// accepts reports whether a port of a part, at the place of n, belongs on n.
func (n *net) accepts(part *module, p Port) bool {
	switch {
	case n.outside:
		return n.sharesWith(p)
	case p.Incoming:
		return n.carriesLike(p) && n.reader.part == nil && n.driver.part != part
	}
	return n.carriesLike(p) && n.driver.part == nil && n.reader.part != part
}

// connect joins the signals of the parts to each other, and to the ports of the network.
func (m *module) connect() *nets {
	result, byPlace := &nets{at: map[pin]*net{}}, map[place][]*net{}
	for _, p := range m.ports {
		byPlace[p.place] = append(byPlace[p.place], &net{Port: p, outside: true, id: p.Name})
	}
	for _, part := range m.parts {
		for _, p := range part.ports {
			i := slices.IndexFunc(byPlace[p.place], func(n *net) bool { return n.accepts(part, p) })
			if i < 0 {
				n := &net{Port: p}
				i, byPlace[p.place], result.all = len(byPlace[p.place]), append(byPlace[p.place], n), append(result.all, n)
			}
			n, end := byPlace[p.place][i], pin{part, p.Name}
			result.at[end] = n
			if p.Incoming {
				n.reader = end
			} else {
				n.driver = end
			}
		}
	}
	return result
}

// declareNets declares the wires that the parts drive.
func (m *module) declareNets(nets *nets) {
	for _, n := range nets.all {
		if n.driver.part == nil || n.Width == "0" {
			continue
		}
		if len(m.hidden) == 0 {
			m.section("The hidden channels.")
		}
		n.id = n.Name // which is legal already, and has to keep its number however long it is
		if m.ids.taken[n.id] {
			n.id = m.ids.fresh(n.id)
		}
		m.ids.taken[n.id], m.hidden = true, append(m.hidden, n.id)
		s := m.signalFor(n.Port)
		m.line("wire %s%s; // %s", s.width.bits(), n.id, comment(s.comment))
		if n.reader.part == nil {
			m.unused = append(m.unused, n.id)
		}
	}
}

// expression returns what a part on n is connected to.
func (n *net) expression(m *module) string {
	if n.id == "" {
		return zeros(m.width(n.Type))
	}
	return n.id
}

// findLoop returns the name of a wire that feeds itself through the parts, or "". The
// kernel has ruled that out on each path, but the wires of different paths can add up to it.
func findLoop(nets *nets) string {
	entered, left := map[*net]bool{}, map[*net]bool{}
	var visit func(n *net) string
	visit = func(n *net) string {
		switch {
		case left[n] || n.driver.part == nil:
			return ""
		case entered[n]:
			return n.Name
		}
		entered[n] = true
		for _, input := range n.driver.part.inputsBehind(n.driver.name) {
			if looped := visit(nets.at[pin{n.driver.part, input}]); looped != "" {
				return looped
			}
		}
		left[n] = true
		return ""
	}
	for _, n := range nets.all {
		if looped := visit(n); looped != "" {
			return looped
		}
	}
	return ""
}
