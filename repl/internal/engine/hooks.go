package engine

import "sysrepl/lang"

// Guide follows what the user types. It is a part of the [State], and a new value starts
// a new stretch of work: :undo does not go back past it.
type Guide interface {
	// Observe is called after a statement has succeeded and been shown. If it fails, only its own changes are taken back.
	Observe(c *Call, before State) error
	// Reset does the work of :reset.
	Reset(c *Call) Result
	// NothingToUndo returns the error for an :undo at the start of the stretch.
	NothingToUndo(at lang.Span) error
}

// tellGuide lets the guide, if there is one, respond to the statement that has just run.
func (c *Call) tellGuide(before State) {
	if c.Guide == nil || c.Guide != before.Guide || c.Session.Nested || c.Command != nil && (c.Command.IsUndo || c.Command.IsForGuide) {
		return
	}
	done := c.State
	err := c.guarded(func() error { return c.Guide.Observe(c, before) })
	if err != nil {
		c.State = done
		c.fail(err)
	}
}

// Watcher hears of each statement and of what is shown, and changes nothing. It does not hear of a nested session.
type Watcher interface {
	// Begin and End enclose a statement, whether or not it succeeds. Those of a file that it loads lie between them.
	Begin(c *Call)
	End(c *Call)
	// Shown is given the JSON of a result, an error or a warning, after its text has been written.
	Shown(object string)
}

func (s *Session) watcher() Watcher {
	if s.Nested {
		return nil
	}
	return s.Watcher
}

// tellWatcher gives the watcher, if there is one, a result that has a name.
func (s *Session) tellWatcher(name string, r Result) {
	if w := s.watcher(); w != nil && name != "" {
		w.Shown(s.object(name, r))
	}
}

// Policy changes how a session runs statements. The zero value changes nothing.
type Policy struct {
	// Halt returns an error if neither st nor the rest of the input may run.
	Halt func(st *lang.Statement) *lang.Error
	// Skip reports whether st is to be passed over.
	Skip func(st *lang.Statement) bool
	// Refuse returns an error if the file with an identity may not be read.
	Refuse func(file string, at lang.Span) *lang.Error
	// Provided returns the identity of a file that has been run already, and stands in for the named one; or "".
	Provided func(name string) string
	// Locate returns the file that is meant by a path at which there is none, or else that path.
	Locate func(path string) string
	// Excuse reports whether it has dealt with the failure of st, which is then no error.
	Excuse func(st *lang.Statement, err *lang.Error) bool

	// Files, if it is set, stands in for the file system when a source is read.
	Files Files
	// Hear, if it is set, is given each error and warning in place of the output.
	Hear func(Severity, *lang.Error)
	// Overhear, if it is set, is given each result, error and warning that goes to the output.
	Overhear func(Result)

	// KeepsRest keeps what a file declares even if some of its statements have errors.
	KeepsRest bool
	// Silent leaves results out of the output. Errors are still shown.
	Silent bool
	// Checking keeps the rest of a file that has an error, so that older names cannot stand in for its
	// broken ones. It also halts at a statement that runs out of time, whose declaration the rest would miss.
	Checking bool
}

// Files supplies sources by the identities of their files.
type Files interface {
	// Exists reports whether there is something other than a folder.
	Exists(file string) bool
	// Read returns a source, which errors call name.
	Read(name, file string) (*lang.Source, error)
}

// Severity tells an error from a warning. It is also the "command" of their JSON.
type Severity string

// The severities.
const (
	AnError  Severity = "error"
	AWarning Severity = "warning"
)

func (p Policy) halt(st *lang.Statement) *lang.Error {
	if p.Halt == nil {
		return nil
	}
	return p.Halt(st)
}

func (p Policy) skips(st *lang.Statement) bool { return p.Skip != nil && p.Skip(st) }

func (p Policy) excuses(st *lang.Statement, err *lang.Error) bool {
	return p.Excuse != nil && p.Excuse(st, err)
}

func (p Policy) overhear(r Result) {
	if p.Overhear != nil {
		p.Overhear(r)
	}
}

func (p Policy) refuse(file string, at lang.Span) *lang.Error {
	if p.Refuse == nil {
		return nil
	}
	return p.Refuse(file, at)
}

// ImportProvided imports the file that the policy puts in place of the named one, and reports whether there is one.
func (s *Session) ImportProvided(name string) bool {
	if s.Policy.Provided == nil {
		return false
	}
	file := s.Policy.Provided(name)
	if file != "" {
		s.Env = s.Env.Import(file)
	}
	return file != ""
}
