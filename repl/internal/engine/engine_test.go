package engine_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
)

// tally is the state of a small family of commands.
type tally struct{ n int }

func (*tally) IsPart() {}

type otherPart struct{ name string }

func (*otherPart) IsPart() {}

func count(store *engine.Store) int {
	next := tally{1}
	if old := engine.Get[*tally](*store); old != nil {
		next.n += old.n
	}
	engine.Put(store, &next)
	return next.n
}

// newSession returns a session with no commands but those of the small family.
func newSession() (*engine.Session, *strings.Builder) {
	counting := func(c *engine.Call) (engine.Result, error) {
		return engine.Message{Message: fmt.Sprint(count(&c.Parts), " of ", count(&c.Memory))}, nil
	}
	failing := func(c *engine.Call) (engine.Result, error) {
		count(&c.Parts)
		return nil, errors.New("no")
	}
	commands := []*engine.Command{{Name: "count", Takes: engine.Nothing, Run: counting}, {Name: "fail", Takes: engine.Nothing, Run: failing}}
	out := &strings.Builder{}
	return engine.New(engine.Options{Stdout: out, Stderr: &strings.Builder{}}, engine.Table{Groups: []engine.Group{{Commands: commands}}}), out
}

func TestUndoAndFailureTakeBackPartsButNotMemory(t *testing.T) {
	s, out := newSession()
	s.Submit(t.Context(), ":count\n:count")
	if statement, ok := s.Undo(); !ok || statement != ":count" {
		t.Errorf("took back %q", statement)
	}
	s.Submit(t.Context(), ":fail\n:count")
	if want := "1 of 1\n2 of 2\n2 of 3\n"; out.String() != want {
		t.Errorf("got %q, want %q", out, want)
	}
}

func TestStatesWithTheSamePartsAreTheSame(t *testing.T) {
	a, b := engine.InitialState(), engine.InitialState()
	one, other := &tally{1}, &otherPart{"other"}
	engine.Put(&a.Parts, one)
	engine.Put(&a.Parts, other)
	engine.Put(&b.Parts, other)
	earlier := b
	engine.Put(&b.Parts, one)
	if !a.Same(b) || a.Same(earlier) || earlier.Same(a) {
		t.Error("only the parts should count, and not their order")
	}
	engine.Put[*tally](&a.Parts, nil)
	if !a.Same(earlier) || engine.Get[*tally](b.Parts) != one {
		t.Error("nil should remove the part, from that state alone")
	}
}

func TestAPolicySkipsAndHalts(t *testing.T) {
	s, out := newSession()
	s.Policy.Skip = func(st *lang.Statement) bool { return st.Span.Text() == ":c" }
	s.Policy.Halt = func(st *lang.Statement) *lang.Error {
		if st.Span.Text() == ":co" {
			return st.Span.Errorf("enough")
		}
		return nil
	}
	s.Run(t.Context(), "script", ":c\n:count\n:co\n:count")
	if out.String() != "1 of 1\n" || s.Status() != engine.Failed || !s.Done() {
		t.Errorf("got %q, with the status %d", out, s.Status())
	}
}
