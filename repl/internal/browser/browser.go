// Package browser runs a session for the page under repl/web. It takes requests and sends events, as JSON.
package browser

import (
	"context"
	"encoding/json"
	"io"
	"strings"

	"sysrepl/internal/turn"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/journal"
	"sysrepl/repl/internal/tutor"
	"sysrepl/repl/internal/view"
)

// progressFile is where the lessons that are done are kept, among the page's files.
const progressFile = ".sysrepl/progress"

// Options are what a session needs of package repl.
type Options struct {
	Commands engine.Table
	Greet    func(*engine.Session)
}

type server struct {
	Options
	page
	session *engine.Session
	keeper  *keeper
	columns int
}

// Serve answers requests, one at a time, until ctx or its input ends.
func Serve(ctx context.Context, in <-chan string, out io.Writer, options Options) {
	s := &server{Options: options, page: page{out}}
	s.session = engine.New(engine.Options{
		Stdout: stream{s.page, stdoutEvent}, Stderr: stream{s.page, stderrEvent},
		Color: true, ColorErrors: true, Progress: true,
		Columns:      func() int { return s.columns },
		ProgressFile: progressFile,
	}, options.Commands)
	s.keeper = &keeper{results: results{page: s.page}, journal: journal.New(s.session)}
	s.session.Watcher = s.keeper

	stop := func() {}
	defer func() { stop() }()
	for message := range in {
		var r request
		if err := json.Unmarshal([]byte(message), &r); err != nil {
			s.send(event{Kind: stderrEvent, Text: "sysrepl: cannot read a request of the page: " + err.Error() + "\n"})
			s.send(event{Kind: answerEvent, Answer: &answer{}})
			continue
		}
		stop()
		if r.Kind == stopRequest {
			continue
		}
		work, cancel := context.WithCancel(ctx)
		stop = cancel
		go s.serve(turn.Taking(work), r)
	}
}

func (s *server) serve(ctx context.Context, r request) {
	s.columns = r.Columns
	a := s.perform(ctx, r)
	a.Stopped = ctx.Err() != nil
	if key := tutor.OpenLesson(s.session); key != "" {
		done, tasks := tutor.Position(s.session)
		a.Lesson = &lesson{key, done, tasks}
	}
	s.send(event{Kind: answerEvent, Answer: &a})
}

func (s *server) perform(ctx context.Context, r request) (a answer) {
	switch r.Kind {
	case restoreRequest:
		s.restore(ctx, r.Text)
	case submitRequest:
		s.submit(ctx, r.Text)
	case queryRequest:
		s.query(ctx, r.Text)
	case greetRequest:
		s.Greet(s.session)
	case promptsRequest:
		first, more := s.session.Prompts()
		a.Texts = []string{first, more}
	case unfinishedRequest:
		a.Unfinished = s.session.Unfinished(r.Text)
	case oneLineRequest:
		a.Texts = s.session.OneLine(r.Text)
	case completeRequest:
		a.Word, a.Texts = s.session.Complete(r.Text)
	}
	return a
}

func (s *server) restore(ctx context.Context, snapshot string) {
	if snapshot != "" {
		if err := s.keeper.journal.Restore(ctx, snapshot); err != nil {
			p := s.session.TextPage()
			p.Verdict(view.Doubt, "note:", " not all of the earlier session could be brought back.")
			for line := range strings.Lines(err.Error()) {
				p.Code(strings.TrimSuffix(line, "\n"))
			}
			s.session.Write(s.session.Options.Stderr, p.String())
		}
	}
	s.keeper.sent = s.keeper.journal.Snapshot() // what the page has stored stays until there is a change
}

func (s *server) submit(ctx context.Context, text string) {
	s.session.Submit(ctx, text)
	s.keeper.sendSnapshot()
	if s.session.Quit {
		s.session.Quit = false
		s.send(event{Kind: stdoutEvent, Text: "To leave, close the page. Your work is kept.\n"})
	}
}

// query runs text in a copy of the session, and shows all of its results, without colours.
func (s *server) query(ctx context.Context, text string) {
	c := s.session.Copy()
	c.Settings.Color, c.Settings.Rows = false, 0
	c.Options.ColorErrors, c.Options.Progress = false, false
	c.Watcher = &results{page: s.page}
	c.Submit(ctx, text)
}
