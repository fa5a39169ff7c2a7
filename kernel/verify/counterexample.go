package verify

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/explore"
	"sysrepl/kernel/internal/finite"
	"sysrepl/kernel/internal/game"
	"sysrepl/kernel/internal/netlist"
)

// Step is a call with its result.
type Step = game.Step

// Run is all that a system does under a finite interpretation.
type Run struct {
	Cycles [][]Step // the calls of the initialization function, then those of each cycle
	Loop   int      // after the last cycle, the system goes on from this one
}

// Counterexample is a finite interpretation under which both runs are fair, and
// one system never makes a call that the other makes and that it has to match.
type Counterexample struct {
	Start      *kernel.Value
	Table      []Step // every call of either system, once
	Spec, Impl Run
	Extra      bool           // the call is an effect of the implementation; otherwise it is the specification's
	Missing    Step           // the first such call
	Cycle      int            // in which it is made, by the system that makes it
	Starves    bool           // the other system ends up calling a fair function for ever, and that of Missing no more
	Relevant   []*kernel.Func // the functions that lead up to it in either system, by data or by control; nil if that is not known

	Carriers []Carrier // of the opaque types in laws
	LawTable []Step    // the functions in laws, each at every argument

	model   *finite.Model // of the laws, if there are any
	results kernel.Memo
	exact   bool // there are built-ins or laws, so it may matter which values are equal
}

// Carrier says that the elements of an opaque type are the atoms from 0 to Size-1.
type Carrier struct {
	Type *kernel.Symbol
	Size int
}

// Runs returns the run that makes the call Missing, and the one that does not.
func (c *Counterexample) Runs() (maker, other Run) {
	if c.Extra {
		return c.Impl, c.Spec
	}
	return c.Spec, c.Impl
}

// leadUp returns the calls of the system that makes the call Missing, to the end of that cycle.
func (c *Counterexample) leadUp() []Step {
	maker, _ := c.Runs()
	return slices.Concat(maker.Cycles[:c.Cycle+1]...)
}

// length is what makes one story longer than another: when it goes wrong, and then how long it goes on.
func (c *Counterexample) length() int { return 4*c.Cycle + len(c.Spec.Cycles) + len(c.Impl.Cycles) }

func isSameCall(a, b Step) bool {
	return a.Func.Symbol() == b.Func.Symbol() && a.Arg.Key() == b.Arg.Key()
}

// Outcome returns the result of a call in either table, or nil. For a nil function it returns Start.
func (c *Counterexample) Outcome(f *kernel.Func, arg *kernel.Value) *kernel.Value {
	if f == nil {
		return c.Start
	}
	return c.results.Result(f, arg)
}

// widenRelevant adds the functions that can decide whether one of the systems makes the call Missing.
// A search knows only those of the lane that it was in, and a stall of the other system is not among them.
func (c *Counterexample) widenRelevant(systems ...*netlist.Netlist) {
	c.Relevant = slices.Clip(c.Relevant)
	for _, n := range systems {
		for _, f := range explore.NewSlicer(n).Feeding(c.Missing.Func) {
			if c.Relevant == nil || !c.IsRelevant(f) {
				c.Relevant = append(c.Relevant, f)
			}
		}
	}
}

// IsRelevant reports whether the results of f may have a bearing on the call Missing.
func (c *Counterexample) IsRelevant(f *kernel.Func) bool {
	return c.Relevant == nil || slices.ContainsFunc(c.Relevant, func(g *kernel.Func) bool { return g.Symbol() == f.Symbol() })
}

// Nearest returns the other system's call of the same function that is most like the missing one, and its cycle.
func (c *Counterexample) Nearest() (nearest Step, cycle int, ok bool) {
	maker, other := c.Runs()
	var wanted kernel.Memo
	for _, calls := range maker.Cycles {
		for _, call := range calls {
			wanted.Record(call.Func, call.Arg, call.Result)
		}
	}
	missing, best := c.Missing.Arg.Atoms(nil), 0
	for i, calls := range other.Cycles {
		for _, call := range calls {
			if call.Func.Symbol() != c.Missing.Func.Symbol() {
				continue
			}
			score := 1 + 4*shared(missing, call.Arg.Atoms(nil))
			if wanted.Result(call.Func, call.Arg) == nil {
				score += 3
			}
			if score > best {
				nearest, cycle, best = call, i, score
			}
		}
	}
	return nearest, cycle, best > 0
}

// shared counts the atoms of a that b has too.
func shared(a, b []*kernel.Value) (n int) {
	for _, x := range a {
		for _, y := range b {
			if x.Type() == y.Type() && x.Number() == y.Number() {
				n++
				break
			}
		}
	}
	return n
}
