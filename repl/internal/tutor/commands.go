// Package tutor teaches lessons. An open lesson is the [engine.Guide] of its session, and so
// sees each statement that the student types, and judges it against the task.
package tutor

import (
	"sysrepl/repl/internal/engine"
)

var (
	restartOption = &engine.Option{Name: "restart", Summary: "begin the lesson from its first task"}
	testOption    = &engine.Option{Name: "test", Summary: "for its author: try each solution against its task, and change nothing"}
)

const lessonFields = "text; lesson, task and tasks; feedback, which is the text before a new task; transcripts, each with line and text"

// Commands returns the commands that open a lesson and help with its tasks.
func Commands() []*engine.Command {
	return []*engine.Command{{
		Name: "tutorial", Usage: "[N | FILE]", Takes: engine.PlainText, Complete: completeLesson, Prints: engine.AnyStatements, IsForGuide: true, Options: []*engine.Option{restartOption, testOption}, Run: tutorial,
		Summary: "list the lessons, or open one",
		Detail: "A lesson has an environment of its own, and checks what you type against its task. It opens at the first task that is not done. " +
			":tutorial next opens the lesson that is due, and :tutorial stop brings back the environment that you had before.",
		Fields: "lessons, each with number, name, title, tasks and done; or " + lessonFields,
	}, {
		Name: "task", Takes: engine.Nothing, IsForGuide: true, Run: inTask(repeatTask),
		Summary: "the task again, and what it still lacks", Fields: lessonFields,
	}, {
		Name: "hint", Takes: engine.Nothing, IsForGuide: true, Run: inTask(hint),
		Summary: "a hint for the task", Fields: lessonFields,
	}, {
		Name: "solution", Takes: engine.Nothing, IsForGuide: true, Run: inTask(showSolution),
		Summary: "show a solution of the task", Fields: lessonFields,
	}, {
		Name: "skip", Takes: engine.Nothing, IsForGuide: true, Run: inTask(skip),
		Summary: "run the solution, and go on to the next task", Fields: lessonFields,
	}}
}

// lessonResult is a page of a lesson.
type lessonResult struct {
	engine.TextResult
	Lesson string `json:"lesson"`
	Task   int    `json:"task"` // one more than tasks when the lesson is done
	Tasks  int    `json:"tasks"`
	Passed *bool  `json:"passed,omitempty"`

	Feedback    string       `json:"feedback,omitempty"`
	Transcripts []transcript `json:"transcripts,omitempty"`
}

// IsPaged holds for all but the response to a wrong answer, which is shown whole.
func (r lessonResult) IsPaged() bool { return r.Passed == nil || *r.Passed }

func lessonPage(c *engine.Call, p *sheet) lessonResult {
	return lessonResult{
		TextResult:  engine.TextResult{Text: p.String()},
		Lesson:      lessonOf(c).Key,
		Task:        lessonOf(c).at + 1,
		Tasks:       lessonOf(c).Tasks(),
		Feedback:    p.feedback(),
		Transcripts: p.transcripts,
	}
}

func inTask(write func(*engine.Call, *sheet) error) func(*engine.Call) (engine.Result, error) {
	return func(c *engine.Call) (engine.Result, error) {
		if !lessonOf(c).hasTask() {
			return nil, c.Statement.Span.Errorf("no task is open").Notef(":tutorial lists the lessons, and :tutorial next opens the one that is due")
		}
		p := newSheet(c)
		if err := write(c, p); err != nil {
			return nil, err
		}
		return lessonPage(c, p), nil
	}
}

func tutorial(c *engine.Call) (engine.Result, error) {
	if c.Session.Nested {
		return nil, c.Statement.Span.Errorf("a lesson cannot be opened from a lesson, or from a file of checks")
	}
	l, err := Listing{}, error(nil)
	switch name := c.Path(); {
	case name == "" && !c.Has(restartOption) && !c.Has(testOption):
		return listLessons(c), nil
	case name == "stop":
		return stopLesson(c)
	case name == "" && lessonOf(c) == nil:
		return nil, c.Misuse(c.Statement.End(), "this needs a lesson")
	case name == "":
		l, err = findLesson(c, lessonOf(c).Key)
	case name == "next":
		l, err = nextLesson(c)
	default:
		l, err = findLesson(c, name)
	}
	if err != nil {
		return nil, err
	}
	if c.Has(testOption) {
		return testLesson(c, l)
	}
	done := recordOf(c.Session).Done(l.Key)
	if done >= l.Tasks() || c.Has(restartOption) {
		done = 0
	}
	return openLesson(c, l, done)
}

func stopLesson(c *engine.Call) (engine.Result, error) {
	if lessonOf(c) == nil {
		return nil, c.Statement.Span.Errorf("no lesson is open")
	}
	c.State = lessonOf(c).outside
	return engine.Message{Message: "The lesson is closed, and the environment is as it was before it."}, nil
}

func repeatTask(c *engine.Call, p *sheet) error {
	f, err := check(c, nil)
	if err == nil && f.Status() == engine.OK {
		return feedback(c, p, f)
	}
	_, question := lessonOf(c).step().Split()
	lessonOf(c).heading(p.Page)
	showBlocks(p.Page, question)
	if err == nil && f.Reason != "" {
		p.Blank()
		err = feedback(c, p, f)
	}
	return err
}

func hint(c *engine.Call, p *sheet) error {
	showBlocks(p.Page, lessonOf(c).step().Hint)
	if lessonOf(c).step().Hint == nil {
		p.Text("This task has no hint. :solution shows a solution.")
	}
	return nil
}

func showSolution(c *engine.Call, p *sheet) error {
	showBlocks(p.Page, lessonOf(c).step().Solution)
	p.Hint("Type it in, or let :skip do that.")
	return nil
}

func skip(c *engine.Call, p *sheet) error {
	if err := runSolution(c, p); err != nil {
		return err
	}
	return passTask(c, p)
}
