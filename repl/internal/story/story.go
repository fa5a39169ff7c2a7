package story

import (
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/verify"
	"sysrepl/lang"
	"sysrepl/repl/internal/view"
	"sysrepl/repl/internal/wording"
)

// Side is one of the two systems, ground, with what the user called it.
type Side struct {
	System  *kernel.System
	Name    string
	Network *Network // what its parts do; nil if it has none, or they are of no interest
}

// Story is a counterexample in words.
type Story struct {
	spec, impl  string
	extra       bool // the two have changed places, since the call is the implementation's
	opening     string
	rows        []row
	missedCycle int
	lastCycle   int
	omitted     string
	ending      []string
	rival       *event // it may be nil
}

// row is what the two systems do in a cycle.
type row struct {
	cycle      int
	last       int // of the cycles that follow it and are like it
	spec, impl string
}

// plot is the two runs, and the place where they part.
type plot struct {
	found         *verify.Counterexample
	spec, impl    *run
	missed, rival *event // the rival may be nil
	differences   []difference
	settled       int  // the events of the implementation from this one on come too late to matter
	stuck         bool // it has no call of the function to spare
}

// newPlot follows both runs. The story of an extra effect is told as that of a call which the specification misses.
func newPlot(spec, impl Side, found *verify.Counterexample) (p *plot, err error) {
	if found.Extra {
		turned := *found
		turned.Spec, turned.Impl = found.Runs()
		spec, impl, found = impl, spec, &turned
	}
	p = &plot{found: found}
	p.spec, err = follow(spec, found, found.Cycle)
	if err != nil {
		return nil, err
	}
	p.impl, err = follow(impl, found, len(found.Impl.Cycles)-1)
	if err != nil {
		return nil, err
	}
	missing := action{found.Missing.Func.Symbol(), found.Missing.Arg.Key()}
	i := slices.IndexFunc(p.spec.events, func(e *event) bool { return e.action() == missing })
	if i < 0 {
		return nil, errNoOutcome
	}
	p.missed = p.spec.events[i]
	p.rival = findRival(p.spec, p.impl, p.missed)
	p.settled, p.stuck = p.settling(), p.rival == nil
	if found.Extra && p.rival != nil && makes(found.Spec, p.rival) { // both make that call, so it stands in for nothing
		p.rival = nil
	}
	if p.rival != nil {
		p.differences = differences(p.missed.arg, p.rival.arg, p.missed.f.Dom())
	}
	return p, nil
}

// makes reports whether a run has the call of an event.
func makes(r verify.Run, e *event) bool {
	wanted := e.action()
	return slices.ContainsFunc(slices.Concat(r.Cycles...), func(call verify.Step) bool { return action{call.Func.Symbol(), call.Arg.Key()} == wanted })
}

// Tell tells a counterexample. It names the values in the order in which the story meets them.
// A whole story leaves out no event of those cycles that it follows.
func Tell(spec, impl Side, found *verify.Counterexample, values *lang.Values, whole bool) (*Story, error) {
	p, err := newPlot(spec, impl, found)
	if err != nil {
		return nil, err
	}
	if found.Extra {
		spec, impl, found = impl, spec, p.found
	}
	values.Start(withoutCells(found.Start))
	n, shown := narrator{p, values}, p.choose()
	if whole {
		for _, e := range slices.Concat(p.spec.events, p.impl.events) {
			shown[e] = true
		}
	}
	s := &Story{spec: spec.Name, impl: impl.Name, extra: found.Extra, missedCycle: found.Cycle, rows: n.rows(shown), rival: p.rival}
	s.lastCycle = p.lastCycle()
	start, maps := n.start(found.Start, spec.System.Param())
	s.opening = strings.Join(slices.Concat([]string{"Both start from " + tuple(start) + "."}, maps, []string{"Different names are different values."}), " ")
	s.omitted = fmt.Sprintf("%s repeats %s for ever.", impl.Name, Loop(found.Impl))
	if !whole {
		s.omitted = "Only what matters is shown. " + s.omitted
	}
	s.ending = n.ending(spec.Name, impl.Name)
	return s, nil
}

// Nearest returns the call that the story sets beside the missed one, without its result, if there is such a call.
func (s *Story) Nearest() (call verify.Step, cycle int, ok bool) {
	if s.rival == nil {
		return call, 0, false
	}
	return verify.Step{Func: s.rival.f, Arg: s.rival.arg.value}, s.rival.cycle, true
}

// LastCycle returns the last cycle that has a bearing on the failure.
func (s *Story) LastCycle() int { return s.lastCycle }

// Loop names the cycles that a run repeats.
func Loop(r verify.Run) string {
	last := len(r.Cycles) - 1
	if r.Loop == last {
		return fmt.Sprintf("cycle %d", last)
	}
	return fmt.Sprintf("cycles %d to %d", r.Loop, last)
}

// rows returns the cycles in which something is shown.
func (n narrator) rows(shown bearing) (rows []row) {
	spec, impl := n.spec.byCycle(shown), n.impl.byCycle(shown)
	for cycle := range max(n.spec.cycle, n.impl.cycle) {
		r := row{cycle, cycle, n.lines(spec[cycle]), n.lines(impl[cycle])}
		if i := len(rows) - 1; i >= 0 && rows[i] == (row{rows[i].cycle, cycle - 1, r.spec, r.impl}) {
			rows[i].last = cycle
		} else if r.spec != "" || r.impl != "" {
			rows = append(rows, r)
		}
	}
	return rows
}

func (r *run) byCycle(shown bearing) map[int][]*event {
	cycles := map[int][]*event{}
	for _, e := range r.events {
		if shown[e] {
			cycles[e.cycle] = append(cycles[e.cycle], e)
		}
	}
	return cycles
}

// lines returns the events of one cycle, each once.
func (n narrator) lines(events []*event) string {
	var lines []string
	for _, e := range events {
		line := n.line(e)
		if line != "" && !slices.Contains(lines, Credit(e.by, line)) {
			lines = append(lines, Credit(e.by, line))
		}
	}
	return strings.Join(lines, "\n")
}

// ending sets the missed call beside its rival, and accounts for the first few values in which they differ.
func (n narrator) ending(spec, impl string) []string {
	const few = 2
	missed := fmt.Sprintf("%s calls %s %s.", spec, n.values.Call(n.missed.f, n.missed.arg.value), Occasion(n.missed.cycle, n.missed.by))
	if n.rival == nil {
		return []string{fmt.Sprintf("%s %s makes no call in its place.", missed, impl)}
	}
	ending := []string{fmt.Sprintf("%s The nearest call of %s is %s, %s.", missed, impl, n.values.Call(n.rival.f, n.rival.arg.value), Occasion(n.rival.cycle, n.rival.by))}
	for _, d := range n.differences[:min(few, len(n.differences))] {
		accounts := n.account(spec, d.spec, d.typ) + "\n" + n.account(impl, d.impl, d.typ) + n.staleness(impl, d)
		if !slices.Contains(ending, accounts) {
			ending = append(ending, accounts)
		}
	}
	return ending
}

// Show writes the text view.
func (s *Story) Show(p *view.Page) {
	p.Text("%s", s.opening)
	cells := func(cycle, spec, impl string) []string {
		if s.extra {
			return []string{cycle, impl, spec}
		}
		return []string{cycle, spec, impl}
	}
	t := view.NewTable(cells("cycle", s.spec, s.impl)...)
	for _, r := range s.rows {
		style := view.Plain
		if r.cycle == s.missedCycle {
			style = view.Bold
		}
		t.AddStyled(style, cells(wording.CycleLabel(r.cycle), r.spec, r.impl)...)
		if r.last > r.cycle {
			t.AddStyled(view.Dim, "…", "", fmt.Sprintf("(the same, to cycle %d)", r.last))
		}
	}
	p.Table(t)
	p.Hint("%s", s.omitted)
	for _, paragraph := range s.ending {
		p.Text("%s", paragraph)
	}
}
