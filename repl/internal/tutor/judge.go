package tutor

import (
	"io"
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/command/assertion"
	"sysrepl/repl/internal/command/stepping"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/lesson"
	"sysrepl/repl/internal/view"
)

// An answer is judged by its meaning. A task's Check does that with assertions.
// Without one, the last statement of the solution tells what has to agree: what
// it declares, the run that it leaves, or the result that it shows.

// answerOf returns the last statement of the solution.
func answerOf(c *engine.Call) *lang.Statement {
	code := lesson.Runnable(lessonOf(c).step().Solution)
	src := code[len(code)-1].Source()
	last := &lang.Statement{Span: lang.Span{Source: src}}
	for st := range src.Statements(c.Session.Commands) {
		last = st
	}
	return last
}

// judge returns the page that responds to a statement, or nil if that was no attempt at the task.
func judge(c *engine.Call, before engine.State, typed *engine.Outcome) (engine.Result, error) {
	p, answer := c.TextPage(), answerOf(c)
	names := answer.Declared()
	attempt := slices.ContainsFunc(names, func(name *lang.Expr) bool {
		return !c.Env.Agrees(before.Env, name.Text) || slices.ContainsFunc(c.Statement.Declared(), func(x *lang.Expr) bool { return x.Text == name.Text })
	})
	asserted := assertedComparison(c, answer)
	switch {
	case len(names) > 0 && !attempt && len(c.Statement.Declared()) > 0 && len(c.Session.Loading) == 0:
		p.Hint("The task is waiting for %s.", names[0].Text)
		return lessonPage(c, p), nil
	case len(names) > 0 && !attempt:
		return nil, nil
	case len(names) > 0 || c.Session.Commands.IsSame(answer, c.Command):
	case asserted != nil:
		typed = asserted
	case lessonOf(c).step().Check != nil && c.Env == before.Env, lessonOf(c).step().Check == nil && stepping.PresentRun(c.State) == stepping.PresentRun(before):
		return nil, nil
	default:
		typed = nil
	}
	f, err := check(c, typed)
	if err != nil || f.pending {
		return nil, err
	}
	if err := feedback(c, p, f); err != nil {
		return nil, err
	}
	page := lessonPage(c, p)
	page.Passed = f.Passed
	return page, nil
}

// judgement is a finding about a task.
type judgement struct {
	assertion.Finding
	demand   string      // what the check that failed asks for, in its author's words
	runs     *view.Table // in which the answer and the solution differ
	pending  bool        // the answer is not wrong, but unfinished
	narrower bool        // it was compared at a more specific type than the solution has
}

func pending(reason string) judgement {
	return judgement{Finding: assertion.Finding{Passed: new(false), Reason: reason}, pending: true}
}

// feedback shows a judgement, and goes on if the task is done.
func feedback(c *engine.Call, p *view.Page, j judgement) error {
	if j.Status() == engine.OK {
		p.Styled(view.Good, "Right.")
		if err := replaceNarrowAnswer(c, p, j); err != nil {
			return err
		}
		return passTask(c, p)
	}
	p.Verdict(view.Doubt, "Not yet.", " %s", strings.ReplaceAll(j.demand, "\n", " "))
	j.Show(p)
	if j.runs != nil {
		j.runs.Indent = margin
		p.Table(j.runs)
	}
	return nil
}

// replaceNarrowAnswer puts the solution in place of an answer whose type may be too specific for the rest of the lesson.
func replaceNarrowAnswer(c *engine.Call, p *view.Page, j judgement) error {
	usedLater := func(name *lang.Expr) bool { return lessonOf(c).UsesAfter(lessonOf(c).at, name.Text) }
	if !j.narrower || !slices.ContainsFunc(answerOf(c).Declared(), usedLater) {
		return nil
	}
	p.Text("The lesson goes on with its own solution, whose type is more general:")
	return runSolution(c, p)
}

// assertedComparison returns an assertion of ≲ or ≴ as the :verify that it
// runs, if that is the command of the solution. Otherwise it returns nil.
func assertedComparison(c *engine.Call, answer *lang.Statement) *engine.Outcome {
	if c.Statement.Keyword != lang.Assertion || c.Session.Last == nil || !c.Session.Commands.IsSame(answer, c.Session.Commands.Matching("verify")[0]) {
		return nil
	}
	claim, err := lang.ParseClaim(c.Statement)
	if err != nil || claim.Relation != lang.Similar && claim.Relation != lang.Dissimilar {
		return nil
	}
	return &engine.Outcome{St: c.Statement, About: []*lang.Expr{claim.Left, claim.Right}, Result: c.Session.Last.Result}
}

// check judges the student's work. Typed is nil, unless the student has just typed the command that the solution ends in.
func check(c *engine.Call, typed *engine.Outcome) (judgement, error) {
	answer := answerOf(c)
	for _, name := range answer.Declared() {
		if d, err := c.Env.Find(name.Span); err != nil {
			return pending(name.Text + " is not defined."), nil
		} else if d.HasHole() {
			return pending(name.Text + " still has a hole: see :goals."), nil
		}
	}
	a := aside(c.Session, io.Discard)
	if code := lessonOf(c).step().Check; code != nil {
		j, err := runCheck(c, a, code)
		if goals, _ := c.Env.Goals(c.Ctx); j.Status() != engine.OK && answer.Declared() == nil && len(goals) > 0 {
			return pending(goals[0].Name + " is still open: see :goals."), err
		}
		return j, err
	}
	a.Parts, a.Options.JSON = lessonOf(c).start.Parts, c.Options.JSON
	if err := runBlocks(c, a, lessonOf(c).step().Solution); err != nil {
		return judgement{}, err
	}
	switch {
	case answer.Declared() != nil:
		return sameDefinitions(c, a.Env, answer)
	case stepping.PresentRun(a.State) != stepping.PresentRun(lessonOf(c).start):
		return sameRun(c, stepping.PresentRun(a.State)), nil
	case typed == nil:
		return pending(""), nil
	case sameAnswer(c, typed, a.Last, a.Env):
		return judgement{Finding: assertion.FalseIf("")}, nil
	}
	return judgement{Finding: assertion.FalseIf("That is the command, but the task asks it about something else.")}, nil
}

// runCheck returns the first assertion of a Check that has not passed.
func runCheck(c *engine.Call, a *engine.Session, code []lesson.Block) (judgement, error) {
	marks := assertion.StartMarking(a)
	err := runBlocks(c, a, code)
	for _, r := range marks.Findings {
		if r.Status() != engine.OK {
			return judgement{Finding: r.Finding, demand: r.Doc}, c.Ctx.Err()
		}
	}
	switch {
	case err != nil && c.Ctx.Err() == nil: // a declaration of the check does not fit the answer
		return judgement{Finding: assertion.Blame(c, err)}, nil
	case err == nil && marks.Findings == nil:
		err = answerOf(c).Span.Errorf("the Check of this task has no assertion")
	}
	return judgement{Finding: assertion.FalseIf("")}, err
}
