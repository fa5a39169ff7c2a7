package kernel

import (
	"cmp"
	"errors"
	"maps"
	"slices"
)

// treatment says how the two sides of a hidden choice are scheduled.
type treatment uint8

const (
	// Together, both sides are scheduled in one world, and each runs only if it was
	// chosen. The size is the sum of the parts. It needs one order that suits all choices.
	together treatment = iota
	// Apart, each side goes on in a world of its own. That suits every network,
	// and finds every fault exactly, but the worlds multiply.
	apart
)

const maxWorlds = 1024

// errApart says that the hidden choices of a network cannot be scheduled together.
var errApart = errors.New("the hidden choices have to be followed one by one")

// wirer turns the parts of a network into one loop function.
type wirer struct {
	framer
	u       unifier
	how     treatment
	members []member
	roots   []*point // by part
	wires   []*wire
	points  int
}

// cursor is a point that a part may have reached. If it is optional, so is its slot.
type cursor struct {
	*point
	optional bool
}

// signal is a wire that has been driven.
type signal struct {
	driver cursor
	side   Side // of a choice, in a world apart
	read   bool
}

// world is how far the cycle has got, after some hidden choices.
type world struct {
	cursors [][]cursor // by part; in a world apart there is one each
	signals map[*wire]signal
	choices []*point // where each choice that set it apart led
	steps   []*Func  // on its frame, that are not yet in the loop function
}

// fork returns a copy of v, without its steps.
func (v *world) fork() *world {
	return &world{cursors: slices.Clone(v.cursors), signals: maps.Clone(v.signals), choices: slices.Clip(v.choices)}
}

// flush returns the steps of v as one function, and forgets them.
func (w *wirer) flush(v *world) *Func {
	f := w.inOrder(v.steps)
	v.steps = nil
	return f
}

func (w *wirer) held(c cursor) source { return source{w.get(c.slot), c.optional} }

// arrive brings a part to p with a value, and runs it up to the port there.
func (w *wirer) arrive(v *world, p *point, value source) cursor {
	v.steps = append(v.steps, w.put(p.slot, w.through(p.stage.lift, value).Func))
	return cursor{p, value.optional}
}

// branch takes a part both ways from a choice, given the sum that decides. The
// right side goes first, because the left one takes over the slot.
func (w *wirer) branch(v *world, c cursor, sum source) []cursor {
	right := w.arrive(v, c.next[Right], w.only(Right, sum))
	return []cursor{w.arrive(v, c.next[Left], w.only(Left, sum)), right}
}

// split makes two worlds of v, at a choice of the part at c. The function takes the frame of v to the sum of theirs.
func (w *wirer) split(v *world, c cursor) (*Func, [2]*world) {
	var worlds [2]*world
	for _, side := range c.sides() {
		next := v.fork()
		next.steps = []*Func{w.store(c.next[side].slot)}
		next.cursors[c.part] = []cursor{w.arrive(next, c.next[side], source{Func: w.get(c.next[side].slot)})}
		worlds[side] = next
	}
	return w.Compose(delta1, w.Pair(id, w.get(c.slot)), w.flush(v)), worlds
}

// settle runs the worlds until each part has ended, waits, or is at an outside
// port. The function takes the sum of their frames to that of the worlds that result.
func (w *wirer) settle(worlds []*world) (*Func, []*world, error) {
	var rounds []*Func
	for w.Err == nil {
		var after []*world
		splits := make([]*Func, len(worlds))
		for i, v := range worlds {
			chooser, err := w.run(v)
			if err != nil {
				return nil, nil, err
			}
			if chooser.point == nil {
				after = append(after, v)
				continue
			}
			var sides [2]*world
			splits[i], sides = w.split(v, chooser)
			for _, side := range chooser.sides() {
				next := sides[side]
				next.signals[chooser.wire], next.choices = signal{driver: chooser, side: side}, append(next.choices, chooser.next[side])
				after = append(after, next)
			}
		}
		if len(after) == len(worlds) {
			break
		}
		if len(after) > maxWorlds {
			return nil, nil, &LimitError{"combinations of hidden choices that have to be told apart", maxWorlds}
		}
		rounds, worlds = append(rounds, w.regroup(splits, len(after))), after
	}
	return w.inOrder(rounds), worlds, w.Err
}

// regroup takes a balanced sum of frames to one of n. A frame with a split becomes two summands.
func (w *wirer) regroup(splits []*Func, n int) *Func {
	cases, next := make([]*Func, len(splits)), 0
	for i, split := range splits {
		cases[i] = w.inject(next, n)
		next++
		if split != nil {
			cases[i] = w.Compose(w.Case(cases[i], w.inject(next, n)), split)
			next++
		}
	}
	return balanced(cases, w.Case)
}

// run passes all the hidden ports that it can. In a world apart, it then returns a part that is about to choose, if any.
func (w *wirer) run(v *world) (chooser cursor, err error) {
	for moved := true; moved && w.Err == nil; {
		moved = false
		for part := range v.cursors {
			for i := 0; i < len(v.cursors[part]); {
				c := v.cursors[part][i]
				if !w.canPass(v, c) {
					i++
					continue
				}
				next, err := w.pass(v, c)
				if err != nil {
					return cursor{}, err
				}
				v.cursors[part], moved = slices.Concat(v.cursors[part][:i], next, v.cursors[part][i+1:]), true
			}
		}
	}
	for _, c := range slices.Concat(v.cursors...) {
		if w.how == apart && c.isHidden() && !c.shape.IsIncoming() {
			return c, w.checkUndriven(v, c)
		}
	}
	return cursor{}, nil
}

func (w *wirer) canPass(v *world, c cursor) bool {
	switch {
	case !c.isHidden():
		return false
	case !c.shape.IsIncoming():
		return w.how == together || !c.shape.IsChoice()
	case w.how == apart:
		return v.signals[c.wire].driver.point != nil
	}
	return v.stillToDrive(c) == nil
}

// stillToDrive returns where the other end of the port at c is, if it may yet come to the same wire.
func (v *world) stillToDrive(c cursor) *point {
	for _, other := range v.cursors[c.peer()] {
		if slices.ContainsFunc(c.wire.points, other.leadsTo) {
			return other.point
		}
	}
	return nil
}

func (w *wirer) checkUndriven(v *world, c cursor) error {
	if driver := v.signals[c.wire].driver; w.how == apart && driver.point != nil {
		return w.fault(Mismatch, c.wire.channel, driver.point, c.point)
	}
	return nil
}

// pass takes a part through a hidden port, and returns where it may be then.
func (w *wirer) pass(v *world, c cursor) ([]cursor, error) {
	if c.shape.IsIncoming() {
		return w.receive(v, c)
	}
	if err := w.checkUndriven(v, c); err != nil {
		return nil, err
	}
	sent := w.sent(c)
	if v.signals[c.wire].driver.point != nil { // on another path of this part
		sent.Func = w.orElse(w.through(kappa1, sent), w.get(c.wire.slot))
	}
	v.steps, v.signals[c.wire] = append(v.steps, w.put(c.wire.slot, sent.Func)), signal{driver: c}
	if c.shape.IsChoice() {
		return w.branch(v, c, w.held(c)), nil
	}
	next := c.next[Left] // which has the same slot
	goOn := w.through(w.Compose(next.stage.lift, pi1), source{id, c.optional})
	v.steps = append(v.steps, w.update(c.slot, goOn.Func))
	return []cursor{{next, c.optional}}, nil
}

// sent returns what a part sends at an outgoing port.
func (w *wirer) sent(c cursor) source {
	if c.shape.IsChoice() {
		return w.through(w.tag(), w.held(c))
	}
	return w.through(pi2, w.held(c))
}

func (w *wirer) receive(v *world, c cursor) ([]cursor, error) {
	s := v.signals[c.wire]
	if s.driver.point == nil {
		return nil, nil // an outside choice has ruled this path out
	}
	if !w.complement(s.driver.point, c.point) {
		return nil, w.fault(Mismatch, c.wire.channel, s.driver.point, c.point)
	}
	s.read = true
	v.signals[c.wire] = s
	if c.shape.IsChoice() && w.how == apart {
		return []cursor{w.arrive(v, c.next[s.side], w.held(c))}, nil
	}
	pair := w.both(w.held(c), source{w.get(c.wire.slot), s.driver.optional})
	if c.shape.IsChoice() {
		decide := w.Compose(w.Case(w.Compose(kappa1, pi1), w.Compose(kappa2, pi1)), delta1)
		return w.branch(v, c, w.through(decide, pair)), nil
	}
	return []cursor{w.arrive(v, c.next[Left], pair)}, nil
}

// nextPort returns the outside port that a settled world comes to, or else the end of a part.
func (w *wirer) nextPort(v *world) (*point, error) {
	var output, input, waiting *point
	unsure := false // whether a part still waits depends on a hidden choice
	for _, cursors := range v.cursors {
		if len(cursors) == 0 {
			return nil, errApart
		}
		first := cursors[0]
		for _, c := range cursors {
			if (c.isOutside() || first.isOutside()) && !w.alike(first.point, c.point) {
				return nil, errApart
			}
			if c.isHidden() {
				waiting = cmp.Or(waiting, c.point)
				unsure = unsure || v.signals[c.wire].driver.point != nil
			}
		}
		if first.isOutside() && first.shape.IsIncoming() {
			input = cmp.Or(input, first.point)
		} else if first.isOutside() {
			output = cmp.Or(output, first.point)
		}
	}
	switch port := cmp.Or(output, input); {
	case unsure:
		return nil, errApart
	case port != nil:
		return port, nil
	case waiting != nil:
		return nil, w.deadlock(v, waiting)
	}
	return v.cursors[0][0].point, w.checkAllRead(v)
}

// deadlock returns the fault of a world in which p waits for ever.
func (w *wirer) deadlock(v *world, p *point) error {
	var chain []*point
	for !slices.Contains(chain, p) {
		chain = append(chain, p)
		other := cmp.Or(v.stillToDrive(cursor{point: p}), v.cursors[p.peer()][0].point)
		if other.isEnd() || other.wire == p.wire {
			return w.fault(Mismatch, p.wire.channel, p, other)
		}
		if v.stillToDrive(cursor{point: p}) == nil {
			return w.fault(Mismatch, p.wire.channel, p, other.anEnd())
		}
		p = other
	}
	return w.fault(CombinationalLoop, p.wire.channel, chain[slices.Index(chain, p):]...)
}

// anEnd returns an end of the cycle that p leads to.
func (p *point) anEnd() *point {
	for !p.isEnd() {
		p = p.next[Left]
	}
	return p
}

// checkAllRead checks that a world apart has not ended with a wire that nobody met.
func (w *wirer) checkAllRead(v *world) error {
	for _, on := range w.wires {
		if s := v.signals[on]; w.how == apart && s.driver.point != nil && !s.read {
			return w.fault(Mismatch, on.channel, s.driver.point, v.cursors[s.driver.peer()][0].point)
		}
	}
	return nil
}
