package repl

import (
	"fmt"

	"sysrepl/kernel/verify"
	"sysrepl/lang"
	"sysrepl/repl/internal/view"
)

var (
	invariantOption = &option{name: "invariant", summary: "show the positions that prove a holds"}
	bothOption      = &option{name: "both", summary: "decide the converse too"}
	budgetOption    = &option{name: "budget", value: "N", summary: "the positions that may be explored; a large one counts as several"}
)

const maxBudget = 1_000_000_000

func verifyCommand() *command {
	return &command{
		name: "verify", usage: "S ≲ T", options: []*option{invariantOption, bothOption, budgetOption}, run: (*call).verify,
		summary: "decide similarity itself (Definition 4.3)",
		detail: "Answers holds, with a proof for every interpretation; or fails, with a finite counterexample that has been replayed; or " +
			"unknown. The statement assert S ≲ T, or assert S ≴ T, does the same and sets the exit status.",
		fields: "verdict; witness, on fails; positions; reason, on unknown; invariant and converse, on request",
	}
}

type verifyResult struct {
	Verdict   string        `json:"verdict"`
	Witness   *witness      `json:"witness,omitempty"`
	Positions int           `json:"positions"`
	Reason    string        `json:"reason,omitempty"`
	Invariant []laneView    `json:"invariant,omitempty"`
	Converse  *verifyResult `json:"converse,omitempty"`
	pair      comparison
	found     *verify.Result
	story     *story
	budget    int
	hints     bool
}

func (c *call) verify() (result, error) {
	pair, err := c.comparison()
	if err != nil {
		return nil, err
	}
	r, err := c.decide(pair)
	if err != nil {
		return nil, err
	}
	r.hints = c.atPrompt && len(c.st.Options) == 0
	if c.has(bothOption) {
		pair.spec, pair.impl = pair.impl, pair.spec
		r.Converse, err = c.decide(pair)
	}
	return r, err
}

func (c *call) decide(pair comparison) (*verifyResult, error) {
	budget, err := c.number(budgetOption, c.settings.budget, 1, maxBudget)
	if err != nil {
		return nil, err
	}
	found, err := verify.Check(c.ctx, pair.spec.System, pair.impl.System, verify.Options{
		Budget: budget, Invariant: c.has(invariantOption),
		Progress: func(positions int) { c.progress.Set("%d positions", positions) },
	})
	if err != nil {
		return nil, err
	}
	r := &verifyResult{Verdict: found.Verdict.String(), Positions: found.Positions, pair: pair, found: found, budget: budget}
	switch found.Verdict {
	case verify.Holds:
		r.Invariant, err = c.describeInvariant(pair, found.Invariant)
	case verify.Fails:
		r.story, r.Witness = c.tell(pair, found.Counterexample)
		c.lastFailure = r.story
	default:
		r.Reason = whyUnknown(found)
	}
	return r, err
}

func (r *verifyResult) show(p *view.Page) {
	switch r.found.Verdict {
	case verify.Holds:
		proof := lang.Count(r.Positions, "position")
		if r.Positions == 0 && r.found.Lanes > 0 {
			proof = "they run in lock step"
		} else if r.found.Lanes > 1 {
			proof += fmt.Sprintf(" in %d lanes", r.found.Lanes)
		}
		p.Verdict(view.Good, "holds", ": %s, under every interpretation (%s).", r.pair, proof)
		showInvariant(p, r.pair, r.Invariant)
		if r.found.Lanes == 0 {
			p.Hint("%s makes no call at all.", r.pair.spec.name)
		} else if r.hints {
			p.Hint("Add --invariant for the proof, or --both for the converse too.")
		}
	case verify.Fails:
		p.Verdict(view.Bad, "fails", ": %s calls %s, and %s never does.", r.pair.spec.name, r.story.missing, r.pair.impl.name)
		r.story.show(p)
		if r.hints {
			p.Hint("To step through it: :start --counterexample")
		}
	default:
		p.Verdict(view.Doubt, "unknown", ": %s was not decided: %s.", r.pair, r.Reason)
		r.showEffort(p)
	}
	if r.pair.grounded {
		p.Hint(groundedNote)
	}
	if r.Converse != nil {
		p.Blank()
		r.Converse.show(p)
	}
}

func (r *verifyResult) showEffort(p *view.Page) {
	f := r.found
	cut := ""
	if f.Depth > 0 {
		cut = fmt.Sprintf(", with the table of calls whole and cut at depths up to %d", f.Depth)
	}
	p.Text("  Explored %s%s. Proved %d of %s. Tried %s.",
		lang.Count(f.Positions, "position"), cut, f.Proved, lang.Count(f.Lanes, "lane"), lang.Count(f.Models, "random interpretation"))
	if f.Starves {
		p.Text("  %s seems able to wait for ever, but no finite interpretation was found that shows it.", r.pair.spec.name)
	}
	switch more := min(4*r.budget, maxBudget); r.Reason {
	case "interrupted":
	case "out of time":
		p.Text("  To go further, raise --timeout, or :set timeout.")
	default:
		p.Text("  To go further, add --budget %d to :verify, or :set budget %d.", more, more)
	}
}

func whyUnknown(found *verify.Result) string {
	if found.Stopped != nil {
		return cause(found.Stopped)
	}
	return "the budget ran out"
}
