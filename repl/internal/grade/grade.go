// Package grade marks students' files against a lecturer's checks. Each student has a
// fork of the session, under an [engine.Policy] that lets their statements only declare.
package grade

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"sysrepl/lang"
	"sysrepl/repl/internal/command/assertion"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
)

// grader marks the work of one student, in a session of its own.
type grader struct {
	*engine.Session
	*exam
	student  string        // the path of the work, as it was given
	folder   string        // the identity of the student's folder, if the work is one
	work     []string      // the student's files
	declared []declaration // what those files declare, in order
	heap     uint64        // the bytes that were in use before the student's statements
	skipped  int           // how many of those statements were not run
	feedback *feedback
}

// exam is what is the same for every student.
type exam struct {
	given  engine.State      // what the checks declared and imported before a student's work
	checks []*lang.Statement // the rest of the checks
	files  []string          // that hold them, by their identities
	rubric rubric
	others map[string]bool // the checks and the work of each student, by their identities
}

// Run runs a lecturer's file of checks after each student's file, shows a mark for each,
// and writes the reports. No student's file has a bearing on another's, or can write.
func Run(ctx context.Context, s *engine.Session, reports Reports, checks string, students ...string) {
	if reports.Gradescope != "" && len(students) != 1 {
		s.UsageError(fmt.Sprintf("--gradescope writes the results of one student, and %d are named; for work of several files, name their folder", len(students)))
		return
	}
	src, err := s.ReadFile(ctx, checks, engine.FileStart(checks))
	if err != nil {
		s.ReportUnread(ctx, err)
		return
	}
	s.Env, s.Loading = s.Env.ByAuthor(true).Marking(), []*lang.Source{src}
	defer func() { s.Loading = nil }()
	e := prepare(ctx, s, src, students)
	if e == nil {
		return
	}
	if err := reports.checkPaths(e, students); err != nil {
		s.UsageError(err.Error())
		return
	}
	var marks class
	for i, path := range students {
		if s.Closed {
			return
		}
		showHeading(s, path, i == 0)
		s.Fork("student", path, func(fork *engine.Session) {
			g := &grader{Session: fork, exam: e, student: path, feedback: newFeedback(path, s.Settings.ASCII)}
			r := g.mark(ctx)
			g.Emit("grade", r, g.TextPage())
			marks = append(marks, r)
		})
	}
	s.Emit("", marks, s.TextPage())
	// The marks that were reached are worth keeping, even if the time is up.
	reports.write(context.WithoutCancel(ctx), s, e.rubric, marks)
}

// prepare runs what is given, and reads the rubric. If the checks are at fault, it reports that and returns nil.
func prepare(ctx context.Context, s *engine.Session, src *lang.Source, students []string) *exam {
	e := &exam{checks: give(ctx, s, src), others: map[string]bool{src.Path: true}}
	if s.Status() != engine.OK || s.Done() {
		return nil
	}
	if !slices.ContainsFunc(e.checks, isAssertion) {
		s.Report(engine.FileStart(src.Name).Errorf("the file of checks has no assertion, so every student would pass"))
		return nil
	}
	e.given = s.State
	e.rubric, e.files = readRubric(ctx, s, src, e.checks)
	if s.Status() != engine.OK {
		return nil
	}
	for _, path := range students {
		e.others[ownIdentity(path)] = true
	}
	return e
}

func showHeading(s *engine.Session, student string, first bool) {
	if s.Options.JSON {
		return
	}
	p := s.TextPage()
	if !first {
		p.Blank()
	}
	p.Styled(view.Bold, "%s", student)
	s.Write(s.Options.Stdout, p.String())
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
func (g *grader) mark(ctx context.Context) gradeResult {
	g.Policy.Overhear = g.feedback.add
	g.runStudent(ctx)
	// The student may have redefined names of a module, so the checks import it afresh.
	env, built := g.Env.ByAuthor(true).Reopen()
	g.Env, g.Imports = env, g.given.Imports
	g.ClearUndo()
	sheet := assertion.StartMarking(g.Session)
	g.Policy.Excuse = func(st *lang.Statement, err *lang.Error) bool { return g.excuse(ctx, sheet, st, err) }
	if ctx.Err() == nil && g.Stops == 0 {
		g.RunAll(ctx, slices.Values(append(built, g.checks...)))
	}
	g.Policy = engine.Policy{}
	r := gradeResult{Errors: g.Errors, Skipped: g.skipped, student: g.student}
	r.count(sheet.Findings, g.checks)
	if r.Undecided > 0 {
		g.Raise(engine.Undecided)
	}
	r.Status = g.Status()
	r.award(g.rubric, sheet.Findings)
	g.feedback.add(r)
	r.Feedback, r.remarks = g.feedback.whole.String(), g.feedback.remarks.String()
	r.explanations = g.feedback.ofAssertions
	return r
}

// excuse deals with a declaration of the checks that fails because of the student's work: a name is missing,
// has a hole or has the wrong type. Like an assertion that fails so, it is false and no error.
func (g *grader) excuse(ctx context.Context, sheet *assertion.MarkSheet, st *lang.Statement, err *lang.Error) bool {
	names := st.Declared()
	if len(names) == 0 {
		return false
	}
	g.Env = g.Env.Break(st) // so that no definition of the student's stands in for it
	if !err.Follows && !err.Premature && (lang.IsLimit(err) || g.failsForEveryone(ctx, st)) {
		return false
	}
	cause := err.Message
	if err.Follows {
		cause = cmp.Or(sheet.Undeclared[err.Span.Text()], cause)
	} else {
		warning := *err
		warning.Notes = slices.Clip(err.Notes)
		g.Warn(warning.Notef("so the checks cannot declare %s, and each assertion about it is false", names[0].Text))
	}
	for _, name := range names {
		sheet.Undeclared[name.Text] = cause
	}
	g.Raise(engine.False)
	return true
}

// failsForEveryone reports whether a declaration has an error that does not depend on a student's work.
func (g *grader) failsForEveryone(ctx context.Context, st *lang.Statement) bool {
	_, _, err := g.given.Env.Declare(lang.WithWarnings(ctx, func(*lang.Error) {}), st)
	e, ok := errors.AsType[*lang.Error](err)
	return ok && !e.Premature
}
