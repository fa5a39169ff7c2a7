package repl

import (
	"fmt"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/lesson"
	"sysrepl/repl/internal/view"
)

var (
	restartOption = &option{name: "restart", summary: "begin the lesson from its first task"}
	testOption    = &option{name: "test", summary: "for its author: try each solution against its task, and change nothing"}
)

const lessonFields = "text; lesson, task and tasks"

func lessonCommands() []*command {
	return []*command{{
		name: "tutorial", usage: "[N | FILE]", takes: aLesson, isLesson: true, options: []*option{restartOption, testOption}, run: (*call).tutorial,
		summary: "list the lessons, or open one",
		detail: "A lesson has an environment of its own, and checks what you type against its task. It opens at the first task that is not done. " +
			":tutorial next opens the lesson that is due, and :tutorial stop brings back the environment that you had before.",
		fields: "lessons, each with number, name, title, tasks and done; or " + lessonFields,
	}, {
		name: "task", takes: nothing, isLesson: true, run: inTask((*call).repeatTask),
		summary: "the task again, and what it still lacks", fields: lessonFields,
	}, {
		name: "hint", takes: nothing, isLesson: true, run: inTask((*call).hint),
		summary: "a hint for the task", fields: lessonFields,
	}, {
		name: "solution", takes: nothing, isLesson: true, run: inTask((*call).solution),
		summary: "show a solution of the task", fields: lessonFields,
	}, {
		name: "skip", takes: nothing, isLesson: true, run: inTask((*call).skip),
		summary: "run the solution, and go on to the next task", fields: lessonFields,
	}}
}

// studying is the place that a student has reached in a lesson.
type studying struct {
	listing
	at      int   // the index of the step
	start   state // when its task was set
	outside state // before the lesson
}

func (l *studying) step() lesson.Step { return l.Steps[l.at] }

func (l *studying) hasTask() bool { return l != nil && l.at < l.Tasks() }

// lessonResult is a page of a lesson.
type lessonResult struct {
	textResult
	Lesson string `json:"lesson"`
	Task   int    `json:"task"` // one more than tasks when the lesson is done
	Tasks  int    `json:"tasks"`
	Passed *bool  `json:"passed,omitempty"`
}

func (c *call) lessonPage(p *view.Page) lessonResult {
	return lessonResult{textResult: textResult{p.String()}, Lesson: c.lesson.key, Task: c.lesson.at + 1, Tasks: c.lesson.Tasks()}
}

func inTask(write func(*call, *view.Page) error) func(*call) (result, error) {
	return func(c *call) (result, error) {
		if !c.lesson.hasTask() {
			return nil, c.st.Span.Errorf("no task is open").Notef(":tutorial lists the lessons, and :tutorial next opens the one that is due")
		}
		p := c.textPage()
		if err := write(c, p); err != nil {
			return nil, err
		}
		return c.lessonPage(p), nil
	}
}

func (c *call) tutorial() (result, error) {
	if c.byAuthor || c.student != "" {
		return nil, c.st.Span.Errorf("a lesson cannot be opened from a lesson, or from a file of checks")
	}
	l, err := listing{}, error(nil)
	switch name := c.path(); {
	case name == "" && !c.has(restartOption) && !c.has(testOption):
		return c.listLessons(), nil
	case name == "stop":
		return c.stopLesson()
	case name == "" && c.lesson == nil:
		return nil, c.misuse(c.st.End(), "this needs a lesson")
	case name == "":
		l, err = c.findLesson(c.lesson.key)
	case name == "next":
		l, err = c.nextLesson()
	default:
		l, err = c.findLesson(name)
	}
	if err != nil {
		return nil, err
	}
	if c.has(testOption) {
		return c.testLesson(l)
	}
	done := c.record.Done(l.key)
	if done >= l.Tasks() || c.has(restartOption) {
		done = 0
	}
	return c.openLesson(l, done)
}

func (c *call) stopLesson() (result, error) {
	if c.lesson == nil {
		return nil, c.st.Span.Errorf("no lesson is open")
	}
	c.state = c.lesson.outside
	return message{"The lesson is closed, and the environment is as it was before it."}, nil
}

// enter starts a lesson in an environment of its own, before its first step.
func (c *call) enter(l listing) {
	outside := c.state
	if c.lesson != nil {
		outside = c.lesson.outside
	}
	c.state = state{env: lang.Prelude(), lesson: &studying{listing: l, at: -1, outside: outside}}
}

// openLesson shows the step after some tasks, for which it takes the solutions.
func (c *call) openLesson(l listing, done int) (result, error) {
	p, hadWork := c.textPage(), c.lesson == nil && c.env != lang.Prelude()
	c.enter(l)
	for unseen := c.textPage(); c.lesson.at+1 < done; {
		if err := c.nextStep(unseen); err != nil {
			return nil, err
		}
		if err := c.runSolution(unseen); err != nil {
			return nil, err
		}
	}
	if l.number > 0 {
		p.Styled(view.Bold, "Lesson %d: %s", l.number, l.Title)
	} else {
		p.Styled(view.Bold, "%s", l.Title)
	}
	if hadWork {
		p.Hint("Your own definitions are set aside. :tutorial stop brings them back.")
	}
	if done > 0 {
		p.Hint("You have done %s, and the solutions so far are declared: see :env. :tutorial --restart begins again.", lang.Count(done, "task"))
	}
	p.Blank()
	if err := c.nextStep(p); err != nil {
		return nil, err
	}
	c.keepProgress()
	c.st.Span.Source.Strict = false // the answers may follow in a script, and need a second try
	return c.lessonPage(p), nil
}

// nextStep goes to the next step, and runs and shows it.
func (c *call) nextStep(p *view.Page) error {
	l := *c.lesson
	l.at++
	c.lesson = &l
	explanation, question := l.step().Split()
	if err := c.teach(p, explanation); err != nil {
		return err
	}
	if len(explanation) > 0 {
		p.Blank()
	}
	if !l.hasTask() {
		l.start = c.state
		p.Verdict(view.Good, "That is the end of the lesson.", " Its definitions are yours to play with.")
		p.Hint(":tutorial next opens the next one, and :tutorial stop leaves.")
		return nil
	}
	l.heading(p)
	err := c.teach(p, question)
	l.start = c.state
	if l.at == 0 {
		p.Hint("Type your answer at the prompt. There are also :hint, :solution and :skip.")
	}
	return err
}

func (l *studying) heading(p *view.Page) { p.Styled(view.Bold, "Task %d of %d", l.at+1, l.Tasks()) }

func (c *call) keepProgress() {
	if err := c.record.Set(c.lesson.key, c.lesson.at); err != nil {
		c.note("%v.", err)
	}
}

// passTask goes on from a task that is done.
func (c *call) passTask(p *view.Page) error {
	p.Blank()
	err := c.nextStep(p)
	if err == nil {
		c.keepProgress()
	}
	return err
}

func (c *call) repeatTask(p *view.Page) error {
	f, err := c.check(nil)
	if err == nil && f.status() == OK {
		return c.feedback(p, f)
	}
	_, question := c.lesson.step().Split()
	c.lesson.heading(p)
	showBlocks(p, question)
	if err == nil && f.Reason != "" {
		p.Blank()
		err = c.feedback(p, f)
	}
	return err
}

func (c *call) hint(p *view.Page) error {
	showBlocks(p, c.lesson.step().Hint)
	if c.lesson.step().Hint == nil {
		p.Text("This task has no hint. :solution shows a solution.")
	}
	return nil
}

func (c *call) solution(p *view.Page) error {
	showBlocks(p, c.lesson.step().Solution)
	p.Hint("Type it in, or let :skip do that.")
	return nil
}

func (c *call) skip(p *view.Page) error {
	if err := c.runSolution(p); err != nil {
		return err
	}
	return c.passTask(p)
}

// testLesson plays a lesson with its own solutions.
func (c *call) testLesson(l listing) (result, error) {
	before, failure, unseen := c.state, c.lastFailure, c.textPage()
	defer func() { c.state, c.lastFailure = before, failure }()
	for c.enter(l); ; {
		if err := c.nextStep(unseen); err != nil {
			return nil, err
		}
		if !c.lesson.hasTask() {
			return message{fmt.Sprintf("%s is in order: each of its %s is open at first, and done after its solution.", l.Title, lang.Count(l.Tasks(), "task"))}, nil
		}
		at := c.answer().Span
		if f, err := c.check(nil); err != nil {
			return nil, err
		} else if f.status() == OK {
			return nil, at.Errorf("task %d is done before anything is typed", c.lesson.at+1)
		}
		if err := c.runSolution(unseen); err != nil {
			return nil, err
		}
		if f, err := c.check(c.last); err != nil {
			return nil, err
		} else if f.status() != OK {
			return nil, at.Errorf("the solution of task %d does not pass its check", c.lesson.at+1).Notef("%s", strings.ReplaceAll(f.Reason, "\n", " "))
		}
		c.warnOfGeneralSolution()
	}
}

// warnOfGeneralSolution warns of a solution that has just run, if it has type
// variables that neither it nor the task's words write.
func (c *call) warnOfGeneralSolution() {
	step, answer := c.lesson.step(), c.answer()
	if step.Check != nil || step.AsksForAnyType() || lesson.HasTypeVariable(answer.Span.Text()) {
		return
	}
	for _, name := range answer.Declared() {
		d, err := c.env.Find(name.Span)
		if err != nil || !isGeneral(d.Term) {
			continue
		}
		c.warn(name.Span.Errorf("the solution of task %d is more general than the task says", c.lesson.at+1).
			Notef("%s has the type %s, so an answer with other types for the variables passes too", name.Text, lang.Shorten(c.print().Typing(d.Term).Type)).
			Notef("annotate the solution with the type that you mean, even if it has variables"))
	}
}
