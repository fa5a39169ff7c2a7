package step_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
	"sysrepl/kernel/step"
)

func random(seed uint64) step.Chooser { return step.Random(rand.New(rand.NewPCG(seed, 1))) }

func randomSystem(seed uint64) *kernel.System {
	w := kerneltest.NewWorld(seed)
	return w.System(w.Shape(int(seed%4)), w.Type(2))
}

func sameEvents(a, b []step.Event) bool { return slices.EqualFunc(a, b, step.Event.Equal) }

// replay feeds the outcomes of a run of one system to the plain evaluator, and returns the events of that.
func replay(r *step.Run) []step.Event {
	s, events := r.Systems[0], slices.Clone(r.Events[:1])
	var memo kernel.Memo
	outcome := memo.Oracle(func(*kernel.Func, *kernel.Value) (*kernel.Value, error) { return r.Events[len(events)].Value, nil })
	oracle := func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
		result, err := outcome(f, arg)
		events = append(events, step.Event{Kind: step.Call, Func: f, Arg: arg, Value: result})
		return result, err
	}
	peer := func(_ kernel.Shape, v *kernel.Value) (*kernel.Value, error) {
		if v == nil {
			v = r.Events[len(events)].Value
		}
		events = append(events, step.Event{Kind: step.Port, Value: v})
		return v, nil
	}
	state := kerneltest.Must(s.Init().Apply(events[0].Value, oracle))
	for range r.Cycles() {
		events = append(events, step.Event{Kind: step.End, Value: state})
		state = kerneltest.Must(s.Cycle(state, oracle, peer))
	}
	return append(events, step.Event{Kind: step.End, Value: state})
}

func TestARunIsThePlainEvaluatorWithPureFunctions(t *testing.T) {
	for seed := range uint64(200) {
		r := kerneltest.Must(step.New(randomSystem(seed)).Advance(t.Context(), 6, random(seed)))
		if r.Cycles() != 6 || !sameEvents(r.Events, replay(r)) {
			t.Fatalf("seed %d: the run has %d cycles, or other events than the evaluator", seed, r.Cycles())
		}
	}
}

func TestStepsAddUpToCycles(t *testing.T) {
	for seed := range uint64(60) {
		start := step.New(randomSystem(seed))
		whole := kerneltest.Must(start.Advance(t.Context(), 4, random(seed)))
		r, choose := start, random(seed)
		for r.Cycles() < 4 {
			r = kerneltest.Must(r.Step(t.Context(), choose))
		}
		if !sameEvents(r.Events[:len(whole.Events)], whole.Events) {
			t.Fatalf("seed %d: stepping gives other events", seed)
		}
	}
}

func TestAMoveLeavesEarlierRunsAsTheyWere(t *testing.T) {
	for seed := range uint64(60) {
		fork := kerneltest.Must(step.New(randomSystem(seed)).Advance(t.Context(), 2, random(seed)))
		one := kerneltest.Must(fork.Advance(t.Context(), 2, random(1)))
		before := slices.Clone(one.Events)
		kerneltest.Must(fork.Advance(t.Context(), 2, random(2)))
		if fork.Cycles() != 2 || !sameEvents(one.Events, before) {
			t.Fatalf("seed %d: a move has changed another run", seed)
		}
	}
}

func TestAChooserPausesTheRunAndAContextEndsIt(t *testing.T) {
	pause := func(step.Event, func(*kernel.Symbol) *kernel.Value) *kernel.Value { return nil }
	r := kerneltest.Must(step.New(randomSystem(1)).Advance(t.Context(), 3, pause))
	if len(r.Events) != 0 || r.Next.Kind != step.Start {
		t.Errorf("it went on to %+v", r.Next)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := r.Advance(ctx, 3, random(1)); !errors.Is(err, context.Canceled) {
		t.Errorf("a context that has ended gives %v", err)
	}
}

func TestASystemDoesNotDifferFromItself(t *testing.T) {
	for seed := range uint64(8) {
		s := randomSystem(seed)
		if r, cycle, err := step.Cosimulate(t.Context(), s, s); r != nil || err != nil {
			t.Fatalf("seed %d: it differs in cycle %d, or %v", seed, cycle, err)
		}
	}
}

func TestCosimulationFindsTheFirstCycleThatDiffers(t *testing.T) {
	a := kernel.Opaque(kernel.NewSymbol("A"))
	f := kerneltest.Must(kernel.NewOpaque("f", a, a))
	id, first, second := kernel.Primitive(kernel.Identity), kernel.Primitive(kernel.Project1), kernel.Primitive(kernel.Project2)
	var b kernel.Builder
	eager := kerneltest.Must(kernel.Loop(id, f))
	// This one has two registers that take turns, so its second cycle repeats the call of its first.
	slow := kerneltest.Must(kernel.Loop(b.Pair(id, id), b.Pair(second, b.Compose(f, first))))
	if r, cycle, err := step.Cosimulate(t.Context(), eager, slow); r == nil || cycle != 2 || err != nil {
		t.Errorf("got cycle %d and %v, want cycle 2", cycle, err)
	}
}

func TestOutcomesAreEveryWayForTheCallsToGo(t *testing.T) {
	a, bit := kernel.Opaque(kernel.NewSymbol("A")), kernel.Sum(kernel.Unit(), kernel.Unit())
	p, q := kerneltest.Must(kernel.NewOpaque("p", a, bit)), kerneltest.Must(kernel.NewOpaque("q", a, bit))
	var b kernel.Builder
	var got [][3]kernel.Side
	for o, err := range step.Outcomes(t.Context(), b.Pair(p, b.Pair(q, p))) {
		if err != nil || len(o.Calls) != 3 {
			t.Fatalf("%d calls, and %v", len(o.Calls), err)
		}
		got = append(got, [3]kernel.Side{o.Result.First().Side(), o.Result.Second().First().Side(), o.Result.Second().Second().Side()})
	}
	const l, r = kernel.Left, kernel.Right
	if want := [][3]kernel.Side{{l, l, l}, {l, r, l}, {r, l, r}, {r, r, r}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
