package explore

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// A controller can make the plant compute all sorts of things. Positions would
// be too many if the table kept them, so here it keeps only the calls that the
// specification is going to make, found by running it ahead on every outcome,
// and the calls by which the plant could get a needed value or outcome again.
// Running ahead also shows at once when a needed value has been thrown away.

// outlook is what the specification is going to ask for, from one position.
type outlook struct {
	used    []bool // by entry
	wanted  []row  // the calls that are not in the table, with proof.None for what does not exist yet
	partial bool   // it might have used more entries later
}

// Reviewer cuts positions down between cycles.
type Reviewer struct {
	game     *Game
	horizon  int  // how many missing calls the specification is run past
	Horizon  int  // the least that it had to be cut down to
	Cut      bool // some call was forgotten for its depth
	Thorough bool // if set, no call is forgotten that might matter
	depth    int  // how many calls the plant may need to repeat
	more     func() bool
	outlooks map[string]*outlook
}

// NewReviewer returns a reviewer. More is asked before each step.
func (g *Game) NewReviewer(horizon, depth int, more func() bool) *Reviewer {
	return &Reviewer{game: g, horizon: horizon, Horizon: horizon, depth: depth, more: more, outlooks: map[string]*outlook{}}
}

// foresee looks as far ahead as it can afford to, which Horizon records.
func (r *Reviewer) foresee(key string) *outlook {
	for horizon := r.horizon; ; horizon = horizon * 2 / 3 {
		r.game.load(key)
		f := &forecast{Reviewer: r, outlook: &outlook{used: make([]bool, len(r.game.Table.Entries))}, old: r.game.Fresh, horizon: horizon}
		f.run(0, 0)
		if f.forks <= mostForks || horizon == 1 {
			r.Horizon = min(r.Horizon, horizon)
			return f.outlook
		}
	}
}

const mostForks = 512

// forecast runs the specification ahead, and takes the calls that are missing to be made.
type forecast struct {
	*Reviewer
	*outlook
	old            symbol // the first that is not of the position
	horizon, forks int
}

func (f *forecast) run(missing, cycles int) {
	g := f.game
	for missing < f.horizon && cycles < 2*f.horizon && (f.forks <= mostForks || f.horizon == 1) && f.more() {
		stop := g.Run(0)
		for i := range f.used {
			f.used[i] = f.used[i] || g.Table.Entries[i].Uses > 0
		}
		switch stop.Reason {
		case proof.AtQuestion:
			f.forks++
			g.fork(stop.Question, func(int) { f.run(missing, cycles) })
			return
		case proof.AtCall:
			f.assume()
			missing++
		default:
			cycles++
			if cycles > 1 && !f.canUseMore() {
				return
			}
		}
	}
	f.partial = f.partial || f.canUseMore()
}

// assume takes the call that the specification waits for to be made, and notes that it is wanted.
func (f *forecast) assume() {
	fn, args := f.game.awaited()
	call := row{fn: fn, args: slices.Clone(args)}
	f.game.AddCall(fn, args)
	for i, s := range call.args {
		if !s.IsVariable() || s >= f.old {
			call.args[i] = proof.None
		}
	}
	if !slices.ContainsFunc(f.wanted, func(w row) bool { return w.fn == call.fn && slices.Equal(w.args, call.args) }) {
		f.wanted = append(f.wanted, call)
	}
}

// canUseMore reports whether the specification could still come to an entry that it has not used.
func (f *forecast) canUseMore() bool {
	g := f.game
	if !slices.Contains(f.used, false) {
		return false
	}
	g.index()
	g.keep(0, nil, Recall{Depth: Exact})
	for i, used := range f.used {
		if !used && g.memory.kept[i] {
			return true
		}
	}
	return false
}

// Review is a position, cut down.
type Review struct {
	Key     string
	Starved *kernel.Func // the specification will call this, on values that the plant can no longer get
	Debt    int          // the values that the specification needs, and that the plant would have to work out again
	Calls   int          // in the table
	Lossy   bool         // a call was forgotten that might have mattered
	Ranks   []int        // by register: equal for equal values, and in an order that depends little on that of the registers
	Idle    []bool       // by register: its value has no bearing on the rest of the position
}

// Review returns a position in which the controller keeps some of its
// registers, given by index, of the given types.
func (r *Reviewer) Review(key string, keep []int, types []*kernel.Symbol) (v Review) {
	g, t, m := r.game, &r.game.Table, &r.game.memory
	o := r.outlooks[key]
	if o == nil {
		o = r.foresee(key)
		if len(r.outlooks) > 1<<16 {
			clear(r.outlooks)
		}
		if r.more() { // or else it was cut short, and lacks calls that a later turn has to keep
			r.outlooks[key] = o
		}
	}
	g.load(key)
	all, made := slices.Clone(g.held), len(t.Entries)
	g.held = g.held[:0]
	for _, i := range keep {
		g.held = append(g.held, all[i])
	}
	for _, call := range o.wanted {
		t.Add(call.fn, call.args)
	}
	g.index()
	g.keep(plantThread, types, Recall{Depth: Exact})
	for i, call := range o.wanted {
		if m.missing[made+i] > 0 || g.resultUses(plantThread, call.fn) == nil {
			return Review{Starved: call.fn.Func}
		}
	}
	reachable := slices.Clone(m.kept[:made])
	if o.partial {
		g.keep(0, nil, Recall{Depth: Exact})
	}
	useful := slices.Clone(m.kept[:made])
	clear(m.kept)
	g.keep(plantThread, types, Recall{Depth: r.depth})
	r.Cut = r.Cut || !slices.Equal(reachable, m.kept[:made])
	r.keepNeeded(o, made)
	for i := range useful {
		m.kept[i] = m.kept[i] || r.Thorough && useful[i]
		v.Lossy = v.Lossy || useful[i] && !m.kept[i]
		if m.kept[i] {
			v.Calls++
		}
	}
	v.Debt = r.debt(o)
	v.Key = string(g.encode())
	involved := make([]bool, g.Fresh)
	for i := range t.Entries[:made] {
		for _, s := range t.Slots(&t.Entries[i]) {
			involved[s] = involved[s] || m.kept[i]
		}
	}
	for thread := range g.Threads {
		g.live(thread, func(_ netlist.Wire, s symbol) { involved[s] = true })
	}
	for _, s := range g.held {
		v.Ranks, v.Idle = append(v.Ranks, int(g.coder.numbers[s])), append(v.Idle, !involved[s])
	}
	return v
}

// keepNeeded keeps the entries that the specification will use. Of those that
// the plant can reach, it keeps the ones that give a needed value or a known side.
func (r *Reviewer) keepNeeded(o *outlook, made int) {
	g, t, m := r.game, &r.game.Table, &r.game.memory
	needed := make([]bool, g.Fresh)
	g.live(0, func(_ netlist.Wire, s symbol) { needed[s] = true })
	need := func(symbols []symbol) {
		for _, s := range symbols {
			needed[s] = true
		}
	}
	reached := slices.Clone(m.kept)
	for i := range m.kept {
		m.kept[i] = i < made && o.used[i]
		if m.kept[i] {
			need(t.Results(&t.Entries[i]))
		}
	}
	needed[proof.Left], needed[proof.Right] = true, true
	for _, i := range slices.Backward(m.queue) {
		e := &t.Entries[i]
		if int(i) < made && reached[i] && slices.ContainsFunc(t.Results(e), func(s symbol) bool { return s != proof.None && needed[s] }) {
			m.kept[i] = true
			need(t.Args(e))
		}
	}
}

func (r *Reviewer) debt(o *outlook) (missing int) {
	g := r.game
	counted := make([]bool, g.Fresh)
	for _, s := range g.held {
		counted[s] = true
	}
	g.live(plantThread, func(_ netlist.Wire, s symbol) { counted[s] = true })
	for _, call := range o.wanted {
		for _, s := range call.args {
			if s != proof.None && !counted[s] {
				counted[s], missing = true, missing+1
			}
		}
	}
	return missing
}
