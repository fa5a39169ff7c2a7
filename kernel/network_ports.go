package kernel

import "slices"

// point is a place in the cycle of a part: just before a port, or at the end.
type point struct {
	part   int
	stage  *Stage
	shape  Shape // as the part has it alone
	typed  term  // the shape in the network
	wire   *wire // nil at the end
	parent *point
	side   Side // of the parent
	next   [2]*point
	slot   int // for what the part holds here, once the lift of the stage has run
	// The points from here on are those with a number from this one's up to last.
	number, last int
}

// wire is a place in the protocol of a channel: its k-th port, after certain choices on that channel.
type wire struct {
	channel string
	ends    []int    // the parts on the channel
	points  []*point // whose port it is
	stops   []*point // that end the cycle instead
	next    [2]*wire
	slot    int
}

func (p *point) isEnd() bool     { return p.wire == nil }
func (p *point) isOutside() bool { return !p.isEnd() && len(p.wire.ends) == 1 }
func (p *point) isHidden() bool  { return !p.isEnd() && len(p.wire.ends) == 2 }

func (p *point) leadsTo(q *point) bool { return p.number <= q.number && q.number <= p.last }

// peer returns the part at the other end of a hidden port.
func (p *point) peer() int { return p.wire.ends[0] + p.wire.ends[1] - p.part }

// survey lists the points of the parts and the wires of their channels, and gives each a slot.
func (w *wirer) survey() {
	first := map[string]*wire{}
	at := make([]map[string]*wire, len(w.members))
	for i, m := range w.members {
		at[i] = map[string]*wire{}
		for _, channel := range m.system.Channels() {
			if first[channel] == nil {
				first[channel] = &wire{channel: channel}
			}
			first[channel].ends = append(first[channel].ends, i)
			at[i][channel] = first[channel]
		}
	}
	for i, m := range w.members {
		root := &point{part: i, stage: m.system.stage, shape: m.system.Shape(), typed: m.shape, slot: w.newSlot()}
		w.surveyFrom(root, m.system.labels, at[i])
		w.roots = append(w.roots, root)
	}
}

// surveyFrom completes p and the points after it. At says how far each channel of the part has got.
func (w *wirer) surveyFrom(p *point, labels *Labels, at map[string]*wire) {
	w.points++
	p.number, p.last, p.typed = w.points, w.points, w.u.walk(p.typed)
	if !p.shape.hasPort() {
		for _, unused := range at {
			unused.stops = append(unused.stops, p)
		}
		return
	}
	on := at[labels.Channel()]
	if on.points == nil {
		on.slot, w.wires = w.newSlot(), append(w.wires, on)
	}
	p.wire, on.points = on, append(on.points, p)
	for _, side := range p.sides() {
		next := &point{part: p.part, stage: p.stage.next[side], shape: p.shape.Next(side), typed: p.typed.left(), parent: p, side: side, slot: p.slot}
		if side == Right {
			next.typed, next.slot = p.typed.right(), w.newSlot()
		}
		if on.next[side] == nil {
			on.next[side] = &wire{channel: on.channel, ends: on.ends}
		}
		p.next[side], at[on.channel] = next, on.next[side]
		w.surveyFrom(next, labels.Next(side), at)
	}
	p.last, at[on.channel] = w.points, on
}

// sides returns the ways on from the port at p.
func (p *point) sides() []Side {
	if p.shape.IsChoice() {
		return []Side{Left, Right}
	}
	return []Side{Left}
}

// checkProtocols checks that the two ends of each hidden channel are
// complementary, whatever is chosen on other channels.
func (w *wirer) checkProtocols() error {
	for _, on := range w.wires {
		if len(on.ends) == 1 {
			continue
		}
		all := slices.Concat(on.points, on.stops)
		first := all[0]
		other := slices.IndexFunc(all, func(p *point) bool { return p.part != first.part })
		if other < 0 {
			return errApart
		}
		for _, p := range all {
			partner := first
			if p.part == first.part {
				partner = all[other]
			}
			if !w.complement(p, partner) {
				return w.fault(Mismatch, on.channel, p, partner)
			}
		}
	}
	return nil
}

// complement reports whether two ports fit each other, and makes them carry one type.
func (w *wirer) complement(p, q *point) bool {
	return !p.isEnd() && !q.isEnd() && p.shape.IsIncoming() != q.shape.IsIncoming() && w.carryAlike(p, q)
}

// alike reports whether the outside could not tell p from q, and makes them carry one type.
func (w *wirer) alike(p, q *point) bool {
	if p.isEnd() || q.isEnd() {
		return p.isEnd() && q.isEnd()
	}
	return p.wire == q.wire && p.shape.IsIncoming() == q.shape.IsIncoming() && w.carryAlike(p, q)
}

func (w *wirer) carryAlike(p, q *point) bool {
	if p.shape.IsChoice() || q.shape.IsChoice() {
		return p.shape.IsChoice() && q.shape.IsChoice()
	}
	return w.u.attempt(p.typed.right(), q.typed.right())
}

// fault returns the error about some points. Nothing may be unified after it.
func (w *wirer) fault(fault ChannelFault, channel string, points ...*point) error {
	if fault == Mismatch {
		slices.SortStableFunc(points, func(p, q *point) int { return p.part - q.part })
	}
	e := &ChannelError{Fault: fault, Channel: channel}
	for _, p := range points {
		m := w.members[p.part]
		end := End{Part: m.system, Index: m.operand, Channel: channel, Port: Shape{w.u.resolve(p.typed)}}
		if !p.isEnd() {
			end.Channel = p.wire.channel
		}
		for ; p.parent != nil; p = p.parent {
			end.Before = append(end.Before, p.side)
		}
		slices.Reverse(end.Before)
		e.Ends = append(e.Ends, end)
	}
	if err := w.u.check(); err != nil {
		return err
	}
	return e
}
