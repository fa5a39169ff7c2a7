package tutor

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/narrow"
	"sysrepl/kernel/step"
	"sysrepl/lang"
	"sysrepl/repl/internal/command/assertion"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/command/stepping"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/wording"
)

// sameDefinitions finds whether the student has declared what the last statement of the solution does.
func sameDefinitions(c *engine.Call, solved *lang.Env, answer *lang.Statement) (j judgement, err error) {
	for _, name := range answer.Declared() {
		got, _ := c.Env.Find(name.Span)
		want, _ := solved.Find(name.Span)
		a, b := lang.Operand{Term: got.Term, Name: name.Text}, lang.Operand{Term: want.Term, Name: "the solution"}
		switch {
		case want.Template || want.Term.Body != nil:
			return j, answer.Span.Errorf("a task needs a Check if its answer is a part of a loop or a template")
		case got.Term.Sort != want.Term.Sort || got.Template:
			j.Finding = assertion.FalseIf(name.Text + " has to be a " + want.Term.Sort.String() + " without parameters, declared with " + want.Keyword + ".")
		case want.Opaque && !got.Opaque:
			j.Finding = assertion.FalseIf(name.Text + " has to be opaque, so it has no definition.")
		case want.Opaque && got.Keyword != want.Keyword:
			j.Finding = assertion.FalseIf(name.Text + " has to be declared with " + want.Keyword + ", not with " + got.Keyword + ".")
		case want.Opaque && want.Term.Func != nil && !c.Env.Agrees(solved, name.Text):
			j.Finding = assertion.FalseIf(name.Text + " needs another type.\n" + signatureDifference(c, got.Term.Func, want.Term.Func))
		default:
			j, err = sameMeaning(c, a, b)
		}
		if err != nil || j.Status() != engine.OK {
			break
		}
	}
	return j, err
}

// sameMeaning compares an answer with the solution. The answer may have a more
// specific type, unless the task's words have a type variable.
func sameMeaning(c *engine.Call, got, want lang.Operand) (judgement, error) {
	j, err := sameAtItsType(c, got, want)
	if err != nil || j.Status() != engine.False || lessonOf(c).step().AsksForAnyType() {
		return j, err
	}
	narrower, ok := narrowed(want.Term, got.Term)
	if !ok {
		return j, nil
	}
	j, err = sameAtItsType(c, got, lang.Operand{Term: narrower, Name: want.Name})
	j.narrower = true
	return j, err
}

// narrowed returns the solution at the most general type that the answer has too.
func narrowed(solution, answer lang.Term) (_ lang.Term, ok bool) {
	switch {
	case solution.Func != nil && answer.Func != nil:
		solution.Func, ok = narrow.Func(solution.Func, answer.Func)
	case solution.System != nil && answer.System != nil:
		solution.System, ok = narrow.System(solution.System, answer.System)
	}
	return solution, ok
}

// sameAtItsType compares at the type of want.
func sameAtItsType(c *engine.Call, got, want lang.Operand) (judgement, error) {
	if want.System != nil {
		return sameSystem(c, got, want)
	}
	f, err := assertion.Equal(c, got, want)
	return judgement{Finding: f}, err
}

func signatureDifference(c *engine.Call, got, want *kernel.Func) string {
	a, b, part := got.Dom(), want.Dom(), "In what it takes: "
	if a.Equal(b) {
		a, b, part = got.Cod(), want.Cod(), "In what it gives: "
	}
	return part + c.Printer().Difference(lang.Term{Sort: lang.TypeSort, Type: a}, lang.Term{Sort: lang.TypeSort, Type: b})
}

// sameSystem finds whether a system does what another does, cycle by cycle and at the type of that.
// It has to have the channels of that. If they are closed, they also have to be similar both ways.
func sameSystem(c *engine.Call, got, want lang.Operand) (j judgement, err error) {
	if err := assertion.CheckSized(want.System.Param(), want.System.State()); err != nil {
		return j, err
	}
	model, err := want.System.Symbolic()
	if err != nil {
		return j, err
	}
	answer, err := kernel.AnnotateSystem(got.System, model.Shape(), model.Param())
	if err == nil {
		answer, err = answer.Ground()
	}
	if err != nil {
		return judgement{Finding: assertion.FalseIf(assertion.NeedsType(c, got, want) + "\n" + systemTypeDifference(got, model))}, nil
	}
	if why := channelDifference(got.Name, model.Shape(), got.System.Labels(), want.System.Labels()); why != "" {
		return judgement{Finding: assertion.FalseIf(why)}, nil
	}
	pair := operand.Comparison{Spec: operand.Subject{System: answer, Name: got.Name}, Impl: operand.Subject{System: model, Name: want.Name}}
	j, err = sameCycles(c, pair)
	if err != nil || j.Status() != engine.OK || !model.IsClosed() {
		return j, err
	}
	j.Finding, err = assertion.Similar(c, operand.Comparison{Spec: pair.Impl, Impl: pair.Spec}, true)
	if err != nil || j.Status() != engine.OK {
		return j, err
	}
	j.Finding, err = assertion.Similar(c, pair, true)
	return j, err
}

func isSameSystem(c *engine.Call, got, want *kernel.System) bool {
	if c.Printer().System(got) == c.Printer().System(want) && channelDifference("", want.Shape(), got.Labels(), want.Labels()) == "" {
		return true
	}
	operand := func(s *kernel.System) lang.Operand {
		return lang.Operand{Term: lang.Term{Sort: lang.SystemSort, System: s}}
	}
	j, err := sameSystem(c, operand(got), operand(want))
	return err == nil && j.Status() == engine.OK
}

// sameRun finds whether the student's run has got as far as the solution's, by the same events.
func sameRun(c *engine.Call, want *stepping.Running) judgement {
	if stepping.PresentRun(c.State) == nil {
		return pending("No run has begun.")
	}
	if !slices.EqualFunc(stepping.PresentRun(c.State).Systems, want.Systems, func(a, b *kernel.System) bool { return isSameSystem(c, a, b) }) {
		return judgement{Finding: assertion.FalseIf("The task asks for a run of " + strings.Join(want.Names, " ≲ ") + ".")}
	}
	got := stepping.PresentRun(c.State).Events
	if n := min(len(got), len(want.Events)); !slices.EqualFunc(got[:n], want.Events[:n], step.Event.Equal) {
		return judgement{Finding: assertion.FalseIf("This run has taken another way than the task asks. :back takes a move back, and :start begins anew.")}
	} else if n < len(want.Events) {
		return pending("The run has not got that far.")
	}
	return judgement{Finding: assertion.FalseIf("")}
}

// sameAnswer reports whether a command was asked about the same things as in the solution,
// with all its options. Where they cannot be compared, as a shape and a system, the same result will do.
func sameAnswer(c *engine.Call, got, want *engine.Outcome, solved *lang.Env) bool {
	sorts := []lang.Sort{lang.FuncSort, lang.SystemSort, lang.ShapeSort, lang.TypeSort}
	same := len(got.About) == len(want.About) && len(want.About) > 0
	for i := range min(len(got.About), len(want.About)) {
		a, errA := c.Env.Operand(c.Ctx, got.About[i], sorts...)
		b, errB := solved.Operand(c.Ctx, want.About[i], sorts...)
		switch {
		case errA != nil || errB != nil || a.Sort != b.Sort:
			same = false
		case a.System == nil:
			f, err := assertion.Equal(c, a, b)
			if err == nil && f.Status() == engine.False {
				return false
			}
			same = same && err == nil && f.Status() == engine.OK
		case !isSameSystem(c, a.System, b.System):
			return false
		}
	}
	for _, o := range want.Statement.Options {
		same = same && slices.ContainsFunc(got.Statement.Options, func(given lang.Option) bool { return given.Name == o.Name && given.Value == o.Value })
	}
	return same || sameResult(got.Result, want.Result)
}

// sameResult reports whether got has each JSON field of want. An option may have added others.
func sameResult(got, want engine.Result) bool {
	var fields [2]map[string]json.RawMessage
	for i, r := range []engine.Result{got, want} {
		if json.Unmarshal([]byte(engine.Encode(r)), &fields[i]) != nil {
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

// sameCycles runs two systems of one type side by side, under the same random
// outcomes and inputs, and looks for a cycle in which their calls or ports differ.
// It is a test and no proof, so only lessons use it.
func sameCycles(c *engine.Call, pair operand.Comparison) (judgement, error) {
	differing, until, err := step.Cosimulate(c.Ctx, pair.Spec.System, pair.Impl.System)
	if err != nil {
		return judgement{}, err
	}
	if differing == nil {
		return judgement{Finding: assertion.FalseIf("")}, nil
	}
	shortest := stepping.BeginBoth(pair)
	shortest.Run = differing
	why := fmt.Sprintf("%s and %s differ %s.", pair.Spec.Name, pair.Impl.Name, wording.When(until))
	if laws := operand.FunctionsOf(pair.Spec.System, pair.Impl.System).Laws(c); laws != nil {
		why += "\n" + wording.LawlessNote(wording.Laws(laws))
	}
	return judgement{Finding: assertion.FalseIf(why), runs: stepping.SideBySide(c, shortest, until)}, nil
}
