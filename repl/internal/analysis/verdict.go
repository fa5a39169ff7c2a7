package analysis

import (
	"errors"
	"strings"

	"sysrepl/internal/turn"
	"sysrepl/lang"
	"sysrepl/repl/internal/command/assertion"
	"sysrepl/repl/internal/engine"
)

// Assertion is an assert statement.
type Assertion struct {
	At, Keyword lang.Span
	Key         Key
	Blocked     bool // it uses a name whose declaration failed, or was put off
}

// Verdict is what came of deciding an assertion. It holds only text, and so keeps no source alive.
type Verdict struct {
	Status   engine.Status // Failed, if the search ended in an error
	Detail   string        // the reason or the counterexample, as the shell shows it
	Warnings []string
}

// Judge chooses the assertions that are to be decided, and takes their verdicts.
type Judge interface {
	// Begin reports whether to decide an assertion now.
	Begin(Key) bool
	// End takes the verdict of the assertion that was begun.
	End(Key, Verdict)
}

// assert checks an assertion. If it is the file's own, it is listed, and decided if the judge wants.
func (r *run) assert(c *engine.Call) (engine.Result, error) {
	err := assertion.Check(c)
	e, located := errors.AsType[*lang.Error](err)
	blocked := located && e.Follows
	if r.inImport() || err != nil && !blocked {
		return engine.Message{}, err
	}
	key := r.keys.of(c.Statement)
	r.Assertions = append(r.Assertions, Assertion{c.Statement.Span, c.Statement.Word, key, blocked})
	if !blocked && r.judge != nil && r.judge.Begin(key) {
		r.judge.End(key, r.decide(c))
	}
	return engine.Message{}, nil
}

func (r *run) decide(c *engine.Call) (v Verdict) {
	r.remarks = &v.Warnings
	defer func() {
		r.remarks = nil
		if fault := recover(); fault != nil {
			v = Verdict{Status: engine.Failed, Detail: c.Statement.Span.Errorf("internal error: %v", fault).Message}
		}
	}()
	c.Ctx = turn.Taking(c.Ctx)
	outcome, err := r.commands.Assertion(c)
	result, ok := outcome.(assertion.Result)
	switch {
	case ok:
		page := newPage()
		result.Finding.Show(page)
		v.Status, v.Detail = result.Status(), strings.TrimSpace(page.String())
		if result.Result == nil { // the shell indents a plain reason under its verdict
			v.Detail = strings.ReplaceAll(v.Detail, "\n  ", "\n")
		}
	case c.Ctx.Err() != nil:
		v.Status, v.Detail = engine.Undecided, engine.Cause(c.Ctx.Err())
	default:
		v.Status, v.Detail = engine.Failed, explain(engine.Located(c.Statement.Span, err))
	}
	return v
}
