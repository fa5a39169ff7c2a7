package analysis

import (
	"errors"

	"sysrepl/internal/turn"
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
)

type runner = func(*engine.Call) (engine.Result, error)

// harmlessCommands returns the table with a stand-in for each command that opening a file may not run.
func (r *run) harmlessCommands() engine.Table {
	var all []*engine.Command
	for _, original := range r.commands.All() {
		command := *original
		command.Run = r.runnerOf(original)
		all = append(all, &command)
	}
	return engine.Table{Groups: []engine.Group{{Commands: all}}, Expression: r.commands.Expression, Assertion: r.assert}
}

// runnerOf is the list of what may run. A command that it does not name, such as a new one, does nothing.
func (r *run) runnerOf(command *engine.Command) runner {
	switch command.Name {
	case "start", "step", "cycle", "back", "run":
		return pretendToStep
	}
	for _, option := range command.Options {
		if option.Value == "FILE" {
			return checkOperands(command.Name)
		}
	}
	switch command.Name {
	case "load", "fill", "set", "undo", "reset": // later statements depend on these
		return command.Run
	case "type", "variants", "complement", "compose", "derive", "show", "goals": // these are quick, and only print
		return command.Run
	case "synth":
		return func(c *engine.Call) (engine.Result, error) { return r.synthesize(c, command.Run) }
	case "tutorial":
		return pretendToTeach
	}
	return checkOperands(command.Name)
}

// checkOperands returns a stand-in that only looks for names without a meaning, in the operands that are known to be terms.
func checkOperands(name string) runner {
	var terms int
	switch name {
	case "verify", "sim", "synth":
		terms = 2
	case "elab", "eps", "ext", "verilog":
		terms = 1
	default:
		return func(*engine.Call) (engine.Result, error) { return engine.Message{}, nil }
	}
	return func(c *engine.Call) (engine.Result, error) {
		operands, err := c.Operands(0, 2, "≲", "∥")
		if err != nil {
			return nil, err
		}
		for _, x := range operands[:min(terms, len(operands))] {
			_, err := c.Env.Term(c.Ctx, x, lang.SystemSort, lang.FuncSort)
			if e, ok := errors.AsType[*lang.Error](err); ok && e.Premature {
				return nil, e
			}
		}
		return engine.Message{}, nil
	}
}

// synthesize stands in for :synth. With --as it declares a name, which needs the search.
// Without a judge the name is marked as broken, so that its uses are neither checked nor reported.
func (r *run) synthesize(c *engine.Call, search runner) (engine.Result, error) {
	as, declares := c.Given(&engine.Option{Name: "as"})
	if declares && r.judge != nil {
		c.Ctx = turn.Taking(c.Ctx)
		return search(c)
	}
	if declares {
		r.Provisional = true
		breakWith(c, "system "+as.Value)
	}
	return checkOperands("synth")(c)
}

// pretendToTeach stands in for :tutorial, which may declare any name, as a failed import may have.
func pretendToTeach(c *engine.Call) (engine.Result, error) {
	breakWith(c, "import")
	return engine.Message{}, nil
}

// breakWith leaves the environment as the failure of a statement would.
func breakWith(c *engine.Call, statement string) {
	for st := range lang.NewSource("", statement).Statements(c.Session.Commands) {
		c.Env = c.Env.Break(st)
	}
}

// stepped takes the place of a run in the state.
type stepped struct{ by *lang.Statement }

func (*stepped) IsPart() {}

// pretendToStep changes the state, so that an :undo takes back this command and not a declaration.
func pretendToStep(c *engine.Call) (engine.Result, error) {
	engine.Put(&c.Parts, &stepped{c.Statement})
	return engine.Message{}, nil
}
