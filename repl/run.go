package repl

import (
	"context"
	"errors"
	"iter"
	"slices"
	"strings"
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
		case !s.skips(st):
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
	c.halted = c.halted || errors.Is(err, context.Canceled)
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

// expression shows the type of a bare expression. In a file it is more likely a slip.
func (c *call) expression() (result, error) {
	text := c.st.Span.Text()
	word := text[:len(text)-len(strings.TrimLeftFunc(text, lang.IsNameRune))]
	at := lang.Span{Source: c.st.Span.Source, Start: c.st.Span.Start, End: c.st.Span.Start + len(word)}
	rest := strings.TrimSpace(text[len(word):])
	_, unknown := c.env.Find(at)
	keyword := lang.Nearest(word, lang.Keywords())
	switch {
	case word != "" && strings.HasPrefix(rest, "="):
		keyword = "def"
		if strings.Contains(lang.ASCII(rest), "mu") || strings.Contains(lang.ASCII(rest), "<@>") {
			keyword = "system"
		}
		return nil, at.Errorf("a definition begins with def, system, shape or type").Notef("did you mean %s %s = …?", keyword, word)
	case word != "" && strings.HasPrefix(rest, ":"):
		return nil, at.Errorf("a declaration begins with its keyword").Notef("did you mean opaque %s : …?", word)
	case unknown != nil && (c.commands.named(word) != nil || word == "exit"):
		return nil, at.Errorf("a command begins with a colon").Notef("did you mean :%s?", strings.Replace(word, "exit", "quit", 1))
	case unknown != nil && keyword != "" && rest != "":
		return nil, at.Errorf("no statement begins with %s", word).Notef("did you mean %s?", keyword)
	case c.st.Span.Source.Strict && c.st.Err() == nil:
		return nil, c.st.Span.Errorf("expected a statement, which begins with %s or a colon", strings.Join(lang.Keywords(), ", ")).
			Notef("a line goes on only if a bracket is open, or if it ends in an operator")
	}
	c.command = c.commands.named("type")
	return c.typeOf()
}

// declared is what a declaration made. It is shown only at the prompt.
type declared struct{ lines []string }

func (d declared) show(p *view.Page) {
	for _, line := range d.lines {
		p.Code(line)
	}
}

func (c *call) declare() (result, error) {
	env, changes, err := c.env.Declare(c.ctx, c.st)
	if err != nil {
		return nil, err
	}
	typed := c.st.Span.Source.Path == "" && !c.st.Span.Source.Strict
	if !typed || slices.ContainsFunc(changes, func(change lang.Change) bool { return !change.Same }) {
		c.env = env
	}
	var d declared
	if typed {
		c.noteRedefinitions(changes)
	}
	for _, change := range changes {
		if c.atPrompt && typed {
			d.lines = append(d.lines, c.summary(env.Describe(change)))
		}
	}
	return d, nil
}

func (c *call) noteRedefinitions(changes []lang.Change) {
	for _, change := range changes {
		if !change.Redefined() {
			continue
		}
		if old, users := c.env.Successors(change); len(users) > 0 {
			c.note("%s has a new meaning. The old one is now called %s, and is still used by %s.", change.Name, old, brief(users, 5, ", "))
		} else if c.lesson == nil { // there, a second try is no news
			c.note("%s has a new meaning.", change.Name)
		}
	}
}
