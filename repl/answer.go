package repl

import (
	"io"
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/lesson"
	"sysrepl/repl/internal/view"
)

// An answer is judged by its meaning. A task's Check does that with assertions.
// Without one, the last statement of the solution tells what has to agree: what
// it declares, the run that it leaves, or the result that it shows.

// answer returns the last statement of the solution.
func (c *call) answer() *lang.Statement {
	code := lesson.Runnable(c.lesson.step().Solution)
	src := code[len(code)-1].Source()
	last := &lang.Statement{Span: lang.Span{Source: src}}
	for st := range src.Statements(c.commands) {
		last = st
	}
	return last
}

// outcome is a statement that has run, with its result.
type outcome struct {
	st     *lang.Statement
	about  []*lang.Expr
	result result
}

// coach tells a student how the statement that has just run bears on the task.
func (c *call) coach(before state) {
	if c.byAuthor || !c.lesson.hasTask() || c.lesson != before.lesson || c.command != nil && (c.command.isUndo || c.command.isLesson) {
		return
	}
	done := c.state
	err := c.guarded(func() error {
		page, err := c.judge(before, c.last)
		if page != nil {
			c.emit("task", page, c.textPage())
		}
		return err
	})
	if err != nil {
		c.state = done
		c.fail(err)
	}
}

func (c *call) judge(before state, typed *outcome) (result, error) {
	p, answer := c.textPage(), c.answer()
	names := answer.Declared()
	attempt := slices.ContainsFunc(names, func(name *lang.Expr) bool {
		return !c.env.Agrees(before.env, name.Text) || slices.ContainsFunc(c.st.Declared(), func(x *lang.Expr) bool { return x.Text == name.Text })
	})
	asserted := c.assertedComparison(answer)
	switch {
	case len(names) > 0 && !attempt && len(c.st.Declared()) > 0 && len(c.loading) == 0:
		p.Hint("The task is waiting for %s.", names[0].Text)
		return c.lessonPage(p), nil
	case len(names) > 0 && !attempt:
		return nil, nil
	case len(names) > 0 || c.commands.isSame(answer, c.command):
	case asserted != nil:
		typed = asserted
	case c.lesson.step().Check != nil && c.env == before.env, c.lesson.step().Check == nil && c.running == before.running:
		return nil, nil
	default:
		typed = nil
	}
	f, err := c.check(typed)
	if err != nil || f.pending {
		return nil, err
	}
	if err := c.feedback(p, f); err != nil {
		return nil, err
	}
	page := c.lessonPage(p)
	page.Passed = f.Passed
	return page, nil
}

// judgement is a finding about a task.
type judgement struct {
	finding
	demand   string      // what the check that failed asks for, in its author's words
	runs     *view.Table // in which the answer and the solution differ
	pending  bool        // the answer is not wrong, but unfinished
	narrower bool        // it was compared at a more specific type than the solution has
}

func pending(reason string) judgement {
	return judgement{finding: finding{Passed: new(false), Reason: reason}, pending: true}
}

// feedback shows a judgement, and goes on if the task is done.
func (c *call) feedback(p *view.Page, j judgement) error {
	if j.status() == OK {
		p.Styled(view.Good, "Right.")
		if err := c.replaceNarrowAnswer(p, j); err != nil {
			return err
		}
		return c.passTask(p)
	}
	p.Verdict(view.Doubt, "Not yet.", " %s", strings.ReplaceAll(j.demand, "\n", " "))
	j.show(p)
	if j.runs != nil {
		p.Table(j.runs)
	}
	return nil
}

// replaceNarrowAnswer puts the solution in place of an answer whose type may be too specific for the rest of the lesson.
func (c *call) replaceNarrowAnswer(p *view.Page, j judgement) error {
	usedLater := func(name *lang.Expr) bool { return c.lesson.UsesAfter(c.lesson.at, name.Text) }
	if !j.narrower || !slices.ContainsFunc(c.answer().Declared(), usedLater) {
		return nil
	}
	p.Text("The lesson goes on with its own solution, whose type is more general:")
	return c.runSolution(p)
}

// assertedComparison returns an assertion of ≲ or ≴ as the :verify that it
// runs, if that is the command of the solution. Otherwise it returns nil.
func (c *call) assertedComparison(answer *lang.Statement) *outcome {
	if c.st.Keyword != lang.Assertion || c.last == nil || !c.commands.isSame(answer, c.commands.matching("verify")[0]) {
		return nil
	}
	claim, err := lang.ParseClaim(c.st)
	if err != nil || claim.Relation != lang.Similar && claim.Relation != lang.Dissimilar {
		return nil
	}
	return &outcome{st: c.st, about: []*lang.Expr{claim.Left, claim.Right}, result: c.last.result}
}

// check judges the student's work. Typed is nil, unless the student has just typed the command that the solution ends in.
func (c *call) check(typed *outcome) (judgement, error) {
	answer := c.answer()
	for _, name := range answer.Declared() {
		if d, err := c.env.Find(name.Span); err != nil {
			return pending(name.Text + " is not defined."), nil
		} else if d.HasHole() {
			return pending(name.Text + " still has a hole: see :goals."), nil
		}
	}
	a := c.aside(io.Discard)
	if code := c.lesson.step().Check; code != nil {
		j, err := c.runCheck(a, code)
		if goals, _ := c.env.Goals(c.ctx); j.status() != OK && answer.Declared() == nil && len(goals) > 0 {
			return pending(goals[0].Name + " is still open: see :goals."), err
		}
		return j, err
	}
	a.running, a.options.JSON = c.lesson.start.running, c.options.JSON
	if err := c.runBlocks(a, c.lesson.step().Solution); err != nil {
		return judgement{}, err
	}
	switch {
	case answer.Declared() != nil:
		return c.sameDefinitions(a.env, answer)
	case a.running != c.lesson.start.running:
		return c.sameRun(a.running), nil
	case typed == nil:
		return pending(""), nil
	case c.sameAnswer(typed, a.last, a.env):
		return judgement{finding: unless("")}, nil
	}
	return judgement{finding: unless("That is the command, but the task asks it about something else.")}, nil
}

// runCheck returns the first assertion of a Check that has not passed.
func (c *call) runCheck(a *Session, code []lesson.Block) (judgement, error) {
	a.marking = true
	err := c.runBlocks(a, code)
	for _, r := range a.findings {
		if r.status() != OK {
			return judgement{finding: r.finding, demand: r.Doc}, c.ctx.Err()
		}
	}
	switch {
	case err != nil && c.ctx.Err() == nil: // a declaration of the check does not fit the answer
		return judgement{finding: c.blameStudent(err)}, nil
	case err == nil && a.findings == nil:
		err = c.answer().Span.Errorf("the Check of this task has no assertion")
	}
	return judgement{finding: unless("")}, err
}
