package explore

import (
	"sysrepl/kernel"
	"sysrepl/kernel/internal/game"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// model turns the identities of a trace into values. Those that were not found equal are different.
type model struct {
	*Trace
	otherwise kernel.Side
	cells     map[identity][]row // by the map that a chain begins with, earliest first
	numbers   map[identity]int   // for the numbers that were never looked at
	building  map[identity]bool  // the maps whose cells are being made
}

// Model returns the initial parameter and the calls of the path. A tag that was never needed gets the given side.
func (t *Trace) Model(otherwise kernel.Side) (start *kernel.Value, calls []game.Step) {
	if t.game.longMoves {
		t.closeUnderCongruence()
	}
	m := model{t, otherwise, map[identity][]row{}, map[identity]int{}, map[identity]bool{}}
	for _, r := range t.rows {
		if r.fn.Fact == proof.Cell {
			root := m.root(r.args[0])
			m.cells[root] = append(m.cells[root], r)
		}
	}
	for _, r := range t.rows {
		if r.fn.Fact == proof.Called {
			calls = append(calls, game.Step{Func: r.fn.Func, Arg: m.whole(r.fn.Dom(), r.args), Result: m.value(r.fn.Cod(), r.results)})
		}
	}
	spec := t.game.spec().Slice
	param := make([]identity, len(spec.Param))
	for i := range param {
		param[i] = proof.FirstVariable + symbol(i)
	}
	return m.value(spec.System.Param(), param), calls
}

// closeUnderCongruence gives rows with equal arguments equal results.
func (t *Trace) closeUnderCongruence() {
	for changed := true; changed; {
		changed = false
		first := map[string]row{}
		for _, r := range t.rows {
			key := t.keyOf(r.fn, r.args)
			if _, seen := first[key]; !seen {
				first[key] = r
			}
			for i, id := range first[key].results {
				changed = t.unite(id, r.results[i]) || changed
			}
		}
	}
}

func (m model) root(id identity) identity {
	for range len(m.under) {
		below, written := m.under[id]
		if !written {
			break
		}
		id = below
	}
	return m.find(id)
}

func (m model) whole(t *kernel.Type, ids []identity) *kernel.Value {
	return netlist.Unspell(t, m.value(netlist.Spelled(t), ids))
}

func (m model) value(t *kernel.Type, ids []identity) *kernel.Value {
	side := func(slot int) (kernel.Side, *kernel.Value) {
		if id := m.find(ids[slot]); !id.IsVariable() {
			return id.Side(), nil
		}
		return m.otherwise, nil
	}
	return netlist.Assemble(t, side, func(slot int, t *kernel.Type) *kernel.Value {
		switch id := m.find(ids[slot]); t.Kind() {
		case kernel.FinType:
			return kernel.Number(m.number(id, t.Bound()))
		case kernel.MapType:
			return m.contents(t, id)
		default:
			return kernel.Atom(t.Symbol(), int(id))
		}
	})
}

// number gives the unknown numbers different values as far as it can, from the top down, since constants are mostly small.
func (m model) number(id identity, size int) int {
	if id < proof.None {
		return id.Number() % size
	}
	if _, ok := m.numbers[id]; !ok {
		m.numbers[id] = len(m.numbers)
	}
	return size - 1 - m.numbers[id]%size
}

func (m model) contents(t *kernel.Type, id identity) *kernel.Value {
	var cells []kernel.Cell
	if !m.building[id] {
		m.building[id] = true
		for i := len(m.cells[id]) - 1; i >= 0; i-- { // so that the earliest read of a key counts
			r := m.cells[id][i]
			cells = append(cells, kernel.Cell{Key: m.whole(t.Left(), r.args[1:]), Value: m.value(t.Right(), r.results)})
		}
		delete(m.building, id)
	}
	return kernel.NewMap(t, Sink(t.Right(), m.otherwise), cells...)
}

// Sink returns the element of a type that all falls onto outside a path: atom 0, and one side of each sum.
func Sink(t *kernel.Type, side kernel.Side) *kernel.Value {
	return t.Element(func() kernel.Side { return side }, func(typ *kernel.Symbol) *kernel.Value { return kernel.Atom(typ, 0) })
}
