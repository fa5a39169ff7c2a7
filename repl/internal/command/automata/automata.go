// Package automata has the commands that show the automata of section 5.
package automata

import (
	"sysrepl/kernel"
	"sysrepl/kernel/automaton"
	"sysrepl/lang"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/wording"
)

// The options that :dot shares.
var (
	AllOption = &engine.Option{Name: "all", Summary: "the literal construction, with its unreachable states"}
	MinOption = &engine.Option{Name: "min", Summary: "merge equivalent states, and drop variables that are never read"}
)

const automatonFields = "states, each with name, role and variables; transitions, each with from, function and argument " +
	"(absent for an ε-transition) and targets; dot, the text of :dot, up to 1,000 states and transitions; lowered, if built-ins were taken as calls; ignores, the kinds and laws that were left aside"

// Commands returns :elab, :eps and :ext.
func Commands() []*engine.Command {
	return []*engine.Command{{
		Name: "elab", Usage: "S | f [∥ T]", Options: []*engine.Option{AllOption}, Run: tabulate(Elaborated),
		Summary: "the automaton of a system or function (§5.2)",
		Detail: "Shows the reachable states of a closed system's automaton, in the style of Example 5.6. For a function it shows the fragment, " +
			"and ∥ T (or || T) adds parallel state, as in Example 5.9.",
		Fields: automatonFields,
	}, {
		Name: "eps", Usage: "S | f [∥ T]", Options: []*engine.Option{MinOption}, Run: tabulate(Eliminated),
		Summary: "the same after ε-elimination (§5.3)",
		Detail:  "A fragment keeps the ε-transitions into its final states, since they carry its result.",
		Fields:  automatonFields,
	}, {
		Name: "ext", Usage: "S", Run: tabulate(Extended),
		Summary: "the commutative extension, with □(q) (§5.5)",
		Detail: "□(q) is the set of calls that are sure to be made from state q, on values that q already holds. " +
			"The extension may make them in any order. Its state q1_2 is q1 with some of them made.",
		Fields: automatonFields + "; each state also has guaranteed or ahead",
	}}
}

// Stage is a step of section 5.
type Stage uint8

// The stages, in the order of the paper.
const (
	Elaborated Stage = iota
	Eliminated
	Extended
)

// mostDrawn is how many states and transitions an automaton may have, if its JSON is to have a picture.
const mostDrawn = 1000

func tabulate(at Stage) func(*engine.Call) (engine.Result, error) {
	return func(c *engine.Call) (engine.Result, error) {
		operands, err := c.Operands(1, 2, "∥")
		if err != nil {
			return nil, err
		}
		r, err := Build(c, at, operands)
		if err != nil {
			return nil, err
		}
		if len(r.States)+len(r.Transitions) <= mostDrawn {
			r.Dot = r.Graph().String()
		}
		return r, nil
	}
}

// Build builds the automaton of a system, or of a function with its parallel state.
func Build(c *engine.Call, at Stage, operands []*lang.Expr) (*Result, error) {
	sorts := []lang.Sort{lang.SystemSort, lang.FuncSort}
	if at == Extended {
		sorts = sorts[:1]
	}
	x := operands[0]
	t, err := c.Env.Term(c.Ctx, x, sorts...)
	if err != nil {
		return nil, err
	}
	var a *automaton.Automaton
	var grounded bool
	if t.System != nil {
		a, grounded, err = systemAutomaton(c, at, operands)
	} else {
		a, grounded, err = fragment(c, at, t.Func, operands)
	}
	if err == nil && c.Has(MinOption) {
		a, err = automaton.Minimize(c.Ctx, a)
	}
	if err != nil {
		return nil, err
	}
	r, err := describeAutomaton(c, a, at, grounded)
	if err != nil {
		return nil, err
	}
	functions := operand.FunctionsIn(t.Func)
	if t.System != nil {
		functions = operand.FunctionsOf(t.System)
	}
	r.Ignores = functions.BeyondPaper(c)
	return r, nil
}

func systemAutomaton(c *engine.Call, at Stage, operands []*lang.Expr) (a *automaton.Automaton, grounded bool, err error) {
	if len(operands) > 1 {
		return nil, false, c.Misuse(operands[1].Span, "parallel state is added to a function, not to a system")
	}
	written, err := c.Env.Closed(c.Ctx, operands[0])
	if err != nil {
		return nil, false, err
	}
	s, err := written.Ground()
	switch {
	case err != nil:
	case at == Elaborated:
		a, err = automaton.Elaborate(c.Ctx, s, c.Has(AllOption))
	case at == Eliminated:
		a, err = automaton.Eliminate(c.Ctx, s)
	default:
		a, err = automaton.Extend(c.Ctx, s)
	}
	return a, wording.TakesUnit(written), err
}

func fragment(c *engine.Call, at Stage, f *kernel.Func, operands []*lang.Expr) (a *automaton.Automaton, grounded bool, err error) {
	if f.HasHole() {
		return nil, false, lang.Unfinished(operands[0])
	}
	var parallel lang.Term
	if len(operands) > 1 {
		parallel, err = c.Env.Term(c.Ctx, operands[1], lang.TypeSort)
		if err != nil {
			return nil, false, err
		}
	}
	if at == Elaborated {
		a, err = automaton.Fragment(c.Ctx, f, parallel.Type, c.Has(AllOption))
	} else {
		a, err = automaton.EliminateFragment(c.Ctx, f, parallel.Type)
	}
	polymorphic := !f.Dom().IsGround() || !f.Cod().IsGround()
	return a, polymorphic && !f.HasBuiltin() || parallel.Type != nil && !parallel.Type.IsGround(), err
}
