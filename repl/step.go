package repl

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/step"
	"sysrepl/lang"
)

var (
	counterexampleOption = &option{name: "counterexample", summary: "follow the last counterexample of :verify or assert"}
	seedOption           = &option{name: "seed", value: "N", summary: "another sequence of outcomes; the default is 1"}
)

const (
	moveFields  = "events, each with cycle, system and text; next; choices; owed, for two systems"
	traceFields = "columns; rows, each a list of cells; next; choices; owed, for two systems"
)

func stepCommands() []*command {
	return []*command{{
		name: "start", usage: "S [≲ T]", options: []*option{counterexampleOption}, run: (*call).start,
		summary: "begin a run on symbolic values",
		detail: "If S is open, you play the other side. With two systems, they take turns by cycles under the same outcomes, " +
			"and each call of S is marked as made by T or still owed. Alone, it begins the present run again.",
		fields: moveFields,
	}, {
		name: "step", usage: "[N | VALUE]", run: (*call).step,
		summary: "make the next call, or play the next port",
		detail: "Where there are several outcomes, they are listed from 1, and N picks one. A value such as inl m1 gives the outcome outright: " +
			"a name that the run has used is that value, and any other is a new one. The same call on the same values repeats its outcome.",
		fields: moveFields,
	}, {
		name: "cycle", usage: "[N…]", takes: numbers, run: (*call).cycle,
		summary: "step to the end of the cycle",
		detail:  "The numbers answer the choices on the way, in order. It stops at a choice for which none is left.",
		fields:  moveFields,
	}, {
		name: "back", usage: "[N]", takes: numbers, run: (*call).back,
		summary: "take back the last N moves, or one",
		fields:  moveFields,
	}, {
		name: "trace", takes: nothing, run: (*call).trace,
		summary: "the run so far, a row for each cycle",
		detail:  "A row has the loop state at the start of the cycle, what crossed the ports, and the calls. For P ⊛ C it has both loop states.",
		fields:  traceFields,
	}, {
		name: "run", usage: "S [≲ T] [N]", options: []*option{seedOption}, run: (*call).runRandomly,
		summary: "run N cycles with random outcomes",
		detail:  "Begins a run, plays N cycles, or 8, and shows the trace. The outcomes are the same each time. :step goes on from there.",
		fields:  traceFields,
	}, evalCommand()}
}

// running is a run, with what is needed to show it and to go back.
type running struct {
	*step.Run
	names      []string
	provenance provenance
	follows    *story // if its outcomes are those of a counterexample
	renamed    []renamed
	previous   *running
}

// renamed is an atom that the user has named.
type renamed struct {
	atom *kernel.Value
	name string
}

func (r *running) then(run *step.Run) *running {
	next := *r
	next.Run, next.previous = run, r
	return &next
}

// begin returns a run of one system or of two, in which nothing has happened.
func (c *call) begin(operands []*lang.Expr) (*running, error) {
	if len(operands) == 2 {
		pair, err := c.compare(operands[0], operands[1])
		if err != nil {
			return nil, err
		}
		return beginBoth(pair), nil
	}
	s, err := c.env.Finished(c.ctx, operands[0])
	if err == nil {
		s, err = s.Symbolic()
	}
	if err != nil {
		return nil, err
	}
	return &running{Run: step.New(s), names: []string{operands[0].Span.Brief()}, provenance: provenance{c.env, operands}}, nil
}

func beginBoth(pair comparison) *running {
	return &running{Run: step.New(pair.spec.System, pair.impl.System), names: []string{pair.spec.name, pair.impl.name}, provenance: pair.provenance}
}

func (c *call) start() (result, error) {
	var r *running
	if c.has(counterexampleOption) {
		if c.lastFailure == nil || !c.st.IsBare() {
			return nil, c.st.Span.Errorf("--counterexample takes no operand, and needs a :verify or an assert that has said fails")
		}
		r = beginBoth(c.lastFailure.pair)
		r.follows = c.lastFailure
	} else if c.st.IsBare() && c.running != nil {
		r = &running{Run: step.New(c.running.Systems...), names: c.running.names, provenance: c.running.provenance, follows: c.running.follows}
	} else {
		operands, err := c.operands(1, 2, "≲")
		if err != nil {
			return nil, err
		}
		r, err = c.begin(operands)
		if err != nil {
			return nil, err
		}
	}
	run, err := r.Step(c.ctx, r.chooser(nil))
	if err != nil {
		return nil, err
	}
	r.Run, c.running = run, r
	c.noteOutdated(r)
	return c.move(0), nil
}

// chooser answers what has one answer, and otherwise takes a number from picks.
func (r *running) chooser(picks *[]int) step.Chooser {
	return func(e step.Event, fresh func(*kernel.Symbol) *kernel.Value) *kernel.Value {
		if r.follows != nil {
			return r.follows.found.Outcome(e.Func, e.Arg)
		}
		n, err := e.Asks.Variants()
		switch {
		case n == 1:
			return e.Asks.Variant(0, fresh)
		case err != nil || picks == nil || len(*picks) == 0 || (*picks)[0] > n:
			return nil
		}
		pick := (*picks)[0]
		*picks = (*picks)[1:]
		return e.Asks.Variant(pick-1, fresh)
	}
}

func (c *call) needRun() error {
	if c.running == nil {
		return c.st.Span.Errorf("no run has begun").Notef("begin one with :start S")
	}
	return nil
}

func (c *call) numbers(text lang.Span) (all []int, err error) {
	for word := range strings.FieldsSeq(strings.ReplaceAll(text.Text(), ",", " ")) {
		n, err := parseNumber(text, "each operand", word, 1, maxBudget)
		if err != nil {
			return nil, err
		}
		all = append(all, n)
	}
	return all, c.needRun()
}

// advance makes a run the present one, unless a number was left over.
func (c *call) advance(run *step.Run, picks []int) (result, error) {
	old := c.running
	if len(picks) > 0 {
		if e := run.Next; e != nil && e.Asks != nil && old.follows == nil {
			if n, err := e.Asks.Variants(); err == nil && n > 1 && picks[0] > n {
				return nil, c.st.Span.Errorf("there is no choice %d here; they go from 1 to %d", picks[0], n)
			}
		}
		return nil, c.st.Span.Errorf("there is nothing to choose with the number %d", picks[0]).
			Notef(":%s goes no further than one %[1]s; leave the number out, or give it to the next", c.command.name)
	}
	if slices.ContainsFunc(run.Events[len(old.Events):], func(e step.Event) bool { return e.IsStep() || e.Kind == step.End }) {
		c.running = old.then(run)
	}
	return c.move(len(old.Events)), nil
}

func (c *call) step() (result, error) {
	if err := c.needRun(); err != nil {
		return nil, err
	}
	if text := c.st.Rest().Text(); text != "" && (text[0] < '0' || text[0] > '9') {
		return c.stepWithValue()
	}
	picks, err := c.numbers(c.st.Rest())
	if err != nil {
		return nil, err
	}
	run, err := c.running.Step(c.ctx, c.running.chooser(&picks))
	if err != nil {
		return nil, err
	}
	if slices.Equal(picks, []int{1}) { // the only outcome is the first
		picks = nil
	}
	return c.advance(run, picks)
}

func (c *call) stepWithValue() (result, error) {
	r := c.running
	if r.Next == nil || r.Next.Asks == nil || r.follows != nil {
		return nil, c.st.Rest().Errorf("the next step has its outcome already").Notef("write :step alone")
	}
	formula, err := c.env.Formula(c.ctx, c.st, r.Next.Asks)
	if err != nil {
		return nil, err
	}
	values, fresh, names := c.values(r), r.Fresh(), slices.Clip(r.renamed)
	arguments := eachName(formula, func(name string, t *kernel.Type) *kernel.Value {
		if t.Kind() != kernel.OpaqueType {
			err = c.st.Rest().Errorf("%s would be a %s, and a name stands for one opaque value", name, c.print().Type(t)).
				Notef("write it out, as in (a, inl b), or pick it by its number")
			return nil
		}
		atom := values.Find(name)
		if atom != nil && atom.Type() != t.Symbol() {
			err = c.st.Rest().Errorf("%s is a %s, and a %s is needed", name, c.print().Name(atom.Type()), c.print().Type(t))
		} else if atom == nil {
			atom = fresh(t.Symbol())
			names = append(names, renamed{atom, name})
		}
		return atom
	})
	if err == nil && formula.Func.Calls() {
		err = c.st.Rest().Errorf("an outcome is a value, and cannot call an opaque function")
	}
	if err != nil {
		return nil, err
	}
	value, err := formula.Func.Apply(tupleOf(arguments), nil)
	if err != nil {
		return nil, err
	}
	run, err := r.Step(c.ctx, func(step.Event, func(*kernel.Symbol) *kernel.Value) *kernel.Value { return value })
	if err != nil {
		return nil, err
	}
	c.running = r.then(run)
	c.running.renamed = names
	return c.move(len(r.Events)), nil
}

func (c *call) cycle() (result, error) {
	picks, err := c.numbers(c.st.Text)
	if err != nil {
		return nil, err
	}
	run, err := c.running.Advance(c.ctx, 1, c.running.chooser(&picks))
	if err != nil {
		return nil, err
	}
	return c.advance(run, picks)
}

func (c *call) back() (result, error) {
	counts, err := c.numbers(c.st.Text)
	switch {
	case err != nil:
		return nil, err
	case len(counts) > 1:
		return nil, c.misuse(c.st.Text, ":back takes one number")
	case c.running.previous == nil:
		return nil, c.st.Span.Errorf("the run is at its start")
	}
	for n := append(counts, 1)[0]; n > 0 && c.running.previous != nil; n-- {
		c.running = c.running.previous
	}
	return c.move(len(c.running.Events)), nil
}

func (c *call) runRandomly() (result, error) {
	const mostCycles = 100_000
	operands, err := c.operands(1, 3, "≲")
	if err != nil {
		return nil, err
	}
	cycles, last := 8, operands[len(operands)-1].Span
	if _, notNumber := strconv.ParseFloat(last.Text(), 64); len(operands) == 3 || len(operands) == 2 && notNumber == nil {
		cycles, err = parseNumber(last, "the number of cycles", last.Text(), 1, mostCycles)
		if err != nil {
			return nil, err
		}
		operands = operands[:len(operands)-1]
	}
	seed, err := c.number(seedOption, 1, 0, maxBudget)
	if err != nil {
		return nil, err
	}
	r, err := c.begin(operands)
	if err != nil {
		return nil, err
	}
	r.Run, err = r.Advance(c.ctx, cycles, randomly(rand.New(rand.NewPCG(uint64(seed), 0x5eed))))
	if err != nil {
		return nil, err
	}
	c.running = r
	return c.trace()
}

// randomly chooses a variant at random, with new values in it.
func randomly(random *rand.Rand) step.Chooser {
	return func(e step.Event, fresh func(*kernel.Symbol) *kernel.Value) *kernel.Value {
		if n, err := e.Asks.Variants(); err == nil {
			return e.Asks.Variant(random.IntN(n), fresh)
		}
		return e.Asks.Element(func() kernel.Side { return kernel.Side(random.IntN(2)) }, fresh)
	}
}
