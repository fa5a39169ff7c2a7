package tutor

import (
	"fmt"
	"strings"

	"sysrepl/kernel/narrow"
	"sysrepl/lang"
	"sysrepl/repl/internal/command/similarity"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/lesson"
)

// testLesson plays a lesson with its own solutions.
func testLesson(c *engine.Call, l Listing) (engine.Result, error) {
	before, failure, unseen := c.State, similarity.LastFailure(c.Memory), newSheet(c)
	defer func() {
		c.State = before
		engine.Put(&c.Memory, failure)
	}()
	for enter(c, l); ; {
		if err := nextStep(c, unseen); err != nil {
			return nil, err
		}
		if !lessonOf(c).hasTask() {
			return engine.Message{Message: fmt.Sprintf("%s is in order: each of its %s is open at first, and done after its solution.", l.Title, lang.Count(l.Tasks(), "task"))}, nil
		}
		at := answerOf(c).Span
		if f, err := check(c, nil); err != nil {
			return nil, err
		} else if f.Status() == engine.OK {
			return nil, at.Errorf("task %d is done before anything is typed", lessonOf(c).at+1)
		}
		if err := runSolution(c, unseen); err != nil {
			return nil, err
		}
		if f, err := check(c, c.Session.Last); err != nil {
			return nil, err
		} else if f.Status() != engine.OK {
			return nil, at.Errorf("the solution of task %d does not pass its check", lessonOf(c).at+1).Notef("%s", strings.ReplaceAll(f.Reason, "\n", " "))
		}
		warnOfGeneralSolution(c)
	}
}

// isGeneral reports whether a function or a system has a type variable, other than for an initial parameter that is ignored.
func isGeneral(t lang.Term) bool {
	if t.Func != nil {
		return !t.Func.Dom().IsGround() || !t.Func.Cod().IsGround()
	}
	return t.System != nil && narrow.IsGeneral(t.System)
}

// warnOfGeneralSolution warns of a solution that has just run, if it has type
// variables that neither it nor the task's words write.
func warnOfGeneralSolution(c *engine.Call) {
	step, answer := lessonOf(c).step(), answerOf(c)
	if step.Check != nil || step.AsksForAnyType() || lesson.HasTypeVariable(answer.Span.Text()) {
		return
	}
	for _, name := range answer.Declared() {
		d, err := c.Env.Find(name.Span)
		if err != nil || !isGeneral(d.Term) {
			continue
		}
		c.Warn(name.Span.Errorf("the solution of task %d is more general than the task says", lessonOf(c).at+1).
			Notef("%s has the type %s, so an answer with other types for the variables passes too", name.Text, lang.Shorten(c.Printer().Typing(d.Term).Type)).
			Notef("annotate the solution with the type that you mean, even if it has variables"))
	}
}
