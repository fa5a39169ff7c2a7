package explore

import (
	"slices"

	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// A specification that waits for each call keeps step with the back of a
// pipeline, and the table holds all that the front has done since. That has no
// bound if the front may drop items while the back stalls. On credit, the
// specification keeps step with the front, and the table holds what the back still has to do.

// mostDebts ends a game in which the specification runs ever further ahead.
const mostDebts = 512

func isCountedCall(o proof.Op) bool { return o.Op == netlist.Call && o.Fn.Counts }

// firstCall returns the first operation in the specification's cycle that is a call that counts, or -1.
func (g *Game) firstCall() int {
	t := g.spec()
	if i := slices.IndexFunc(t.Ops[t.Loop:], isCountedCall); i >= 0 {
		return t.Loop + i
	}
	return -1
}

// CanOwe reports whether the game is on credit, and the specification has a call that it would owe.
func (g *Game) CanOwe() bool {
	return g.credit && slices.ContainsFunc(g.spec().Ops[g.firstCall()+1:], isCountedCall)
}

// owe takes the specification past its next call, if that may be a debt. It always waits for the first of its cycle.
func (g *Game) owe() bool {
	t := g.spec()
	if !g.credit || !t.Next().Fn.Counts || t.Values[t.Next().Guard] != proof.Right || t.At <= g.firstCall() {
		return false
	}
	g.do(proof.Step{Rule: proof.Owe})
	g.Owe()
	g.HasDeferred = true
	return true
}

// cannotPay reports whether there are too many debts, or one whose call is out of the implementation's reach. It follows keep, for that thread.
func (g *Game) cannotPay(thread int) bool {
	for i := range g.Debts.Entries {
		debt := &g.Debts.Entries[i]
		owner := g.funcs[debt.Fn.ID].owner
		if owner != thread || g.IsPaid(debt) {
			continue
		}
		at := slices.IndexFunc(g.Table.Entries, func(e proof.Entry) bool {
			return e.Fn == debt.Fn && slices.Equal(g.Table.Args(&e), g.Debts.Args(debt))
		})
		return owner == 0 || at < 0 || g.memory.missing[at] > 0 || len(g.Debts.Entries) > mostDebts // the later ones may hang on the oldest
	}
	return false
}

// putDebts writes the unpaid debts into a key.
func (g *Game) putDebts() {
	for i := range g.Debts.Entries {
		if debt := &g.Debts.Entries[i]; !g.IsPaid(debt) {
			g.coder.put(1 + debt.Fn.ID)
			for _, s := range g.Debts.Args(debt) {
				g.coder.putSymbol(s)
			}
		}
	}
	g.coder.put(0)
}
