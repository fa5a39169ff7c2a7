package similarity

import (
	"fmt"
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

// failureOf names, for JSON, the promise that a counterexample breaks.
func failureOf(found *verify.Counterexample) string {
	switch {
	case found.Extra:
		return "extra"
	case found.Starves:
		return "starved"
	}
	return "missed"
}

// interpretations says which interpretations a holds is about.
func (r *Result) interpretations() string {
	text := "interpretation"
	if len(operand.FunctionsOf(r.pair.Spec.System, r.pair.Impl.System).With(kernel.Fair)) > 0 {
		text = "fair " + text
	}
	if len(r.Laws) > 0 {
		text += " that obeys the laws"
	}
	return text
}

func (r *Result) showLaws(p *view.Page) {
	if len(r.Laws) > 0 {
		p.Text("The proof uses:")
	}
	for _, law := range wording.Laws(r.Found.LawsUsed) {
		p.Text("  %s", law)
	}
}

// IsEmptied reports whether a holds is empty although the specification has calls, since they are pure.
func (r *Result) IsEmptied() bool {
	return r.Empty && slices.ContainsFunc(operand.FunctionsOf(r.pair.Spec.System), func(f *kernel.Func) bool { return f.Role().IsPure() })
}

// ShowEmptied says how little an empty holds means.
func (r *Result) ShowEmptied(p *view.Page) {
	p.Styled(view.Doubt, "This is empty: %s makes no call that counts, since pure calls need no match.", r.pair.Spec.Name)
}

// fairnessNotes says of each run that calls fair functions for ever why it counts.
func (s *Counterexample) fairnessNotes(c *engine.Call) (notes []string) {
	names := [2]string{s.Pair.Spec.Name, s.Pair.Impl.Name}
	for side, run := range []verify.Run{s.Found.Spec, s.Found.Impl} {
		var repeated []*kernel.Func
		for _, call := range slices.Concat(run.Cycles[run.Loop:]...) {
			repeated = append(repeated, call.Func)
		}
		fair := operand.FunctionsIn(repeated...).With(kernel.Fair).Names(c)
		if fair != nil {
			notes = append(notes, fmt.Sprintf("The run of %s is fair: in the cycles that repeat, it gets every variant from %s.", names[side], strings.Join(fair, " and from ")))
		}
	}
	return notes
}

// lawNotes says in which finite model the laws were checked.
func lawNotes(c *engine.Call, found *verify.Counterexample) []string {
	var sizes []string
	for _, carrier := range found.Carriers {
		sizes = append(sizes, c.Printer().Name(carrier.Type)+" has "+lang.Count(carrier.Size, "value"))
	}
	if sizes == nil {
		return nil
	}
	return []string{"Every law has been checked for all values, where " + strings.Join(sizes, ", ") + ". The JSON has the whole tables."}
}
