package repl

import (
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/view"
)

const goalFields = "goals, each with name, in, and type or shape, and maybe holds, stores, variables, fits and steps"

func goalCommands() []*command {
	return []*command{{
		name: "goals", takes: nothing, run: func(c *call) (result, error) { return c.goals(nil) },
		summary: "the open holes, and what fits them",
		detail: "?name is a hole for a function, a value, a system or the rest of a cycle. Each is listed with its type, or the shape that " +
			"is still to be served. Nothing with a hole can be run or verified.",
		fields: goalFields,
	}, {
		name: "fill", usage: "?name = e", declares: true, run: (*call).fill,
		summary: "put e, which may have holes, in a hole",
		detail:  "Refines every definition that has the hole, and all that were built on them. :undo takes it back.",
		fields:  "definitions; " + goalFields,
	}}
}

type goalsResult struct {
	Definitions []string    `json:"definitions,omitempty"`
	Goals       []lang.Goal `json:"goals"`
}

func (c *call) goals(refined []lang.Change) (result, error) {
	goals, err := c.env.Goals(c.ctx)
	r := goalsResult{Goals: append([]lang.Goal{}, goals...)}
	for _, change := range refined {
		r.Definitions = append(r.Definitions, c.env.Describe(change).Statement)
	}
	return r, err
}

func (c *call) fill() (result, error) {
	env, refined, err := c.env.Fill(c.ctx, c.st)
	if err != nil {
		return nil, err
	}
	for _, name := range c.env.Hidden(c.st) {
		c.note("%s is the parameter here, and not the %[1]s that is declared.", name)
	}
	c.env = env
	return c.goals(refined)
}

func (r goalsResult) show(p *view.Page) {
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
