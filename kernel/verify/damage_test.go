package verify

import (
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/explore"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
	"sysrepl/kernel/kerneltest"
)

// editClaim changes the state that the claim of a position describes.
func editClaim(lane *proof.Lane, position int, change func(*proof.State)) {
	s := kerneltest.Must(proof.NewState(lane.Spec, lane.Impl, lane.Converse))
	if lane.Deferred != nil {
		s.Defer(lane.Deferred)
	}
	s.Load(lane.Positions[position].Claim)
	change(s)
	var claim []byte
	put := func(n int) { claim = binary.AppendUvarint(claim, uint64(n)) }
	for _, t := range s.Threads {
		put(t.At)
		for _, w := range t.Live(t.At) {
			put(t.Values[w].Code())
		}
	}
	for i := range s.Table.Entries {
		put(1 + s.Table.Entries[i].Fn.ID)
		for _, symbol := range s.Table.Slots(&s.Table.Entries[i]) {
			put(symbol.Code())
		}
	}
	put(0)
	for i := range s.Debts.Entries {
		put(1 + s.Debts.Entries[i].Fn.ID)
		for _, symbol := range s.Debts.Args(&s.Debts.Entries[i]) {
			put(symbol.Code())
		}
	}
	put(0)
	lane.Positions[position].Claim = string(claim)
}

// damage changes a lane of a proof at random, and reports whether that is sure to spoil a valid one.
type damage func(r *rand.Rand, p *proof.Proof, lane *proof.Lane) (fatal bool)

func dropPosition(r *rand.Rand, _ *proof.Proof, lane *proof.Lane) bool {
	i := r.IntN(len(lane.Positions))
	last := i == len(lane.Positions)-1
	lane.Positions = slices.Delete(lane.Positions, i, i+1)
	return last // or else the others move up, and one might do in its place
}

// addFact claims that the specification's next call has been made.
func addFact(r *rand.Rand, _ *proof.Proof, lane *proof.Lane) (fatal bool) {
	i := r.IntN(len(lane.Positions))
	editClaim(lane, i, func(s *proof.State) {
		spec := &s.Threads[0]
		if o := spec.Next(); o.Op == netlist.Call {
			s.AddCall(o.Fn, s.Read(spec, o.In, o.Fn.Args))
			fatal = i == 0
		}
	})
	return fatal
}

func swapSymbols(r *rand.Rand, _ *proof.Proof, lane *proof.Lane) bool {
	editClaim(lane, r.IntN(len(lane.Positions)), func(s *proof.State) {
		a, b := proof.Symbol(r.IntN(int(s.Fresh))), proof.Symbol(r.IntN(int(s.Fresh)))
		symbols := s.Threads[r.IntN(len(s.Threads))].Values
		if r.IntN(2) == 0 {
			symbols = s.Table.Cells
		}
		for i, old := range symbols {
			switch old {
			case a:
				symbols[i] = b
			case b:
				symbols[i] = a
			}
		}
	})
	return false
}

func flattenRanks(_ *rand.Rand, _ *proof.Proof, lane *proof.Lane) bool {
	for i := range lane.Positions {
		lane.Positions[i].Rank = 0
	}
	return false
}

func leaveOutLane(r *rand.Rand, p *proof.Proof, _ *proof.Lane) bool {
	i := r.IntN(len(p.Lanes))
	p.Lanes = slices.Delete(p.Lanes, i, i+1)
	return p.LockStep == nil
}

func leaveOutNode(r *rand.Rand, _ *proof.Proof, lane *proof.Lane) bool {
	part := *lane.Spec
	i := r.IntN(len(part.Kept))
	part.Kept = slices.Delete(slices.Clone(part.Kept), i, i+1)
	lane.Spec = &part
	return false
}

func changeStep(r *rand.Rand, _ *proof.Proof, lane *proof.Lane) bool {
	p := &lane.Positions[r.IntN(len(lane.Positions))]
	p.Move = append(slices.Clone(p.Move), proof.Step{Rule: proof.Goto})
	p.Move[r.IntN(len(p.Move))] = proof.Step{Rule: proof.Rule(r.IntN(int(proof.Owe) + 1)), A: int32(r.IntN(len(lane.Positions))), B: int32(r.IntN(8))}
	return false
}

func inventLockStep(r *rand.Rand, p *proof.Proof, lane *proof.Lane) bool {
	classes := func() []int {
		all := make([]int, 64)
		for i := range all {
			all[i] = i * r.IntN(2)
		}
		return all[:len(lane.Spec.State)]
	}
	p.Lanes, p.LockStep = nil, &proof.LockStep{Classes: [2][]int{classes(), classes()}}
	return false
}

var damages = []damage{dropPosition, addFact, swapSymbols, flattenRanks, leaveOutLane, leaveOutNode, changeStep, inventLockStep}

func damaged(r *rand.Rand, p *proof.Proof, d damage) (_ *proof.Proof, fatal bool) {
	c := &proof.Proof{Lanes: slices.Clone(p.Lanes), LockStep: p.LockStep}
	lane := &c.Lanes[r.IntN(len(c.Lanes))]
	lane.Positions = slices.Clone(lane.Positions)
	return c, d(r, c, lane)
}

type freeMeter struct{ spent int }

func (m *freeMeter) Spend(int)     { m.spent++ }
func (m *freeMeter) Found()        {}
func (m *freeMeter) Stopped() bool { return false }

// nearProof returns all that small searches find, even where the specification starves.
func nearProof(spec, impl *netlist.Netlist) *proof.Proof {
	p, slicer := &proof.Proof{}, explore.NewSlicer(impl)
	for part := range explore.NewSlicer(spec).Lanes {
		meter := &freeMeter{}
		s := explore.New(part, slicer.Serving(part)).NewSearch(explore.Recall{Depth: 2}, meter)
		for range 20 {
			s.Run(func() bool { return meter.spent < 300 })
			s.TakeSuspects()
		}
		p.Lanes = append(p.Lanes, s.Proof())
	}
	return p
}

func randomPair(seed uint64) (spec, impl *kernel.System) {
	p := newProgrammer(seed)
	a := p.block(2+p.IntN(3), 2)
	return p.system(a), p.system(p.edit(a))
}

func TestNoDamagedProofPassesForAFalseClaim(t *testing.T) {
	tried, rejected := make([]int, len(damages)), make([]int, len(damages))
	for seed := range uint64(*pairs) {
		r := rand.New(rand.NewPCG(seed, 1))
		spec, impl := randomPair(seed)
		specNet, implNet := kerneltest.Must(netlist.Compile(t.Context(), spec)), kerneltest.Must(netlist.Compile(t.Context(), impl))
		prover := newProver(t.Context(), spec, impl, Options{Budget: 3000})
		p := prover.search(specNet, implNet)
		isFalse := prover.Counterexample != nil
		if isFalse {
			p = nearProof(specNet, implNet)
		}
		if p == nil || len(p.Lanes) == 0 {
			continue
		}
		if err := proof.Check(t.Context(), specNet, implNet, p); (err != nil) != isFalse {
			t.Fatalf("seed %d: the claim is %t, and the checker says %v", seed, !isFalse, err)
		}
		for round := range 4 * len(damages) {
			kind := round % len(damages)
			spoilt, fatal := damaged(r, p, damages[kind])
			err := proof.Check(t.Context(), specNet, implNet, spoilt)
			if err == nil && (isFalse || fatal) {
				t.Fatalf("seed %d: damage %d passes, and the claim is %t", seed, kind, !isFalse)
			}
			if !isFalse {
				tried[kind]++
			}
			if !isFalse && err != nil {
				rejected[kind]++
			}
		}
	}
	for kind := range damages {
		if rejected[kind]*4 < tried[kind] || tried[kind] == 0 {
			t.Errorf("damage %d spoils only %d of %d valid proofs", kind, rejected[kind], tried[kind])
		}
	}
}
