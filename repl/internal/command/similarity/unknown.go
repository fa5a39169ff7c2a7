package similarity

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/kernel/verify"
	"sysrepl/lang"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
	"sysrepl/repl/internal/wording"
)

// diagnosis is what an unknown says of its cost, its cause and its cure.
type diagnosis struct {
	Spent     spending       `json:"spent"`
	Outlook   string         `json:"outlook"`
	Registers []registerView `json:"registers,omitempty"`
	Calls     []string       `json:"calls,omitempty"`
	Budget    int            `json:"budget,omitempty"` // that is worth trying
	Advice    []string       `json:"advice"`
}

type spending struct {
	Positions   int `json:"positions"`
	Trials      int `json:"trials"`
	Preparation int `json:"preparation"`
}

type registerView struct {
	Side     string `json:"side"`
	Name     string `json:"name"`
	Values   int    `json:"values"`
	Patterns int    `json:"patterns"`
}

// withinReach is the most work that is advised to one who has used the default budget. It takes some gigabytes.
const withinReach = 15 * verify.DefaultBudget

const (
	smallerNumbers = "Arithmetic on an unknown number is exact only in a Fin of at most 1024, so try a small one."
	smallerKeys    = "If the proof needs a fact about all cells of a map, give it keys of a small Fin, so that each cell can be known."
)

// diagnose puts the verifier's diagnosis into the user's names, and decides what to advise.
func (r *Result) diagnose(c *engine.Call) {
	found := r.Found.Diagnosis
	d := &diagnosis{
		Spent:     spending{found.Searching, found.Trying, found.Preparing},
		Outlook:   [...]string{"unclear", "closing", "spreading", "branching", "waiting", "endless"}[found.Outlook],
		Registers: nameRegisters(r.pair, found.Registers),
	}
	for _, f := range found.Calls {
		d.Calls = append(d.Calls, c.Printer().Name(f.Symbol()))
	}
	r.Diagnosis = d
	switch {
	case r.Reason == "out of time":
		d.advise("To go further, raise --timeout, or :set timeout.")
	case r.Found.Stopped != nil:
		d.Advice = []string{}
	case r.Reason == noFairRun:
		d.advise("From there on a call is never matched, whatever the outcomes. A proof that leaves those runs out would mislead, and a counterexample has to be fair.")
		d.advise("Look for a fair function that is called on one argument for ever: it gives one outcome, so give it a state that it advances.")
	case found.Outlook == verify.Endless:
		r.adviseOnPiles()
	case found.Outlook == verify.Branching && r.Found.Suspect == nil:
		r.adviseOnForms()
	case found.Outlook == verify.Waiting || r.Found.Suspect != nil:
		r.adviseOnWaiting()
	default:
		r.adviseOnSize()
	}
}

func (d *diagnosis) advise(sentences ...string) {
	d.Advice = append(d.Advice, strings.Join(sentences, " "))
}

// nameRegisters names each register by its system or its part, with those that take the most forms first.
func nameRegisters(pair operand.Comparison, registers []verify.Register) (views []registerView) {
	specParts, implParts := partNames(pair.Spec.System), partNames(pair.Impl.System)
	for _, r := range registers {
		side, owner, parts := "impl", pair.Impl.Name, implParts
		if r.InSpec {
			side, owner, parts = "spec", pair.Spec.Name, specParts
		}
		if r.Part >= 0 && r.Part < len(parts) {
			owner = parts[r.Part]
		}
		name := owner + "." + r.Name
		if r.Name == "" {
			name = fmt.Sprintf("factor %d of the state of %s", r.Index+1, owner)
		}
		views = append(views, registerView{side, name, r.Values, r.Patterns})
	}
	slices.SortStableFunc(views, func(a, b registerView) int { return cmp.Compare(b.Values, a.Values) })
	return views
}

func partNames(s *kernel.System) []string {
	if w := s.Wiring(); w != nil {
		return wording.PartNames(w)
	}
	return nil
}

func (r *Result) adviseOnSize() {
	d, found := r.Diagnosis, r.Found.Diagnosis
	const margin = 3 // later positions are larger than those that were measured
	needed := roundUp(max(margin*found.Needed, 2*float64(r.budget)))
	switch {
	case r.budget >= operand.MaxBudget:
		d.advise("There is no larger budget.", d.howToShrink())
	case found.Outlook == verify.Unclear:
		d.suggest("Too little was explored to tell how much a proof needs.", max(verify.DefaultBudget, 4*r.budget))
	case found.Outlook == verify.Closing:
		d.suggest("The search is nearing its end.", int(min(needed, operand.MaxBudget)))
	case found.Needed <= max(withinReach, 4*float64(r.budget)):
		d.suggest("The table of calls has levelled off, so a larger budget may do.", int(min(needed, operand.MaxBudget)))
	default:
		d.advise(fmt.Sprintf("A larger budget is unlikely to help: a proof may need one of about 10^%.0f.", math.Log10(found.Needed)), d.howToShrink())
	}
}

func (d *diagnosis) suggest(why string, budget int) {
	d.Budget = min(budget, operand.MaxBudget)
	d.advise(why, fmt.Sprintf("Add --budget %d to :verify, or :set budget %d.", d.Budget, d.Budget))
}

func (d *diagnosis) howToShrink() string {
	const wide = 32
	if len(d.Registers) > 0 && d.Registers[0].Values >= wide {
		return fmt.Sprintf("Verify a smaller design, in which %s takes fewer values.", d.Registers[0].Name)
	}
	return "Verify a smaller design, with fewer stages or places, or one in which fewer parts may stall."
}

// roundUp returns the next figure of the series 1, 2, 5, 10, 20, and so on.
func roundUp(x float64) float64 {
	for power := 1.0; ; power *= 10 {
		for _, digit := range []float64{1, 2, 5} {
			if digit*power >= x {
				return digit * power
			}
		}
	}
}

func (r *Result) adviseOnPiles() {
	d, found := r.Diagnosis, r.Found.Diagnosis
	const hopeless = "The table shows no sign of levelling off, and cutting it has failed, so expect no budget to give a proof."
	ahead, behind := r.pair.Impl.Name, r.pair.Spec.Name
	if found.SpecAhead {
		ahead, behind = behind, ahead
	}
	switch {
	case len(d.Calls) > 0:
		d.advise(fmt.Sprintf("Calls of %s pile up in the table: %s runs ever further ahead of %s with them.", wording.Brief(d.Calls, 5, ", "), ahead, behind), hopeless)
		cure := "Make both sides advance these calls at one rate, compared with their other calls."
		if found.Stalls {
			cure = fmt.Sprintf("Bound the lead: have %s hold all these calls back while a part of it stalls, and make them at the rate of %s.", ahead, behind)
		}
		if slices.ContainsFunc(found.Calls, func(f *kernel.Func) bool { return f.Role() == kernel.Required }) {
			cure += " Or, if only their results matter, declare them pure."
		}
		d.advise(cure)
	case found.Sums:
		d.advise("Facts about sums of unknown numbers pile up in the table.", hopeless)
		d.advise(smallerNumbers)
	case found.Cells:
		d.advise("Facts about the cells of maps pile up in the table.", hopeless)
		d.advise(smallerKeys)
	default:
		d.advise("Comparisons of values pile up in the table.", hopeless)
		d.advise("Use a small Fin for the values that are compared.")
	}
}

func (r *Result) adviseOnForms() {
	d := r.Diagnosis
	if len(d.Calls) > 0 {
		d.advise(fmt.Sprintf("Calls of %s crowd the table, in many arrangements.", wording.Brief(d.Calls, 5, ", ")))
	}
	if r.Found.Diagnosis.Cells {
		d.advise("So much is known of the cells of maps that it multiplies the positions. Keys of a small Fin bound that.")
	}
	const widening = "The search is still widening, beyond what tags and numbers account for."
	if r.budget < verify.DefaultBudget {
		d.suggest(widening+" There is no telling where it ends, but the default budget is worth a try.", verify.DefaultBudget)
		return
	}
	d.advise(widening, "A larger budget is unlikely to help. Verify a smaller design, with fewer values in flight at once.")
}

func (r *Result) adviseOnWaiting() {
	d := r.Diagnosis
	if r.Found.Suspect != nil {
		d.advise("A larger budget is unlikely to give a proof. If the story cannot happen, state a law that rules it out. If it can, the laws may have no small finite model: try without some of them.")
	} else {
		d.advise(fmt.Sprintf("%s seems able to wait for ever, but no finite interpretation was found that shows it.", r.pair.Spec.Name),
			"A larger budget is unlikely to give a proof.")
	}
	if r.Found.Diagnosis.Sums {
		d.advise(smallerNumbers)
	}
	if r.Found.Diagnosis.Cells {
		d.advise(smallerKeys)
	}
	if r.budget < verify.DefaultBudget {
		d.suggest("A longer search may still find a counterexample.", verify.DefaultBudget)
	}
}

// showDiagnosis writes how the budget was spent, what multiplies, and the advice.
func (r *Result) showDiagnosis(p *view.Page) {
	f, d := r.Found, r.Diagnosis
	if d == nil {
		return
	}
	p.Text("  Proved %d of %s. Spent %d of a budget of %d:", f.Proved, lang.Count(f.Lanes, "lane"), d.Spent.Positions+d.Spent.Trials+d.Spent.Preparation, r.budget)
	p.Text("    %d on %s. A position counts each time it is reached, and a large one as several.", d.Spent.Positions, lang.Count(f.Positions, "position"))
	if f.Models > 0 {
		p.Text("    %d on looking for a counterexample, with %s.", d.Spent.Trials, lang.Count(f.Models, "random interpretation"))
	} else if d.Spent.Trials > 0 {
		p.Text("    %d on looking for a counterexample.", d.Spent.Trials)
	}
	if d.Spent.Preparation > 0 {
		p.Text("    %d on preparing lanes and comparing the circuits.", d.Spent.Preparation)
	}
	var tagged, aliased []string
	for _, register := range d.Registers {
		if register.Values > 1 {
			tagged = append(tagged, fmt.Sprintf("%s (%d)", register.Name, register.Values))
		}
		if register.Patterns > 1 {
			aliased = append(aliased, fmt.Sprintf("%s (%d)", register.Name, register.Patterns))
		}
	}
	if len(tagged) > 0 {
		p.Text("  Tags or numbers multiply the positions, in %s.", wording.Brief(tagged, 5, ", "))
	}
	if len(aliased) > 0 {
		p.Text("  Patterns of equal values multiply the positions, in %s.", wording.Brief(aliased, 5, ", "))
	}
	for _, advice := range d.Advice {
		p.Text("  %s", advice)
	}
}
