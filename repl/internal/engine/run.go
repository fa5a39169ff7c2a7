package engine

import (
	"context"
	"errors"
	"iter"
	"time"

	"sysrepl/internal/turn"
	"sysrepl/lang"
	"sysrepl/repl/internal/view"
)

const (
	maxErrors = 1000
	// Grace is how long statements still run after --timeout has passed. Quick
	// ones get their answers, and each slow one says that it had no time.
	Grace = 500 * time.Millisecond
)

// RunSource runs each statement of src, and goes on after an error.
func (s *Session) RunSource(ctx context.Context, src *lang.Source) {
	s.RunAll(ctx, src.Statements(s.Commands))
}

// RunAll runs statements in turn, and goes on after an error.
func (s *Session) RunAll(ctx context.Context, statements iter.Seq[*lang.Statement]) {
	errorsBefore := s.Errors
	for st := range statements {
		deadline, timed := ctx.Deadline()
		switch {
		case s.Done():
			return
		case errors.Is(ctx.Err(), context.Canceled) || timed && time.Since(deadline) > Grace:
			s.stop(st.Span.Errorf("%s before this statement; the rest was not run", Cause(ctx.Err())))
			s.Halted = true
		case s.Errors-errorsBefore >= maxErrors:
			s.Report(st.Span.Errorf("past the limit of %d errors in a file; the rest was not run", maxErrors))
			return
		default:
			s.runIfAllowed(ctx, st)
		}
	}
}

// runIfAllowed runs st, unless the policy objects or st is the output in a transcript.
func (s *Session) runIfAllowed(ctx context.Context, st *lang.Statement) {
	if err := s.Policy.halt(st); err != nil {
		s.Report(err)
		s.Halted = true
	} else if !s.isOutput(st) && !s.Policy.skips(st) {
		s.RunStatement(ctx, st)
	}
}

// Cause says in a few words why a context has ended.
func Cause(err error) string {
	if errors.Is(err, context.DeadlineExceeded) {
		return "out of time"
	}
	return "interrupted"
}

func isStop(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}

// RunStatement runs st and shows what came of it. If it fails, it changes nothing.
func (s *Session) RunStatement(ctx context.Context, st *lang.Statement) {
	ctx = s.warningsOf(ctx, st)
	c := &Call{Workspace: &s.Workspace, Session: s, Ctx: ctx, Statement: st}
	if s.Settings.Timeout > 0 && (s.AtPrompt || s.Settings.Timeout != s.Options.Timeout) {
		var cancel context.CancelFunc
		c.Ctx, cancel = context.WithTimeout(ctx, s.Settings.Timeout)
		defer cancel()
		c.Ctx = turn.Taking(c.Ctx)
	}
	if s.Options.Progress && s.Progress == nil {
		s.Progress = view.StartProgress(s.Options.Stderr, s.Layout(s.Options.ColorErrors), "working")
		defer func() { s.Progress.Stop(); s.Progress = nil }()
	}
	if w := s.watcher(); w != nil {
		w.Begin(c)
		defer w.End(c)
	}
	before, undo := s.State, s.undo
	err := c.guarded(func() error {
		result, err := c.perform()
		if err != nil {
			return err
		}
		if c.Command == nil || !c.Command.IsUndo {
			s.undo = undo
			s.remember(before, st.Span.Brief())
		}
		return c.Show(result)
	})
	if err == nil {
		c.tellGuide(before)
		return
	}
	s.State, s.undo = before, undo
	err = c.explainHabits(err)
	if st.Span.Source.Strict {
		s.Env = s.Env.Break(st)
	}
	c.fail(err)
}

// explainHabits returns a better error than err, if the statement is spelt as in another language.
func (c *Call) explainHabits(err error) error {
	e, ok := errors.AsType[*lang.Error](err)
	if !ok {
		return err
	}
	return c.guarded(func() error { return c.Env.ExplainHabits(c.Ctx, c.Statement, e, c.Session.Commands) })
}

// fail shows why a statement has failed. It only counts the error of a declaration that is built on a broken one.
func (c *Call) fail(err error) {
	if isStop(err) {
		c.Session.stop(c.Statement.Span.Errorf("%s; nothing was changed", Cause(err)))
	} else if summary, ok := errors.AsType[ReportedError](err); ok {
		c.Note("%s", summary)
	} else if e := Located(c.Statement.Span, err); c.Session.Policy.excuses(c.Statement, e) {
		return
	} else if !e.Follows || len(c.Statement.Declared()) == 0 && c.Statement.Keyword != lang.Law {
		c.Session.Report(e)
	} else {
		c.Session.unreported++
	}
	c.Session.Halted = c.Session.Halted || errors.Is(err, context.Canceled) || c.Session.Policy.Checking && isStop(err)
}

// ReportedError is the failure of a statement whose errors have been shown already.
type ReportedError string

func (r ReportedError) Error() string { return string(r) }

// guarded does some work, and turns a panic into an error, so that a fault of ours does not cost the user's environment.
func (c *Call) guarded(work func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = c.Statement.Span.Errorf("internal error: %v", fault).Notef("this is a fault in sysrepl; nothing was changed")
		}
	}()
	return work()
}

func (c *Call) perform() (Result, error) {
	switch c.Statement.Keyword {
	case lang.Command:
		return c.dispatch()
	case lang.Expression:
		return c.expression()
	case lang.Import:
		return c.importFile()
	case lang.Assertion:
		return c.Session.Commands.Assertion(c)
	}
	return c.declare()
}

// Located returns err as an error with a place, which is at unless it has its own.
func Located(at lang.Span, err error) *lang.Error {
	if e, ok := errors.AsType[*lang.Error](err); ok {
		return e
	}
	return at.Errorf("%v", err)
}
