package similarity

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/verify"
	"sysrepl/lang"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/story"
	"sysrepl/repl/internal/view"
	"sysrepl/repl/internal/wording"
)

// Counterexample is a counterexample as a person reads it.
type Counterexample struct {
	Pair           operand.Comparison
	Found          *verify.Counterexample
	Values         *lang.Values
	start, Missing string
	nearest        string
	cells          [2][]string // for each system, its calls in each cycle
	loops          [2]int
	cycle          int // in which the missing call is made
	hidden         int // calls that have no bearing on it

	networks [2]*story.Network // for each system that is one
	channels []*story.Channels // what crossed inside those

	told *story.Story // in place of the table of calls, if the systems have built-ins

	notes []string // on fairness and laws
	cures []string // declarations that are likely to be missing
}

func describeCounterexample(c *engine.Call, pair operand.Comparison, found *verify.Counterexample) (*Counterexample, error) {
	values := c.Printer().Values()
	for _, carrier := range found.Carriers { // so that the number in a name is the number of the element
		for i := range carrier.Size {
			values.Atom(carrier.Type, i)
		}
	}
	s, err := describeRuns(pair, found, values)
	if err != nil {
		return nil, err
	}
	s.notes = slices.Concat(s.fairnessNotes(c), lawNotes(c, found))
	s.cures, err = story.Case{
		Spec: sideOf(pair.Spec), Impl: sideOf(pair.Impl), Found: found, Printer: c.Printer(),
		InLaw: func(f *kernel.Func) bool { return operand.Functions{f}.Laws(c) != nil },
	}.Cures()
	return s, err
}

func sideOf(s operand.Subject) story.Side { return story.Side{System: s.System, Name: s.Name} }

// parties returns the names of the system that makes the unmatched call, and of the one that does not.
func (s *Counterexample) parties() (maker, other string) {
	if s.Found.Extra {
		return s.Pair.Impl.Name, s.Pair.Spec.Name
	}
	return s.Pair.Spec.Name, s.Pair.Impl.Name
}

// Summary says in one sentence which promise is broken.
func (s *Counterexample) Summary() string {
	maker, other := s.parties()
	switch {
	case s.Found.Extra:
		return fmt.Sprintf("%s makes the extra effect %s, which %s never does.", maker, s.Missing, other)
	case s.Found.Starves:
		return fmt.Sprintf("%s calls %s, and %s never does: it starves that call in a fair run.", maker, s.Missing, other)
	}
	return fmt.Sprintf("%s calls %s, and %s never does.", maker, s.Missing, other)
}

func describeRuns(pair operand.Comparison, found *verify.Counterexample, values *lang.Values) (_ *Counterexample, err error) {
	s := &Counterexample{Pair: pair, Found: found, Values: values}
	sides := [2]story.Side{sideOf(pair.Spec), sideOf(pair.Impl)}
	for i, run := range []verify.Run{found.Spec, found.Impl} {
		s.networks[i], err = story.FollowParts(sides[i], run, found)
		if err != nil {
			return nil, err
		}
		sides[i].Network = s.networks[i]
	}
	if pair.Spec.HasBuiltin() || pair.Impl.HasBuiltin() {
		s.told, err = story.Tell(sides[0], sides[1], found, values)
		if err != nil {
			return nil, err
		}
		s.Missing = values.Call(found.Missing.Func, found.Missing.Arg)
	} else {
		s.describeCalls()
	}
	for _, network := range s.networks {
		if network != nil {
			s.channels = append(s.channels, network.Channels(values))
		}
	}
	return s, nil
}

// occasion says when one of the two systems makes a call, and by which part.
func (s *Counterexample) occasion(ofImpl bool, cycle int, call verify.Step) string {
	network := s.networks[0]
	if ofImpl {
		network = s.networks[1]
	}
	return story.Occasion(cycle, network.Callers(cycle, call.Func, call.Arg))
}

// describeCalls describes the counterexample of systems that do nothing but call.
func (s *Counterexample) describeCalls() {
	found, values := s.Found, s.Values
	values.Start(found.Start)
	s.start, s.cycle, s.loops = values.Value(found.Start, s.Pair.Spec.Param()), found.Cycle, [2]int{found.Spec.Loop, found.Impl.Loop}
	nearest, nearCycle, near := found.Nearest()
	const few = 60 // a story with no more calls than this is told whole
	shown := func(call verify.Step) bool {
		return len(found.Table) <= few || found.Relevant == nil || slices.Contains(found.Relevant, call.Func) ||
			call.Func == found.Missing.Func || call.Func == nearest.Func || call.Func.Role() == kernel.Fair
	}
	for cycle := range max(len(found.Spec.Cycles), len(found.Impl.Cycles)) {
		for side, run := range []verify.Run{found.Spec, found.Impl} {
			if cycle >= len(run.Cycles) {
				continue
			}
			var lines []string
			for _, call := range run.Cycles[cycle] {
				if !shown(call) {
					s.hidden++
					continue
				}
				by := s.networks[side].Callers(cycle, call.Func, call.Arg)
				line := story.Credit(by, values.Outcome(call.Func, call.Arg, call.Result))
				if cycle == found.Cycle && call.Func == found.Missing.Func && call.Arg.Key() == found.Missing.Arg.Key() {
					line += "  " + wording.Mark(found.Extra)
				}
				if by == "" || !slices.Contains(lines, line) { // one line names all the parts that make a call
					lines = append(lines, line)
				}
			}
			s.cells[side] = append(s.cells[side], strings.Join(lines, "\n"))
		}
	}
	s.Missing = values.Call(found.Missing.Func, found.Missing.Arg)
	if near {
		s.nearest = values.Call(nearest.Func, nearest.Arg) + ", " + s.occasion(!found.Extra, nearCycle, nearest)
	}
}

// Show writes the text view.
func (s *Counterexample) Show(p *view.Page) {
	if s.told != nil {
		s.told.Show(p)
	} else {
		s.showCalls(p)
	}
	for _, channels := range s.channels {
		channels.Show(p)
	}
	for _, text := range slices.Concat(s.notes, s.cures) {
		p.Text("%s", text)
	}
}

func (s *Counterexample) showCalls(p *view.Page) {
	p.Text("Both start from %s. Different names are different values, and the outcomes are chosen so that the runs repeat.", s.start)
	t := view.NewTable("cycle", s.Pair.Spec.Name, s.Pair.Impl.Name)
	var last []string
	same := 0 // the rows since then that are like it
	for cycle := range max(len(s.cells[0]), len(s.cells[1])) {
		row := []string{wording.CycleLabel(cycle), "", ""}
		for side, cells := range s.cells {
			if cycle >= len(cells) {
				continue
			}
			row[side+1] = cells[cycle]
			if cells[cycle] == "" && cycle > 0 {
				row[side+1] = "-"
			}
			if cycle == len(cells)-1 {
				row[side+1] += fmt.Sprintf("\n(and again from cycle %d)", s.loops[side])
			}
		}
		if cycle > 1 && slices.Equal(row[1:], last[1:]) {
			same++
			continue
		}
		if same > 0 {
			t.AddStyled(view.Dim, "…", "(the same, to cycle "+strconv.Itoa(cycle-1)+")")
		}
		last, same = row, 0
		if cycle == s.cycle {
			t.AddStyled(view.Bold, row...)
		} else if row[1]+row[2] != "" {
			t.Add(row...)
		}
	}
	p.Table(t)
	if s.hidden > 0 {
		p.Hint("Not shown: %s with no bearing on this one.", lang.Count(s.hidden, "call"))
	}
	maker, other := s.parties()
	when := s.occasion(s.Found.Extra, s.cycle, s.Found.Missing)
	if s.nearest != "" {
		p.Text("%s calls %s %s. The nearest call of %s is %s.", maker, s.Missing, when, other, s.nearest)
	} else {
		p.Text("%s calls %s %s. No call of %s is like it.", maker, s.Missing, when, other)
	}
}

// records returns all that the parts of the networks do, for JSON.
func (s *Counterexample) records() (records []*story.Record) {
	for i, side := range []string{"spec", "impl"} {
		if s.networks[i] != nil {
			records = append(records, s.networks[i].Record(side, s.Values))
		}
	}
	return records
}

// IsPart lets a session remember its last counterexample.
func (*Counterexample) IsPart() {}

// LastFailure returns the last counterexample of :verify or assert, or nil. :undo leaves it alone.
func LastFailure(memory engine.Store) *Counterexample { return engine.Get[*Counterexample](memory) }
