package repl

import (
	"context"
	"errors"
	"iter"
	"time"

	"sysrepl/lang"
	"sysrepl/repl/internal/view"
)

const (
	maxErrors = 1000
	// After --timeout has passed, statements still run for this long. Quick ones
	// get their answers, and each slow one says that it had no time.
	grace = 500 * time.Millisecond
)

// run runs each statement of src, and goes on after an error.
func (s *Session) run(ctx context.Context, src *lang.Source) {
	s.runAll(ctx, src.Statements(s.commands))
}

func (s *Session) runAll(ctx context.Context, statements iter.Seq[*lang.Statement]) {
	errorsBefore := s.errors
	for st := range statements {
		deadline, timed := ctx.Deadline()
		switch {
		case s.Done():
			return
		case errors.Is(ctx.Err(), context.Canceled) || timed && time.Since(deadline) > grace:
			s.stop(st.Span.Errorf("%s before this statement; the rest was not run", cause(ctx.Err())))
			s.halted = true
		case s.errors-errorsBefore >= maxErrors:
			s.report(st.Span.Errorf("past the limit of %d errors in a file; the rest was not run", maxErrors))
			return
		case s.confined && s.outgrown():
			s.report(st.Span.Errorf("past the limit of %d MB for a student's definitions; the rest was not run", maxStudentMemory>>20))
			s.halted = true
		case !s.isOutput(st) && !s.skips(st):
			s.statement(ctx, st)
		}
	}
}

func cause(err error) string {
	if errors.Is(err, context.DeadlineExceeded) {
		return "out of time"
	}
	return "interrupted"
}

func isStop(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}

// statement runs st and shows what came of it. If it fails, it changes nothing.
func (s *Session) statement(ctx context.Context, st *lang.Statement) {
	ctx = s.warningsOf(ctx, st)
	c := &call{Session: s, ctx: ctx, st: st}
	if s.settings.timeout > 0 && (s.atPrompt || s.settings.timeout != s.options.Timeout) {
		var cancel context.CancelFunc
		c.ctx, cancel = context.WithTimeout(ctx, s.settings.timeout)
		defer cancel()
	}
	if s.options.Progress && s.progress == nil {
		s.progress = view.StartProgress(s.options.Stderr, s.layout(s.options.ColorErrors), "working")
		defer func() { s.progress.Stop(); s.progress = nil }()
	}
	before, undo := s.state, s.undo
	err := c.guarded(func() error {
		result, err := c.perform()
		if err != nil {
			return err
		}
		if c.command == nil || !c.command.isUndo {
			s.undo = undo
			s.remember(before, st.Span.Brief())
		}
		return c.show(result)
	})
	if err == nil {
		c.coach(before)
		return
	}
	s.state, s.undo = before, undo
	if st.Span.Source.Strict {
		s.env = s.env.Break(st)
	}
	c.fail(err)
}

// fail shows why a statement has failed.
func (c *call) fail(err error) {
	if isStop(err) {
		c.stop(c.st.Span.Errorf("%s; nothing was changed", cause(err)))
	} else if summary, ok := errors.AsType[reported](err); ok {
		c.note("%s", summary)
	} else if e := located(c.st.Span, err); !e.Follows || len(c.st.Declared()) == 0 {
		c.report(e)
	} else {
		c.unreported++
	}
	// Checks that go on without a declaration would call right work wrong.
	c.halted = c.halted || errors.Is(err, context.Canceled) || c.marking && isStop(err)
}

// reported is the failure of a statement whose errors have been shown already.
type reported string

func (r reported) Error() string { return string(r) }

// guarded does some work. A fault of ours must not cost the user's environment.
func (c *call) guarded(work func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = c.st.Span.Errorf("internal error: %v", fault).Notef("this is a fault in sysrepl; nothing was changed")
		}
	}()
	return work()
}

func (c *call) perform() (result, error) {
	switch c.st.Keyword {
	case lang.Command:
		return c.dispatch()
	case lang.Expression:
		return c.expression()
	case lang.Import:
		return c.importFile()
	case lang.Assertion:
		return c.assert()
	}
	return c.declare()
}

// located returns err as an error with a place, which is at unless it has its own.
func located(at lang.Span, err error) *lang.Error {
	if e, ok := errors.AsType[*lang.Error](err); ok {
		return e
	}
	return at.Errorf("%v", err)
}
