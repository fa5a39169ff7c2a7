package synth_test

import (
	"context"
	"errors"
	"flag"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"sysrepl/kernel"
	"sysrepl/kernel/kerneltest"
	"sysrepl/kernel/synth"
	"sysrepl/kernel/verify"
	"sysrepl/lang"
)

var problems = flag.Int("problems", 60, "how many random control problems to solve")

// declare returns the systems of a text, by name.
func declare(t *testing.T, text string) map[string]*kernel.System {
	t.Helper()
	_, systems := declareAll(t, lang.Prelude(), text)
	return systems
}

func declareAll(t *testing.T, env *lang.Env, text string) (*lang.Env, map[string]*kernel.System) {
	t.Helper()
	env, _, err := env.DeclareAll(t.Context(), lang.NewSource("problem", text))
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	systems := map[string]*kernel.System{}
	for _, d := range env.Definitions() {
		systems[d.Name] = d.Term.System
	}
	return env, systems
}

func closed(plant, controller *kernel.System) *kernel.System {
	s, _, err := kernel.Close(plant, controller)
	return kerneltest.Must(s, err)
}

func withBudget(budget int) synth.Request {
	return synth.Request{Options: synth.Options{Budget: budget}}
}

// synthesize solves a problem. It runs any system that it gets with the plain evaluator, under a few interpretations.
func synthesize(t *testing.T, spec, plant *kernel.System, request synth.Request) *synth.Answer {
	t.Helper()
	a, err := synth.Synthesize(t.Context(), spec, plant, request)
	if err != nil {
		t.Fatal(err)
	}
	if (a.System != nil) != (a.Verdict == synth.Found) {
		t.Fatalf("the verdict is %v, and the system is %v", a.Verdict, a.System)
	}
	if a.System == nil {
		return a
	}
	spec, impl, err := kernel.Comparable(spec, closed(plant, a.System))
	if err != nil {
		t.Fatal(err)
	}
	for seed := range uint64(4) {
		start, oracle := kerneltest.NewWorld(seed).Value(spec.Param(), 3), kerneltest.Interpretation(seed, 3)
		made := kerneltest.Calls(impl, start, oracle)
		for call := range kerneltest.Calls(spec, start, oracle) {
			if !made[call] {
				t.Fatalf("under interpretation %d, the controlled plant never calls %s", seed, call)
			}
		}
	}
	return a
}

const echo = `type W, MSG
opaque recv : W → W × MSG
opaque send : W × MSG → W
opaque other : W → W
system S = machine w { let (w, m) = recv(w); next send(w, m) }
system Other = machine w { next other(w) }
system P = machine w { offer { let (w, m) = recv(w); output m; next w | input m; next send(w, m) } }
`

func TestEchoGetsAVerifiedSystem(t *testing.T) {
	systems := declare(t, echo)
	a := synthesize(t, systems["S"], systems["P"], synth.Request{})
	if a.Verdict != synth.Found || len(a.Controller.States) != 2 || a.Controller.Registers() != 1 || a.Wait != 1 || !a.Least {
		t.Fatalf("%+v", a)
	}
	if !a.System.IsGround() || !a.System.Shape().Equal(systems["P"].Shape().Complement()) {
		t.Error("the system is not ground, or lacks the complement of the plant's shape")
	}
}

func TestOnlyBoundsThatAreNotFixedAreWidened(t *testing.T) {
	systems := declare(t, echo+"system Two = machine w { let (w, a) = recv(w); let (w, b) = recv(w); next send(send(w, b), a) }\n")
	request := synth.Request{Options: synth.Options{Bounds: synth.Bounds{Registers: 1, Wait: 2, Ahead: 4}}}
	a := synthesize(t, systems["Two"], systems["P"], request)
	if a.Verdict != synth.Found || a.Bounds != (synth.Bounds{Registers: 2, Wait: 4, Ahead: 12}) {
		t.Errorf("with no bound fixed: %+v", a)
	}
	request.Fixed.Registers = true
	a = synthesize(t, systems["Two"], systems["P"], request)
	if a.Verdict != synth.None || a.IsFinal() || a.Bounds.Registers != 1 {
		t.Errorf("with one register: %+v", a)
	}
}

func TestAFunctionThatThePlantLacksRulesOutEveryController(t *testing.T) {
	systems := declare(t, echo)
	a := synthesize(t, systems["Other"], systems["P"], synth.Request{})
	if a.Verdict != synth.None || a.Missing == nil || a.Missing.Symbol().Name() != "other" {
		t.Errorf("%+v", a)
	}
}

func TestBadProblemsAreErrors(t *testing.T) {
	systems := declare(t, echo)
	if _, err := synth.Synthesize(t.Context(), systems["P"], systems["P"], synth.Request{}); !errors.Is(err, kernel.ErrOpen) {
		t.Errorf("an open specification gives %v", err)
	}
	request := synth.Request{Options: synth.Options{Bounds: synth.Bounds{Registers: -2, Wait: 1, Ahead: 1}}}
	if _, err := synth.Synthesize(t.Context(), systems["S"], systems["P"], request); err == nil {
		t.Error("a negative number of registers is accepted")
	}
}

func TestWhatTheCallerBuildsIsWhatIsVerified(t *testing.T) {
	systems := declare(t, echo+`system Right = machine s = inl () from (_ : W) { select s { inl _ => input m; next inr m | inr m => output m; next inl () } }
opaque peek : MSG → 1
system Peek = machine s = inl () from (_ : W) { select s { inl _ => input m; next inr m | inr m => output m; next inl peek(m) } }
system Deaf = machine s = inl () from (_ : W) { select s { inl _ => input _; next inl () | inr m => output m; next inl () } }
`)
	for name, isRight := range map[string]bool{"Right": true, "Peek": false, "Deaf": false} {
		build := func(context.Context, *synth.Controller, *kernel.System) (*kernel.System, error) {
			return systems[name], nil
		}
		a, err := synth.Synthesize(t.Context(), systems["S"], systems["P"], synth.Request{Build: build})
		if isRight && (err != nil || a.System != systems[name]) {
			t.Errorf("%s is not the answer: %v", name, err)
		}
		if !isRight && (err == nil || !strings.Contains(err.Error(), "internal error")) {
			t.Errorf("%s is not rejected: %v", name, err)
		}
	}
}

func TestAControllerIsVerifiedOnlyWithinTheGrace(t *testing.T) {
	systems := declare(t, echo)
	for grace, want := range map[time.Duration]synth.Verdict{0: synth.Unknown, time.Hour: synth.Found} {
		ctx, interrupt := context.WithCancel(t.Context())
		build := func(later context.Context, c *synth.Controller, plant *kernel.System) (*kernel.System, error) {
			interrupt()
			if grace == 0 {
				<-later.Done()
			}
			return c.System(plant)
		}
		a, err := synth.Synthesize(ctx, systems["S"], systems["P"], synth.Request{Grace: grace, Build: build})
		interrupt()
		if err != nil || a.Verdict != want || a.Unverified != (want == synth.Unknown) || a.Unverified && (a.System != nil || a.Stopped == nil) {
			t.Errorf("with a grace of %v: %+v, %v", grace, a, err)
		}
	}
}

// solveKnown solves problems that have a controller, and wants it found for a share of them.
func solveKnown(t *testing.T, percent int, request synth.Request, problem func(seed uint64) (spec, plant *kernel.System)) {
	t.Helper()
	found := 0
	for seed := range uint64(*problems) {
		spec, plant := problem(seed)
		switch synthesize(t, spec, plant, request).Verdict {
		case synth.None:
			t.Fatalf("seed %d: there is said to be no controller", seed)
		case synth.Found:
			found++
		}
	}
	if 100*found < percent**problems {
		t.Errorf("only %d of %d were found", found, *problems)
	}
}

func TestAControllerIsFoundWhereOneIsKnown(t *testing.T) {
	request := synth.Request{Options: synth.Options{Bounds: synth.Bounds{Registers: 2, Wait: 1, Ahead: 8}}}
	request.Fixed.Registers, request.Fixed.Wait = true, true
	solveKnown(t, 90, request, func(seed uint64) (_, _ *kernel.System) {
		systems := declare(t, randomProblem(rand.New(rand.NewPCG(seed, 6))))
		return closed(systems["P"], systems["C"]), systems["P"]
	})
}

func TestAControllerMayChooseTypes(t *testing.T) {
	solveKnown(t, 80, withBudget(50_000), func(seed uint64) (_, _ *kernel.System) {
		systems := declare(t, polymorphicProblem(rand.New(rand.NewPCG(seed, 7))))
		known, err := verify.Check(t.Context(), systems["S"], closed(systems["P"], systems["C"]), verify.Options{})
		if err != nil || known.Verdict != verify.Holds {
			t.Fatalf("seed %d: the known controller does not serve: %v", seed, err)
		}
		return systems["S"], systems["P"]
	})
}

// The text of a controller is a second way to its system, and has to pass the verifier too.
func TestControllersCanBeWrittenDownAndReadBack(t *testing.T) {
	for seed := range uint64(*problems / 2) {
		random := rand.New(rand.NewPCG(seed, 8))
		for _, text := range []string{polymorphicProblem(random), randomProblem(random) + "system S = P ⊛ C\n"} {
			env, systems := declareAll(t, lang.Prelude(), text)
			request := withBudget(20_000)
			request.Build = func(_ context.Context, c *synth.Controller, plant *kernel.System) (*kernel.System, error) {
				_, read := declareAll(t, env, env.Printer().Controller("K", c, plant.Shape().Complement(), plant.Param()))
				return read["K"], nil
			}
			synthesize(t, systems["S"], systems["P"], request)
		}
	}
}

func idle() *kernel.System { return kerneltest.Must(kernel.Mu(kernel.Omega())) }

// These plants have ports of every kind, in any order, and sides that are never taken.
func TestControllersOfAnyShapeCanBeBuilt(t *testing.T) {
	solveKnown(t, 50, withBudget(20_000), func(seed uint64) (_, _ *kernel.System) {
		w := kerneltest.NewWorld(seed)
		shape := w.Shape(3)
		plant := w.System(shape, kernel.Product(w.Types[0], kernel.Product(w.Types[1], w.Type(1))))
		some := synthesize(t, idle(), plant, withBudget(50_000))
		if some.Verdict != synth.Found {
			t.Fatalf("seed %d: nothing is asked, and yet %+v", seed, some)
		}
		return closed(plant, some.System), plant
	})
}

// A random plant has variables once its annotation is left out. A controller for it with the annotation is one without.
func TestAMoreGeneralPlantKeepsItsControllers(t *testing.T) {
	tried := 0
	for seed := range uint64(*problems) {
		w := kerneltest.NewWorld(seed)
		ground := w.System(w.Shape(3), w.Type(2))
		general := kerneltest.Must(kernel.Initialize(ground.Init().Unwrap(), kerneltest.Must(kernel.Mu(ground.Body()))))
		known := synthesize(t, idle(), ground, synth.Request{})
		if known.Verdict != synth.Found {
			continue
		}
		tried++
		for _, spec := range []*kernel.System{idle(), closed(general, known.System)} {
			if synthesize(t, spec, general, withBudget(10_000)).Verdict == synth.None {
				t.Fatalf("seed %d: there is said to be no controller", seed)
			}
		}
	}
	if tried*3 < *problems {
		t.Errorf("only %d plants had a controller", tried)
	}
}
