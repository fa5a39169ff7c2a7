package repl

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/files"
	"sysrepl/repl/internal/view"
)

// grading is what a session knows while it marks one student's file.
type grading struct {
	student  string
	given    *importEdge     // what the checks imported before the student's file
	others   map[string]bool // the files of the checks and of all students, by their identities
	confined bool            // the student's own statements are being run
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
		others[files.Identity(path)] = true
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

// give runs what the students may build on: the declarations and imports
// before the first assertion, but for those that need a student's names. It
// returns the other statements.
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
		return !s.commands.declares(st)
	case lang.Import, lang.Expression:
		return false
	}
	_, _, err := s.env.Declare(ctx, st)
	e, ok := errors.AsType[*lang.Error](err)
	return ok && e.Undefined
}

// mark runs the student's file, and then the rest of the checks.
func (s *Session) mark(ctx context.Context, checks []*lang.Statement) gradeResult {
	if src, err := s.readFile(ctx, s.student, fileStart(s.student)); err != nil {
		s.unread(ctx, err)
	} else { // what has no error counts, so that one slip does not cost every mark
		s.env, s.confined, s.loading = s.env.ByAuthor(false), true, append(slices.Clip(s.loading), src)
		s.run(ctx, src)
		s.loading = s.loading[:1]
	}
	// The checks import anew what the student did, who may have changed its names since.
	s.env, s.imports, s.undo, s.confined, s.marking = s.env.ByAuthor(true), s.given, nil, false, true
	if ctx.Err() == nil {
		s.runAll(ctx, slices.Values(checks))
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

// skips reports whether st is a student's, and does more than declare.
func (s *Session) skips(st *lang.Statement) bool {
	skip := s.confined && (isAssertion(st) || st.Keyword == lang.Command && !s.commands.declares(st))
	if skip {
		s.skipped++
	}
	return skip
}

// isGiven reports whether a student names a file that the checks have imported.
// It is then the lecturer's file that counts, wherever the student kept a copy.
func (s *Session) isGiven(name string) bool {
	stem := func(path string) string {
		return strings.TrimSuffix(filepath.Base(strings.ReplaceAll(path, `\`, "/")), extension)
	}
	for edge := range s.given.all {
		if s.confined && stem(edge.to) == stem(name) && !strings.HasPrefix(edge.to, libraryPrefix) && !strings.HasPrefix(name, libraryPrefix) {
			return true
		}
	}
	return false
}

// refuse returns an error if a student names a file, by its identity, that may hold the work of another.
func (s *Session) refuse(file string, at lang.Span) *lang.Error {
	if !s.confined || strings.HasPrefix(file, libraryPrefix) {
		return nil
	}
	below, err := filepath.Rel(filepath.Dir(s.loading[1].Path), file)
	if err == nil && filepath.IsLocal(below) && !s.others[file] {
		return nil
	}
	return at.Errorf("a file that is being graded can use only the library, the given files, and the student's own files in its folder")
}
