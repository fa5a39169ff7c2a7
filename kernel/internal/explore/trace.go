package explore

import (
	"fmt"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/game"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// Trace plays a path again, and gives its symbols lasting identities, so that
// the path becomes part of an interpretation. Nothing here is trusted: what it
// suggests is replayed by the plain evaluator.
type Trace struct {
	game     *Game
	depth    int
	more     func(work int) bool
	key      string
	meanings []symbol // by symbol of the key: its identity
	next     symbol
	sides    map[symbol]kernel.Side
	rows     []row
	index    map[string]int

	round []symbol // while folding: the identities that this round of a cycle gives out
	given int
	folds bool

	// Repeats says that the specification waits for a call that was made, and forgotten.
	Repeats bool
}

type row struct {
	fn            *proof.Function
	args, results []symbol
}

// NewTrace starts at the first position of a search that has the given depth. It plays on as long as more says so.
func (g *Game) NewTrace(depth int, more func(work int) bool) *Trace {
	t := &Trace{game: g, more: more, depth: depth, next: proof.FirstVariable + symbol(len(g.spec().Slice.Param)), sides: map[symbol]kernel.Side{}, index: map[string]int{}}
	g.Restart()
	for s := range g.Fresh {
		t.meanings = append(t.meanings, s)
	}
	t.settle()
	return t
}

// settle renames the symbols as the key does.
func (t *Trace) settle() {
	key, _ := t.game.Key(t.depth)
	meanings := []symbol{proof.None, proof.Left, proof.Right}
	for _, s := range t.game.coder.met {
		meanings = append(meanings, t.meanings[s])
	}
	t.key, t.meanings = string(key), meanings
}

func (t *Trace) identity() symbol {
	t.given++
	if t.folds && t.given <= len(t.round) {
		return t.round[t.given-1]
	}
	t.next++
	t.round = append(t.round, t.next-1)
	return t.next - 1
}

func (t *Trace) row(fn *proof.Function, args []symbol) (r row, key string) {
	r.fn = fn
	for _, s := range args {
		r.args = append(r.args, t.meanings[s])
	}
	return r, fmt.Sprint(fn.ID, r.args)
}

// Play follows a path. A tag that has a side already keeps it.
func (t *Trace) Play(path Path) {
	g := t.game
	for _, way := range path {
		if !t.more(t.game.Size()) {
			return
		}
		g.load(t.key)
		if g.pending.isAsked() {
			tag := t.meanings[g.tagOf(g.pending)]
			if _, decided := t.sides[tag]; !decided {
				t.sides[tag] = kernel.Side(way)
			}
			g.answer(g.pending, kernel.Side(way))
		}
		old := len(g.Table.Entries)
		g.steps = g.steps[:0]
		g.advance()
		for _, e := range g.Table.Entries[old:] {
			r, key := t.row(e.Fn, g.Table.Args(&e))
			for range e.Fn.Results {
				r.results = append(r.results, t.identity())
			}
			if _, made := t.index[key]; !made {
				t.index[key], t.rows = len(t.rows), append(t.rows, r)
			}
			t.meanings = append(t.meanings, t.rows[t.index[key]].results...)
		}
		if g.waiting {
			_, key := t.row(g.awaited())
			_, t.Repeats = t.index[key]
		}
		t.settle()
	}
}

// Fold plays a cycle over and over, with the same identities for its new values after each period rounds.
func (t *Trace) Fold(cycle Path, period int) {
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
func (t *Trace) Model(otherwise kernel.Side) (start *kernel.Value, calls []game.Step) {
	value := func(typ *kernel.Type, identity func(slot int) symbol) *kernel.Value {
		return netlist.Assemble(typ, func(slot int) (kernel.Side, *kernel.Value) {
			if s := identity(slot); !s.IsVariable() {
				return s.Side(), nil
			} else if side, ok := t.sides[s]; ok {
				return side, nil
			}
			return otherwise, nil
		}, func(slot int, t *kernel.Type) *kernel.Value { return kernel.Atom(t.Symbol(), int(identity(slot))) })
	}
	for _, r := range t.rows {
		calls = append(calls, game.Step{Func: r.fn.Func, Arg: value(r.fn.Dom(), func(i int) symbol { return r.args[i] }), Result: value(r.fn.Cod(), func(i int) symbol { return r.results[i] })})
	}
	return value(t.game.spec().Slice.System.Param(), func(i int) symbol { return proof.FirstVariable + symbol(i) }), calls
}
