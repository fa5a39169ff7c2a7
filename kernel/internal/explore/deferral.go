package explore

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// Branching on every tag multiplies the positions, and makes values alias each
// other. Deferring every tag hides the control state, and then the two systems
// never fall into step. So tags are divided into control, which is branched on,
// and the rest. No one division suits all designs, so there are several.

// Deferral says which questions a game defers.
type Deferral uint8

// Each comment says which tags are deferred.
const (
	DeferNothing    Deferral = iota
	DeferData                // the tags that only select values, as in forwarding
	DeferConditions          // also those that a condition is computed from, as when two names are compared for a stall
	DeferGuards              // those of DeferData, and those that guard calls and are just passed along, as with bubbles
	DeferLogic               // all but those that have to be known: also those that valid bits are computed from
)

// DefersAs reports whether two games of one lane defer the same questions.
func (g *Game) DefersAs(other *Game) bool {
	return slices.EqualFunc(g.deferred, other.deferred, slices.Equal)
}

// source is where an unknown tag or number comes from: a slot of a function's result, or of the initial parameter.
type source struct {
	fn   *proof.Function
	slot int
}

// marks returns, by thread and operation, whether it defers its question.
func (d Deferral) marks(s *proof.State) (marks [][]bool) {
	inSpec, control := map[*proof.Function]bool{nil: true}, map[source]bool{}
	for _, o := range s.Threads[0].Ops {
		inSpec[o.Fn] = o.Op != netlist.Call || o.Fn.Role() != kernel.Fair
	}
	var needed [][]bool
	for i, t := range s.Threads {
		needed = append(needed, d.needed(t.Program))
		eachSource(t.Program, func(from source, w netlist.Wire) {
			control[from] = control[from] || needed[i][w] || !inSpec[from.fn]
		})
	}
	for i, t := range s.Threads {
		isControl := make([]bool, len(t.Types))
		eachSource(t.Program, func(from source, w netlist.Wire) { isControl[w] = control[from] })
		spread(t.Program, isControl)
		defers := make([]bool, len(t.Ops))
		for j, o := range t.Ops {
			defers[j] = mayDefer(&o, needed[i], isControl)
		}
		marks = append(marks, defers)
	}
	return marks
}

func mayDefer(o *proof.Op, needed, isControl []bool) bool {
	switch o.Op {
	case netlist.Gate, netlist.Mux:
		return !needed[o.Out[0]] && !isControl[o.In[0]]
	case netlist.Equal, netlist.Read:
		return !anyOf(o.Out, needed)
	case netlist.Call:
		return o.Guard != netlist.Right && !needed[o.Guard]
	}
	return false
}

func anyOf(wires []netlist.Wire, marked []bool) bool {
	return slices.ContainsFunc(wires, func(w netlist.Wire) bool { return marked[w] })
}

func eachSource(p *proof.Program, visit func(source, netlist.Wire)) {
	for w, slot := range p.Params {
		visit(source{nil, slot}, w)
	}
	for _, o := range p.Ops {
		for slot, w := range o.Out {
			if o.Op == netlist.Call {
				visit(source{o.Fn, slot}, w)
			}
		}
	}
}

// spread marks the wires that can be copies of marked ones.
func spread(p *proof.Program, marked []bool) {
	next := make([][]netlist.Wire, len(marked))
	eachCopy(p, func(from, to netlist.Wire) { next[from] = append(next[from], to) })
	reach(marked, next)
}

// reach marks all the wires that can be reached from marked ones, given those that come next after each.
func reach(marked []bool, next [][]netlist.Wire) {
	var stack []netlist.Wire
	for w := netlist.FirstWire; int(w) < len(marked); w++ {
		if marked[w] {
			stack = append(stack, w)
		}
	}
	for len(stack) > 0 {
		w := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, to := range next[w] {
			if to >= netlist.FirstWire && !marked[to] {
				marked[to], stack = true, append(stack, to)
			}
		}
	}
}

// needed returns the wires that should never hold a choice, and all that they are made from.
func (d Deferral) needed(p *proof.Program) []bool {
	needed, copied, madeFrom := make([]bool, len(p.Types)), make([][]netlist.Wire, len(p.Types)), make([][]netlist.Wire, len(p.Types))
	eachCopy(p, func(from, to netlist.Wire) {
		copied[to], madeFrom[to] = append(copied[to], from), append(madeFrom[to], from)
	})
	flags := presetFlags(p)
	reach(flags, copied)
	isData := d == DeferData || d == DeferConditions
	decidedBy := func(o *proof.Op) {
		if d != DeferConditions {
			madeFrom[o.Out[0]] = append(madeFrom[o.Out[0]], o.In[0])
		}
	}
	for _, o := range p.Ops {
		switch o.Op {
		case netlist.Gate:
			madeFrom[o.Out[0]] = append(madeFrom[o.Out[0]], o.Guard)
			decidedBy(&o)
		case netlist.Mux:
			out := o.Out[0]
			decidedBy(&o)
			needed[out] = needed[out] || isMap(netlist.Slot{Type: p.Types[out]}) || isData && flags[out]
			needed[o.In[0]] = needed[o.In[0]] || d == DeferGuards && flags[out]
		case proof.Latch:
			for _, w := range p.Registers {
				needed[w] = needed[w] || isData && flags[w]
			}
		default:
			isArithmetic := o.Op == netlist.Add || o.Op == netlist.Subtract || o.Op == netlist.Less
			for i, w := range o.In {
				isName := (o.Op == netlist.Read || o.Op == netlist.Write) && o.Fn.Map.HasNames() && i < len(o.Fn.Map.Cell.Args)
				needed[w] = needed[w] || p.Types[w] == nil && !isName || isArithmetic
			}
			needed[o.Guard] = needed[o.Guard] || o.Op == netlist.Call && (isData || o.Fn.Role() == kernel.Fair)
		}
	}
	reach(needed, madeFrom)
	return needed
}

// presetFlags marks the registers that start with a known tag, such as valid bits and phases.
func presetFlags(p *proof.Program) []bool {
	flags := make([]bool, len(p.Types))
	for i, start := range p.Ops[p.Loop-1].In {
		flags[p.Registers[i]] = start == netlist.Left || start == netlist.Right
	}
	return flags
}
