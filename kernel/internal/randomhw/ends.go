package randomhw

import (
	"slices"
	"strconv"
)

// The transformations of this file let the front end run ahead of the back end, on the guess that there is no jump.

const noFlush slip = "a jump does not flush"

// ends is a flow that has been taken apart.
type ends struct {
	*generator
	flow          *flow
	jumps         bool
	ahead, behind []register // of the front end and the back end
	fetch         []node     // the work of the front end
	guesses       []string
	item          []string // what the back end needs of the front end
	execute       string   // gives whether to jump, where to, and the next values of behind
}

// part takes the nodes out of a flow that has a front end.
func (g *generator) part(f *flow) ends {
	front := f.front
	e := ends{generator: g, flow: f, jumps: front.jump != "", guesses: front.guesses, fetch: f.nodes[:front.nodes]}
	e.ahead, e.behind = slices.Clone(f.registers[:front.registers]), slices.Clone(f.registers[front.registers:])
	back := slices.Clone(f.nodes[front.nodes:])
	behind, results := state(e.behind)
	if e.jumps {
		_, targets := state(e.ahead)
		results = slices.Concat([]string{front.jump}, targets, results)
		// The back end works out the targets only for a jump, so it does not need the guesses.
		for i := len(back) - len(targets); i < len(back); i++ {
			back[i].text = variable.FindAllString(back[i].text, -1)[1]
		}
	}
	e.item = without(needs(back, results), behind)
	e.execute = g.outline(back, results)
	f.nodes = nil
	return e
}

// plantOrSkipFlush is plant, with one more slip if there are jumps.
func (e ends) plantOrSkipFlush(slips ...slip) slip {
	if e.jumps {
		slips = append(slips, noFlush)
	}
	return e.plant(slips...)
}

// retire runs the back end on an optional item, and loads the registers of both ends. It returns whether there is a jump.
func (e ends) retire(item string, guesses []string) (jump string) {
	behind, _ := state(e.behind)
	idle := behind
	if e.jumps {
		idle = slices.Concat([]string{no}, guesses, behind)
	}
	next := e.letAll(e.flow, len(idle), "case % { % | inr _ => % }", item, arm("inl", e.item, e.execute), tuple(idle))
	load(e.flow.registers[len(e.ahead):][:len(behind)], next[len(next)-len(behind):])
	if e.jumps {
		jump = next[0]
		guesses = e.letAll(e.flow, len(guesses), "if % then % else %", jump, tuple(next[1:1+len(guesses)]), tuple(guesses))
	}
	load(e.flow.registers[:len(e.ahead)], guesses)
	return jump
}

// produce runs some nodes of the front end if it may. It returns the optional item, and the next values of the registers.
func (e ends) produce(may string, nodes []node, item []string) (made string, guesses []string) {
	ahead, _ := state(e.ahead)
	if may == yes {
		e.flow.nodes = append(e.flow.nodes, nodes...)
		return e.let(e.flow, "inl %", tuple(item)), e.guesses
	}
	wrapped := node{outs: e.variables(1), text: "inl " + tuple(item)}
	call := e.outline(append(slices.Clone(nodes), wrapped), slices.Concat(wrapped.outs, e.guesses))
	outs := e.letAll(e.flow, 1+len(ahead), "if % then % else (%, %)", may, call, none, tuple(ahead))
	return outs[0], outs[1:]
}

// hold adds a register that a jump puts back to its initial value.
func (e ends) hold(r register, jump string) {
	if jump != "" {
		r.next = e.let(e.flow, "if % then % else %", jump, r.initial, r.next)
	}
	e.flow.registers = append(e.flow.registers, r)
}

// fetchAhead spreads the front end over one to four stages with valid bits.
func (g *generator) fetchAhead(f *flow) {
	const blocked slip = "the last stage takes no item in the cycle in which it hands one on"
	depth := g.between(1, 4)
	g.note("fetched % ahead", strconv.Itoa(depth))
	e := g.part(f)
	bug := e.plantOrSkipFlush(blocked)

	// The first stage has what the guesses need, and each other node is in the stage of the one before it or later.
	stages := make([][]node, depth)
	wanted := slices.Clone(e.guesses)
	var rest []node
	for _, n := range slices.Backward(e.fetch) {
		if len(without(n.outs, wanted)) < len(n.outs) {
			wanted = append(wanted, needs([]node{n}, nil)...)
			stages[0] = slices.Insert(stages[0], 0, n)
		} else {
			rest = slices.Insert(rest, 0, n)
		}
	}
	at := 0
	for _, n := range rest {
		at = g.between(at, min(at+1, depth-1))
		stages[at] = append(stages[at], n)
	}
	carried := func(i int) []string { return needs(slices.Concat(stages[i+1:]...), e.item) }

	may := yes
	if g.oneIn(3) {
		may = g.anyGate(f)
	}
	latches := g.variables(depth)
	made, guesses := e.produce(may, stages[0], carried(0))
	entering := []string{made}
	for i := 1; i < depth; i++ {
		work := arm("inl", carried(i-1), "inl "+g.outline(stages[i], carried(i)))
		entering = append(entering, g.let(f, "case % { % | inr _ => % }", latches[i-1], work, none))
	}
	if bug == blocked {
		entering[depth-1] = g.let(f, "case % { inl _ => % | inr _ => % }", latches[depth-1], none, entering[depth-1])
	}
	jump := e.retire(latches[depth-1], guesses)
	spared := g.IntN(depth)
	for i, latch := range latches {
		if bug == noFlush && i == spared {
			e.hold(register{latch, none, entering[i]}, "")
		} else {
			e.hold(register{latch, none, entering[i]}, jump)
		}
	}
}

// buffer is a queue in some registers.
type buffer struct {
	registers    []register
	oldest, last string                                   // the optional items that are next to leave, and in the way of a new one
	advance      func(taken, made string) (next []string) // adds the nodes that remove and add an optional item
}

// queue puts one to four places between the ends, each of which may stall.
func (g *generator) queue(f *flow) {
	const (
		dropped  slip = "the front end goes on when the queue is full"
		repeated slip = "the back end works on an item that stays in the queue"
	)
	places := g.between(1, 4)
	e := g.part(f)
	bug := e.plantOrSkipFlush(dropped, repeated)
	b := pick(g, (*generator).shiftingBuffer, (*generator).shiftingBuffer, (*generator).ringBuffer)(g, f, places)

	frontGate, backGate := g.anyGate(f), g.anyGate(f)
	may := frontGate
	if bug != dropped {
		may = g.let(f, "case % { inl _ => % | inr _ => % }", b.last, no, frontGate)
	}
	made, guesses := e.produce(may, e.fetch, e.item)
	taken := g.let(f, "if % then % else %", backGate, b.oldest, none)
	used := taken
	if bug == repeated {
		used = b.oldest
	}
	jump := e.retire(used, guesses)
	if bug == noFlush {
		jump = ""
	}
	load(b.registers, b.advance(taken, made))
	for _, r := range b.registers {
		e.hold(r, jump)
	}
}

// shiftingBuffer keeps the oldest item in its first register.
func (g *generator) shiftingBuffer(f *flow, places int) buffer {
	g.note("a shifting queue of %", strconv.Itoa(places))
	slots := g.variables(places)
	b := buffer{oldest: slots[0], last: slots[places-1]}
	for _, slot := range slots {
		b.registers = append(b.registers, register{name: slot, initial: none})
	}
	b.advance = func(taken, made string) (next []string) {
		shifted := tuple(slices.Concat(slots[1:], []string{none}))
		for _, slot := range g.letAll(f, places, "case % { inl _ => % | inr _ => % }", taken, shifted, tuple(slots)) {
			outs := g.letAll(f, 2, "case % { inl _ => (%, %) | inr _ => (%, %) }", slot, slot, made, made, none)
			next, made = append(next, outs[0]), outs[1]
		}
		return next
	}
	return b
}

// ringBuffer has a map and two pointers.
func (g *generator) ringBuffer(f *flow, places int) buffer {
	places = max(places, 2)
	g.note("a ring of %", strconv.Itoa(places))
	ring, head, tail := g.name("v"), g.name("v"), g.name("v")
	return buffer{
		registers: []register{{name: ring, initial: "@fill(inr ())"}, {name: head, initial: zero(places)}, {name: tail, initial: zero(places)}},
		oldest:    g.let(f, "%[%]", ring, head),
		last:      g.let(f, "%[%]", ring, tail),
		advance: func(taken, made string) []string {
			less := g.letAll(f, 2, "case % { inl _ => (%[% := inr ()], % + 1) | inr _ => (%, %) }", taken, ring, head, head, ring, head)
			more := g.letAll(f, 2, "case % { inl _ => (%[% := %], % + 1) | inr _ => (%, %) }", made, less[0], tail, made, tail, less[0], tail)
			return []string{more[0], less[1], more[1]}
		},
	}
}
