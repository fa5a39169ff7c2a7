package tutor

import (
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/command/stepping"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
)

// Observe tells a student how the statement that has just run bears on the task.
func (l *place) Observe(c *engine.Call, before engine.State) error {
	if !l.hasTask() {
		return nil
	}
	page, err := judge(c, before, c.Session.Last)
	if page != nil {
		c.Session.Emit("task", page, c.TextPage())
	}
	return err
}

// judge returns the page that responds to a statement, or nil if that was no attempt at the task.
func judge(c *engine.Call, before engine.State, typed *engine.Outcome) (engine.Result, error) {
	p, answer := newSheet(c), answerOf(c)
	names, asserted := answer.Declared(), assertedComparison(c, answer)
	switch {
	case len(names) > 0 && declaresOneOf(c, before, names):
	case len(names) > 0 && len(c.Statement.Declared()) > 0 && len(c.Session.Loading) == 0:
		p.Hint("The task is waiting for %s.", names[0].Text)
		return lessonPage(c, p), nil
	case len(names) > 0:
		return nil, nil
	case c.Session.Commands.IsSame(answer, c.Command):
	case asserted != nil:
		typed = asserted
	case changedWhatIsChecked(c, before):
		typed = nil
	default:
		return nil, nil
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

// declaresOneOf reports whether the statement has declared one of the names, or given it a new meaning as :load can.
func declaresOneOf(c *engine.Call, before engine.State, names []*lang.Expr) bool {
	return slices.ContainsFunc(names, func(name *lang.Expr) bool {
		isName := func(declared *lang.Expr) bool { return declared.Text == name.Text }
		return !c.Env.Agrees(before.Env, name.Text) || slices.ContainsFunc(c.Statement.Declared(), isName)
	})
}

// changedWhatIsChecked reports whether the statement has changed the environment, for a task with a Check, or else the run.
func changedWhatIsChecked(c *engine.Call, before engine.State) bool {
	if lessonOf(c).step().Check != nil {
		return c.Env != before.Env
	}
	return stepping.PresentRun(c.State) != stepping.PresentRun(before)
}

// feedback shows a judgement, and goes on if the task is done.
func feedback(c *engine.Call, p *sheet, j judgement) error {
	if j.Status() == engine.OK {
		p.Styled(view.Good, "Right.")
		if err := replaceNarrowAnswer(c, p, j); err != nil {
			return err
		}
		return passTask(c, p)
	}
	p.Verdict(view.Doubt, "Not yet.", " %s", strings.ReplaceAll(j.demand, "\n", " "))
	j.Show(p.Page)
	if j.runs != nil {
		j.runs.Indent = margin
		p.Table(j.runs)
	}
	return nil
}

// replaceNarrowAnswer puts the solution in place of an answer whose type may be too specific for the rest of the lesson.
func replaceNarrowAnswer(c *engine.Call, p *sheet, j judgement) error {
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
	return &engine.Outcome{Statement: c.Statement, About: []*lang.Expr{claim.Left, claim.Right}, Result: c.Session.Last.Result}
}
