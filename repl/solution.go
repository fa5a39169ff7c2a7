package repl

import (
	"encoding/json"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/step"
	"sysrepl/lang"
)

// sameDefinitions finds whether the student has declared what the last statement of the solution does.
func (c *call) sameDefinitions(solved *lang.Env, answer *lang.Statement) (j judgement, err error) {
	for _, name := range answer.Declared() {
		got, _ := c.env.Find(name.Span)
		want, _ := solved.Find(name.Span)
		a, b := lang.Operand{Term: got.Term, Name: name.Text}, lang.Operand{Term: want.Term, Name: "the solution"}
		switch {
		case want.Template || want.Term.Body != nil:
			return j, answer.Span.Errorf("a task needs a Check if its answer is a part of a loop or a template")
		case got.Term.Sort != want.Term.Sort || got.Template:
			j.finding = unless(name.Text + " has to be a " + want.Term.Sort.String() + " without parameters, declared with " + want.Keyword + ".")
		case want.Opaque && !got.Opaque:
			j.finding = unless(name.Text + " has to be opaque, so it has no definition.")
		case want.Opaque && want.Term.Func != nil && !c.env.Agrees(solved, name.Text):
			j.finding = unless(name.Text + " needs another type.\n" + c.signatureDifference(got.Term.Func, want.Term.Func))
		default:
			j, err = c.sameMeaning(a, b)
		}
		if err != nil || j.status() != OK {
			break
		}
	}
	return j, err
}

// sameMeaning compares an answer with the solution. The answer may have a more
// specific type, unless the task's words have a type variable.
func (c *call) sameMeaning(got, want lang.Operand) (judgement, error) {
	j, err := c.sameAtItsType(got, want)
	if err != nil || j.status() != False || c.lesson.step().AsksForAnyType() {
		return j, err
	}
	narrow, ok := narrowed(want.Term, got.Term)
	if !ok {
		return j, nil
	}
	j, err = c.sameAtItsType(got, lang.Operand{Term: narrow, Name: want.Name})
	j.narrower = true
	return j, err
}

// sameAtItsType compares at the type of want.
func (c *call) sameAtItsType(got, want lang.Operand) (judgement, error) {
	if want.System != nil {
		return c.sameSystem(got, want)
	}
	f, err := c.equal(got, want)
	return judgement{finding: f}, err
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
	if err != nil || j.status() != OK || !model.IsClosed() {
		return j, err
	}
	j.finding, err = c.similar(comparison{spec: pair.impl, impl: pair.spec}, true)
	if err != nil || j.status() != OK {
		return j, err
	}
	j.finding, err = c.similar(pair, true)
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
