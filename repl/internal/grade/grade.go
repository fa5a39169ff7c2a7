// Package grade marks students' files against a lecturer's checks. Each student has a
// fork of the session, under an [engine.Policy] that lets their statements only declare.
package grade

import (
	"context"
	"errors"
	"path/filepath"
	"slices"

	"sysrepl/lang"
	"sysrepl/repl/internal/command/assertion"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/files"
	"sysrepl/repl/internal/view"
)

// grader marks the work of one student, in a session of its own.
type grader struct {
	*engine.Session
	student string          // the path of the work, as it was given
	folder  string          // the identity of the student's folder, if the work is one
	given   *engine.Imports // what the checks imported before the student's work
	others  map[string]bool // the checks and the work of each student, by their identities
	heap    uint64          // the bytes that were in use before the student's statements
	skipped int             // how many of those statements were not run
}

type gradeResult struct {
	Status    engine.Status `json:"status"`
	Passed    int           `json:"passed"`
	Failed    int           `json:"failed"`
	Undecided int           `json:"undecided"`
	Errors    int           `json:"errors"`
	Skipped   int           `json:"skipped"`
	student   string
}

func (r gradeResult) Show(p *view.Page) {
	word, style := "fail", view.Bad
	switch r.Status {
	case engine.OK:
		word, style = "pass", view.Good
	case engine.Undecided:
		word, style = "undecided", view.Doubt
	}
	errs := ""
	if r.Errors > 0 {
		errs = ", with " + lang.Count(r.Errors, "error")
	}
	if r.Skipped > 0 {
		p.Hint("Skipped %s. Of a student's file, only what declares is run.", lang.Count(r.Skipped, "statement"))
	}
	p.Verdict(style, word, ": %s meets %d of %s%s.", r.student, r.Passed, lang.Count(r.Passed+r.Failed+r.Undecided, "assertion"), errs)
}

// Run runs a lecturer's file of checks after each student's file, and shows
// a mark for each. No student's file has a bearing on another's, or can write.
func Run(ctx context.Context, s *engine.Session, checks string, students ...string) {
	src, err := s.ReadFile(ctx, checks, engine.FileStart(checks))
	if err != nil {
		s.ReportUnread(ctx, err)
		return
	}
	s.Env, s.Loading = s.Env.ByAuthor(true), []*lang.Source{src}
	defer func() { s.Loading = nil }()
	later := give(ctx, s, src)
	if s.Status() != engine.OK || s.Done() {
		return
	}
	if !slices.ContainsFunc(later, isAssertion) {
		s.Report(engine.FileStart(checks).Errorf("the file of checks has no assertion, so every student would pass"))
		return
	}
	others := map[string]bool{src.Path: true}
	for _, path := range students {
		// Only the folder is resolved. If a link were followed, one student's link could bar another from their own file.
		path = files.Join(path)
		others[filepath.Join(files.Identity(files.Dir(path)), filepath.Base(path))] = true
	}
	for i, path := range students {
		if s.Closed {
			return
		}
		if !s.Options.JSON {
			p := s.TextPage()
			if i > 0 {
				p.Blank()
			}
			p.Styled(view.Bold, "%s", path)
			s.Write(s.Options.Stdout, p.String())
		}
		s.Fork("student", path, func(fork *engine.Session) {
			g := &grader{Session: fork, student: path, given: s.Imports, others: others}
			g.Emit("grade", g.mark(ctx, later), g.TextPage())
		})
	}
}

func isAssertion(st *lang.Statement) bool { return st.Keyword == lang.Assertion }

// give runs what the students may build on: the declarations, imports and
// settings before the first assertion, but for those that need a student's
// work. It returns the other statements.
func give(ctx context.Context, s *engine.Session, src *lang.Source) (later []*lang.Statement) {
	asserted := false
	for st := range src.Statements(s.Commands) {
		if isAssertion(st) {
			if _, err := lang.ParseClaim(st); err != nil {
				s.Report(engine.Located(st.Span, err))
			}
			asserted = true
		}
		if asserted || mustWait(ctx, s, st) {
			later = append(later, st)
		} else {
			s.RunAll(ctx, slices.Values([]*lang.Statement{st}))
		}
	}
	return later
}

// mustWait reports whether a statement of the checks can run only after a student's work.
func mustWait(ctx context.Context, s *engine.Session, st *lang.Statement) bool {
	switch st.Keyword {
	case lang.Command:
		return !s.Commands.Of(st).Declares && !s.Commands.IsSame(st, s.Commands.Named("set"))
	case lang.Import, lang.Expression:
		return false
	}
	_, _, err := s.Env.Declare(ctx, st)
	e, ok := errors.AsType[*lang.Error](err)
	return ok && e.Premature
}

// mark runs the student's work, and then the rest of the checks.
func (g *grader) mark(ctx context.Context, checks []*lang.Statement) gradeResult {
	g.runStudent(ctx)
	// The student may have redefined names of a module, so the checks import it afresh.
	env, built := g.Env.ByAuthor(true).Reopen()
	g.Env, g.Imports = env, g.given
	g.ClearUndo()
	marks := assertion.StartMarking(g.Session)
	if ctx.Err() == nil && g.Stops == 0 {
		g.RunAll(ctx, slices.Values(append(built, checks...)))
	}
	r := gradeResult{Errors: g.Errors, Skipped: g.skipped, student: g.student}
	for _, st := range checks {
		if isAssertion(st) {
			r.Undecided++
		}
	}
	for _, f := range marks.Findings {
		if f.File == g.Loading[0].Name {
			r.Undecided--
		}
		switch f.Status() {
		case engine.OK:
			r.Passed++
		case engine.False:
			r.Failed++
		default:
			r.Undecided++
		}
	}
	if r.Undecided > 0 {
		g.Raise(engine.Undecided)
	}
	r.Status = g.Status()
	return r
}
