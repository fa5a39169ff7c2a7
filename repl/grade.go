package repl

import (
	"context"
	"errors"
	"path/filepath"
	"slices"

	"sysrepl/lang"
	"sysrepl/repl/internal/files"
	"sysrepl/repl/internal/view"
)

// grading is what a session knows while it marks one student's file.
type grading struct {
	student  string
	folder   string          // the identity of the student's folder, if the work is one
	given    *importEdge     // what the checks imported before the student's file
	others   map[string]bool // the checks and the work of each student, by their identities
	confined bool            // the student's own statements are being run
	heap     uint64          // in use before them
	marking  bool            // a claim that cannot be put is false, and no error
	skipped  int
	findings []assertResult
}

type gradeResult struct {
	Status    Status `json:"status"`
	Passed    int    `json:"passed"`
	Failed    int    `json:"failed"`
	Undecided int    `json:"undecided"`
	Errors    int    `json:"errors"`
	Skipped   int    `json:"skipped"`
	student   string
}

func (r gradeResult) show(p *view.Page) {
	word, style := "fail", view.Bad
	switch r.Status {
	case OK:
		word, style = "pass", view.Good
	case Undecided:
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

// Grade runs a lecturer's file of checks after each student's file, and shows
// a mark for each. No student's file has a bearing on another's, or can write.
func (s *Session) Grade(ctx context.Context, checks string, students ...string) {
	src, err := s.readFile(ctx, checks, fileStart(checks))
	if err != nil {
		s.unread(ctx, err)
		return
	}
	s.env, s.loading = s.env.ByAuthor(true), []*lang.Source{src}
	defer func() { s.loading = nil }()
	later := s.give(ctx, src)
	if s.Status() != OK || s.Done() {
		return
	}
	if !slices.ContainsFunc(later, isAssertion) {
		s.report(fileStart(checks).Errorf("the file of checks has no assertion, so every student would pass"))
		return
	}
	others := map[string]bool{src.Path: true}
	for _, path := range students {
		// A link stands for itself, or one student's could bar another from their own file.
		path = files.Join(path)
		others[filepath.Join(files.Identity(files.Dir(path)), filepath.Base(path))] = true
	}
	for i, path := range students {
		if s.closed {
			return
		}
		if !s.options.JSON {
			p := s.textPage()
			if i > 0 {
				p.Blank()
			}
			p.Styled(view.Bold, "%s", path)
			s.write(s.options.Stdout, p.String())
		}
		one := *s
		one.status, one.grading = OK, grading{student: path, given: s.imports, others: others}
		one.emit("grade", one.mark(ctx, later), one.textPage())
		s.raise(one.status)
		s.closed = one.closed
	}
}

func isAssertion(st *lang.Statement) bool { return st.Keyword == lang.Assertion }

// give runs what the students may build on: the declarations, imports and
// settings before the first assertion, but for those that need a student's
// work. It returns the other statements.
func (s *Session) give(ctx context.Context, src *lang.Source) (later []*lang.Statement) {
	asserted := false
	for st := range src.Statements(s.commands) {
		if isAssertion(st) {
			if _, err := lang.ParseClaim(st); err != nil {
				s.report(located(st.Span, err))
			}
			asserted = true
		}
		if asserted || s.mustWait(ctx, st) {
			later = append(later, st)
		} else {
			s.runAll(ctx, slices.Values([]*lang.Statement{st}))
		}
	}
	return later
}

func (s *Session) mustWait(ctx context.Context, st *lang.Statement) bool {
	switch st.Keyword {
	case lang.Command:
		return !s.commands.declares(st) && !s.commands.isSame(st, s.commands.named("set"))
	case lang.Import, lang.Expression:
		return false
	}
	_, _, err := s.env.Declare(ctx, st)
	e, ok := errors.AsType[*lang.Error](err)
	return ok && e.Premature
}

// mark runs the student's work, and then the rest of the checks.
func (s *Session) mark(ctx context.Context, checks []*lang.Statement) gradeResult {
	s.runStudent(ctx)
	// The checks import anew what the student did, who may have changed its names since.
	env, built := s.env.ByAuthor(true).Reopen()
	s.env, s.imports, s.undo, s.marking = env, s.given, nil, true
	if ctx.Err() == nil && s.stops == 0 {
		s.runAll(ctx, slices.Values(append(built, checks...)))
	}
	r := gradeResult{Errors: s.errors, Skipped: s.skipped, student: s.student}
	for _, st := range checks {
		if isAssertion(st) {
			r.Undecided++
		}
	}
	for _, f := range s.findings {
		if f.File == s.loading[0].Name {
			r.Undecided--
		}
		switch f.status() {
		case OK:
			r.Passed++
		case False:
			r.Failed++
		default:
			r.Undecided++
		}
	}
	if r.Undecided > 0 {
		s.raise(Undecided)
	}
	r.Status = s.status
	return r
}
