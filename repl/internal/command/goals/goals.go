// Package goals has the commands that list holes and fill them.
package goals

import (
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
)

const goalFields = "goals, each with name, in, and type or shape, and maybe holds, stores, variables, fits and steps"

// Commands returns :goals and :fill.
func Commands() []*engine.Command {
	return []*engine.Command{{
		Name: "goals", Takes: engine.Nothing, Run: func(c *engine.Call) (engine.Result, error) { return listGoals(c, nil) },
		Summary: "the open holes, and what fits them",
		Detail: "?name is a hole for a function, a value, a system or the rest of a cycle. Each is listed with its type, or the shape that " +
			"is still to be served. Nothing with a hole can be run or verified.",
		Fields: goalFields,
	}, {
		Name: "fill", Usage: "?name = e", Declares: true, ChecksCopy: true, Run: fill,
		Summary: "put e, which may have holes, in a hole",
		Detail:  "Refines every definition that has the hole, and all that were built on them. :undo takes it back.",
		Fields:  "definitions; " + goalFields,
	}}
}

type goalsResult struct {
	Definitions []string    `json:"definitions,omitempty"`
	Goals       []lang.Goal `json:"goals"`
}

func listGoals(c *engine.Call, refined []lang.Change) (engine.Result, error) {
	goals, err := c.Env.Goals(c.Ctx)
	r := goalsResult{Goals: append([]lang.Goal{}, goals...)}
	for _, change := range refined {
		r.Definitions = append(r.Definitions, c.Env.Describe(change).Statement)
	}
	return r, err
}

func fill(c *engine.Call) (engine.Result, error) {
	env, refined, err := c.Env.Fill(c.Ctx, c.Statement)
	if err != nil {
		return nil, err
	}
	for _, name := range c.Env.Hidden(c.Statement) {
		c.Note("%s is the parameter here, and not the %[1]s that is declared.", name)
	}
	c.Env = env
	return listGoals(c, refined)
}

func (r goalsResult) Show(p *view.Page) {
	for _, d := range r.Definitions {
		p.Code(d)
	}
	if len(r.Goals) == 0 {
		p.Styled(view.Good, "No goals are open.")
	}
	for _, g := range r.Goals {
		if g.Shape != "" {
			p.Verdict(view.Accent, g.Name, " in %s serves %s", g.In, g.Shape)
		} else {
			p.Verdict(view.Accent, g.Name, " in %s : %s", g.In, g.Type)
		}
		t := &view.Table{Indent: 2}
		for _, row := range [][2]string{
			{"holds", g.Holds}, {"with", strings.Join(g.Variables, ", ")}, {"stores", g.Stores},
			{"fits", strings.Join(g.Fits, ", ")}, {"try", strings.Join(g.Steps, "\n")},
		} {
			if row[1] != "" {
				t.Add(row[:]...)
			}
		}
		p.Table(t)
	}
}
