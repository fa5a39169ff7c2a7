// Package stepping has the commands that run systems and functions on symbolic values.
package stepping

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/step"
	"sysrepl/lang"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/command/similarity"
	"sysrepl/repl/internal/engine"
)

var (
	counterexampleOption = &engine.Option{Name: "counterexample", Summary: "follow the last counterexample of :verify or assert"}
	seedOption           = &engine.Option{Name: "seed", Value: "N", Summary: "another sequence of outcomes; the default is 1"}
)

const (
	moveFields  = "events, each with cycle, system and text, and part and channel where there is one; next; choices, or else bound, open or unlisted; atStart; timeline; owed and extra, for two systems; ignores, the laws that outcomes need not obey"
	traceFields = "columns; rows, each a list of cells; channels, of a network; vcd, on request; next; choices, or else bound, open or unlisted; atStart; timeline; owed and extra, for two systems; ignores, the laws that outcomes need not obey"
)

// Commands returns the commands that drive a run, and :eval.
func Commands() []*engine.Command {
	return []*engine.Command{{
		Name: "start", Usage: "S [≲ T]", Options: []*engine.Option{counterexampleOption}, Run: start,
		Summary: "begin a run on symbolic values",
		Detail: "If S is open, you play the other side. In a network, each call has its part, and each value its channel. With two systems, they take turns by cycles under the same outcomes, " +
			"and each call of S is marked as made by T or still owed. A pure call is never owed, and an effect of T is extra until S makes it. Alone, it begins the present run again.",
		Fields: moveFields,
	}, {
		Name: "step", Usage: "[N | VALUE]", Run: runStep,
		Summary: "make the next call, or play the next port",
		Detail: "Where there are several outcomes, they are listed from 1, and N picks one. Of two sides, left or right does too. A value such as inl m1 gives the outcome outright: " +
			"a name that the run has used is that value, and any other is a new one. The same call on the same values repeats its outcome. " +
			"A map starts unknown, and the first read of a cell is a step too. Where the outcome is a Fin, N is the number itself.",
		Fields: moveFields,
	}, {
		Name: "cycle", Usage: "[N…]", Takes: engine.PlainText, Run: cycle,
		Summary: "step to the end of the cycle",
		Detail:  "The numbers answer the choices on the way, in order. It stops at a choice for which none is left.",
		Fields:  moveFields,
	}, {
		Name: "back", Usage: "[N]", Takes: engine.PlainText, Run: back,
		Summary: "take back the last N moves, or one",
		Fields:  moveFields,
	}, {
		Name: "trace", Takes: engine.Nothing, Options: []*engine.Option{operand.VCDOption}, Run: trace,
		Summary: "the run so far, a row for each cycle",
		Detail:  "A row has the loop state at the start of the cycle, what crossed the ports, and the calls. For P ⊛ C it has both loop states, and for a network that of each part.",
		Fields:  traceFields,
	}, {
		Name: "run", Usage: "S [≲ T] [N]", Options: []*engine.Option{seedOption, operand.VCDOption}, Run: runRandomly,
		Summary: "run N cycles with random outcomes",
		Detail: "Begins a run, plays N cycles, or 8, and shows the trace. The outcomes are the same each time. " +
			"Values of a type that is compared, or is a key, often repeat. :step goes on from there.",
		Fields: traceFields,
	}, evalCommand()}
}

func start(c *engine.Call) (engine.Result, error) {
	var r *Running
	if c.Has(counterexampleOption) {
		failure := similarity.LastFailure(c.Memory)
		if failure == nil || !c.Statement.IsBare() {
			return nil, c.Statement.Span.Errorf("--counterexample takes no operand, and needs a :verify or an assert that has said fails")
		}
		r = BeginBoth(failure.Pair)
		r.follows = failure
	} else if old := PresentRun(c.State); c.Statement.IsBare() && old != nil {
		r = &Running{Run: step.New(old.Systems...), Names: old.Names, provenance: old.provenance, follows: old.follows}
	} else {
		operands, err := c.Operands(1, 2, "≲")
		if err != nil {
			return nil, err
		}
		r, err = begin(c, operands)
		if err != nil {
			return nil, err
		}
	}
	run, err := r.stepOnce(c.Ctx, r.chooser(nil))
	if err != nil {
		return nil, err
	}
	r.Run = run
	engine.Put(&c.Parts, r)
	noteOutdated(c, r)
	first := move(c, 0)
	first.Ignores = r.ignoredLaws(c)
	return first, nil
}

// chooser answers what has one answer, and otherwise takes a number from picks.
func (r *Running) chooser(picks *[]int) step.Chooser {
	return func(e step.Event, fresh func(*kernel.Symbol) *kernel.Value) *kernel.Value {
		if r.follows != nil {
			return r.follows.Found.Outcome(e.Func, e.Arg)
		}
		n, err := e.Asks.Variants()
		switch {
		case n == 1:
			return e.Asks.Variant(0, fresh)
		case err != nil || picks == nil || len(*picks) == 0 || !isChoice((*picks)[0], e.Asks):
			return nil
		}
		pick := (*picks)[0]
		*picks = (*picks)[1:]
		return e.Asks.Variant(pick-firstChoice(e.Asks), fresh)
	}
}

// firstChoice returns the number of the first variant of t. A Fin is picked by its value.
func firstChoice(t *kernel.Type) int {
	if t.Kind() == kernel.FinType {
		return 0
	}
	return 1
}

func isChoice(pick int, t *kernel.Type) bool {
	n, err := t.Variants()
	return err == nil && pick >= firstChoice(t) && pick < firstChoice(t)+n
}

func needRun(c *engine.Call) error {
	if PresentRun(c.State) == nil {
		return c.Statement.Span.Errorf("no run has begun").Notef("begin one with :start S")
	}
	return nil
}

func readNumbers(c *engine.Call, text lang.Span, least int) (all []int, err error) {
	for word := range strings.FieldsSeq(strings.ReplaceAll(text.Text(), ",", " ")) {
		n, err := engine.ParseNumber(text, "each operand", word, least, operand.MaxBudget)
		if err != nil {
			return nil, err
		}
		all = append(all, n)
	}
	return all, needRun(c)
}

// advance makes a run the present one, unless a number was left over.
func advance(c *engine.Call, run *step.Run, picks []int) (engine.Result, error) {
	old := PresentRun(c.State)
	if len(picks) > 0 {
		if e := run.Next; e != nil && e.Asks != nil && old.follows == nil {
			if n, err := e.Asks.Variants(); err == nil && n > 1 && !isChoice(picks[0], e.Asks) {
				first := firstChoice(e.Asks)
				return nil, c.Statement.Span.Errorf("there is no choice %d here; they go from %d to %d", picks[0], first, first+n-1)
			}
		}
		return nil, c.Statement.Span.Errorf("there is nothing to choose with the number %d", picks[0]).
			Notef(":%s goes no further than one %[1]s; leave the number out, or give it to the next", c.Command.Name)
	}
	if slices.ContainsFunc(run.Events[len(old.Events):], isProgress) {
		engine.Put(&c.Parts, old.then(run))
	}
	return move(c, len(old.Events)), nil
}

// isProgress reports whether an event makes a move worth keeping.
func isProgress(e step.Event) bool { return e.IsStep() || e.Kind == step.End || e.Channel != "" }

func runStep(c *engine.Call) (engine.Result, error) {
	if err := needRun(c); err != nil {
		return nil, err
	}
	if side := namedSide(c); side > 0 {
		return stepWithPicks(c, []int{side})
	}
	if givesValue(PresentRun(c.State), c.Statement.Rest().Text()) {
		return stepWithValue(c)
	}
	picks, err := readNumbers(c, c.Statement.Rest(), 0)
	if err != nil {
		return nil, err
	}
	return stepWithPicks(c, picks)
}

func stepWithPicks(c *engine.Call, picks []int) (engine.Result, error) {
	run, err := PresentRun(c.State).stepOnce(c.Ctx, PresentRun(c.State).chooser(&picks))
	if err != nil {
		return nil, err
	}
	if slices.Equal(picks, []int{1}) { // the only outcome is the first
		picks = nil
	}
	return advance(c, run, picks)
}

func cycle(c *engine.Call) (engine.Result, error) {
	picks, err := readNumbers(c, c.Statement.Text, 0)
	if err != nil {
		return nil, err
	}
	run, err := PresentRun(c.State).runCycles(c.Ctx, 1, PresentRun(c.State).chooser(&picks))
	if err != nil {
		return nil, err
	}
	return advance(c, run, picks)
}

func back(c *engine.Call) (engine.Result, error) {
	counts, err := readNumbers(c, c.Statement.Text, 1)
	switch {
	case err != nil:
		return nil, err
	case len(counts) > 1:
		return nil, c.Misuse(c.Statement.Text, ":back takes one number")
	case PresentRun(c.State).previous == nil:
		return nil, c.Statement.Span.Errorf("the run is at its start")
	}
	r := PresentRun(c.State)
	for n := append(counts, 1)[0]; n > 0 && r.previous != nil; n-- {
		r = r.previous
	}
	engine.Put(&c.Parts, r)
	return move(c, len(r.Events)), nil
}

func runRandomly(c *engine.Call) (engine.Result, error) {
	const mostCycles = 100_000
	operands, err := c.Operands(1, 3, "≲")
	if err != nil {
		return nil, err
	}
	cycles, last := 8, operands[len(operands)-1].Span
	if _, notNumber := strconv.ParseFloat(last.Text(), 64); len(operands) == 3 || len(operands) == 2 && notNumber == nil {
		cycles, err = engine.ParseNumber(last, "the number of cycles", last.Text(), 1, mostCycles)
		if err != nil {
			return nil, err
		}
		operands = operands[:len(operands)-1]
	}
	seed, err := c.Number(seedOption, 1, 0, operand.MaxBudget)
	if err != nil {
		return nil, err
	}
	r, err := begin(c, operands)
	if err != nil {
		return nil, err
	}
	r.Run, err = r.runCycles(c.Ctx, cycles, step.Colliding(rand.New(rand.NewPCG(uint64(seed), 0x5eed)), r.Systems...))
	if err != nil {
		return nil, err
	}
	engine.Put(&c.Parts, r)
	return trace(c)
}
