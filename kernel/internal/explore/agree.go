package explore

import (
	"math/rand/v2"

	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// Where questions are deferred, the two systems may come to one value by
// different choices. This file looks for such values, and has the checker's analysis confirm them.

// mostAnalysed bounds the steps of analysis in one move, which cannot be interrupted.
const mostAnalysed = 1 << 25

func (g *Game) mayAnalyse() bool { return g.deferred != nil && g.analysed < mostAnalysed }

func (g *Game) charge(a *proof.Analysis) {
	g.analysed += a.Steps
	g.work += len(g.Table.Cells) + a.Steps/4
}

// matchCall takes the specification past its next call, if that is in the table in another form.
func (g *Game) matchCall() bool {
	if !g.mayAnalyse() {
		return false
	}
	var analysis *proof.Analysis
	fn := g.spec().Next().Fn
	for i := range g.Table.Entries {
		e := &g.Table.Entries[i]
		if e.Fn != fn {
			continue
		}
		if analysis == nil {
			analysis = g.Analyse()
			defer g.charge(analysis)
		}
		if analysis.Steps < mostAnalysed && analysis.Matches(e) {
			g.do(proof.Step{Rule: proof.Match, A: int32(i)})
			g.Match(i)
			return true
		}
	}
	return false
}

// equate makes the live values one that are equal in every case.
func (g *Game) equate(t *turn) {
	for g.mayAnalyse() && !t.impossible {
		x, y := g.equalValues()
		if x == y {
			return
		}
		g.do(proof.Step{Rule: proof.Equate, A: int32(x), B: int32(y)})
		t.impossible = !g.Equate(x, y)
	}
}

// equalValues returns two symbols that are equal in every case, of which one is held; or None twice.
func (g *Game) equalValues() (x, y symbol) {
	samples, isChoice := g.sample()
	if samples == nil {
		return proof.None, proof.None
	}
	first := make(map[uint64]symbol, len(samples))
	for s := g.Fresh - 1; s > proof.None; s-- {
		if !isChoice[s] {
			first[samples[s]] = s
		}
	}
	var analysis *proof.Analysis
	for _, s := range g.heldValues() {
		if !s.IsVariable() || !isChoice[s] {
			continue
		}
		if twin, seen := first[samples[s]]; seen && twin != s {
			if analysis == nil {
				analysis = g.Analyse()
			}
			if analysis.Steps < mostAnalysed && analysis.Agree(proof.Right, twin, s) {
				x, y = twin, s
				break
			}
		}
		first[samples[s]] = s
	}
	if analysis != nil {
		g.charge(analysis)
	}
	return x, y
}

// heldValues returns the symbols on the live wires, and the values that have been written to maps.
func (g *Game) heldValues() (held []symbol) {
	for thread := range g.Threads {
		g.live(thread, func(_ netlist.Wire, s symbol) { held = append(held, s) })
	}
	for i := range g.Table.Entries {
		if e := &g.Table.Entries[i]; e.Fn.Fact == proof.Written {
			held = append(held, g.Table.Results(e)[len(e.Fn.Map.Cell.Args):]...)
		}
	}
	return held
}

// sample gives each symbol one bit in each of 64 random cases, so that those that are
// always equal have the same bits. It returns nil if there is no choice in the table.
func (g *Game) sample() (samples []uint64, isChoice []bool) {
	possible := ^uint64(0) // the cases that fit the choices whose results are known
	bits := func(s symbol) uint64 {
		if s < proof.None {
			return rand.NewPCG(uint64(-s), 1).Uint64()
		}
		return samples[s]
	}
	for i := range g.Table.Entries {
		e := &g.Table.Entries[i]
		if e.Fn != g.Choice {
			continue
		}
		if samples == nil {
			samples, isChoice = make([]uint64, g.Fresh), make([]bool, g.Fresh)
			random := rand.NewPCG(1, 2)
			for s := range samples {
				samples[s] = random.Uint64()
			}
			samples[proof.Left], samples[proof.Right] = ^uint64(0), 0
		}
		args, result := g.Table.Args(e), g.Table.Results(e)[0]
		chosen := bits(args[0])&bits(args[1]) | ^bits(args[0])&bits(args[2])
		switch {
		case result == proof.Left || result == proof.Right:
			possible &^= chosen ^ bits(result)
		case result.IsVariable() && !isChoice[result]:
			samples[result], isChoice[result] = chosen, true
		}
	}
	for s := range samples {
		samples[s] &= possible
	}
	return samples, isChoice
}
