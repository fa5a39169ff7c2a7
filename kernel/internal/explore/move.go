package explore

import (
	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// question is an unknown tag that a thread needs. The zero value asks nothing.
type question struct {
	thread int
	wire   netlist.Wire
}

func (q question) isAsked() bool { return q.wire != netlist.None }

// questionAt returns what a thread that has stopped needs to know, if anything.
func questionAt(thread int, stop proof.Stop) question {
	if stop.Reason != proof.AtTag {
		return question{}
	}
	return question{thread, stop.Wire}
}

func (g *Game) tagOf(q question) symbol { return g.Threads[q.thread].Values[q.wire] }

// answer narrows the position to one side of a tag.
func (g *Game) answer(q question, side kernel.Side) {
	g.Assign(g.tagOf(q), proof.Tag(side))
	for i := range g.Table.Entries {
		e := &g.Table.Entries[i]
		proof.ClearInactive(g.Table.Results(e), e.Fn.Results)
	}
}

// fork runs then once for each answer to a question.
func (g *Game) fork(q question, then func(kernel.Side)) {
	before := &proof.State{}
	if last := len(g.saved) - 1; last >= 0 {
		before, g.saved = g.saved[last], g.saved[:last]
	}
	before.CopyFrom(g.State)
	held := append([]symbol(nil), g.held...)
	g.answer(q, kernel.Left)
	then(kernel.Left)
	g.CopyFrom(before)
	g.held, g.saved = held, append(g.saved, before)
	g.answer(q, kernel.Right)
	then(kernel.Right)
}

// record adds a step to the proof of the present move.
func (g *Game) record(rule proof.Rule, a, b int) {
	g.steps = append(g.steps, proof.Step{Rule: rule, A: int32(a), B: int32(b)})
}

func (g *Game) run(thread int) proof.Stop {
	g.record(proof.Run, thread, 0)
	return g.Run(thread)
}

// advance plays to the next position, and reports whether the specification
// moved on. It stops at the end of a cycle, and at an unknown tag.
func (g *Game) advance() (progress bool) {
	stop := g.run(0)
	progress, g.pending = stop.Moved, questionAt(0, stop)
	if stop.Reason == proof.AtCall && g.server() != 0 {
		server := g.server()
		served := g.run(server)
		stop = g.run(0)
		progress, g.pending = progress || stop.Moved, questionAt(0, stop)
		if stop.Reason == proof.AtCall && g.server() == server {
			g.pending = questionAt(server, served)
		}
	}
	g.waiting = stop.Reason == proof.AtCall
	return progress
}

// expand makes the move from a position in every way. At the end of each, it
// asks reached for the number of the position there. It returns the proof of
// the move, which the next move overwrites.
func (g *Game) expand(key string, reached func(progress bool) int32) []proof.Step {
	g.load(key)
	g.steps = g.steps[:0]
	finish := func(kernel.Side) { g.record(proof.Goto, int(reached(g.advance())), 0) }
	if q := g.pending; q.isAsked() {
		g.record(proof.Split, q.thread, int(q.wire))
		g.fork(q, finish)
	} else {
		finish(kernel.Left)
	}
	return g.steps
}

// Play makes the move from a position in one way, which choose picks if there are two.
func (g *Game) Play(key string, choose func() kernel.Side) {
	g.load(key)
	g.steps = g.steps[:0]
	if g.pending.isAsked() {
		g.answer(g.pending, choose())
	}
	g.advance()
}
