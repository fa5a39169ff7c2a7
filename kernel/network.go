package kernel

import (
	"errors"
	"slices"
	"strconv"
	"strings"
)

// network is what a system remembers of its parts. Their types share variables with those of the whole.
type network struct {
	parts        []placed
	shape, state *Type
	vars         int
}

// placed is a part, with the types that it has in its network.
type placed struct {
	system       *System
	shape, state *Type
}

// member is a part of a network that is being wired.
type member struct {
	system  *System
	operand int // of Network, which it came from
	bodyType
}

// Network returns the parts side by side on one clock, joined by the channels
// that two of them share. It needs at least one part. Its errors are a
// [ChannelError], a [TypeError] at the initial parameter, [ErrHole] and a [LimitError].
func Network(parts ...*System) (*System, error) {
	if len(parts) == 0 {
		return nil, errors.New("a network needs a part")
	}
	if err := checkEnds(parts); err != nil {
		return nil, err
	}
	s, doubt := wireUp(parts, together)
	var fault *ChannelError
	if !errors.As(doubt, &fault) && !errors.Is(doubt, errApart) {
		return s, doubt
	}
	s, err := wireUp(parts, apart)
	var limit *LimitError
	if fault != nil && errors.As(err, &limit) {
		return nil, fault // too many choices to follow, and none so far has cleared it up
	}
	return s, err
}

// checkEnds checks that each port is on a channel, and that no channel is on three parts.
func checkEnds(parts []*System) error {
	ends := map[string][]End{}
	for i, part := range parts {
		if part.stage.hidesPorts() {
			return ErrHole
		}
		for _, channel := range part.portNames() {
			ends[channel] = append(ends[channel], End{Part: part, Index: i, Channel: channel, Port: part.Shape()})
			if channel == "" {
				return &ChannelError{Fault: UnnamedPort, Ends: ends[channel]}
			}
			if len(ends[channel]) > 2 {
				return &ChannelError{Fault: ThreeEnds, Channel: channel, Ends: ends[channel]}
			}
		}
	}
	return nil
}

// wireUp builds the network in one of the two ways to treat hidden choices.
func wireUp(operands []*System, how treatment) (*System, error) {
	w := &wirer{how: how}
	param := w.u.fresh()
	taken := map[string]bool{}
	for _, s := range operands {
		for _, channel := range s.Channels() {
			taken[channel] = true
		}
	}
	for i, s := range operands {
		t := w.u.system(s)
		if err := w.u.require(AtParameter, param, t.param); err != nil {
			return nil, err
		}
		param = better(param, t.param)
		for _, m := range w.u.members(s.withHiddenRenamed(taken), t) {
			m.operand = i
			w.members = append(w.members, m)
		}
	}
	loop, err := w.loop()
	if err != nil {
		return nil, err
	}
	var inits []*Func
	var states []term
	for _, m := range w.members {
		inits, states = append(inits, m.system.init), append(states, m.state)
	}
	init := balanced(inits, w.Pair)
	if w.Err != nil {
		return nil, w.Err
	}
	s, err := Mu(loop.body)
	if err == nil {
		s, err = Initialize(init, s)
	}
	if err != nil {
		return nil, err
	}
	// The parts may be annotated, and so less general than their terms.
	state := balanced(states, func(a, b term) term { return w.u.node(ProductType, a, b) })
	s, err = w.u.retype(s, bodyType{loop.shape, param, state})
	if err != nil {
		return nil, err
	}
	s.labels, s.network = loop.labels, &network{shape: s.shape, state: s.state}
	for _, m := range w.members {
		s.network.parts = append(s.network.parts, placed{m.system, w.u.resolve(m.shape), w.u.resolve(m.state)})
	}
	s.network.vars = w.u.numbered
	return s, w.u.check()
}

// members returns the parts of s, or s itself if it is no network, given that s has the type t.
func (u *unifier) members(s *System, t bodyType) []member {
	n := s.network
	if n == nil {
		return []member{{system: s, bodyType: t}}
	}
	// The type of s is an instance of the one that it was wired at, so all of this unifies.
	offset := u.scope(n.vars)
	u.unify(term{n.shape, offset}, t.shape)
	u.unify(term{n.state, offset}, t.state)
	members := make([]member, len(n.parts))
	for i, p := range n.parts {
		own := u.system(p.system)
		u.unify(own.shape, term{p.shape, offset})
		u.unify(own.state, term{p.state, offset})
		u.unify(own.param, t.param)
		members[i] = member{system: p.system, bodyType: own}
	}
	return members
}

// initialized returns n with f applied to the initial parameter of each part.
func (n *network) initialized(f *Func) (*network, error) {
	c := *n
	c.parts = slices.Clone(n.parts)
	for i, p := range n.parts {
		s, err := Initialize(f, p.system)
		if err != nil {
			return nil, err
		}
		c.parts[i].system = s.Named(p.system.name)
	}
	return &c, nil
}

// links returns the channels of n, with the parts that are on each.
func (n *network) links() []Link {
	var links []Link
	index := map[string]int{}
	for i, p := range n.parts {
		for _, channel := range p.system.Channels() {
			if _, ok := index[channel]; !ok {
				index[channel], links = len(links), append(links, Link{Channel: channel})
			}
			link := &links[index[channel]]
			link.Ends = append(link.Ends, i)
		}
	}
	return links
}

// renamed returns n with its outside channels renamed. A hidden channel gives
// way if its name is among those, or is taken; the name that it ends up with is then taken.
func (n *network) renamed(outside map[string]string, taken map[string]bool) *network {
	links := n.links()
	names := map[string]string{}
	for _, link := range links {
		if len(link.Ends) == 1 {
			name, ok := outside[link.Channel]
			if !ok {
				name = link.Channel
			}
			names[link.Channel], taken[name] = name, true
		}
	}
	tried := map[string]int{}
	for _, link := range links {
		if len(link.Ends) == 1 {
			continue
		}
		name := link.Channel
		stem, _, _ := strings.Cut(name, ".")
		for taken[name] {
			tried[stem]++
			name = stem + "." + strconv.Itoa(tried[stem]+1)
		}
		names[link.Channel], taken[name] = name, true
	}
	c := *n
	c.parts = slices.Clone(n.parts)
	for i, p := range n.parts {
		part := *p.system
		part.labels = relabel(part.Shape(), part.labels, func(name string) string { return names[name] })
		c.parts[i].system = &part
	}
	return &c
}

// withHiddenRenamed returns s with names for its hidden channels that are not yet taken, and takes them.
func (s *System) withHiddenRenamed(taken map[string]bool) *System {
	if s.network == nil {
		return s
	}
	c := *s
	c.network = s.network.renamed(nil, taken)
	return &c
}
