package check

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
)

// localGoal is a hole among named variables, while they are being checked.
type localGoal struct {
	name string
	want *kernel.Unknown // nil if it stands for commands
	vs   *variables
}

func (c *checker) keepGoals() (err error) {
	for _, g := range c.goals {
		l := &env.Locals{}
		if g.want != nil {
			l.Want, err = c.solver.Resolve(*g.want)
		}
		for vs := g.vs; vs != nil && err == nil && len(l.Names) < 100; vs = vs.outer {
			if !slices.Contains(l.Names, vs.name) {
				var t *kernel.Type
				t, err = c.solver.Resolve(vs.typ)
				l.Names, l.Types = slices.Insert(l.Names, 0, vs.name), slices.Insert(l.Types, 0, t)
			}
		}
		if err != nil {
			return err
		}
		if c.locals == nil {
			c.locals = map[string]*env.Locals{}
		}
		c.locals["?"+g.name] = l
	}
	return nil
}
