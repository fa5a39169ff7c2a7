package kernel

import "cmp"

// rest is the loop function of a network from some outside port on, with its shape and channels.
type rest struct {
	body   *Body
	shape  term
	labels *Labels
}

// loop returns the whole loop function.
func (w *wirer) loop() (rest, error) {
	w.getters, w.setters = map[[2]int]*Func{}, map[[2]int]*Func{}
	w.survey()
	if w.how == together {
		if err := w.checkProtocols(); err != nil {
			return rest{}, err
		}
	}
	start := &world{signals: map[*wire]signal{}, steps: []*Func{w.open()}}
	for _, root := range w.roots {
		start.cursors = append(start.cursors, []cursor{w.arrive(start, root, source{Func: w.stateOf(root.part)})})
	}
	return w.from([]*world{start})
}

// stateOf returns the loop state with which a part began the cycle.
func (w *wirer) stateOf(part int) *Func { return w.Compose(w.leaf(part, len(w.members)), pi1) }

// from returns the rest of the loop function, which takes the balanced sum of the frames of the worlds.
func (w *wirer) from(worlds []*world) (rest, error) {
	settle, worlds, err := w.settle(worlds)
	if err != nil {
		return rest{}, err
	}
	port, err := w.commonPort(worlds)
	if err != nil {
		return rest{}, err
	}
	var r rest
	switch port.shape.Kind() {
	case InputShape:
		r, err = w.input(worlds, port)
	case OutputShape:
		r, err = w.output(worlds, port)
	case ProductShape:
		r, err = w.offer(worlds, port)
	case SumShape:
		r, err = w.choose(worlds, port)
	default:
		r, err = w.end(worlds)
	}
	return w.after(settle, r, err)
}

// after returns r with f run before it, unless there is an error.
func (w *wirer) after(f *Func, r rest, err error) (rest, error) {
	if err = cmp.Or(err, w.Err); err == nil && f != id {
		r.body, err = Lift(f, r.body)
	}
	return r, err
}

// commonPort returns the outside port that all the worlds come to.
func (w *wirer) commonPort(worlds []*world) (*point, error) {
	ports := make([]*point, len(worlds))
	for i, v := range worlds {
		var err error
		ports[i], err = w.nextPort(v)
		if err != nil {
			return nil, err
		}
	}
	for i := 1; i < len(worlds); i++ {
		if !w.alike(ports[i-1], ports[i]) {
			return nil, w.fault(HiddenChoice, parting(worlds[i-1], worlds[i]), ports[i-1], ports[i])
		}
	}
	return ports[0], nil
}

// parting returns the channel of the first choice in which two worlds differ.
func parting(a, b *world) string {
	i := 0
	for a.choices[i] == b.choices[i] {
		i++
	}
	return a.choices[i].parent.wire.channel
}

func (w *wirer) end(worlds []*world) (rest, error) {
	cases := make([]*Func, len(worlds))
	for i, v := range worlds {
		states := make([]*Func, len(v.cursors))
		for part, cursors := range v.cursors {
			states[part] = w.stateOf(part) // never used, since one of the paths is taken
			for _, c := range cursors {
				states[part] = w.orElse(w.held(c), states[part])
			}
		}
		cases[i] = w.Compose(balanced(states, w.Pair), w.flush(v))
	}
	return w.after(balanced(cases, w.Case), rest{body: Omega(), shape: term{identityShape, 0}}, nil)
}

// advance moves each cursor of a part in v to one side of its port, with the value that it is to hold.
func (w *wirer) advance(v *world, part int, side Side, value func(cursor) source) {
	var next []cursor
	for _, c := range v.cursors[part] {
		next = append(next, w.arrive(v, c.next[side], value(c)))
	}
	v.cursors[part] = next
}

// sentOutside returns what a part sends at an outside port, by whichever path it came there.
func (w *wirer) sentOutside(cursors []cursor) (*Func, error) {
	sent := w.none()
	if first := cursors[0]; !first.shape.IsChoice() {
		sent = w.filler(&w.u, first.typed.right())
	}
	for _, c := range cursors {
		if c.optional && sent == nil {
			return nil, errApart
		}
		sent = w.orElse(w.sent(c), sent)
	}
	return sent, nil
}

func (w *wirer) input(worlds []*world, port *point) (rest, error) {
	deliver := make([]*Func, len(worlds)) // each takes the pair of a frame and the input
	for i, v := range worlds {
		deliver[i] = w.Compose(w.inject(i, len(worlds)), w.store(port.wire.slot), w.times(w.flush(v), id))
		w.advance(v, port.part, Left, func(c cursor) source { return w.both(w.held(c), source{Func: w.get(port.wire.slot)}) })
	}
	spread := balanced(deliver, func(a, b *Func) *Func { return w.Compose(w.Case(a, b), w.delta2()) })
	r, err := w.from(worlds)
	r, err = w.after(spread, r, err)
	if err != nil {
		return r, err
	}
	body, err := Alpha(r.body)
	return rest{body, w.u.node(inputShape, r.shape, port.typed.right()), Label(port.wire.channel, r.labels, nil)}, err
}

func (w *wirer) output(worlds []*world, port *point) (rest, error) {
	cases := make([]*Func, len(worlds))
	for i, v := range worlds {
		sent, err := w.sentOutside(v.cursors[port.part])
		if err != nil {
			return rest{}, err
		}
		cases[i] = w.Compose(w.Pair(w.inject(i, len(worlds)), sent), w.flush(v))
		w.advance(v, port.part, Left, func(c cursor) source { return w.through(pi1, w.held(c)) })
	}
	r, err := w.from(worlds)
	if err != nil {
		return r, err
	}
	body, err := Beta(r.body)
	r = rest{body, w.u.node(outputShape, r.shape, port.typed.right()), Label(port.wire.channel, r.labels, nil)}
	return w.after(balanced(cases, w.Case), r, err)
}

func (w *wirer) offer(worlds []*world, port *point) (rest, error) {
	cases := make([]*Func, len(worlds))
	var sides [2][]*world
	for i, v := range worlds {
		cases[i] = w.Compose(w.inject(i, len(worlds)), w.flush(v))
		for _, side := range port.sides() {
			next := v.fork()
			w.advance(next, port.part, side, w.held)
			sides[side] = append(sides[side], next)
		}
	}
	r, err := w.bothSides(sides, port, Tensor)
	return w.after(balanced(cases, w.Case), r, err)
}

func (w *wirer) choose(worlds []*world, port *point) (rest, error) {
	cases := make([]*Func, len(worlds))
	var sides [2][]*world
	for i, v := range worlds {
		decide, next, err := w.splitOutside(v, port.part)
		if err != nil {
			return rest{}, err
		}
		into := w.inject(i, len(worlds))
		cases[i] = w.Compose(w.Case(w.Compose(kappa1, into), w.Compose(kappa2, into)), decide)
		sides[Left], sides[Right] = append(sides[Left], next[Left]), append(sides[Right], next[Right])
	}
	r, err := w.bothSides(sides, port, Oplus)
	return w.after(balanced(cases, w.Case), r, err)
}

// splitOutside is split, for a part that may have come to its choice by several paths.
func (w *wirer) splitOutside(v *world, part int) (decide *Func, worlds [2]*world, err error) {
	first := v.cursors[part][0]
	if !first.optional {
		decide, worlds = w.split(v, first)
		return decide, worlds, nil
	}
	sent, err := w.sentOutside(v.cursors[part])
	if err != nil {
		return nil, worlds, err
	}
	for _, side := range first.sides() {
		worlds[side] = v.fork()
		worlds[side].steps = []*Func{pi1}
		w.advance(worlds[side], part, side, func(c cursor) source { return w.only(side, w.held(c)) })
	}
	return w.Compose(delta1, w.Pair(id, sent), w.flush(v)), worlds, nil
}

// bothSides returns the rest from an outside choice on.
func (w *wirer) bothSides(sides [2][]*world, port *point, join func(left, right *Body) (*Body, error)) (rest, error) {
	left, err := w.from(sides[Left])
	if err != nil {
		return left, err
	}
	right, err := w.from(sides[Right])
	if err != nil {
		return right, err
	}
	body, err := join(left.body, right.body)
	return rest{body, w.u.node(port.typed.t.kind, left.shape, right.shape), Label(port.wire.channel, left.labels, right.labels)}, err
}
