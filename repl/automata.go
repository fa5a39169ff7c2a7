package repl

import (
	"sysrepl/kernel"
	"sysrepl/kernel/automaton"
	"sysrepl/lang"
)

var (
	allOption = &option{name: "all", summary: "the literal construction, with its unreachable states"}
	minOption = &option{name: "min", summary: "merge equivalent states, and drop variables that are never read"}
)

const automatonFields = "states, each with name, role and variables; transitions, each with from, function and argument " +
	"(absent for an ε-transition) and targets"

func automatonCommands() []*command {
	return []*command{{
		name: "elab", usage: "S | f [∥ T]", options: []*option{allOption}, run: tabulate(elaborated),
		summary: "the automaton of a system or function (§5.2)",
		detail: "Shows the reachable states of a closed system's automaton, in the style of Example 5.6. For a function it shows the fragment, " +
			"and ∥ T (or || T) adds parallel state, as in Example 5.9.",
		fields: automatonFields,
	}, {
		name: "eps", usage: "S | f [∥ T]", options: []*option{minOption}, run: tabulate(eliminated),
		summary: "the same after ε-elimination (§5.3)",
		detail:  "A fragment keeps the ε-transitions into its final states, since they carry its result.",
		fields:  automatonFields,
	}, {
		name: "ext", usage: "S", run: tabulate(extended),
		summary: "the commutative extension, with □(q) (§5.5)",
		detail: "□(q) is the set of calls that are sure to be made from state q, on values that q already holds. " +
			"The extension may make them in any order. Its state q1_2 is q1 with some of them made.",
		fields: automatonFields + "; each state also has guaranteed or ahead",
	}}
}

// stage is a step of section 5.
type stage uint8

const (
	elaborated stage = iota
	eliminated
	extended
)

func tabulate(at stage) func(*call) (result, error) {
	return func(c *call) (result, error) {
		operands, err := c.operands(1, 2, "∥")
		if err != nil {
			return nil, err
		}
		return c.automaton(at, operands)
	}
}

// automaton builds the automaton of a system, or of a function with its parallel state.
func (c *call) automaton(at stage, operands []*lang.Expr) (*automatonResult, error) {
	sorts := []lang.Sort{lang.SystemSort, lang.FuncSort}
	if at == extended {
		sorts = sorts[:1]
	}
	x := operands[0]
	t, err := c.env.Term(c.ctx, x, sorts...)
	if err != nil {
		return nil, err
	}
	var a *automaton.Automaton
	var grounded bool
	if t.System != nil {
		a, grounded, err = c.systemAutomaton(at, operands)
	} else {
		a, grounded, err = c.fragment(at, t.Func, operands)
	}
	if err == nil && c.has(minOption) {
		a, err = automaton.Minimize(c.ctx, a)
	}
	if err != nil {
		return nil, err
	}
	return c.describeAutomaton(a, at, grounded)
}

func (c *call) systemAutomaton(at stage, operands []*lang.Expr) (a *automaton.Automaton, grounded bool, err error) {
	if len(operands) > 1 {
		return nil, false, c.misuse(operands[1].Span, "parallel state is added to a function, not to a system")
	}
	written, err := c.env.Closed(c.ctx, operands[0])
	if err != nil {
		return nil, false, err
	}
	s, err := written.Ground()
	switch {
	case err != nil:
	case at == elaborated:
		a, err = automaton.Elaborate(c.ctx, s, c.has(allOption))
	case at == eliminated:
		a, err = automaton.Eliminate(c.ctx, s)
	default:
		a, err = automaton.Extend(c.ctx, s)
	}
	return a, !written.IsGround(), err
}

func (c *call) fragment(at stage, f *kernel.Func, operands []*lang.Expr) (a *automaton.Automaton, grounded bool, err error) {
	if f.HasHole() {
		return nil, false, lang.Unfinished(operands[0])
	}
	var parallel lang.Term
	if len(operands) > 1 {
		parallel, err = c.env.Term(c.ctx, operands[1], lang.TypeSort)
		if err != nil {
			return nil, false, err
		}
	}
	if at == elaborated {
		a, err = automaton.Fragment(c.ctx, f.Ground(), parallel.Type, c.has(allOption))
	} else {
		a, err = automaton.EliminateFragment(c.ctx, f.Ground(), parallel.Type)
	}
	return a, !f.Dom().IsGround() || !f.Cod().IsGround() || parallel.Type != nil && !parallel.Type.IsGround(), err
}
