package explore

import (
	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// Privacy says what is forgotten of that which only the leading system has use
// for, such as the calls that decide its stalls, or the values of an unrelated thread.
type Privacy uint8

// Each forgets more than the one before.
const (
	KeepPrivate            Privacy = iota
	ForgetPrivateFunctions         // the calls of functions that the other system does not have, unless it could repeat them at once
	ForgetPrivateCalls             // likewise those of the other functions
	ForgetPrivateValues            // also those that it could repeat, and which of its private values are equal
)

func (g *Game) leads(thread int) bool { return (thread == 0) == g.specLeads }

// isPrivate reports whether it is no reason to keep an entry that a thread has use for it, at some depth.
func (g *Game) isPrivate(e *proof.Entry, thread, depth int, privacy Privacy) bool {
	if privacy == KeepPrivate || !g.leads(thread) || e.Fn.Fact != proof.Called || g.Made(e) == proof.Left {
		return false
	}
	isShared := g.funcs[e.Fn.ID].owner > 0 && g.flows[0].fromStart[e.Fn.ID] != nil
	if !isShared { // a fair function that is asked the same again must not seem to change its mind
		return depth > 0 && e.Fn.Role() != kernel.Fair
	}
	return privacy == ForgetPrivateValues || privacy == ForgetPrivateCalls && depth > 0
}

// forgetPrivateValues gives a variable of its own to each wire of the leading system whose value is neither with the other, nor in an entry that is kept.
func (g *Game) forgetPrivateValues() {
	g.marks = zeroed(g.marks, int(g.Fresh))
	share := func(_ netlist.Wire, s symbol) { g.marks[max(s, proof.None)] = true }
	for i := range g.Table.Entries {
		for _, s := range g.Table.Slots(&g.Table.Entries[i]) {
			if g.memory.kept[i] {
				share(netlist.None, s)
			}
		}
	}
	for thread := range g.Threads {
		if !g.leads(thread) {
			g.live(thread, share)
		}
	}
	for thread := range g.Threads {
		g.live(thread, func(w netlist.Wire, s symbol) {
			if s.IsVariable() && !g.marks[s] {
				g.Threads[thread].Values[w] = g.NewVariable()
			}
		})
	}
	for len(g.memory.last) < int(g.Fresh) {
		g.memory.last = append(g.memory.last, 0) // a new variable is no argument
	}
}
