package kernel

import "errors"

type network struct{}

func (n *network) initialized(*Func) (*network, error) { return n, nil }
func (n *network) renamed(map[string]string) *network  { return n }

// Network returns the parts side by side on one clock, joined by the channels
// that two of them share. It needs at least one part. Its errors are a
// [ChannelError], a [TypeError] at the initial parameter, [ErrHole] and a [LimitError].
func Network(...*System) (*System, error) { return nil, errors.ErrUnsupported }

// Wiring returns what s was wired from, or nil if it is no network.
func (s *System) Wiring() *Wiring { return nil }
