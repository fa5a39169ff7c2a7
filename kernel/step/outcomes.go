package step

import (
	"context"
	"iter"

	"sysrepl/kernel"
)

// Outcome is one way in which applying a function can go.
type Outcome struct {
	Arg    *kernel.Value
	Calls  []Event            // in the order in which they are made, with repeats
	Reads  []Event            // of the cells of unknown maps, each once
	Apart  [][2]*kernel.Value // the atoms that were compared and differ, each pair once
	Result *kernel.Value
}

// Outcomes lists what a ground function does for each variant of its argument and
// of the results of its calls and reads, left sides first. A repeated call has the
// result that it had before. Each atom that is chosen is new, or is an earlier one
// if the function goes on to compare the two. An error ends the list.
func Outcomes(ctx context.Context, f *kernel.Func) iter.Seq2[Outcome, error] {
	const mostIdle = 200_000
	return func(yield func(Outcome, error) bool) {
		var path choices
		types := compared{}
		types.addFunc(f)
		for idle, more := 0, true; more; more = path.advance() {
			t := &trial{ctx: ctx, path: &path, types: types, fresh: kernel.Counter(0)}
			err := t.run(f)
			if err == nil && t.hasIdleRepeat() {
				idle++
				if idle < mostIdle {
					continue
				}
				err = &kernel.LimitError{Name: "ways for values to be equal", Max: mostIdle}
			}
			if !yield(t.Outcome, err) || err != nil {
				return
			}
		}
	}
}

// choice is one decision: the alternative that is taken, from 0, and how many there are.
type choice struct{ taken, of int }

// choices are the decisions of one evaluation, in the order in which it meets them.
type choices struct {
	made []choice
	used int
}

// next returns one of n alternatives. Past the decisions that are known, it takes the first.
func (c *choices) next(n int) int {
	if c.used == len(c.made) {
		c.made = append(c.made, choice{0, n})
	}
	c.used++
	return c.made[c.used-1].taken
}

// advance changes the last decision that has a further alternative, and forgets all after it. It reports whether there was one.
func (c *choices) advance() bool {
	for last := len(c.made) - 1; last >= 0; last-- {
		if c.made[last].taken+1 < c.made[last].of {
			c.made[last].taken++
			c.made, c.used = c.made[:last+1], 0
			return true
		}
	}
	return false
}
