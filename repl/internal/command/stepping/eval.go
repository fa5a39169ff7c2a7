package stepping

import (
	"strconv"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
)

func evalCommand() *engine.Command {
	return &engine.Command{
		Name: "eval", Usage: "f(VALUE)", Run: eval,
		Summary: "apply a function to a symbolic value",
		Detail: "The value is made of names of your choice, pairs, inl and inr, as in :eval δ₁(a, inr b). The forms f VALUE and f, VALUE work too, " +
			"and f alone gets a general value. There is a row for each way in which the calls can turn out.",
		Fields: "outcomes, each with given, calls and result",
	}
}

type evalResult struct {
	Outcomes []evaluation `json:"outcomes"`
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
	formula.Func = formula.Func.Symbolic()
	var r evalResult
	var sides []kernel.Side // taken at the sums met so far, counted through like an odometer
	for size := 0; ; {
		e, err := evaluate(c, formula, &sides)
		size += len(e.Result) + 40*len(e.Calls)
		if err == nil && size > engine.MaxOutput {
			err = engine.OutputLimit()
		}
		if err != nil {
			return nil, err
		}
		r.Outcomes = append(r.Outcomes, e)
		if len(r.Outcomes) > mostOutcomes {
			return nil, &kernel.LimitError{Name: "outcomes of :eval", Max: mostOutcomes}
		}
		for len(sides) > 0 && sides[len(sides)-1] == kernel.Right {
			sides = sides[:len(sides)-1]
		}
		if len(sides) == 0 {
			return r, nil
		}
		sides[len(sides)-1] = kernel.Right
	}
}

// evaluate takes the given sides, and then the left ones, which it appends.
func evaluate(c *engine.Call, formula lang.Formula, sides *[]kernel.Side) (evaluation, error) {
	e := evaluation{Given: []string{}, Calls: []string{}}
	values, fresh, used := c.Printer().Values(), kernel.Counter(0), 0
	element := func(t *kernel.Type) *kernel.Value {
		return t.Element(func() kernel.Side {
			used++
			if used > len(*sides) {
				*sides = append(*sides, kernel.Left)
			}
			return (*sides)[used-1]
		}, fresh)
	}
	var compound []func() string
	argument := tupleOf(eachName(formula, func(name string, t *kernel.Type) *kernel.Value {
		v := element(t)
		if v.Kind() == kernel.AtomValue && name != "" {
			values.Rename(v, name)
		} else {
			compound = append(compound, func() string { return strings.TrimPrefix(name+" = ", " = ") + values.Value(v, t) })
		}
		return v
	}))
	values.Start(argument)
	for _, given := range compound {
		e.Given = append(e.Given, given())
	}
	results := map[string]*kernel.Value{}
	value, err := formula.Func.Apply(argument, func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
		call := values.Call(f, arg)
		if results[call] == nil {
			results[call] = element(f.Cod())
		}
		e.Calls = append(e.Calls, values.Outcome(f, arg, results[call]))
		return results[call], c.Ctx.Err()
	})
	if err == nil {
		e.Result = values.Value(value, formula.Func.Cod())
	}
	return e, err
}
