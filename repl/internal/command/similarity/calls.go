package similarity

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/verify"
	"sysrepl/lang"
	"sysrepl/repl/internal/story"
	"sysrepl/repl/internal/view"
	"sysrepl/repl/internal/wording"
)

// callTable is the calls of both systems side by side, for systems that do nothing but call.
type callTable struct {
	of      *Counterexample
	outline *story.Outline
	whole   bool
	start   string
	cells   [2][]string // for each system, its calls in each cycle that is shown
	nearest string      // with its cycle; "" if there is none

	unrelated int // calls that are left out, since their results cannot reach the unmatched call
	padding   int // calls after it that are left out
}

func newCallTable(s *Counterexample, outline *story.Outline, whole bool) *callTable {
	t := &callTable{of: s, outline: outline, whole: whole}
	s.Values.Start(s.Found.Start)
	t.start = s.Values.Value(s.Found.Start, s.Pair.Spec.Param())
	for cycle := range s.cycles() + 1 {
		for side, run := range []verify.Run{s.Found.Spec, s.Found.Impl} {
			switch {
			case cycle >= len(run.Cycles):
			case cycle > t.lastCycle(side):
				t.padding += len(run.Cycles[cycle])
			default:
				t.addCell(side, cycle, run)
			}
		}
	}
	if call, cycle, ok := outline.Nearest(); ok {
		t.nearest = s.Values.Call(call.Func, call.Arg) + ", " + s.occasion(!s.Found.Extra, cycle, call)
	}
	return t
}

// isMaker reports whether a side, 0 or 1, is the one that makes the unmatched call.
func (t *callTable) isMaker(side int) bool { return t.of.Found.Extra == (side == 1) }

// lastCycle returns the cycle at which the column of a side ends, unless its run repeats sooner.
func (t *callTable) lastCycle(side int) int {
	switch {
	case t.whole:
		return t.of.cycles()
	case t.isMaker(side):
		return t.of.Found.Cycle
	}
	return t.outline.LastCycle()
}

// isUnrelated reports whether a call is left out for its function. Nothing is if the calls are few.
func (t *callTable) isUnrelated(call verify.Step) bool {
	const few = 60
	found := t.of.Found
	return !t.whole && len(found.Table) > few && !found.IsRelevant(call.Func) && call.Func.Role() != kernel.Fair
}

func (t *callTable) addCell(side, cycle int, run verify.Run) {
	found := t.of.Found
	var lines []string
	for _, call := range run.Cycles[cycle] {
		if t.isUnrelated(call) {
			t.unrelated++
			continue
		}
		if !t.whole && cycle > found.Cycle && !t.outline.Keeps(call, cycle) {
			t.padding++
			continue
		}
		by := t.of.networks[side].Callers(cycle, call.Func, call.Arg)
		line := story.Credit(by, t.of.Values.Outcome(call.Func, call.Arg, call.Result))
		if cycle == found.Cycle && call.Func == found.Missing.Func && call.Arg.Key() == found.Missing.Arg.Key() {
			line += "  " + wording.Mark(found.Extra)
		}
		if by == "" || !slices.Contains(lines, line) { // one line names all the parts that make a call
			lines = append(lines, line)
		}
	}
	if lines == nil && len(run.Cycles[cycle]) > 0 {
		lines = []string{"…"}
	} else if lines == nil && cycle > 0 {
		lines = []string{"-"}
	}
	if cycle == len(run.Cycles)-1 && t.showsLoop(side) {
		lines = append(lines, fmt.Sprintf("(and again from cycle %d)", run.Loop))
	}
	t.cells[side] = append(t.cells[side], strings.Join(lines, "\n"))
}

// showsLoop reports whether the column of a side says how its run repeats, if it gets that far.
func (t *callTable) showsLoop(side int) bool {
	return t.whole || t.isMaker(side) || t.outline.IsStuck()
}

func (t *callTable) show(p *view.Page) {
	s := t.of
	p.Text("Both start from %s. Different names are different values, and the outcomes are chosen so that the runs repeat.", t.start)
	p.Table(t.table())
	maker, other := s.parties()
	var notes []string
	if t.unrelated > 0 {
		notes = append(notes, fmt.Sprintf("Not shown: %s with no bearing on this one.", lang.Count(t.unrelated, "call")))
	}
	if !t.whole && !t.outline.IsStuck() {
		_, run := s.Found.Runs()
		notes = append(notes, fmt.Sprintf("%s repeats %s for ever.", other, story.Loop(run)))
	}
	if t.unrelated+t.padding > 0 {
		notes = append(notes, fmt.Sprintf("--full shows %s.", lang.Count(t.unrelated+t.padding, "more call")))
	}
	if notes != nil {
		p.Hint("%s", strings.Join(notes, " "))
	}
	when := s.occasion(s.Found.Extra, s.Found.Cycle, s.Found.Missing)
	if t.nearest != "" {
		p.Text("%s calls %s %s. The nearest call of %s is %s.", maker, s.Missing, when, other, t.nearest)
	} else {
		p.Text("%s calls %s %s. %s makes no call in its place.", maker, s.Missing, when, other)
	}
}

func (t *callTable) table() *view.Table {
	table := view.NewTable("cycle", t.of.Pair.Spec.Name, t.of.Pair.Impl.Name)
	var last []string
	same := 0 // the rows since then that are like it
	endRepeats := func(cycle int) {
		if same > 0 {
			table.AddStyled(view.Dim, "…", "(the same, to cycle "+strconv.Itoa(cycle)+")")
		}
	}
	cycles := max(len(t.cells[0]), len(t.cells[1]))
	for cycle := range cycles {
		row := []string{wording.CycleLabel(cycle), "", ""}
		for side, cells := range t.cells {
			if cycle < len(cells) {
				row[side+1] = cells[cycle]
			}
		}
		if cycle > 1 && slices.Equal(row[1:], last[1:]) {
			same++
			continue
		}
		endRepeats(cycle - 1)
		last, same = row, 0
		if cycle == t.of.Found.Cycle {
			table.AddStyled(view.Bold, row...)
		} else if row[1]+row[2] != "" {
			table.Add(row...)
		}
	}
	endRepeats(cycles - 1)
	return table
}
