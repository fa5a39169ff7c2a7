package tutor

import (
	"fmt"

	"sysrepl/kernel"
)

// channelDifference tells of the first port of a shape that an answer has on another channel
// than the solution, or returns "". Where the solution names no channel, any will do.
func channelDifference(name string, shape kernel.Shape, got, want *kernel.Labels) string {
	if want == nil {
		return ""
	}
	if want.Channel() != "" && got.Channel() != want.Channel() {
		where := "no channel"
		if got.Channel() != "" {
			where = "the channel " + got.Channel()
		}
		return fmt.Sprintf("%s has %s on %s, which has to be on the channel %s.", name, portNoun(shape), where, want.Channel())
	}
	why := channelDifference(name, shape.Next(kernel.Left), got.Next(kernel.Left), want.Next(kernel.Left))
	if why != "" || !shape.IsChoice() {
		return why
	}
	return channelDifference(name, shape.Next(kernel.Right), got.Next(kernel.Right), want.Next(kernel.Right))
}

// portNoun names the outermost port of a shape by its command.
func portNoun(shape kernel.Shape) string {
	switch shape.Kind() {
	case kernel.InputShape:
		return "an input"
	case kernel.OutputShape:
		return "an output"
	case kernel.ProductShape:
		return "an offer"
	}
	return "a select"
}
