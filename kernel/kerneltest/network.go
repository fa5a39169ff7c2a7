package kerneltest

import (
	"fmt"
	"slices"

	"sysrepl/kernel"
)

// conversation is what one part still has to do on one channel in a cycle.
type conversation struct {
	channel string
	rest    kernel.Shape
}

// Parts returns n ground systems, named P0, P1, …, that take param and whose
// channels fit each other. As many channels as open lead outside.
//
// Each part works through its channels in one common order, so they can be wired.
// If shuffled, a part often turns to another channel, and in a different way
// on each side of a choice. Then they may wait for each other in a loop.
func (w *World) Parts(n, open int, shuffled bool, param *kernel.Type) []*kernel.System {
	talks := make([][]conversation, n)
	hidden := 0
	if n > 1 {
		hidden = n - 1 + w.Rand.IntN(2)
	}
	for _, c := range w.Rand.Perm(hidden + open) {
		channel, shape, part := fmt.Sprint("c", c), w.Shape(2), c%n
		for shape.Equal(kernel.Id()) {
			shape = w.Shape(2)
		}
		talks[part] = append(talks[part], conversation{channel, shape})
		if c < hidden {
			peer := (part + 1 + w.Rand.IntN(n-1)) % n
			talks[peer] = append(talks[peer], conversation{channel, shape.Complement()})
		}
	}
	parts := make([]*kernel.System, n)
	for i := range parts {
		shape, labels := w.interleave(talks[i], shuffled)
		parts[i] = w.System(shape, param).WithLabels(labels).Named(fmt.Sprint("P", i))
	}
	return parts
}

// interleave returns a shape that holds all the conversations, and its channels.
func (w *World) interleave(talks []conversation, shuffled bool) (kernel.Shape, *kernel.Labels) {
	talks = filter(talks, func(c conversation) bool { return !c.rest.Equal(kernel.Id()) })
	if len(talks) == 0 {
		return kernel.Id(), nil
	}
	i := 0
	if shuffled && w.oneIn(3) {
		i = w.Rand.IntN(len(talks))
	}
	now := talks[i]
	after := func(side kernel.Side) (kernel.Shape, *kernel.Labels) {
		rest := slices.Clone(talks)
		rest[i].rest = now.rest.Next(side)
		return w.interleave(rest, shuffled)
	}
	left, leftLabels := after(kernel.Left)
	switch now.rest.Kind() {
	case kernel.InputShape:
		return left.Input(now.rest.Carries()), kernel.Label(now.channel, leftLabels, nil)
	case kernel.OutputShape:
		return left.Output(now.rest.Carries()), kernel.Label(now.channel, leftLabels, nil)
	}
	right, rightLabels := after(kernel.Right)
	labels := kernel.Label(now.channel, leftLabels, rightLabels)
	if now.rest.Kind() == kernel.ProductShape {
		return left.Times(right), labels
	}
	return left.Plus(right), labels
}
