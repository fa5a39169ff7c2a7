package explore

import (
	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// uses is a set of argument slots of functions: where a value may yet be passed. Nil is all of them.
type uses []uint64

func (u uses) has(use int) bool { return u[use/64]>>(use%64)&1 != 0 }

func (u uses) add(use int) {
	if u != nil {
		u[use/64] |= 1 << (use % 64)
	}
}

// addInput adds the uses that an operation itself makes of one of its inputs.
func (u uses) addInput(o *proof.Op, input int, funcs []function) {
	switch o.Op {
	case netlist.Call, netlist.Add, netlist.Subtract, netlist.Less:
		u.add(funcs[o.Fn.ID].firstUse + input)
		if funcs[o.Fn.ID].inLaw { // it may come out again
			u.addAll()
		}
	case netlist.Equal, netlist.Read, netlist.Write, netlist.Fill: // it may turn out equal to any other value, or be read back
		u.addAll()
	}
}

func (u uses) addAll() {
	for i := range u {
		u[i] = ^uint64(0)
	}
}

// absorb adds v to u, and reports whether u grew.
func (u uses) absorb(v uses) (grew bool) {
	for i, word := range v {
		grew = grew || word&^u[i] != 0
		u[i] |= word
	}
	return grew
}

// flow tells, whatever the tags, where a program's values can go.
type flow struct {
	ahead      []uses // by wire, from where the thread stands; see prune
	wires      []uses
	controller map[*kernel.Symbol]netlist.Wire // by type: a further wire, through which any output can come back as an input

	// By function: the uses of each slot of its result, or nil if there is no
	// call of it from the start of the program on, or in its loop.
	fromStart, inLoop [][]uses

	sources [][]netlist.Wire // by wire: those that it can be a copy of
	words   int              // in a set of uses; 0 if the program is too large to tell them apart
}

// analyse returns the flow of a program, in a game whose functions have count argument slots in all.
func analyse(p *proof.Program, funcs []function, count int) *flow {
	const mostWords = 1 << 21
	f := &flow{controller: map[*kernel.Symbol]netlist.Wire{}, sources: make([][]netlist.Wire, len(p.Types))}
	if words := count/64 + 1; words*len(p.Types) <= mostWords {
		f.words = words
	}
	eachCopy(p, func(from, to netlist.Wire) { f.copies(to, from) })
	for _, o := range p.Ops {
		if o.Op == netlist.Port {
			f.connectPort(p, o)
		}
	}
	f.wires = f.emptySets(len(f.sources))
	for _, o := range p.Ops {
		for i, w := range o.In {
			f.wires[w].addInput(&o, i, funcs)
		}
	}
	f.propagate()
	f.fromStart, f.inLoop = f.resultUses(p.Ops, len(funcs)), f.resultUses(p.Ops[p.Loop:], len(funcs))
	f.sources = nil
	return f
}

func (f *flow) emptySets(n int) []uses {
	all, backing := make([]uses, n), make(uses, n*f.words)
	for i := 0; i < n && f.words > 0; i++ {
		all[i] = backing[i*f.words:][:f.words]
	}
	return all
}

// eachCopy visits each pair of wires of which one can be a copy of the other.
func eachCopy(p *proof.Program, visit func(from, to netlist.Wire)) {
	for _, o := range p.Ops {
		switch o.Op {
		case netlist.Mux:
			visit(o.In[1], o.Out[0])
			visit(o.In[2], o.Out[0])
		case proof.Latch:
			for i, w := range o.In {
				visit(w, p.Registers[i])
			}
		}
	}
}

// connectPort records that what a port sends can come back through any port of its type.
func (f *flow) connectPort(p *proof.Program, o proof.Op) {
	for _, w := range o.In {
		f.copies(f.controllerWire(p.Types[w]), w)
	}
	for _, w := range o.Out {
		f.copies(w, f.controllerWire(p.Types[w]))
	}
}

func (f *flow) copies(to, from netlist.Wire) { f.sources[to] = append(f.sources[to], from) }

func (f *flow) controllerWire(t *kernel.Type) netlist.Wire {
	var typ *kernel.Symbol
	if t != nil {
		typ = t.Symbol()
	}
	if _, ok := f.controller[typ]; !ok {
		f.controller[typ] = netlist.Wire(len(f.sources))
		f.sources = append(f.sources, nil)
	}
	return f.controller[typ]
}

// propagate gives each wire the uses of its copies.
func (f *flow) propagate() {
	stack := make([]netlist.Wire, len(f.sources))
	for w := range stack {
		stack[w] = netlist.Wire(w)
	}
	for len(stack) > 0 {
		w := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, source := range f.sources[w] {
			if source >= netlist.FirstWire && f.wires[source].absorb(f.wires[w]) {
				stack = append(stack, source)
			}
		}
	}
}

func (f *flow) resultUses(ops []proof.Op, funcs int) [][]uses {
	results := make([][]uses, funcs)
	for _, o := range ops {
		if o.Fn == nil {
			continue
		}
		if o.Fn.Map != nil { // a read goes on through the way that a map was made
			for _, fn := range []*proof.Function{o.Fn.Map.Written, o.Fn.Map.Filled} {
				results[fn.ID] = make([]uses, len(fn.Results))
			}
		}
		if o.Op == netlist.Write || o.Op == netlist.Fill {
			continue
		}
		if results[o.Fn.ID] == nil {
			results[o.Fn.ID] = f.emptySets(len(o.Out))
		}
		for i, w := range o.Out {
			results[o.Fn.ID][i].absorb(f.wires[w])
		}
	}
	return results
}
