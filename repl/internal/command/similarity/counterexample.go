package similarity

import (
	"fmt"
	"slices"

	"sysrepl/kernel"
	"sysrepl/kernel/verify"
	"sysrepl/lang"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/story"
	"sysrepl/repl/internal/view"
)

// Counterexample is a counterexample as a person reads it.
type Counterexample struct {
	Pair    operand.Comparison
	Found   *verify.Counterexample
	Values  *lang.Values
	Missing string

	calls     *callTable   // what both systems do, if they do nothing but call
	told      *story.Story // in place of that, if they have built-ins
	lastCycle int          // that has a bearing on the failure

	networks [2]*story.Network // for each system that is one
	channels []*story.Channels // what crossed inside those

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
	s, err := describeRuns(pair, found, values, c.IsFull())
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

// describeRuns words the runs of a counterexample: whole, or as far as they bear on the failure.
func describeRuns(pair operand.Comparison, found *verify.Counterexample, values *lang.Values, whole bool) (_ *Counterexample, err error) {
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
		s.told, err = story.Tell(sides[0], sides[1], found, values, whole)
		if err != nil {
			return nil, err
		}
		s.lastCycle = s.told.LastCycle()
	} else {
		outline, err := story.NewOutline(sides[0], sides[1], found)
		if err != nil {
			return nil, err
		}
		s.calls, s.lastCycle = newCallTable(s, outline, whole), outline.LastCycle()
	}
	s.Missing = values.Call(found.Missing.Func, found.Missing.Arg)
	if whole {
		s.lastCycle = s.cycles()
	}
	for _, network := range s.networks {
		if network != nil {
			s.channels = append(s.channels, network.Channels(values, s.lastCycle))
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

// cycles returns the number of cycles after which both systems repeat themselves.
func (s *Counterexample) cycles() int {
	return max(len(s.Found.Spec.Cycles), len(s.Found.Impl.Cycles), 2) - 1
}

// nearest returns the call that is set beside the unmatched one, if there is such a call.
func (s *Counterexample) nearest() (call verify.Step, cycle int, ok bool) {
	if s.told != nil {
		return s.told.Nearest()
	}
	return s.calls.outline.Nearest()
}

// Show writes the text view.
func (s *Counterexample) Show(p *view.Page) {
	if s.told != nil {
		s.told.Show(p)
	} else {
		s.calls.show(p)
	}
	for _, channels := range s.channels {
		channels.Show(p)
	}
	for _, text := range slices.Concat(s.notes, s.cures) {
		p.Text("%s", text)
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
