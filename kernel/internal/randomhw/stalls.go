package randomhw

import (
	"slices"
	"strconv"
)

// A gate is a truth value that says in which cycles a part may work. It is true again and again.

// slowDown works in every second or third cycle.
func (g *generator) slowDown(f *flow) { g.gated(f, (*generator).periodicGate) }

// stall works when a function allows it.
func (g *generator) stall(f *flow) {
	g.gated(f, pick(g, (*generator).boundedGate, (*generator).fairGate))
}

// gated keeps the registers as they are while a gate is shut. The units either rest or have their results ignored.
func (g *generator) gated(f *flow, gate func(*generator, *flow) string) {
	const runsOn slip = "a register is written during a stall"
	now, next := state(f.registers)
	held := slices.Clone(now)
	bug := g.plant(runsOn)
	if bug == runsOn {
		i := g.IntN(len(now))
		held[i] = next[i]
	}
	work := tuple(next)
	// A fair function that is asked in vain might say yes only then.
	if bug != runsOn && (g.fair || !g.oneIn(4)) {
		work = g.outline(f.nodes, next)
		f.nodes = nil
	}
	open := gate(g, f)
	load(f.registers[:len(now)], g.letAll(f, len(now), "if % then % else %", open, work, tuple(held)))
}

// anyGate may also be always open.
func (g *generator) anyGate(f *flow) string {
	if g.oneIn(3) {
		return yes
	}
	return pick(g, (*generator).periodicGate, (*generator).boundedGate, (*generator).fairGate)(g, f)
}

func (g *generator) periodicGate(f *flow) string {
	phase := g.name("v")
	if g.oneIn(2) {
		g.note("half speed")
		f.registers = append(f.registers, register{phase, pick(g, yes, no), g.let(f, "if % then % else %", phase, no, yes)})
		return phase
	}
	period := g.between(2, 3)
	g.note("one cycle in %", strconv.Itoa(period))
	f.registers = append(f.registers, register{phase, zero(period), g.let(f, "% + 1", phase)})
	return g.let(f, "% == %", phase, strconv.Itoa(g.IntN(period)))
}

// boundedGate asks a function of the time or of a register, but opens when it has been shut for long enough.
func (g *generator) boundedGate(f *flow) string {
	most := g.between(1, 3)
	g.note("stalls of at most %", strconv.Itoa(most))
	ready, waited := g.name("ready"), g.name("v")
	subject, domain := pick(g, f.registers...).name, "A"
	if !g.data[subject] || g.oneIn(2) {
		subject, domain = g.time(f), "E"
	}
	g.declarations = append(g.declarations, fill("% % : % → 1 + 1", pick(g, "pure", "opaque"), ready, domain))
	open := g.let(f, "if % == % then % else %(%)", waited, strconv.Itoa(most), yes, ready, subject)
	f.registers = append(f.registers, register{waited, zero(most + 1), g.let(f, "if % then 0 else % + 1", open, waited)})
	return open
}

func (g *generator) fairGate(f *flow) string {
	g.note("fair stalls")
	g.fair = true
	ready := g.name("ready")
	g.declarations = append(g.declarations, fill("fair % : E → 1 + 1", ready))
	return g.let(f, "%(%)", ready, g.time(f))
}

// time adds a register that ticks in each cycle.
func (g *generator) time(f *flow) string {
	now := g.name("v")
	f.registers = append(f.registers, register{now, "clock", g.let(f, "tick(%)", now)})
	return now
}

// zero is the first of n numbers.
func zero(n int) string { return fill("(0 : Fin(%))", strconv.Itoa(n)) }
