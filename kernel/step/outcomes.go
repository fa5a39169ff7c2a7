package step

import (
	"context"
	"iter"

	"sysrepl/kernel"
)

// Outcome is one way in which applying a function can go.
type Outcome struct {
	Arg    *kernel.Value
	Calls  []Event // in the order in which they are made, with repeats
	Result *kernel.Value
}

// Outcomes lists what a ground function does for each variant of its argument and
// of the results of its calls, left sides first. Each atom that is chosen is new,
// and a repeated call has the result that it had before. An error ends the list.
func Outcomes(ctx context.Context, f *kernel.Func) iter.Seq2[Outcome, error] {
	return func(yield func(Outcome, error) bool) {
		var path choices
		for {
			outcome, err := path.apply(ctx, f)
			if !yield(outcome, err) || err != nil || !path.advance() {
				return
			}
		}
	}
}

// choices are the sides that one evaluation takes, at the sums in the order in which it meets them.
type choices struct {
	sides []kernel.Side
	used  int
}

// next returns the side for the next sum. Past the sides that are known, it takes the left.
func (c *choices) next() kernel.Side {
	if c.used == len(c.sides) {
		c.sides = append(c.sides, kernel.Left)
	}
	c.used++
	return c.sides[c.used-1]
}

// advance turns the last left side into a right one and forgets all after it. It reports whether there was one.
func (c *choices) advance() bool {
	for last := len(c.sides) - 1; last >= 0; last-- {
		if c.sides[last] == kernel.Left {
			c.sides, c.used = append(c.sides[:last], kernel.Right), 0
			return true
		}
	}
	return false
}

func (c *choices) apply(ctx context.Context, f *kernel.Func) (o Outcome, err error) {
	fresh := kernel.Counter(0)
	var memo kernel.Memo
	oracle := memo.Oracle(func(called *kernel.Func, _ *kernel.Value) (*kernel.Value, error) {
		return called.Cod().Element(c.next, fresh), nil
	})
	o.Arg = f.Dom().Element(c.next, fresh)
	o.Result, err = f.Apply(o.Arg, func(called *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		result, err := oracle(called, arg)
		o.Calls = append(o.Calls, Event{Kind: Call, Func: called, Arg: arg, Value: result})
		return result, err
	})
	return o, err
}
