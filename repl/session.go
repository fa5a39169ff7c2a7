// Package repl is the shell: it runs statements against an environment and
// shows their results as text or JSON. It knows nothing of terminals, and
// touches no stream but those it is given.
package repl

import (
	"context"
	"io"
	"time"

	"sysrepl/kernel/verify"
	"sysrepl/lang"
	"sysrepl/repl/internal/lesson"
	"sysrepl/repl/internal/view"
)

// Options configure a [Session].
type Options struct {
	Stdout, Stderr     io.Writer
	JSON, ASCII        bool
	Color, ColorErrors bool          // on Stdout and on Stderr
	Progress           bool          // Stderr can show a line that is redrawn
	Columns            func() int    // the width of the output; nil for 80
	Lines              func() int    // the height of the screen, by which a lesson is paged; nil for none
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

func (s Status) severity() int { return [...]int{OK: 0, Undecided: 1, False: 2, Failed: 3}[s] }

// state is all that :undo takes back.
type state struct {
	env     *lang.Env
	imports *importEdge
	running *running
	lesson  *studying
}

// snapshot is the state before a statement that changed it.
type snapshot struct {
	state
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
	return &snapshot{s.state, s.statement, s.earlier.latest(n - 1), n}
}

// Session is one run of the shell. It is not safe for concurrent use.
type Session struct {
	options  Options
	settings settings
	commands commandTable
	state
	undo *snapshot

	asked       []string          // the files that :reload loads
	loading     []*lang.Source    // the files that are being run, outermost first
	own         map[string]string // the text of the files that :save may replace
	lastSaved   string
	lastFailure *story          // of :verify or assert
	last        *outcome        // of the latest statement
	warned      map[warned]bool // the warnings that have been shown
	reply       reply           // at the latest prompt of a transcript
	record      *lesson.Record
	grading
	screen

	atPrompt   bool
	byAuthor   bool // it runs a lesson's own statements
	progress   *view.Progress
	status     Status
	errors     int
	stops      int // the errors that are only for lack of time
	firstError *lang.Error
	unreported int  // errors that only follow from others
	quit       bool // nothing more is to be run
	closed     bool // the output cannot be written
	halted     bool // the rest of the present input is not to be run
}

// New returns a session that has the prelude.
func New(options Options) *Session {
	return &Session{
		options:  options,
		settings: settings{ascii: options.ASCII, color: options.Color, rows: defaultRows, budget: verify.DefaultBudget, timeout: options.Timeout},
		commands: allCommands(),
		state:    state{env: lang.Prelude()},
		own:      map[string]string{},
		warned:   map[warned]bool{},
		record:   lesson.NewRecord(options.ProgressFile, options.FallbackProgressFile),
	}
}

// Load runs files. One that has an error changes nothing.
func (s *Session) Load(ctx context.Context, paths ...string) {
	s.asked = paths
	for _, path := range paths {
		if s.Done() {
			return
		}
		before := s.state
		if _, err := s.load(ctx, path, fileStart(path), false); err != nil {
			s.unread(ctx, err)
		}
		s.remember(before, ":load "+path)
	}
}

// Read runs a stream as a file. Errors give it the name.
func (s *Session) Read(ctx context.Context, name string, r io.Reader) {
	src, err := read(ctx, name, func() (io.ReadCloser, error) { return io.NopCloser(r), nil })
	if err != nil {
		s.unread(ctx, located(fileStart(name), err))
		return
	}
	s.run(ctx, src)
}

// Run runs text as if it were typed, but does not echo declarations. Errors give it the name.
func (s *Session) Run(ctx context.Context, name, text string) { s.run(ctx, lang.NewSource(name, text)) }

// Status returns the most severe status so far.
func (s *Session) Status() Status { return s.status }

// Done reports whether :quit was run, or the run was cut short.
func (s *Session) Done() bool { return s.quit || s.closed || s.halted }

func (s *Session) raise(status Status) {
	if status.severity() > s.status.severity() {
		s.status = status
	}
}

// remember lets :undo go back to before, if the state has changed since.
func (s *Session) remember(before state, statement string) {
	if s.state == before {
		return
	}
	s.undo = (&snapshot{before, statement, s.undo, 1})
	if s.undo.earlier != nil {
		s.undo.depth += s.undo.earlier.depth
	}
	if s.undo.depth > 2*minUndo {
		s.undo = s.undo.latest(minUndo)
	}
}
