package stepping

import (
	"strconv"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/step"
	"sysrepl/lang"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
	"sysrepl/repl/internal/wording"
)

func evalCommand() *engine.Command {
	return &engine.Command{
		Name: "eval", Usage: "f(VALUE)", Run: eval,
		Summary: "apply a function to a symbolic value",
		Detail: "The value is made of names of your choice, pairs, inl and inr, as in :eval δ₁(a, inr b). The forms f VALUE and f, VALUE work too, " +
			"and f alone gets a general value. There is a row for each way in which the calls, comparisons and reads can turn out.",
		Fields: "outcomes, each with given, calls and result; ignores, the laws that outcomes need not obey",
	}
}

type evalResult struct {
	Outcomes []evaluation `json:"outcomes"`
	Ignores  []string     `json:"ignores,omitempty"`
}

type evaluation struct {
	Given  []string `json:"given"`
	Calls  []string `json:"calls"`
	Result string   `json:"result"`
}

func (r evalResult) Show(p *view.Page) {
	if only := r.Outcomes[0]; len(r.Outcomes) == 1 && len(only.Given)+len(only.Calls) == 0 {
		p.Code(only.Result)
		return
	}
	t := view.NewTable("", "given", "calls", "result")
	for i, e := range r.Outcomes {
		number := ""
		if len(r.Outcomes) > 1 {
			number = strconv.Itoa(i + 1)
		}
		t.Add(number, strings.Join(e.Given, "\n"), strings.Join(e.Calls, "\n"), e.Result)
	}
	p.Table(t)
	if r.Ignores != nil {
		p.Hint("%s", wording.LawlessNote(r.Ignores))
	}
}

// eachName returns a value for each name that a formula leaves free.
func eachName(f lang.Formula, value func(name string, t *kernel.Type) *kernel.Value) (values []*kernel.Value) {
	t := f.Func.Dom()
	for i, name := range f.Names {
		if i == len(f.Names)-1 {
			return append(values, value(name, t))
		}
		values, t = append(values, value(name, t.Left())), t.Right()
	}
	return nil
}

func tupleOf(values []*kernel.Value) *kernel.Value {
	switch len(values) {
	case 0:
		return kernel.Star()
	case 1:
		return values[0]
	}
	return kernel.Tuple(values[0], tupleOf(values[1:]))
}

func eval(c *engine.Call) (engine.Result, error) {
	const mostOutcomes = 4096
	if c.Statement.IsBare() {
		return nil, c.Misuse(c.Statement.End(), ":eval needs a function and a value")
	}
	formula, err := c.Env.Formula(c.Ctx, c.Statement, nil)
	if err != nil {
		return nil, err
	}
	formula.Func, err = formula.Func.Instance()
	if err != nil {
		return nil, err
	}
	r := evalResult{Ignores: wording.Laws(operand.FunctionsIn(formula.Func).Laws(c))}
	size := 0
	for outcome, err := range step.Outcomes(c.Ctx, formula.Func) {
		if err != nil {
			return nil, err
		}
		e, err := describeOutcome(c, formula, outcome)
		if err != nil {
			return nil, err
		}
		size += len(e.Result) + 40*len(e.Calls)
		if size > engine.MaxOutput {
			return nil, engine.OutputLimit()
		}
		r.Outcomes = append(r.Outcomes, e)
		if len(r.Outcomes) > mostOutcomes {
			return nil, &kernel.LimitError{Name: "outcomes of :eval", Max: mostOutcomes}
		}
	}
	return r, nil
}

// namedValue is the part of an argument that one name of a formula stands for.
type namedValue struct {
	name  string
	value *kernel.Value
	typ   *kernel.Type
}

// splitArgument cuts the argument of a formula, a tuple that groups to the right, into a part for each name.
func splitArgument(formula lang.Formula, v *kernel.Value) (parts []namedValue) {
	t := formula.Func.Dom()
	for i, name := range formula.Names {
		if i == len(formula.Names)-1 {
			return append(parts, namedValue{name, v, t})
		}
		parts = append(parts, namedValue{name, v.First(), t.Left()})
		v, t = v.Second(), t.Right()
	}
	return nil
}

// atomOf returns v if it is an atom, its base if it is an unknown map, and otherwise nil.
func atomOf(v *kernel.Value) *kernel.Value {
	switch v.Kind() {
	case kernel.AtomValue:
		return v
	case kernel.MapValue:
		return v.Base()
	}
	return nil
}

// describeOutcome puts an outcome into words. An atom takes the first name that the user has for it, and any other value is listed as given.
func describeOutcome(c *engine.Call, formula lang.Formula, outcome step.Outcome) (evaluation, error) {
	e, values := evaluation{Given: []string{}, Calls: []string{}}, c.Printer().Values()
	var listed []namedValue
	named := map[int]bool{}
	for _, part := range splitArgument(formula, outcome.Arg) {
		atom := atomOf(part.value)
		if atom != nil && part.name != "" && !named[atom.Number()] {
			values.Rename(atom, part.name)
			named[atom.Number()] = true
		} else {
			listed = append(listed, part)
		}
	}
	values.Start(outcome.Arg)
	for _, part := range listed {
		given := values.Value(part.value, part.typ)
		if part.name != "" {
			given = part.name + " = " + given
		}
		e.Given = append(e.Given, given)
	}
	for _, call := range outcome.Calls {
		if err := c.Ctx.Err(); err != nil {
			return e, err
		}
		e.Calls = append(e.Calls, values.Outcome(call.Func, call.Arg, call.Value))
	}
	for _, read := range outcome.Reads {
		e.Given = append(e.Given, describeRead(values, read))
	}
	for _, pair := range outcome.Apart {
		e.Given = append(e.Given, strings.Join(wording.AtomNames(pair[:], values), " != "))
	}
	e.Result = values.Value(outcome.Result, formula.Func.Cod())
	return e, nil
}
