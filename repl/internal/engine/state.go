package engine

import "sysrepl/lang"

// State is all that :undo takes back. Nothing that it points to ever changes, so a copy is a snapshot.
type State struct {
	Env     *lang.Env
	Imports *Imports
	Parts   Store // what families of commands add, such as the present run
	Guide   Guide // nil, unless something follows what the user types
}

// InitialState returns the state that has only the prelude.
func InitialState() State { return State{Env: lang.Prelude()} }

// Same reports whether nothing has changed between two states.
func (s State) Same(other State) bool {
	return s.Env == other.Env && s.Imports == other.Imports && s.Guide == other.Guide && s.Parts.same(other.Parts)
}

// snapshot is the state before a statement that changed it.
type snapshot struct {
	State
	statement string
	earlier   *snapshot
	depth     int
}

// minUndo is how many statements can always be taken back. Older ones are let go in batches.
const minUndo = 1000

// latest returns a copy of the n most recent snapshots.
func (s *snapshot) latest(n int) *snapshot {
	if n == 0 {
		return nil
	}
	return &snapshot{s.State, s.statement, s.earlier.latest(n - 1), n}
}

// remember lets :undo go back to before, if the state has changed since.
func (s *Session) remember(before State, statement string) {
	if s.Same(before) {
		return
	}
	s.undo = &snapshot{before, statement, s.undo, 1}
	if s.undo.earlier != nil {
		s.undo.depth += s.undo.earlier.depth
	}
	if s.undo.depth > 2*minUndo {
		s.undo = s.undo.latest(minUndo)
	}
}

// Undo takes back the last change, and returns the statement that made it. It stays among
// the states of the present guide, and never goes back to a guide that has been left.
func (s *Session) Undo() (statement string, ok bool) {
	last := s.undo
	for s.Guide == nil && last != nil && (last.Guide != nil || last.Same(s.State)) {
		last = last.earlier
	}
	if last == nil || last.Guide != s.Guide {
		return "", false
	}
	s.State, s.undo = last.State, last.earlier
	return last.statement, true
}

// ClearUndo makes all changes so far final.
func (s *Session) ClearUndo() { s.undo = nil }
