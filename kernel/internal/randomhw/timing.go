package randomhw

import (
	"slices"
	"strconv"
	"strings"
)

// The transformations of this file move calls from one cycle to another.

// retime computes some nodes a cycle early, and keeps their results in registers. The first results are computed at start-up.
func (g *generator) retime(f *flow) {
	const stale slip = "a retimed unit reads the old values of the registers"
	g.note("retimed")
	for range g.between(1, 3) {
		now, next := state(f.registers)
		var movable []int
		for i, n := range f.nodes {
			if len(without(needs([]node{n}, nil), now)) == 0 {
				movable = append(movable, i)
			}
		}
		i := pick(g, movable...) // the first node is always among them
		moved, held := f.nodes[i], g.name("v")
		if len(moved.outs) == 1 {
			held = moved.outs[0]
			f.nodes = slices.Delete(f.nodes, i, i+1)
		} else {
			f.nodes[i] = node{outs: moved.outs, text: held}
		}

		var initial []string
		for _, r := range f.registers {
			initial = append(initial, "("+r.initial+")")
		}
		if g.plant(stale) == stale {
			next = now
		}
		early := g.let(f, "%", replace(moved.text, now, next))
		f.registers = append(f.registers, register{held, "(" + replace(moved.text, now, initial) + ")", early})
	}
}

// pipeline leaves the later nodes for the next cycle, behind a latch with a valid bit. Their results are forwarded.
func (g *generator) pipeline(f *flow) {
	const stale slip = "the first stage reads a register that the second is about to write"
	g.note("pipelined")
	cut := g.IntN(len(f.nodes) + 1)
	early, late := f.nodes[:cut], f.nodes[cut:]
	now, next := state(f.registers)
	live, latch := needs(late, next), g.name("v")

	f.nodes = nil
	fresh := g.letAll(f, len(now), "case % { % | inr _ => % }", latch, arm("inl", live, g.outline(late, next)), tuple(now))
	load(f.registers, fresh)
	if g.plant(stale) == stale {
		i := g.IntN(len(now))
		fresh = slices.Clone(fresh)
		fresh[i] = now[i]
	}
	f.nodes = append(f.nodes, rewired(early, now, fresh)...)
	f.registers = append(f.registers, register{latch, none, g.let(f, "inl %", replace(tuple(live), now, fresh))})
}

// forward writes a register one to three cycles late. Its readers take the youngest value that is on its way.
func (g *generator) forward(f *flow) {
	const (
		missing  slip = "a value on its way to a register is not forwarded"
		reversed slip = "the oldest value is forwarded, not the youngest"
	)
	depth := g.between(1, 3)
	g.note("write-back % late, with forwarding", strconv.Itoa(depth))
	i := g.IntN(len(f.registers))
	old, latches := []string{f.registers[i].name}, g.variables(depth) // the youngest latch is first

	sources := slices.Clone(latches)
	switch g.plant(missing, reversed) {
	case missing:
		sources = sources[1:]
	case reversed:
		slices.Reverse(sources)
	}
	value := old[0]
	for _, latch := range slices.Backward(sources) {
		value = fill("or(%, %)", latch, value)
	}
	body := f.nodes
	f.nodes = nil
	read := []string{g.let(f, "%", value)}
	f.nodes = append(f.nodes, rewired(body, old, read)...)
	_, next := state(f.registers)
	load(f.registers, replaceAll(next, old, read))

	entering := g.let(f, "inl %", f.registers[i].next)
	f.registers[i].next = g.let(f, "or(%, %)", latches[depth-1], old[0])
	for _, latch := range latches {
		f.registers = append(f.registers, register{latch, none, entering})
		entering = latch
	}
}

// unroll takes two steps in a cycle.
func (g *generator) unroll(f *flow) {
	const stale slip = "the second step of a cycle reads a register from before the first"
	g.note("unrolled")
	now, next := state(f.registers)
	between := slices.Clone(next)
	if g.plant(stale) == stale {
		i := g.IntN(len(now))
		between[i] = now[i]
	}
	outs := bound(f.nodes)
	old, names := slices.Concat(now, outs), slices.Concat(between, g.variables(len(outs)))
	f.nodes = append(f.nodes, rewired(f.nodes, old, names)...)
	load(f.registers, replaceAll(next, old, names))
}

// sequence spreads the nodes over two to four cycles.
func (g *generator) sequence(f *flow) {
	phases := g.between(2, 4)
	cuts := []int{0, len(f.nodes)}
	for range phases - 1 {
		cuts = append(cuts, g.IntN(len(f.nodes)+1))
	}
	slices.Sort(cuts)
	var parts [][]node
	for i := range phases {
		parts = append(parts, f.nodes[cuts[i]:cuts[i+1]])
	}
	if !slices.ContainsFunc(bound(f.nodes), func(v string) bool { return !g.data[v] }) && g.oneIn(2) {
		g.sequenceByCounter(f, parts)
	} else {
		g.sequenceByVariants(f, parts)
	}
}

// sequenceByVariants has a state with a variant for each phase, which holds the values that are still needed.
func (g *generator) sequenceByVariants(f *flow, parts [][]node) {
	const lost slip = "the last phase does not write a register"
	g.note("sequenced in % states", strconv.Itoa(len(parts)))
	now, next := state(f.registers)
	if g.plant(lost) == lost {
		i := g.IntN(len(now))
		next[i] = now[i]
	}
	last := len(parts) - 1
	side := func(i int) string {
		if i == last {
			return strings.TrimSpace(strings.Repeat("inr ", i))
		}
		return strings.Repeat("inr ", i) + "inl"
	}
	held := func(i int) []string { return without(needs(slices.Concat(parts[i:]...), next), now) }
	var arms []string
	for i, part := range parts[:last] {
		arms = append(arms, arm(side(i), held(i), fill("(% %, %)", side(i+1), g.outline(part, held(i+1)), tuple(now))))
	}
	arms = append(arms, arm(side(last), held(last), fill("(inl (), %)", g.outline(parts[last], next))))

	phase := g.name("v")
	f.nodes = nil
	outs := g.letAll(f, 1+len(now), "case % {\n    %\n  }", phase, strings.Join(arms, "\n  | "))
	load(f.registers, outs[1:])
	f.registers = append(f.registers, register{phase, "inl ()", outs[0]})
}

// sequenceByCounter counts the phases, and keeps each result in a register, where it stays when it is no longer needed.
func (g *generator) sequenceByCounter(f *flow, parts [][]node) {
	const disordered slip = "the first two phases are in the wrong order"
	g.note("sequenced by a counter to %", strconv.Itoa(len(parts)))
	last := len(parts) - 1
	now, next := state(f.registers)
	phase := g.name("v")
	turns := []string{"0", "1", "2", "3"}
	if g.plant(disordered) == disordered {
		turns[0], turns[1] = turns[1], turns[0]
	}
	f.nodes = nil
	inTurn := func(i int, results, old []string) []string {
		return g.letAll(f, len(old), "if % == % then % else %", phase, turns[i], g.outline(parts[i], results), tuple(old))
	}
	load(f.registers, inTurn(last, next, now))
	for i, part := range parts[:last] {
		temporaries := bound(part)
		for j, value := range inTurn(i, temporaries, temporaries) {
			f.registers = append(f.registers, register{temporaries[j], "a0", value})
		}
	}
	f.registers = append(f.registers, register{phase, zero(len(parts)), g.let(f, "% + 1", phase)})
}

// speculate computes both branches of each guarded call, and then selects.
func (g *generator) speculate(f *flow) {
	const crossed slip = "the wrong branch is selected"
	for i, n := range f.nodes {
		if n.guard == nil {
			continue
		}
		selection := "then one else other"
		if g.plant(crossed) == crossed {
			selection = "then other else one"
		}
		f.nodes[i].text = fill("{ let one = %; let other = %; if % % }", n.guard.yes, n.guard.no, n.guard.test, selection)
	}
	g.note("both branches computed")
}

// secondThread shares the units with a thread that starts from other values.
func (g *generator) secondThread(f *flow) {
	const leak slip = "the threads share a register"
	if g.fair {
		// A fair function might always say yes to the same thread.
		g.slowDown(f)
		return
	}
	g.extraCalls = true
	now, next := state(f.registers)
	var others []register
	for _, r := range f.registers {
		initial := parameter.ReplaceAllStringFunc(r.initial, func(a string) string {
			number, _ := strconv.Atoi(a[1:]) // the pattern has only digits there
			return "a" + strconv.Itoa(number+g.params)
		})
		others = append(others, register{name: g.name("v"), initial: initial})
	}
	g.params *= 2
	waiting, _ := state(others)
	if g.plant(leak) == leak {
		i := g.IntN(len(now))
		waiting[i] = next[i]
	}
	if g.oneIn(2) {
		g.note("a second thread, by swapping")
		load(f.registers, waiting)
		load(others, next)
		f.registers = append(f.registers, others...)
		return
	}

	g.note("a second thread, by a turn bit")
	theirs, _ := state(others)
	turn, body := g.name("v"), f.nodes
	f.nodes = nil
	chosen := g.letAll(f, len(now), "if % then % else %", turn, tuple(now), tuple(theirs))
	f.nodes = append(f.nodes, rewired(body, now, chosen)...)
	results := tuple(replaceAll(next, now, chosen))
	kept := replace(replace(tuple(waiting), now, chosen), theirs, now)
	load(f.registers, g.letAll(f, len(now), "if % then % else %", turn, results, kept))
	load(others, g.letAll(f, len(now), "if % then % else %", turn, tuple(theirs), results))
	f.registers = append(f.registers, others...)
	f.registers = append(f.registers, register{turn, yes, g.let(f, "if % then % else %", turn, no, yes)})
}
