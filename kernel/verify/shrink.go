package verify

import (
	"slices"

	"sysrepl/kernel"
)

// shrink makes the counterexample easier to read. Each change is replayed.
func (p *prover) shrink() {
	p.shorten()
	if p.Counterexample.exact {
		p.varyCells()
		p.separate()
		p.dropCells()
	}
}

// shorten drops stretches of the interpretation, as long as the story gets
// shorter and still fails. If the story leads straight to the fault, the calls
// that lead there are left with their distinct values.
func (p *prover) shorten() {
	tries, until := 150, p.spent+min(p.Budget/8, max(p.spent, 5_000))
	var fixed kernel.Memo
	for _, call := range p.Counterexample.leadUp() {
		if p.byChance || isSameCall(call, p.Counterexample.Missing) {
			break
		}
		fixed.Record(call.Func, call.Arg, call.Result)
	}
	for stretch := len(p.Counterexample.Table); stretch > 0; stretch /= 2 {
		for end := len(p.Counterexample.Table); end > 0 && tries > 0 && p.spent < until; end, tries = end-stretch, tries-1 {
			old := p.Counterexample
			var calls []Step
			for i, call := range old.Table {
				if i < end-stretch || i >= end || fixed.Result(call.Func, call.Arg) != nil {
					calls = append(calls, call)
				}
			}
			for otherwise := range kernel.Side(2) {
				if found := p.replay(old.Start, lookup(calls, otherwise)); found != nil && found.length() < old.length() {
					p.consider(found, old.Relevant)
				}
			}
		}
	}
}

// mostTries bounds the replays of [prover.separate] and of [prover.dropCells].
const mostTries = 100

// separate removes coincidences. Where a call before the missed one gives a
// value that has been seen, it tries a new value. So two instructions name
// the same register only if the fault needs that.
func (p *prover) separate() {
	until := p.spent + p.Budget/16
	for try, skipped := 0, 0; try < mostTries && p.spent < until; try++ {
		old := p.Counterexample
		repeats, distinct := old.repeats()
		if skipped >= len(repeats) {
			return
		}
		found := p.replay(old.Start, inTurn(old.withNewAtom(repeats[skipped])))
		if found != nil && found.Cycle <= old.Cycle && found.length() <= old.length()+1 {
			if _, n := found.repeats(); n > distinct || found.Cycle < old.Cycle {
				p.Counterexample, found.Relevant = found, old.Relevant
				continue
			}
		}
		skipped++
	}
}

// occurrence is one of the atoms in the result of a call.
type occurrence struct {
	call  Step
	index int
}

// repeats returns the atoms that come again before the unmatched call, and how many different ones come.
func (c *Counterexample) repeats() (repeats []occurrence, distinct int) {
	type atom struct {
		typ    *kernel.Symbol
		number int
	}
	seen := map[atom]bool{}
	for _, a := range c.Start.Atoms(nil) {
		seen[atom{a.Type(), a.Number()}] = true
	}
	var made kernel.Memo
	for _, call := range c.leadUp() {
		if isSameCall(call, c.Missing) {
			break
		}
		if made.Result(call.Func, call.Arg) != nil {
			continue
		}
		made.Record(call.Func, call.Arg, call.Result)
		for i, a := range call.Result.Atoms(nil) {
			if seen[atom{a.Type(), a.Number()}] {
				repeats = append(repeats, occurrence{call, i})
			}
			seen[atom{a.Type(), a.Number()}] = true
		}
	}
	return repeats, len(seen)
}

// withNewAtom returns the table, with an atom that is nowhere else in one place.
func (c *Counterexample) withNewAtom(at occurrence) []Step {
	table, index := slices.Clone(c.Table), -1
	row := slices.IndexFunc(table, func(call Step) bool { return isSameCall(call, at.call) })
	table[row].Result = at.call.Result.Map(func(a *kernel.Value) *kernel.Value {
		index++
		if index == at.index {
			return kernel.Atom(a.Type(), c.firstUnused())
		}
		return a
	})
	return table
}

// firstUnused returns a number that is above those of all the atoms.
func (c *Counterexample) firstUnused() int {
	unused := firstUnused(c.Table)
	for _, a := range c.Start.Atoms(nil) {
		unused = max(unused, a.Number()+1)
	}
	return unused
}

// varyCells tries different values in all the cells of the initial vectors, since a read of the wrong cell then shows at once.
func (p *prover) varyCells() {
	old := p.Counterexample
	start := withDistinctCells(old.Start, p.spec.Param(), kernel.Counter(old.firstUnused()))
	for _, outcome := range []func(Step) *kernel.Value{inTurn(old.Table), lookup(old.Table, kernel.Left)} {
		if found := p.replay(start, outcome); found != nil && found.Cycle < old.Cycle {
			p.Counterexample, found.Relevant = found, old.Relevant
			return
		}
	}
}

// withDistinctCells gives new atoms to the cells that the short vectors in a tuple do not list.
func withDistinctCells(v *kernel.Value, t *kernel.Type, fresh func(*kernel.Symbol) *kernel.Value) *kernel.Value {
	const short = 32
	if v.Kind() == kernel.PairValue {
		return kernel.Tuple(withDistinctCells(v.First(), t.Left(), fresh), withDistinctCells(v.Second(), t.Right(), fresh))
	}
	if v.Kind() != kernel.MapValue || t.Left().Kind() != kernel.FinType || t.Left().Bound() > short {
		return v
	}
	var cells []kernel.Cell
	for key := range t.Left().Bound() {
		value := v.Otherwise().Map(func(a *kernel.Value) *kernel.Value { return fresh(a.Type()) })
		cells = append(cells, kernel.Cell{Key: kernel.Number(key), Value: value})
	}
	return kernel.NewMap(t, v.Otherwise(), append(cells, v.Cells()...)...)
}

// inTurn returns an interpretation that agrees with some calls. Another call gets the result of the
// first one of its function that has not been made, which it most likely stands for.
func inTurn(calls []Step) func(Step) *kernel.Value {
	waiting, otherwise := slices.Clone(calls), lookup(calls, kernel.Left)
	return func(call Step) *kernel.Value {
		i := slices.IndexFunc(waiting, func(row Step) bool { return isSameCall(row, call) })
		if i < 0 {
			i = slices.IndexFunc(waiting, func(row Step) bool { return row.Func.Symbol() == call.Func.Symbol() })
		}
		if i < 0 {
			return otherwise(call)
		}
		result := waiting[i].Result
		waiting = slices.Delete(waiting, i, i+1)
		return result
	}
}

// dropCells takes out of the initial maps the cells that make no difference to any call.
func (p *prover) dropCells() {
	until := p.spent + p.Budget/16
	for try, kept := 0, 0; try < mostTries && p.spent < until; try++ {
		old := p.Counterexample
		starts := withOneCellLess(old.Start, p.spec.Param())
		if kept >= len(starts) {
			return
		}
		found := p.replay(starts[kept], lookup(old.Table, kernel.Left))
		if found != nil && found.length() <= old.length() && isSameCall(found.Missing, old.Missing) && slices.EqualFunc(found.Table, old.Table, isSameCall) {
			p.Counterexample, found.Relevant = found, old.Relevant
		} else {
			kept++
		}
	}
}

// withOneCellLess returns each way to drop a cell from a map in a tuple.
func withOneCellLess(v *kernel.Value, t *kernel.Type) (all []*kernel.Value) {
	switch v.Kind() {
	case kernel.PairValue:
		for _, first := range withOneCellLess(v.First(), t.Left()) {
			all = append(all, kernel.Tuple(first, v.Second()))
		}
		for _, second := range withOneCellLess(v.Second(), t.Right()) {
			all = append(all, kernel.Tuple(v.First(), second))
		}
	case kernel.MapValue:
		for i := range min(len(v.Cells()), mostTries) {
			all = append(all, kernel.NewMap(t, v.Otherwise(), slices.Delete(slices.Clone(v.Cells()), i, i+1)...))
		}
	}
	return all
}
