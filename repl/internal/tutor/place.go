package tutor

import (
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/lesson"
	"sysrepl/repl/internal/view"
)

// place is how far a student has come in a lesson. It is the guide of the session while the lesson is open.
type place struct {
	Listing
	at      int          // the index of the step
	start   engine.State // the state when the task was set
	outside engine.State // the state before the lesson
}

// lessonOf returns the place in the open lesson, or nil.
func lessonOf(c *engine.Call) *place {
	l, _ := c.Guide.(*place)
	return l
}

// Reset goes back to where the task was set.
func (l *place) Reset(c *engine.Call) engine.Result {
	c.State = l.start
	return engine.Message{Message: "The lesson is back where this part of it began. :tutorial stop leaves it."}
}

// NothingToUndo explains that :undo does not go back to an earlier task.
func (*place) NothingToUndo(at lang.Span) error {
	return at.Errorf("there is nothing to undo in this part of the lesson").
		Notef(":tutorial --restart begins the lesson again, and :tutorial stop leaves it")
}

func (l *place) step() lesson.Step { return l.Steps[l.at] }

func (l *place) hasTask() bool { return l != nil && l.at < l.Tasks() }

// enter starts a lesson in an environment of its own, before its first step.
func enter(c *engine.Call, l Listing) {
	outside := c.State
	if lessonOf(c) != nil {
		outside = lessonOf(c).outside
	}
	c.State = engine.State{Env: lang.Prelude(), Guide: &place{Listing: l, at: -1, outside: outside}}
}

// openLesson runs the solutions of the tasks that are done, unseen, and shows the step after them.
func openLesson(c *engine.Call, l Listing, done int) (engine.Result, error) {
	p, hadWork := newSheet(c), lessonOf(c) == nil && c.Env != lang.Prelude()
	enter(c, l)
	unseen := newSheet(c)
	for lessonOf(c).at+1 < done {
		if err := nextStep(c, unseen); err != nil {
			return nil, err
		}
		if err := runSolution(c, unseen); err != nil {
			return nil, err
		}
	}
	p.transcripts = unseen.transcripts
	p.endResponse()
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
	if err := nextStep(c, p); err != nil {
		return nil, err
	}
	keepProgress(c)
	c.Statement.Span.Source.Strict = false // the answers may follow in a script, and need a second try
	return lessonPage(c, p), nil
}

// nextStep goes to the next step, and runs and shows it.
func nextStep(c *engine.Call, p *sheet) error {
	l := *lessonOf(c)
	l.at++
	c.Guide, c.Env = &l, c.Env.Asking(solutionOf(c, l.step()))
	explanation, question := l.step().Split()
	if err := teach(c, p, explanation); err != nil {
		return err
	}
	if len(explanation) > 0 {
		p.Blank()
	}
	if !l.hasTask() {
		l.start = c.State
		p.Verdict(view.Good, "That is the end of the lesson.", " Its definitions are yours to play with.")
		p.Hint(":tutorial next opens the next one, and :tutorial stop leaves.")
		return nil
	}
	l.heading(p.Page)
	err := teach(c, p, question)
	l.start = c.State
	if l.at == 0 {
		p.Hint("Type your answer at the prompt. There are also :hint, :solution and :skip.")
	}
	return err
}

func (l *place) heading(p *view.Page) { p.Styled(view.Bold, "Task %d of %d", l.at+1, l.Tasks()) }

func keepProgress(c *engine.Call) {
	if err := recordOf(c.Session).Set(lessonOf(c).Key, lessonOf(c).at); err != nil {
		c.Note("%v.", err)
	}
}

// passTask goes on from a task that is done.
func passTask(c *engine.Call, p *sheet) error {
	p.endResponse()
	p.Blank()
	err := nextStep(c, p)
	if err == nil {
		keepProgress(c)
	}
	return err
}

// Position returns how many tasks of the open lesson lie behind the student, and how many it has. Without a lesson, both are 0.
func Position(s *engine.Session) (done, tasks int) {
	if l, ok := s.Guide.(*place); ok {
		return l.at, l.Tasks()
	}
	return 0, 0
}

// OpenLesson returns the key of the open lesson, by which :tutorial finds it, or "".
func OpenLesson(s *engine.Session) string {
	if l, ok := s.Guide.(*place); ok {
		return l.Key
	}
	return ""
}
