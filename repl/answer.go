package repl

import (
	"encoding/json"
	"io"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/step"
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
	switch {
	case len(names) > 0 && !attempt && len(c.st.Declared()) > 0 && len(c.loading) == 0:
		p.Hint("The task is waiting for %s.", names[0].Text)
		return c.lessonPage(p), nil
	case len(names) > 0 && !attempt:
		return nil, nil
	case len(names) > 0 || c.commands.isSame(answer, c.command):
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
	demand  string      // what the check that failed asks for, in its author's words
	runs    *view.Table // in which the answer and the solution differ
	pending bool        // the answer is not wrong, but unfinished
}

func pending(reason string) judgement {
	return judgement{finding: finding{Passed: new(false), Reason: reason}, pending: true}
}

// feedback shows a judgement, and goes on if the task is done.
func (c *call) feedback(p *view.Page, j judgement) error {
	if j.status() == OK {
		p.Styled(view.Good, "Right.")
		return c.passTask(p)
	}
	p.Verdict(view.Doubt, "Not yet.", " %s", strings.ReplaceAll(j.demand, "\n", " "))
	if j.show(p); j.runs != nil {
		p.Table(j.runs)
	}
	return nil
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

func (c *call) sameDefinitions(solved *lang.Env, answer *lang.Statement) (j judgement, err error) {
	for _, name := range answer.Declared() {
		got, _ := c.env.Find(name.Span)
		want, _ := solved.Find(name.Span)
		a, b := lang.Operand{Term: got.Term, Name: name.Text}, lang.Operand{Term: want.Term, Name: "the solution"}
		switch {
		case want.Template || want.Term.Body != nil:
			return j, answer.Span.Errorf("a task needs a Check if its answer is a part of a loop or a template")
		case got.Keyword != want.Keyword || got.Term.Sort != want.Term.Sort || got.Template:
			j.finding = unless(name.Text + " has to be a " + want.Term.Sort.String() + " without parameters, declared with " + want.Keyword + ".")
		case want.Opaque && !got.Opaque:
			j.finding = unless(name.Text + " has to be opaque, so it has no definition.")
		case want.Opaque && want.Term.Func != nil && !c.env.Agrees(solved, name.Text):
			j.finding = unless(name.Text + " needs another type.\n" + c.signatureDifference(got.Term.Func, want.Term.Func))
		case want.Term.System != nil:
			j, err = c.sameSystem(a, b)
		default:
			j.finding, err = c.equal(a, b)
		}
		if err != nil || j.status() != OK {
			break
		}
	}
	return j, err
}

func (c *call) signatureDifference(got, want *kernel.Func) string {
	a, b, part := got.Dom(), want.Dom(), "In what it takes: "
	if a.Equal(b) {
		a, b, part = got.Cod(), want.Cod(), "In what it gives: "
	}
	return part + c.print().Difference(lang.Term{Sort: lang.TypeSort, Type: a}, lang.Term{Sort: lang.TypeSort, Type: b})
}

// sameSystem finds whether a system does what another does, cycle by cycle and at the type of that.
// If they are closed, they also have to be similar both ways.
func (c *call) sameSystem(got, want lang.Operand) (j judgement, err error) {
	model, err := want.System.Symbolic()
	if err != nil {
		return j, err
	}
	answer, err := kernel.AnnotateSystem(got.System, model.Shape(), model.Param())
	if err == nil {
		answer, err = answer.Ground()
	}
	if err != nil {
		return judgement{finding: unless(c.needsType(got, want))}, nil
	}
	pair := comparison{spec: subject{answer, got.Name}, impl: subject{model, want.Name}}
	j, err = c.sameCycles(pair)
	for range 2 {
		if pair.spec, pair.impl = pair.impl, pair.spec; err == nil && j.status() == OK && model.IsClosed() {
			j.finding, err = c.similar(pair, true)
		}
	}
	return j, err
}

func (c *call) isSameSystem(got, want *kernel.System) bool {
	if c.print().System(got) == c.print().System(want) {
		return true
	}
	operand := func(s *kernel.System) lang.Operand {
		return lang.Operand{Term: lang.Term{Sort: lang.SystemSort, System: s}}
	}
	j, err := c.sameSystem(operand(got), operand(want))
	return err == nil && j.status() == OK
}

// sameRun finds whether the student's run has got as far as the solution's, by the same events.
func (c *call) sameRun(want *running) judgement {
	if c.running == nil {
		return pending("No run has begun.")
	}
	if !slices.EqualFunc(c.running.Systems, want.Systems, c.isSameSystem) {
		return judgement{finding: unless("The task asks for a run of " + strings.Join(want.names, " ≲ ") + ".")}
	}
	got := c.running.Events
	if n := min(len(got), len(want.Events)); !slices.EqualFunc(got[:n], want.Events[:n], step.Event.Equal) {
		return judgement{finding: unless("This run has taken another way than the task asks. :back takes a move back, and :start begins anew.")}
	} else if n < len(want.Events) {
		return pending("The run has not got that far.")
	}
	return judgement{finding: unless("")}
}

// sameAnswer reports whether a command was asked about the same things as in the solution,
// with all its options. Where they cannot be compared, as a shape and a system, the same result will do.
func (c *call) sameAnswer(got, want *outcome, solved *lang.Env) bool {
	sorts := []lang.Sort{lang.FuncSort, lang.SystemSort, lang.ShapeSort, lang.TypeSort}
	same := len(got.about) == len(want.about) && len(want.about) > 0
	for i := range min(len(got.about), len(want.about)) {
		a, errA := c.env.Operand(c.ctx, got.about[i], sorts...)
		b, errB := solved.Operand(c.ctx, want.about[i], sorts...)
		switch {
		case errA != nil || errB != nil || a.Sort != b.Sort:
			same = false
		case a.System == nil:
			f, err := c.equal(a, b)
			if err == nil && f.status() == False {
				return false
			}
			same = same && err == nil && f.status() == OK
		case !c.isSameSystem(a.System, b.System):
			return false
		}
	}
	for _, o := range want.st.Options {
		same = same && slices.ContainsFunc(got.st.Options, func(given lang.Option) bool { return given.Name == o.Name && given.Value == o.Value })
	}
	return same || sameResult(got.result, want.result)
}

// sameResult reports whether got has each JSON field of want. An option may have added others.
func sameResult(got, want result) bool {
	var fields [2]map[string]json.RawMessage
	for i, r := range []result{got, want} {
		if json.Unmarshal([]byte(encode(r)), &fields[i]) != nil {
			return false
		}
	}
	for name, value := range fields[1] {
		if !slices.Equal(fields[0][name], value) {
			return false
		}
	}
	return true
}
