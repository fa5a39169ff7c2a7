// Package repl is the shell: it runs statements against an environment and
// shows their results as text or JSON. It knows nothing of terminals, and
// touches no stream but those it is given.
package repl

import (
	"context"
	"io"
	"time"

	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/grade"
)

// Options configure a [Session].
type Options struct {
	Stdout, Stderr     io.Writer
	JSON, ASCII        bool
	Color, ColorErrors bool          // on Stdout and on Stderr
	Progress           bool          // Stderr can show a line that is redrawn
	Columns            func() int    // the width of the output; nil for 80
	Lines              func() int    // the height of the screen, by which long output is paged; nil for none
	Timeout            time.Duration // for each statement typed at the prompt; 0 for none
	ProgressFile       string        // where progress through the lessons is kept; "" for nowhere

	// FallbackProgressFile is read, and never written, for the lessons that ProgressFile does not list.
	FallbackProgressFile string
}

// Status is the exit status of a run.
type Status int

// The statuses of the command line.
const (
	OK        Status = 0
	False     Status = 1 // an assertion is false
	Failed    Status = 2 // there is an error in the input
	Undecided Status = 3 // an assertion was not decided, or work was cut short
)

// Session is one run of the shell. It is not safe for concurrent use.
type Session struct{ engine *engine.Session }

// New returns a session that has the prelude.
func New(options Options) *Session {
	return &Session{engine.New(engine.Options(options), commands())}
}

// Load runs files. One that has an error changes nothing.
func (s *Session) Load(ctx context.Context, paths ...string) { s.engine.Load(ctx, paths...) }

// Read runs a stream as a file. Errors give it the name.
func (s *Session) Read(ctx context.Context, name string, r io.Reader) { s.engine.Read(ctx, name, r) }

// Run runs text as if it were typed, but does not echo declarations. Errors give it the name.
func (s *Session) Run(ctx context.Context, name, text string) { s.engine.Run(ctx, name, text) }

// Grade runs a lecturer's file of checks after each student's file, and shows
// a mark for each. No student's file has a bearing on another's, or can write.
func (s *Session) Grade(ctx context.Context, checks string, students ...string) {
	s.GradeTo(ctx, Reports{}, checks, students...)
}

// Reports says where [Session.GradeTo] writes the marks. Nothing is written for a path that is "".
type Reports struct {
	CSV        string // a file with a row for each student
	Gradescope string // the results.json of that service, for one student
	Feedback   string // a folder, which gets a text for each student
}

// GradeTo is [Session.Grade], and also writes reports. They never replace the checks or a student's work.
func (s *Session) GradeTo(ctx context.Context, reports Reports, checks string, students ...string) {
	grade.Run(ctx, s.engine, grade.Reports(reports), checks, students...)
}

// UsageError reports a wrong command line, which has no place in a source.
func (s *Session) UsageError(text string) { s.engine.UsageError(text) }

// Status returns the most severe status so far.
func (s *Session) Status() Status { return Status(s.engine.Status()) }

// Done reports whether :quit was run, or the run was cut short.
func (s *Session) Done() bool { return s.engine.Done() }

// Resume lets the session go on after a run that was cut short.
func (s *Session) Resume() { s.engine.Resume() }
