package explore

import (
	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// uses is a set of argument slots of functions: where a value may yet be passed. Nil is all of them.
type uses []uint64

func (u uses) has(use int) bool { return u[use/64]>>(use%64)&1 != 0 }

// absorb adds v to u, and reports whether u grew.
func (u uses) absorb(v uses) (grew bool) {
	for i, word := range v {
		grew = grew || word&^u[i] != 0
		u[i] |= word
	}
	return grew
}

// flow tells, whatever the tags, where a machine's values can go.
type flow struct {
	wires      []uses
	controller map[*kernel.Symbol]wire // by type: a further wire, through which any output can come back as an input
	// By phase (before the first cycle, and from then on) and function: the uses
	// of each slot of its result, or nil if the machine no longer calls it.
	results [2]map[*function][]uses
}

func analyse(m *machine, count int) *flow {
	words := count/64 + 1
	tooLarge := words*len(m.types) > 1<<21
	sets := func(n int) []uses {
		if tooLarge {
			return make([]uses, n)
		}
		all, backing := make([]uses, n), make(uses, n*words)
		for i := range all {
			all[i] = backing[i*words:][:words]
		}
		return all
	}
	f := &flow{controller: map[*kernel.Symbol]wire{}}
	sources := make([][]wire, len(m.types)) // by wire: those that it can be a copy of
	controller := func(w wire) wire {
		if _, ok := f.controller[m.types[w]]; !ok {
			f.controller[m.types[w]], sources = wire(len(sources)), append(sources, nil)
		}
		return f.controller[m.types[w]]
	}
	for _, o := range m.ops {
		if o.Op == netlist.Port {
			for _, w := range o.In {
				through := controller(w)
				sources[through] = append(sources[through], w)
			}
			for _, w := range o.Out {
				through := controller(w)
				sources[w] = append(sources[w], through)
			}
		}
	}
	f.wires = sets(len(sources))
	for _, o := range m.ops {
		for i, w := range o.In {
			switch {
			case tooLarge:
			case o.Op == netlist.Call:
				f.wires[w][(o.fn.firstUse+i)/64] |= 1 << ((o.fn.firstUse + i) % 64)
			case o.Op == netlist.Mux && i > 0:
				sources[o.Out[0]] = append(sources[o.Out[0]], w)
			case o.Op == latch:
				sources[m.registers[i]] = append(sources[m.registers[i]], w)
			}
		}
	}
	queue := make([]wire, len(sources))
	for w := range queue {
		queue[w] = wire(w)
	}
	for len(queue) > 0 {
		w := queue[len(queue)-1]
		queue = queue[:len(queue)-1]
		for _, source := range sources[w] {
			if source >= netlist.FirstWire && f.wires[source].absorb(f.wires[w]) {
				queue = append(queue, source)
			}
		}
	}
	for phase, first := range [2]int{0, m.loop} {
		f.results[phase] = map[*function][]uses{}
		for _, o := range m.ops[first:] {
			if o.Op != netlist.Call {
				continue
			}
			if f.results[phase][o.fn] == nil {
				f.results[phase][o.fn] = sets(len(o.Out))
			}
			for i, w := range o.Out {
				f.results[phase][o.fn][i].absorb(f.wires[w])
			}
		}
	}
	return f
}
