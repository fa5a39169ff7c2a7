package circuit

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// A wire that carries a map is a version of it: what a register or the parameter
// holds, a constant map, a write to a version, or a choice between two. A map can
// be a memory if its next version never stems from what another memory holds.

// memory is the storage for the maps in some slots of the loop state, of which at most one is active at a time.
type memory struct {
	typ   *kernel.Type
	name  string       // the user's
	slots []int        // none, for a map of the parameter that only the initialization function reads
	first netlist.Wire // the map of the parameter that is loaded into it, or None
}

// plan is a system whose maps all have a place in hardware.
type plan struct {
	maps     layout
	vectors  []*kernel.Type                // the types of maps that could not be memories
	n        *netlist.Netlist              // lowered
	versions map[netlist.Wire]netlist.Node // the node that makes each version, if one does
	memories []*memory
}

// obstacle is a use of a map for which it cannot be a memory.
type obstacle struct {
	typ *kernel.Type
	use string
}

// errNoHardware begins the error for an obstacle.
var errNoHardware = errors.New("this cannot be hardware")

func (o *obstacle) explain(spell func(*kernel.Type) string) error {
	reason := "this map is too large for plain bits"
	if o.typ.Left().Count() == 0 {
		reason = "only a map without opaque keys can be plain bits"
	}
	return fmt.Errorf("%w: a whole %s %s, but a memory is used one cell at a time, and %s", errNoHardware, spell(o.typ), o.use, reason)
}

// newPlan makes a memory of each type of map that can be one, and a vector of the others and of those that it is given.
func newPlan(ctx context.Context, n *netlist.Netlist, options Options, vectors []*kernel.Type) (*plan, error) {
	vectors = slices.Clone(vectors)
	var l layout
	for _, t := range n.Types {
		if isMap(t) && !needsNoMemory(t) && !slices.ContainsFunc(l.memories, t.Equal) {
			l.memories = append(l.memories, t)
		}
	}
	obstacles := wholeUses(n, options.Name)
	for {
		for _, o := range obstacles {
			if !canBeVector(o.typ) {
				return nil, o.explain(options.Type)
			}
			vectors = withType(vectors, o.typ)
		}
		for _, t := range vectors {
			l.memories = slices.DeleteFunc(l.memories, t.Equal)
		}
		lowered, err := lower(ctx, n, l)
		if err != nil {
			return nil, err
		}
		p := &plan{maps: l, vectors: vectors, n: lowered, versions: map[netlist.Wire]netlist.Node{}}
		o := p.placeMemories()
		if o == nil {
			return p, nil
		}
		obstacles = []obstacle{*o}
	}
}

// withType adds a type to a set of them.
func withType(set []*kernel.Type, t *kernel.Type) []*kernel.Type {
	if slices.ContainsFunc(set, t.Equal) {
		return set
	}
	return append(set, t)
}

// usesIn returns one use for each map in a type, however deep it lies.
func usesIn(t *kernel.Type, use string) (all []obstacle) {
	for _, m := range mapsIn(t) {
		all = slices.Concat(all, []obstacle{{m, use}}, usesIn(m.Left(), use), usesIn(m.Right(), use))
	}
	return all
}

// portUses returns the maps that the ports of a shape carry.
func portUses(in Interface) (all []obstacle) {
	for _, p := range in.allPorts() {
		all = append(all, usesIn(p.Type, "is on the port "+p.Name)...)
	}
	return all
}

// wholeUses returns the maps that some signal has to carry.
func wholeUses(n *netlist.Netlist, name Namer) []obstacle {
	all := portUses(interfaceOf(n.System))
	for _, f := range n.Funcs() {
		all = append(all, usesIn(f.Dom(), "is given to "+name(f.Symbol()))...)
		all = append(all, usesIn(f.Cod(), "is returned by "+name(f.Symbol()))...)
	}
	for _, t := range n.Types {
		if isMap(t) {
			all = append(all, usesIn(t.Left(), "is a key of another map")...)
			all = append(all, usesIn(t.Right(), "is in each cell of another map")...)
		}
	}
	return all
}

// history returns the versions from which some wires stem, themselves included, with the earliest first.
func (p *plan) history(wires ...netlist.Wire) (all []netlist.Wire) {
	seen := map[netlist.Wire]bool{netlist.None: true}
	for todo := slices.Clone(wires); len(todo) > 0; todo = todo[1:] {
		if w := todo[0]; !seen[w] {
			seen[w] = true
			all, todo = append(all, w), append(todo, p.earlier(w)...)
		}
	}
	slices.Sort(all)
	return all
}

// earlier returns the versions of which a version is made.
func (p *plan) earlier(w netlist.Wire) []netlist.Wire {
	node := p.versions[w]
	switch node.Op {
	case netlist.Write:
		return node.In[:1]
	case netlist.Mux:
		return node.In[1:]
	}
	return nil
}

// origins returns the indices of those of the sources from which a version stems.
func (p *plan) origins(version netlist.Wire, sources []netlist.Wire) (all []int) {
	for _, w := range p.history(version) {
		if i := slices.Index(sources, w); i >= 0 {
			all = append(all, i)
		}
	}
	return all
}

// placeMemories finds the memories of the lowered netlist, or a use that rules one out.
func (p *plan) placeMemories() *obstacle {
	for _, node := range p.n.Nodes {
		if len(node.Out) == 1 && isMap(p.n.Types[node.Out[0]]) {
			p.versions[node.Out[0]] = node
		}
	}
	slots := p.maps.slots(p.n.System.State())
	var names []string // by slot
	for _, r := range registers(p.n.System, "") {
		names = append(names, slices.Repeat([]string{r.name}, len(p.maps.slots(r.typ)))...)
	}
	for i, slot := range slots {
		if isMap(slot.Type) {
			p.memories = append(p.memories, &memory{typ: slot.Type, name: names[i], slots: []int{i}})
		}
	}
	for to, slot := range slots {
		if !isMap(slot.Type) {
			continue
		}
		for _, from := range p.origins(p.n.Next[to], p.n.State) {
			if p.share(slots, from, to) {
				continue
			}
			if names[from] == names[to] {
				return &obstacle{slot.Type, "is copied from one part of the register " + names[to] + " to another"}
			}
			return &obstacle{slot.Type, fmt.Sprintf("is copied from the register %s to %s", names[from], names[to])}
		}
	}
	return p.placeParameter()
}

// memoryAt returns the memory of a slot of the loop state that holds a map.
func (p *plan) memoryAt(slot int) *memory {
	return p.memories[slices.IndexFunc(p.memories, func(mem *memory) bool { return slices.Contains(mem.slots, slot) })]
}

// share gives two slots one memory, and reports whether it could: no two of its slots may be active together.
func (p *plan) share(slots []netlist.Slot, from, to int) bool {
	a, b := p.memoryAt(from), p.memoryAt(to)
	if a == b {
		return true
	}
	for _, i := range a.slots {
		if slices.ContainsFunc(b.slots, func(j int) bool { return !exclusive(slots, i, j) }) {
			return false
		}
	}
	a.slots = append(a.slots, b.slots...)
	p.memories = slices.DeleteFunc(p.memories, func(mem *memory) bool { return mem == b })
	return true
}

// exclusive reports whether two slots lie on different sides of one sum.
func exclusive(slots []netlist.Slot, i, j int) bool {
	for a := slots[i]; a.Parent >= 0; a = slots[a.Parent] {
		for b := slots[j]; b.Parent >= 0; b = slots[b.Parent] {
			if a.Parent == b.Parent && a.Side != b.Side {
				return true
			}
		}
	}
	return false
}

// placeParameter finds the memories into which the maps of the parameter are loaded.
func (p *plan) placeParameter() *obstacle {
	for _, mem := range p.memories {
		for _, slot := range mem.slots {
			for _, i := range p.origins(p.n.Start[slot], p.n.Param) {
				if mem.first != netlist.None && mem.first != p.n.Param[i] {
					return &obstacle{mem.typ, "is chosen for the register " + mem.name + " from two maps of the initial parameter"}
				}
				mem.first = p.n.Param[i]
			}
		}
	}
	live := p.n.Live()
	for _, w := range p.n.Param {
		if isMap(p.n.Types[w]) && live[w] && !p.loads(w) {
			p.memories = append(p.memories, &memory{typ: p.n.Types[w], name: "param", first: w})
		}
	}
	return nil
}
