package explore

import (
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
)

// Matcher finds the registers of two closed netlists that are equal in every
// cycle. It first takes all to be equal, and then tells them apart by their
// first and next values, until no class falls apart any more.
type Matcher struct {
	spec, impl *netlist.Netlist
	claim      proof.LockStep
	classes    int
}

// NewMatcher begins to match two netlists that have one parameter type.
func NewMatcher(spec, impl *netlist.Netlist) *Matcher {
	return &Matcher{spec: spec, impl: impl, claim: proof.LockStep{Classes: [2][]int{make([]int, len(spec.State)), make([]int, len(impl.State))}}}
}

// Size measures the work of one refinement.
func (m *Matcher) Size() int { return len(m.spec.Types) + len(m.impl.Types) }

// Refine tells more registers apart. Once there is no need to, it returns the claim; until then nil.
func (m *Matcher) Refine() *proof.LockStep {
	type behaviour struct{ class, start, next int }
	classes := map[behaviour]int{}
	for side, numbers := range m.claim.Number(m.spec, m.impl) {
		for r, class := range m.claim.Classes[side] {
			b := behaviour{class, numbers.Start[r], numbers.Next[r]}
			if classes[b] == 0 {
				classes[b] = len(classes) + 1
			}
			m.claim.Classes[side][r] = classes[b]
		}
	}
	if len(classes) == m.classes {
		return &m.claim
	}
	m.classes = len(classes)
	return nil
}
