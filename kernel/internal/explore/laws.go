package explore

import (
	"slices"

	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// A law is used where the table has a trigger: the least part of one side that
// has all the variables. So a store sets off the law for a load after it, and
// what follows is known before the old memory is forgotten. An entry that a law
// has added sets off others only for a few rounds, which keeps every move finite.

// rule is a law, prepared for matching.
type rule struct {
	*proof.Program
	index    int
	triggers [][]*proof.Op // each has its calls in order, and is matched from the last
	slots    int           // of its variables
}

func newRule(index int, p *proof.Program) rule {
	r := rule{Program: p, index: index, slots: len(p.Slice.Param)}
	drivers := map[netlist.Wire]*proof.Op{}
	var calls []*proof.Op
	for i := range p.Ops[:p.Loop-1] {
		o := &p.Ops[i]
		isPlain := func(w netlist.Wire) bool {
			_, isParam := p.Params[w]
			return w < netlist.FirstWire || isParam || drivers[w] != nil
		}
		if o.Guard != netlist.Right || o.Op != netlist.Call && o.Op != netlist.Constant || !all(o.In, isPlain) {
			continue
		}
		for _, w := range o.Out {
			drivers[w] = o
		}
		calls = append(calls, o)
		if cone := coneOf(o, drivers); o.Op == netlist.Call && r.covers(cone) && !slices.ContainsFunc(r.triggers, func(t []*proof.Op) bool { return slices.Contains(cone, t[len(t)-1]) }) {
			r.triggers = append(r.triggers, cone)
		}
	}
	if r.triggers == nil && calls != nil && r.covers(calls) {
		r.triggers = [][]*proof.Op{calls}
	}
	return r
}

func all[T any](items []T, is func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !is(item) })
}

// coneOf returns an operation after all that it depends on.
func coneOf(o *proof.Op, drivers map[netlist.Wire]*proof.Op) (cone []*proof.Op) {
	var visit func(o *proof.Op)
	visit = func(o *proof.Op) {
		if o == nil || slices.Contains(cone, o) {
			return
		}
		for _, w := range o.In {
			visit(drivers[w])
		}
		cone = append(cone, o)
	}
	visit(o)
	return cone
}

// covers reports whether some operations read every slot of the variables.
func (r rule) covers(ops []*proof.Op) bool {
	for w := range r.Params {
		if !slices.ContainsFunc(ops, func(o *proof.Op) bool { return slices.Contains(o.In, w) }) {
			return false
		}
	}
	return len(r.Params) == r.slots
}

// instance is a law with its arguments.
type instance struct {
	law   int
	args  []symbol
	round int32 // of the latest entry of its trigger
}

// unbound marks a wire of a trigger that has matched nothing yet.
const unbound = symbol(1<<31 - 1)

// match visits the instances of a rule whose trigger is in the table, given what some wires have matched.
func (g *Game) match(r rule, ops []*proof.Op, wires []symbol, round int32, visit func(instance)) {
	if len(ops) == 0 {
		args := make([]symbol, r.slots)
		for w, slot := range r.Params {
			args[slot] = wires[w]
		}
		visit(instance{r.index, args, round})
		return
	}
	o, rest := ops[len(ops)-1], ops[:len(ops)-1]
	if o.Op == netlist.Constant {
		if s := wires[o.Out[0]]; s == unbound || s == proof.Number(o.Number) {
			g.match(r, rest, wires, round, visit)
		}
		return
	}
	g.work += len(g.Table.Entries) / 8
	bound := make([]symbol, len(wires))
	for i := range g.Table.Entries {
		if e := &g.Table.Entries[i]; e.Fn == o.Fn {
			copy(bound, wires)
			if bind(bound, o.Out, g.Table.Results(e)) && bind(bound, o.In, g.Table.Args(e)) {
				g.match(r, rest, bound, max(round, e.Round), visit)
			}
		}
	}
}

func bind(bound []symbol, wires []netlist.Wire, symbols []symbol) bool {
	for i, w := range wires {
		if bound[w] != unbound && bound[w] != symbols[i] {
			return false
		}
		bound[w] = symbols[i]
	}
	return true
}

// instances returns the instances that are due. Those that only old entries set off have been used already, unless symbols have been merged.
func (g *Game) instances(t *turn) (due []instance) {
	const most = 512
	for _, r := range g.rules {
		wires := slices.Repeat([]symbol{unbound}, len(r.Types))
		wires[netlist.None], wires[netlist.Left], wires[netlist.Right] = proof.None, proof.Left, proof.Right
		for _, trigger := range r.triggers {
			g.match(r, trigger, wires, 0, func(i instance) {
				if len(due) < most && i.round <= g.LawRounds && (i.round > 0 || t.merged) {
					due = append(due, i)
				}
			})
		}
	}
	return due
}

// useLaws adds what the laws say of the table, and returns the question that holds that up, if any.
func (g *Game) useLaws(t *turn) proof.Step {
	const mostPasses = 200
	for pass, steps := 0, -1; steps < len(g.steps) && pass < mostPasses && !t.impossible && len(g.Laws) > 0; pass++ {
		if g.stopped != nil && g.stopped() {
			break
		}
		steps = len(g.steps)
		for _, i := range g.instances(t) {
			question, merged := g.instantiate(t, i)
			if question.Branches() {
				return question
			}
			if merged || t.impossible { // the other instances may name a symbol that is gone
				break
			}
		}
		if steps == len(g.steps) {
			g.regroup(t)
		}
	}
	return proof.Step{}
}

// instantiate uses an instance, and reports whether that has merged symbols which were there before.
// It leaves no step in the proof if nothing has come of it.
func (g *Game) instantiate(t *turn, i instance) (question proof.Step, merged bool) {
	steps, fresh := len(g.steps), g.Fresh
	for _, arg := range i.args {
		g.steps = append(g.steps, proof.Step{Rule: proof.Bind, A: int32(arg)})
	}
	g.do(proof.Step{Rule: proof.Instance, A: int32(i.law)})
	g.cells = append(g.cells[:0], g.Table.Cells...)
	g.Round = max(i.round, 1) + 1
	stop, possible := g.Instantiate(i.law, i.args)
	g.Round, t.impossible = 1, !possible
	merged = len(g.Table.Cells) < len(g.cells) || !slices.Equal(g.Table.Cells[:len(g.cells)], g.cells)
	t.merged = t.merged || merged
	if g.Fresh != fresh || merged {
		g.work += len(g.Table.Cells) / 2
	}
	if possible && !merged && g.Fresh == fresh && len(g.Table.Cells) == len(g.cells) {
		g.steps = g.steps[:steps]
	}
	return stop.Question, merged
}
