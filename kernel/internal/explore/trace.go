package explore

import (
	"fmt"

	"sysrepl/kernel/internal/proof"
)

// Trace plays a path again, and gives its symbols lasting identities, so that
// the path becomes part of an interpretation. Nothing here is trusted: what it
// suggests is replayed by the plain evaluator.
type Trace struct {
	// Repeats says that the specification waits for a call that was made, and forgotten.
	Repeats bool

	game     *Game
	recall   Recall
	more     func(work int) bool
	key      string
	meanings []identity // by variable of the present state
	next     identity
	equal    map[identity]identity // leads from an identity toward the one that stands for all its equals
	under    map[identity]identity // the map that another was written over
	rows     []row
	index    map[string]int // of the rows

	round []identity // while folding: the identities that this round of a cycle gives out
	given int
	folds bool
}

// identity is a symbol that keeps its meaning along a path. A constant is its own.
type identity = symbol

// row is an entry of the table, in identities or in symbols.
type row struct {
	fn            *proof.Function
	args, results []symbol
}

// NewTrace starts at the first position of a search that recalls as given. It plays on as long as more says so.
func (g *Game) NewTrace(recall Recall, more func(work int) bool) *Trace {
	t := &Trace{game: g, more: more, recall: recall, equal: map[identity]identity{}, under: map[identity]identity{}, index: map[string]int{}}
	t.next = proof.FirstVariable + symbol(len(g.spec().Slice.Param))
	g.Restart()
	for s := range g.Fresh {
		t.meanings = append(t.meanings, s)
	}
	t.settle()
	return t
}

// settle renames the variables as the key does.
func (t *Trace) settle() {
	key, _ := t.game.Key(t.recall)
	meanings := []identity{proof.None, proof.Left, proof.Right}
	for _, s := range t.game.coder.met {
		meanings = append(meanings, t.meanings[s])
	}
	t.key, t.meanings = string(key), meanings
}

func (t *Trace) newIdentity() identity {
	t.given++
	if t.folds && t.given <= len(t.round) {
		return t.round[t.given-1]
	}
	t.next++
	t.round = append(t.round, t.next-1)
	return t.next - 1
}

func (t *Trace) find(id identity) identity {
	for next, ok := t.equal[id]; ok; next, ok = t.equal[id] {
		id = next
	}
	return id
}

// unite makes two identities one, unless they are different constants already. It reports whether that changed anything.
func (t *Trace) unite(a, b identity) bool {
	a, b = t.find(a), t.find(b)
	if a == b || a == proof.None || b == proof.None || !max(a, b).IsVariable() {
		return false
	}
	t.equal[max(a, b)] = min(a, b)
	return true
}

func (t *Trace) identities(symbols []symbol) (ids []identity) {
	for _, s := range symbols {
		if s.IsVariable() {
			s = t.meanings[s]
		}
		ids = append(ids, s)
	}
	return ids
}

func (t *Trace) keyOf(fn *proof.Function, args []identity) string {
	found := make([]identity, len(args))
	for i, id := range args {
		found[i] = t.find(id)
	}
	return fmt.Sprint(fn.ID, found)
}

// observe gives identities to the variables that are new since the last step, and notes the entries that they came with.
func (t *Trace) observe() {
	g, old := t.game, symbol(len(t.meanings))
	for symbol(len(t.meanings)) < g.Fresh {
		t.meanings = append(t.meanings, t.newIdentity())
	}
	for i := range g.Table.Entries {
		e := &g.Table.Entries[i]
		args, results := g.Table.Args(e), g.Table.Results(e)
		switch {
		case e.Fn.Fact == proof.Written && args[0] >= old:
			t.under[t.meanings[args[0]]] = t.meanings[results[0]]
		case e.Fn.Fact != proof.Called && e.Fn.Fact != proof.Cell:
		case len(results) == 0 || results[0] >= old:
			t.note(row{e.Fn, t.identities(args), t.identities(results)}, results)
		}
	}
}

// note adds a row. If it was made before and forgotten, its results, which are new variables, get their first meanings back.
func (t *Trace) note(r row, results []symbol) {
	key := t.keyOf(r.fn, r.args)
	first, made := t.index[key]
	if !made {
		t.index[key], t.rows = len(t.rows), append(t.rows, r)
		return
	}
	for i, s := range results {
		t.meanings[s] = t.rows[first].results[i]
	}
}

// Play follows a path. A tag or number that has a value already keeps it.
func (t *Trace) Play(path Path) {
	g := t.game
	g.watch = t.observe
	defer func() { g.watch = nil }()
	for _, way := range path {
		if !t.more(g.Work()) {
			return
		}
		possible := g.Play(t.key, t.recall, func(question proof.Step) int {
			if len(way) == 0 {
				return -1
			}
			which := int(way[0])
			way = way[1:]
			if a, b, equal := g.Assumes(question, which); equal {
				ids := t.identities([]symbol{a, b})
				t.unite(ids[0], ids[1])
			}
			return which
		})
		if !possible {
			return
		}
		t.observe()
		if g.waiting && g.spec().Next().Fn.Counts {
			fn, args := g.awaited()
			_, t.Repeats = t.index[t.keyOf(fn, t.identities(args))]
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
