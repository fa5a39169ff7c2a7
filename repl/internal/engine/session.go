// Package engine runs statements: it has the state and its history, loading, dispatch and output.
// It knows no command. Those come in a [Table], and each gets a [Call] and returns a [Result].
// A family of commands keeps its own values in a [Store]. A [Guide], a [Policy] and a [Watcher], all unset
// in a plain session, let other packages follow statements and restrict them.
package engine

import (
	"context"
	"io"
	"maps"
	"time"

	"sysrepl/kernel/verify"
	"sysrepl/lang"
	"sysrepl/repl/internal/view"
)

// Options configure a [Session]. Package repl has the same fields, and converts its own to these.
type Options struct {
	Stdout, Stderr     io.Writer
	JSON, ASCII        bool
	Color, ColorErrors bool          // on Stdout and on Stderr
	Progress           bool          // Stderr can show a line that is redrawn
	Columns            func() int    // the width of the output; nil for 80
	Lines              func() int    // the height of the screen, by which long texts are paged; nil for none
	Timeout            time.Duration // for each statement typed at the prompt; 0 for none

	// The engine only carries these, for package tutor.
	ProgressFile, FallbackProgressFile string
}

// Workspace is the part of a session that every command may use.
type Workspace struct {
	State
	Memory   Store // what families of commands keep beyond :undo, such as the last counterexample
	Options  Options
	Settings Settings
	AtPrompt bool           // the statement was typed, and does not come from a script
	Progress *view.Progress // the line that shows long work; its methods accept nil
}

// Printer returns a printer that uses the names of the environment.
func (w *Workspace) Printer() lang.Printer { return w.Env.Printer() }

// Session runs statements against an environment. It is not safe for concurrent use.
type Session struct {
	Workspace
	Commands Table
	Policy   Policy
	Watcher  Watcher
	Nested   bool // it works for another session, so no guide hears of its statements
	undo     *snapshot

	Asked     []string          // the files that :reload loads
	Loading   []*lang.Source    // the files that are being run, outermost first
	OwnFiles  map[string]string // the text of the files that :save may replace, by their identities
	LastSaved string            // the path that :save last wrote
	Last      *Outcome          // the latest statement that had a result
	warned    map[warned]bool   // the warnings that have been shown
	reply     reply             // what was printed at the latest prompt of a transcript
	label     string            // a JSON field, with its comma, that goes in every object
	screen

	status     Status
	Errors     int // how many have been shown
	Stops      int // how many of those were only for lack of time
	FirstError *lang.Error
	unreported int  // errors that were not shown, since they only follow from others
	Quit       bool // nothing more is to be run
	Closed     bool // the output cannot be written
	Halted     bool // the rest of the present input is not to be run
}

// New returns a session that has the prelude, and runs the commands of a table.
func New(options Options, commands Table) *Session {
	return &Session{
		Workspace: Workspace{
			State:    InitialState(),
			Options:  options,
			Settings: Settings{ASCII: options.ASCII, Color: options.Color, Rows: defaultRows(options), Budget: verify.DefaultBudget, Timeout: options.Timeout},
		},
		Commands: commands,
		OwnFiles: map[string]string{},
		warned:   map[warned]bool{},
	}
}

// Fork runs work in a nested copy of the session, which has nothing to undo. Each JSON object of the copy
// has a further field. Only its status, and a failure to write, come back to s.
func (s *Session) Fork(field, value string, work func(*Session)) {
	fork := *s
	fork.status, fork.undo, fork.Nested = OK, nil, true
	fork.warned = maps.Clone(s.warned)
	fork.label = "," + Encode(field) + ":" + Encode(value)
	work(&fork)
	s.Raise(fork.status)
	s.Closed = fork.Closed
}

// Copy returns a session whose statements have no bearing on s. It has no guide, and nothing to undo.
func (s *Session) Copy() *Session {
	c := *s
	c.Guide, c.undo, c.screen = nil, nil, screen{}
	c.OwnFiles, c.warned = maps.Clone(s.OwnFiles), maps.Clone(s.warned)
	return &c
}

// Load runs files. One that has an error changes nothing.
func (s *Session) Load(ctx context.Context, paths ...string) {
	s.Asked = paths
	for _, path := range paths {
		if s.Done() {
			return
		}
		before := s.State
		if _, err := s.LoadFile(ctx, path, FileStart(path), false); err != nil {
			s.ReportUnread(ctx, err)
		}
		s.remember(before, ":load "+path)
	}
}

// Read runs a stream as a file. Errors give it the name.
func (s *Session) Read(ctx context.Context, name string, r io.Reader) {
	src, err := read(ctx, name, func() (io.ReadCloser, error) { return io.NopCloser(r), nil })
	if err != nil {
		s.ReportUnread(ctx, Located(FileStart(name), err))
		return
	}
	s.RunSource(ctx, src)
}

// Run runs text as if it were typed, but does not echo declarations. Errors give it the name.
func (s *Session) Run(ctx context.Context, name, text string) {
	s.RunSource(ctx, lang.NewSource(name, text))
}

// Status returns the most severe status so far.
func (s *Session) Status() Status { return s.status }

// Done reports whether :quit was run, or the run was cut short.
func (s *Session) Done() bool { return s.Quit || s.Closed || s.Halted }

// Raise makes status that of the session, unless it has a more severe one.
func (s *Session) Raise(status Status) {
	if status.severity() > s.status.severity() {
		s.status = status
	}
}
