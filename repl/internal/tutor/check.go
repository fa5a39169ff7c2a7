package tutor

import (
	"io"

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
	statements := statementsOf(c, src)
	if len(statements) == 0 {
		return &lang.Statement{Span: lang.Span{Source: src}}
	}
	return statements[len(statements)-1]
}

// solutionOf returns the statements of a step's solution.
func solutionOf(c *engine.Call, step lesson.Step) (statements []*lang.Statement) {
	for _, b := range lesson.Runnable(step.Solution) {
		statements = append(statements, statementsOf(c, b.Source())...)
	}
	return statements
}

// judgement is a finding about a task.
type judgement struct {
	assertion.Finding
	demand   string      // what the check that failed asks for, in its author's words
	runs     *view.Table // the runs of the answer and the solution, up to where they differ
	pending  bool        // the answer is not wrong, but unfinished
	narrower bool        // it was compared at a more specific type than the solution has
}

func pending(reason string) judgement {
	return judgement{Finding: assertion.Finding{Passed: new(false), Reason: reason}, pending: true}
}

// check judges the student's work. Typed is nil, unless the student has just typed the command that the solution ends in.
func check(c *engine.Call, typed *engine.Outcome) (judgement, error) {
	answer, students := answerOf(c), c.Env
	if answer.Keyword == lang.Law {
		return judgement{}, answer.Span.Errorf("a task cannot ask for a law, since only the lesson's own laws count")
	}
	c.Env = c.Env.WithGivenLaws()
	defer func() { c.Env = students }()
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
	return judgement{Finding: assertion.FalseIf(commandDifference(c, typed, a.Last, a.Env))}, nil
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
