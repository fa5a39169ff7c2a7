package explore

import (
	"fmt"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
)

// Trace plays a path again, and gives its symbols lasting identities, so that
// the path becomes part of an interpretation. Nothing here is trusted: what it
// suggests is replayed by the plain evaluator.
type Trace struct {
	game     *Game
	depth    int
	more     func(work int) bool
	key      string
	meanings []Symbol // by symbol of the key: its identity
	next     Symbol
	sides    map[Symbol]kernel.Side
	rows     []row
	index    map[string]int

	round []Symbol // while folding: the identities that this round of a cycle gives out
	given int
	folds bool

	// Repeats says that the specification waits for a call that was made, and forgotten.
	Repeats bool
}

type row struct {
	fn            *function
	args, results []Symbol
}

// NewTrace starts at the first position of a search that has the given depth. It plays on as long as more says so.
func (g *Game) NewTrace(depth int, more func(work int) bool) *Trace {
	t := &Trace{game: g, more: more, depth: depth, next: FirstSymbol + Symbol(len(g.param)), sides: map[Symbol]kernel.Side{}, index: map[string]int{}}
	g.Start()
	for s := range g.symbols {
		t.meanings = append(t.meanings, s)
	}
	t.settle()
	return t
}

// settle renames the symbols as the key does.
func (t *Trace) settle() {
	key, _ := t.game.Key(t.depth)
	meanings := []Symbol{None, Left, Right}
	for _, s := range t.game.coder.met {
		meanings = append(meanings, t.meanings[s])
	}
	t.key, t.meanings = string(key), meanings
}

func (t *Trace) identity() Symbol {
	t.given++
	if t.folds && t.given <= len(t.round) {
		return t.round[t.given-1]
	}
	t.next++
	t.round = append(t.round, t.next-1)
	return t.next - 1
}

func (t *Trace) row(fn *function, args []Symbol) (r row, key string) {
	r.fn = fn
	for _, s := range args {
		r.args = append(r.args, t.meanings[s])
	}
	return r, fmt.Sprint(fn.id, r.args)
}

// Play follows some choices. A tag that has a side already keeps it.
func (t *Trace) Play(choices []kernel.Side) {
	g := t.game
	for _, side := range choices {
		if !t.more(t.game.Size()) {
			return
		}
		g.Enter(t.key, side)
		if _, decided := t.sides[t.meanings[g.pending]]; !decided {
			t.sides[t.meanings[g.pending]] = side
		}
		old := len(g.table.entries)
		g.Advance()
		for _, e := range g.table.entries[old:] {
			r, key := t.row(e.fn, g.table.args(&e))
			for range e.fn.results {
				r.results = append(r.results, t.identity())
			}
			if _, made := t.index[key]; !made {
				t.index[key], t.rows = len(t.rows), append(t.rows, r)
			}
			t.meanings = append(t.meanings, t.rows[t.index[key]].results...)
		}
		if o := g.awaited(); g.waiting {
			_, key := t.row(o.fn, g.read(g.spec, o.In, o.fn.args))
			_, t.Repeats = t.index[key]
		}
		t.settle()
	}
}

// Fold plays a cycle over and over, with the same identities for its new values after each period rounds.
func (t *Trace) Fold(cycle []kernel.Side, period int) {
	const repeats = 5
	t.round = nil
	for range repeats {
		t.given = 0
		for range period {
			t.Play(cycle)
		}
		t.folds = true
	}
}

// Model returns the initial parameter and the calls of the path. A tag that was never needed gets the given side.
func (t *Trace) Model(otherwise kernel.Side) (start *kernel.Value, calls []Step) {
	value := func(typ *kernel.Type, identity func(slot int) Symbol) *kernel.Value {
		return netlist.Assemble(typ, func(slot int) (kernel.Side, *kernel.Value) {
			if s := identity(slot); s < FirstSymbol {
				return kernel.Side(s - Left), nil
			} else if side, ok := t.sides[s]; ok {
				return side, nil
			}
			return otherwise, nil
		}, func(slot int, typ *kernel.Symbol) *kernel.Value { return kernel.Atom(typ, int(identity(slot))) })
	}
	for _, r := range t.rows {
		calls = append(calls, Step{r.fn.Func, value(r.fn.Dom(), func(i int) Symbol { return r.args[i] }), value(r.fn.Cod(), func(i int) Symbol { return r.results[i] })})
	}
	return value(t.game.spec.slice.System.Param(), func(i int) Symbol { return FirstSymbol + Symbol(i) }), calls
}
