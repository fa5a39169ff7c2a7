package explore

import (
	"slices"

	"sysrepl/kernel/internal/proof"
)

// A move leads from one position to the next, and branches at each question: a
// step that has cases. Without built-ins, a move answers one question, and stops
// at the next. Comparisons ask so many that it pays to store fewer positions:
// then a move is a whole cycle of the implementation, with all that the
// specification can do after it.

// Way is one way through a move: the case that it takes at each question.
type Way []int32

// Path is a way through each of some moves in a row.
type Path []Way

// phase is a part of a long move.
type phase uint8

const (
	leading   phase = iota // the specification runs, if it can
	serving                // the implementation runs a cycle
	following              // the specification catches up
	trailing               // or else the implementation does, after a cycle of an impatient specification
	tidying                // the maps are brought into their usual form
)

// mostCycles bounds a system that catches up, since it may need no further call.
const mostCycles = 3

// turn is how far a move has got.
type turn struct {
	phase      phase
	progress   bool // the specification has moved
	cycles     int  // that the specification has ended
	server     int
	branched   bool     // it has answered a question
	merged     bool     // two symbols have been made one
	impossible bool     // a step has found a contradiction
	floors     []symbol // written maps that the next position is to take as unknown ones
}

func (t *turn) answer(question proof.Step, which int) {
	t.branched, t.merged = true, t.merged || question.Rule == proof.Compare && which == 0
}

// sprints reports whether a move goes on after the specification has got a little
// further in a long cycle. While a deep pipeline fills, that saves writing down each of its large tables.
func (g *Game) sprints(stop proof.Stop) bool {
	const longCycle = 32 // operations
	return stop.Moved && stop.Reason == proof.AtCall && len(g.spec().Ops) > longCycle && g.server() != 0
}

// do records a step in the proof of the present move. The caller carries it out.
func (g *Game) do(step proof.Step) {
	if g.watch != nil {
		g.watch()
	}
	g.steps = append(g.steps, step)
	switch {
	case !g.longMoves || step.Rule == proof.Run || step.Rule == proof.Follow:
	case step.Rule == proof.Instance: // most of which change nothing
		g.work += 16 + len(g.Table.Cells)/16
	default:
		g.work += len(g.Table.Cells)
	}
}

func (g *Game) run(thread int) proof.Stop {
	g.do(proof.Step{Rule: proof.Run, A: int32(thread)})
	return g.Run(thread)
}

// fork runs then once for each possible case of a question.
func (g *Game) fork(question proof.Step, then func(which int)) {
	before := g.borrow()
	held := slices.Clone(g.held)
	for which := range g.Cases(question) {
		if which > 0 {
			g.CopyFrom(before)
			g.held, g.pending = append(g.held[:0], held...), proof.Step{}
		}
		if g.Narrow(question, which) {
			then(which)
		}
	}
	g.saved = append(g.saved, before)
}

// borrow returns a copy of the present state.
func (g *Game) borrow() *proof.State {
	before := &proof.State{}
	if last := len(g.saved) - 1; last >= 0 {
		before, g.saved = g.saved[last], g.saved[:last]
	}
	before.CopyFrom(g.State)
	return before
}

// giveBack returns to a state from borrow.
func (g *Game) giveBack(before *proof.State) {
	g.CopyFrom(before)
	g.saved = append(g.saved, before)
}

// proceed plays on, and returns the next question. If that is none, the move has ended.
func (g *Game) proceed(t *turn) proof.Step {
	if !g.longMoves {
		question := g.pending
		g.pending = proof.Step{}
		if !question.Branches() {
			t.progress = g.advance()
		}
		return question
	}
	for t.phase != tidying {
		if t.phase == trailing {
			if question := g.trail(t); question.Branches() {
				return question
			}
			continue
		}
		thread := 0
		if t.phase == serving {
			thread = t.server
		}
		stop := g.run(thread)
		if thread == 0 {
			t.progress, g.waiting = t.progress || stop.Moved, stop.Reason == proof.AtCall
		}
		if stop.Reason == proof.AtQuestion {
			return stop.Question
		}
		if stop.Reason == proof.AtCall {
			question, helped := g.help(t)
			if question.Branches() || t.impossible {
				return question
			}
			if helped {
				continue
			}
		}
		t.phase = g.phaseAfter(t, stop)
	}
	if question := g.useLaws(t); question.Branches() || t.impossible {
		return question
	}
	g.equate(t)
	return g.tidy(t)
}

// trail lets one part of the implementation do a cycle, as far as its calls have been made.
func (g *Game) trail(t *turn) (question proof.Step) {
	if t.server == len(g.Threads) {
		t.phase = tidying
		return question
	}
	g.do(proof.Step{Rule: proof.Follow, A: int32(t.server)})
	stop := g.Follow(t.server)
	if stop.Reason == proof.AtCycle {
		t.cycles++
	}
	if stop.Reason == proof.AtCall || t.cycles == mostCycles {
		t.server, t.cycles = t.server+1, 0
	}
	return stop.Question
}

// help tries to spare the specification the wait for a call. A law may show that
// it has been made. If it does not count, the specification may make it itself,
// but it rather waits for the implementation, since that keeps the two in step.
func (g *Game) help(t *turn) (question proof.Step, helped bool) {
	question = g.useLaws(t)
	if question.Branches() || t.impossible {
		return question, false
	}
	if t.phase != serving && (g.matchCall() || g.owe()) {
		t.progress, g.waiting = true, false
		return question, true
	}
	fn, args := g.awaited()
	if len(g.Laws) > 0 && g.Table.Find(fn, args) != nil {
		return question, true
	}
	if fn.Counts || !g.impatient[g.spec().At] && g.canServe() {
		return question, false
	}
	g.do(proof.Step{Rule: proof.Assume})
	g.Assume()
	return question, true
}

func (g *Game) phaseAfter(t *turn, stop proof.Stop) phase {
	switch {
	case t.phase == serving:
		return following
	case stop.Reason == proof.AtCycle && g.specLeads:
		t.server, t.cycles = 1, 0
		return trailing
	case stop.Reason == proof.AtCycle:
		t.cycles++
		if t.phase == following && t.cycles < mostCycles {
			return following
		}
	case t.phase == leading && !t.progress && g.server() != 0, t.phase == following && !t.branched && t.cycles == 0 && g.sprints(stop):
		t.server = g.server()
		return serving
	}
	return tidying
}

// advance is the rest of a short move. It stops at the end of a cycle, and at
// a question, which it leaves pending. It reports whether the specification moved.
func (g *Game) advance() (progress bool) {
	stop := g.run(0)
	progress, g.pending = stop.Moved, stop.Question
	for serves := stop.Reason == proof.AtCall && g.server() != 0; serves; serves = g.sprints(stop) && !g.pending.Branches() {
		server := g.server()
		served := g.run(server)
		stop = g.run(0)
		progress, g.pending = progress || stop.Moved, stop.Question
		if stop.Reason == proof.AtCall && g.server() == server {
			g.pending = served.Question
		}
	}
	g.waiting = stop.Reason == proof.AtCall
	return progress
}

// finish ends a move, maybe at a question, which the next move then comes to again.
func (g *Game) finish(t *turn) {
	g.floors = t.floors
	if g.longMoves && (t.phase != tidying || g.waiting && g.Table.Find(g.awaited()) != nil) {
		g.waiting = false // so that it is judged only at the end of a cycle
	}
}

// begin goes to a position, to make its move.
func (g *Game) begin(key string, recall Recall) {
	const usualLead = 4
	g.load(key)
	g.steps, g.lead, g.longest, g.analysed = g.steps[:0], 0, recall.Depth, 0
	if recall.Thrifty && recall.Depth == Exact {
		g.lead = usualLead
	}
}

// expand makes the move from a position in every way. At the end of each, it
// asks reached for the number of the position there. It returns the proof of
// the move, which the next move overwrites.
func (g *Game) expand(key string, recall Recall, reached func(way Way, progress bool) int32) []proof.Step {
	const mostWays = 1024 // after which the move ends at each question, so that no one move takes long
	g.begin(key, recall)
	ways := 0
	var explore func(t turn, way Way)
	explore = func(t turn, way Way) {
		question := g.proceed(&t)
		if t.impossible {
			return
		}
		if !question.Branches() || ways >= mostWays {
			ways++
			g.finish(&t)
			g.do(proof.Step{Rule: proof.Goto, A: reached(way, g.Progresses(t.progress))})
			return
		}
		g.do(question)
		waiting := g.waiting
		g.fork(question, func(which int) {
			g.waiting = waiting
			t := t
			t.answer(question, which)
			explore(t, append(way, int32(which)))
		})
	}
	explore(turn{}, g.way[:0])
	return g.steps
}

// Play makes the move from a position in one way. Choose gives the case to take
// at each question, or ends the move there with -1. Play reports whether those cases were possible.
func (g *Game) Play(key string, recall Recall, choose func(question proof.Step) int) (possible bool) {
	g.begin(key, recall)
	var t turn
	for question := g.proceed(&t); question.Branches(); question = g.proceed(&t) {
		g.do(question)
		which := choose(question)
		if which < 0 {
			break
		}
		if !g.Narrow(question, which) {
			return false
		}
		t.answer(question, which)
	}
	g.finish(&t)
	return !t.impossible
}

// wayOf returns one of the ways in which expand makes a move, by its index.
func (g *Game) wayOf(key string, recall Recall, index int32) (found Way) {
	g.expand(key, recall, func(way Way, _ bool) int32 {
		if index == 0 {
			found = slices.Clone(way)
		}
		index--
		return 0
	})
	return found
}
