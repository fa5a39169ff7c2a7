package verify

import (
	"slices"
	"strings"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/internal/netlist"
	"sysrepl/kernel/internal/proof"
	"sysrepl/kernel/kerneltest"
)

// forger writes proofs by hand, about systems whose registers never change.
type forger struct {
	*programmer
	f, test *kernel.Func
}

func newForger() forger {
	p := newProgrammer(0)
	p.registers = 5
	return forger{p, p.plain[0], p.branches[0]}
}

// calling returns a system that applies a function to its registers in every cycle, or only before the first, and drops the result.
func (f forger) calling(body *kernel.Func, once bool) *kernel.System {
	state := f.system(nil).State()
	call := kerneltest.Must(kernel.Annotate(f.Compose(pi1, f.Pair(id, body)), state, state))
	if once {
		return kerneltest.Must(kernel.Loop(call, id))
	}
	return kerneltest.Must(kernel.Loop(id, call))
}

// forgery is a proof in which every operation defers its question. Position 0 is the start, and position 1 the beginning of a cycle.
type forgery struct {
	spec, impl *kernel.Func
	claim      func(*proof.State) // adds to the claim of position 1
	move       []proof.Step       // of position 1
	later      []laterPosition

	owesAtFirst bool // the specification makes its call only before the first cycle, and passes it as a debt
}

// laterPosition is at the beginning of a cycle too.
type laterPosition struct {
	claim func(*proof.State)
	move  []proof.Step
}

func (f forger) check(t *testing.T, p forgery) error {
	t.Helper()
	spec, impl, err := kernel.Comparable(f.calling(p.spec, p.owesAtFirst), f.calling(p.impl, false))
	if err != nil {
		t.Fatal(err)
	}
	specNet, implNet := kerneltest.Must(netlist.Compile(t.Context(), spec)), kerneltest.Must(netlist.Compile(t.Context(), impl))
	lane := proof.Lane{Spec: specNet.Whole(), Impl: []*netlist.Slice{implNet.Whole()}}
	for _, n := range []*netlist.Netlist{specNet, implNet} {
		lane.Deferred = append(lane.Deferred, slices.Repeat([]bool{true}, len(n.Nodes)+2))
	}
	add := func(move []proof.Step, claim func(*proof.State)) {
		lane.Positions = append(lane.Positions, proof.Position{Claim: strings.Repeat("\x00", 64), Move: move})
		editClaim(&lane, len(lane.Positions)-1, claim)
	}
	start := []proof.Step{runImpl, runSpec, goTo(1)}
	if p.owesAtFirst {
		start = slices.Insert(start, 0, owe)
	}
	add(start, (*proof.State).Start)
	for _, position := range append([]laterPosition{{p.claim, p.move}}, p.later...) {
		add(position.move, func(s *proof.State) {
			s.Start()
			if p.owesAtFirst {
				s.Owe()
			}
			s.Run(0)
			s.Run(1)
			if position.claim != nil {
				position.claim(s)
			}
		})
	}
	return proof.Check(t.Context(), specNet, implNet, &proof.Proof{Lanes: []proof.Lane{lane}})
}

var (
	owe     = proof.Step{Rule: proof.Owe}
	runSpec = proof.Step{Rule: proof.Run, A: 0}
	runImpl = proof.Step{Rule: proof.Run, A: 1}
)

func goTo(position int32) proof.Step { return proof.Step{Rule: proof.Goto, A: position} }

// register returns the variable that a forged claim has in a register.
func register(r int) proof.Symbol { return proof.FirstVariable + proof.Symbol(r) }

func (f forger) accepts(t *testing.T, p forgery) {
	t.Helper()
	if err := f.check(t, p); err != nil {
		t.Errorf("a proof of a true claim is rejected: %v", err)
	}
}

func (f forger) rejects(t *testing.T, p forgery) {
	t.Helper()
	if f.check(t, p) == nil {
		t.Error("a proof of a false claim is accepted")
	}
}

func TestForgedComparisonsWithoutResultsAreNotOneTag(t *testing.T) {
	f := newForger()
	written := f.Compose(kernel.Primitive(kernel.Write), f.Pair(f.Compose(kernel.Primitive(kernel.Fill), f.read(3)), f.Pair(f.read(2), f.read(4))))
	at := func(r int) *kernel.Func {
		return f.Compose(f.f, kernel.Primitive(kernel.Read), f.Pair(written, f.read(r)))
	}
	move := []proof.Step{runImpl, runSpec, goTo(1)}
	f.accepts(t, forgery{spec: at(0), impl: at(0), move: move})
	f.rejects(t, forgery{spec: f.Compose(f.f, f.read(4)), impl: at(0), move: move})
	f.rejects(t, forgery{spec: at(0), impl: at(1), move: move, claim: func(s *proof.State) {
		s.Table.Add(s.Equality, []proof.Symbol{register(0), register(2)})
		s.Table.Add(s.Equality, []proof.Symbol{register(1), register(2)})
	}})
}

func TestForgedCallsUnderAGuardAreNotMade(t *testing.T) {
	f := newForger()
	test, call := f.Compose(f.test, f.read(0)), f.Compose(f.f, f.read(1))
	always := f.Pair(call, test)
	sometimes := choose(&f.Builder, test, call, f.read(1))
	for _, pass := range [][]proof.Step{nil, {{Rule: proof.Match, A: 2}}} { // after the test and a gate, the call is entry 2
		move := slices.Concat([]proof.Step{runImpl, runSpec}, pass, []proof.Step{runSpec, goTo(1)})
		f.rejects(t, forgery{spec: always, impl: sometimes, move: move})
	}
	move := []proof.Step{runImpl, runSpec, goTo(1)}
	f.accepts(t, forgery{spec: sometimes, impl: always, move: move})
	f.rejects(t, forgery{spec: always, impl: f.Pair(sometimes, sometimes), move: move})

	// Each case of a split on the guard is said to be impossible, by giving the test the wrong result.
	result := int32(register(f.registers))
	for wire := range int32(20) {
		f.rejects(t, forgery{spec: always, impl: sometimes, move: []proof.Step{
			runImpl, {Rule: proof.Split, A: 1, B: wire},
			{Rule: proof.Equate, A: result, B: int32(proof.Left)},
			{Rule: proof.Equate, A: result, B: int32(proof.Right)},
		}})
	}
}

func TestForgedCallsAreNotMadeByBecomingOne(t *testing.T) {
	f := newForger()
	callIf := func(test *kernel.Func, r int) *kernel.Func {
		return choose(&f.Builder, test, f.Compose(f.f, f.read(r)), f.read(r))
	}
	test := f.Compose(f.test, f.read(0))
	spec := callIf(f.Compose(kernel.Primitive(kernel.Equality), f.Pair(f.read(1), f.read(2))), 1)
	move := []proof.Step{runImpl, {Rule: proof.Compare, A: int32(register(1)), B: int32(register(2))}, runSpec, goTo(1), runSpec, goTo(1)}
	f.accepts(t, forgery{spec: spec, impl: f.Pair(callIf(test, 1), f.Compose(f.f, f.read(2))), move: move})
	f.rejects(t, forgery{spec: spec, impl: f.Pair(callIf(test, 1), callIf(test, 2)), move: move})
}

func TestForgedChoicesAreNotEquated(t *testing.T) {
	f := newForger()
	pick := func(yes, no int) *kernel.Func {
		return f.Compose(f.f, choose(&f.Builder, f.Compose(f.test, f.read(0)), f.read(yes), f.read(no)))
	}
	for x := range int32(20) {
		f.rejects(t, forgery{spec: pick(1, 2), impl: pick(1, 3), move: []proof.Step{runImpl, runSpec, {Rule: proof.Match, A: x}, runSpec, goTo(1)}})
		for y := range x {
			f.rejects(t, forgery{spec: pick(1, 2), impl: pick(1, 3), move: []proof.Step{runImpl, runSpec, {Rule: proof.Equate, A: x, B: y}, runSpec, goTo(1)}})
		}
	}
}

func TestForgedDebtsHaveToBePaid(t *testing.T) {
	f := newForger()
	call := func(r int) *kernel.Func { return f.Compose(f.f, f.read(r)) }
	borrow := []proof.Step{owe, runSpec}
	owing := func(s *proof.State) { s.Debts.Add(s.Threads[0].Next().Fn, []proof.Symbol{register(0)}) }
	payLater := forgery{spec: call(0), impl: call(0), move: append(borrow, goTo(2)), later: []laterPosition{{owing, []proof.Step{runImpl, goTo(1)}}}}
	f.accepts(t, payLater)
	payLater.impl = call(1)
	f.rejects(t, payLater)
	payLater.later[0].move = []proof.Step{runImpl, goTo(2)}
	f.rejects(t, payLater)
	f.rejects(t, forgery{spec: call(0), impl: call(1), move: append(borrow, goTo(1))})
}

func TestForgedMovesOfADebtorAreNoProgress(t *testing.T) {
	f := newForger()
	call := func(r int) *kernel.Func { return f.Compose(f.f, f.read(r)) }
	move := []proof.Step{runImpl, runSpec, goTo(1)}
	paid := func(s *proof.State) { s.Table.Entries, s.Debts.Entries = nil, nil }
	f.accepts(t, forgery{spec: call(0), impl: call(0), owesAtFirst: true, move: []proof.Step{runImpl, goTo(2)}, later: []laterPosition{{paid, []proof.Step{runSpec, goTo(2)}}}})
	f.rejects(t, forgery{spec: call(0), impl: call(1), owesAtFirst: true, move: move})
	f.rejects(t, forgery{spec: call(0), impl: call(1), owesAtFirst: true, move: move, claim: paid})
}
