package controller

import "sysrepl/kernel"

// ports is what remains of a cycle: a shape, and the channels that its ports are on.
type ports struct {
	kernel.Shape
	labels *kernel.Labels
}

// Next returns what follows the outermost port.
func (p ports) Next(side kernel.Side) ports {
	return ports{p.Shape.Next(side), p.labels.Next(side)}
}

// prefix is what stands before the command for the outermost port.
func (p ports) prefix() string {
	if p.labels.Channel() == "" {
		return ""
	}
	return p.labels.Channel() + ": "
}
