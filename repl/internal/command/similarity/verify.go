// Package similarity has :sim and :verify, with their views of proofs and counterexamples.
package similarity

import (
	"fmt"

	"sysrepl/kernel/verify"
	"sysrepl/lang"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/story"
	"sysrepl/repl/internal/timeline"
	"sysrepl/repl/internal/view"
	"sysrepl/repl/internal/wording"
)

var (
	invariantOption = &engine.Option{Name: "invariant", Summary: "show the positions that prove a holds"}
	registersOption = &engine.Option{Name: "registers", Summary: "show the registers in each cycle of a counterexample"}
	bothOption      = &engine.Option{Name: "both", Summary: "decide the converse too"}
)

// Commands returns :sim and :verify.
func Commands() []*engine.Command { return []*engine.Command{simCommand(), verifyCommand()} }

func verifyCommand() *engine.Command {
	return &engine.Command{
		Name: "verify", Usage: "S ≲ T", Options: []*engine.Option{invariantOption, registersOption, operand.VCDOption, bothOption, operand.BudgetOption}, Prints: engine.NoDeclarations, Run: runVerify,
		Summary: "decide similarity itself (Definition 4.3)",
		Aliases: []string{"prove"},
		Detail: "Answers holds, with a proof for every interpretation; or fails, with a finite counterexample that has been replayed; or " +
			"unknown. The statement assert S ≲ T, or assert S ≴ T, does the same and sets the exit status.",
		Fields: "verdict; witness, failure, hints, networks and timeline, on fails; laws and empty, on holds; positions; reason, diagnosis and suspect, on unknown; invariant, converse and vcd, on request",
	}
}

// Result is the verdict on a comparison, with its proof or its counterexample.
type Result struct {
	Verdict   string          `json:"verdict"`
	Witness   *witness        `json:"witness,omitempty"`
	Failure   string          `json:"failure,omitempty"`
	Cures     []string        `json:"hints,omitempty"`
	Networks  []*story.Record `json:"networks,omitempty"`
	Timeline  timeline.Lazy   `json:"timeline,omitzero"`
	Laws      []string        `json:"laws,omitempty"`
	Empty     bool            `json:"empty,omitempty"`
	Suspect   string          `json:"suspect,omitempty"`
	Positions int             `json:"positions"`
	Reason    string          `json:"reason,omitempty"`
	Diagnosis *diagnosis      `json:"diagnosis,omitempty"`
	Invariant []laneView      `json:"invariant,omitempty"`
	Converse  *Result         `json:"converse,omitempty"`
	VCD       string          `json:"vcd,omitempty"` // the file that was written
	noVCD     bool            // one was asked for, and there is no counterexample
	registers *view.Table
	pair      operand.Comparison
	Found     *verify.Result  `json:"-"`
	Story     *Counterexample `json:"-"`
	suspected *Counterexample // of an unknown
	budget    int
	hints     bool
}

func runVerify(c *engine.Call) (engine.Result, error) {
	pair, err := operand.ReadComparison(c)
	if err != nil {
		return nil, err
	}
	path, err := operand.WaveformPath(c)
	if err != nil {
		return nil, err
	}
	r, err := Decide(c, pair)
	if err != nil {
		return nil, err
	}
	r.hints = c.AtPrompt && len(c.Statement.Options) == 0
	if c.Has(bothOption) {
		pair.Spec, pair.Impl = pair.Impl, pair.Spec
		r.Converse, err = Decide(c, pair)
	}
	if err == nil && path != "" {
		err = r.writeWaveform(c, path)
	}
	return r, err
}

// writeWaveform writes the counterexample, or else that of the converse, if there is one.
func (r *Result) writeWaveform(c *engine.Call, path string) error {
	if r.Story == nil && r.Converse != nil {
		return r.Converse.writeWaveform(c, path)
	}
	if r.Story == nil {
		r.noVCD = true
		return nil
	}
	source, err := r.Story.play(c.Ctx, r.Story.cycles())
	if err != nil {
		return err
	}
	r.VCD = path
	return operand.WriteWaveform(c, path, source)
}

// Decide decides a comparison, and remembers the counterexample if it fails.
func Decide(c *engine.Call, pair operand.Comparison) (*Result, error) {
	budget, err := c.Number(operand.BudgetOption, c.Settings.Budget, 1, operand.MaxBudget)
	if err != nil {
		return nil, err
	}
	found, err := verify.Check(c.Ctx, pair.Spec.System, pair.Impl.System, verify.Options{
		Budget: budget, Diagnose: true, Invariant: c.Has(invariantOption), Laws: c.Env.Laws(),
		Progress: func(positions int) { c.Progress.Set("%d positions", positions) },
	})
	if err != nil {
		return nil, err
	}
	if found.Verdict != verify.Fails {
		operand.WarnOfLaws(c)
	}
	r := &Result{Verdict: found.Verdict.String(), Positions: found.Positions, pair: pair, Found: found, budget: budget}
	switch found.Verdict {
	case verify.Holds:
		r.Empty = found.Empty
		for _, law := range found.LawsUsed {
			r.Laws = append(r.Laws, law.Name())
		}
		r.Invariant, err = describeInvariant(c, pair, found.Invariant)
	case verify.Fails:
		r.Story, err = describeCounterexample(c, pair, found.Counterexample)
		if err != nil {
			return nil, err
		}
		r.Witness = newWitness(c.Printer(), found.Counterexample, r.Story.Values)
		r.Failure, r.Cures = failureOf(found.Counterexample), r.Story.cures
		r.Networks = r.Story.records()
		r.Timeline = timeline.Later(func() *timeline.Timeline { return r.Story.Timeline(c.Ctx) })
		engine.Put(&c.Memory, r.Story)
		if c.Has(registersOption) {
			r.registers, err = r.Story.registerTable(c.Ctx, c.IsFull())
		}
	default:
		r.Reason = WhyUnknown(found)
		r.diagnose(c)
		err = r.describeSuspect(c)
	}
	return r, err
}

// describeSuspect describes the story that an unknown could not confirm, if there is one.
func (r *Result) describeSuspect(c *engine.Call) (err error) {
	if r.Found.Suspect == nil {
		return nil
	}
	r.suspected, err = describeRuns(r.pair, r.Found.Suspect, c.Printer().Values(), c.IsFull())
	if err == nil {
		r.Suspect = r.suspected.Summary()
	}
	return err
}

// Show writes the text view.
func (r *Result) Show(p *view.Page) {
	switch r.Found.Verdict {
	case verify.Holds:
		proof := lang.Count(r.Positions, "position")
		if r.Positions == 0 && r.Found.Lanes > 0 {
			proof = "they run in lock step"
		} else if r.Found.Lanes > 1 {
			proof += fmt.Sprintf(" in %d lanes", r.Found.Lanes)
		}
		p.Verdict(view.Good, "holds", ": %s, under every %s (%s).", r.pair, r.interpretations(), proof)
		r.showLaws(p)
		showInvariant(p, r.pair, r.Invariant)
		if r.IsEmptied() {
			r.ShowEmptied(p)
		} else if r.Found.Lanes == 0 || r.Empty {
			p.Hint("%s makes no call at all.", r.pair.Spec.Name)
		} else if r.hints {
			p.Hint("Add --invariant for the proof, or --both for the converse too.")
		}
	case verify.Fails:
		p.Verdict(view.Bad, "fails", ": %s", r.Story.Summary())
		r.Story.Show(p)
		if r.registers != nil {
			p.Text("What each cycle stores in the registers:")
			p.Table(r.registers)
		}
		if r.hints {
			p.Hint("Add --registers to see the registers, or --vcd FILE for a waveform.")
			p.Hint("To step through it: :start --counterexample")
		}
	default:
		p.Verdict(view.Doubt, "unknown", ": %s was not decided: %s.", r.pair, r.Reason)
		r.showDiagnosis(p)
		if r.suspected != nil {
			p.Text("The suspected story is below. Its outcomes may break the laws, so it proves nothing.")
			p.Text("%s", r.Suspect)
			r.suspected.Show(p)
		}
	}
	if r.pair.Grounded {
		p.Hint(wording.GroundedNote)
	}
	if r.VCD != "" {
		p.Text("Wrote %s.", r.VCD)
	} else if r.noVCD {
		p.Hint("No waveform was written, since there is no counterexample. :run takes --vcd too.")
	}
	if r.Converse != nil {
		p.Blank()
		r.Converse.Show(p)
	}
}

const noFairRun = "the systems can reach a point from which no run is fair"

// WhyUnknown says in a few words why a search has no verdict.
func WhyUnknown(found *verify.Result) string {
	if found.Stopped != nil {
		return engine.Cause(found.Stopped)
	}
	if found.Suspect != nil {
		return "no proof was found, and no counterexample that obeys the laws"
	}
	if found.Unfair {
		return noFairRun
	}
	return "the budget ran out"
}
