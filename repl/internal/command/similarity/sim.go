package similarity

import (
	"strconv"

	"sysrepl/kernel"
	"sysrepl/kernel/automaton"
	"sysrepl/lang"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
	"sysrepl/repl/internal/wording"
)

func simCommand() *engine.Command {
	return &engine.Command{
		Name: "sim", Usage: "S ≲ T", Prints: engine.NoDeclarations, Run: simulate,
		Summary: "the paper's check, A₁ ≲ Ã₂ (Lemma 5.15)",
		Detail: "A yes proves that T makes every call that S makes, and shows the simulation relation. A no shows the call that cannot be " +
			"matched, and proves nothing: the paper's procedure rejects some systems that are similar. It ignores kinds and laws, so a yes is no proof about effects.",
		Fields: "similar; relation on a yes; path and unmatched on a no; lowered, if built-ins were taken as calls; ignores, the kinds and laws that were left aside",
	}
}

type simResult struct {
	Similar   bool       `json:"similar"`
	Relation  []pairView `json:"relation,omitempty"`
	Path      []string   `json:"path,omitempty"`
	Unmatched string     `json:"unmatched,omitempty"`
	Lowered   bool       `json:"lowered,omitempty"`
	Ignores   []string   `json:"ignores,omitempty"`
	effects   []string   // of the implementation
	pair      operand.Comparison
	numbered  bool
	start     string
	possible  []string
	partial   bool
}

type pairView struct {
	Spec  string   `json:"spec"`
	Impl  string   `json:"impl"`
	Ahead []string `json:"ahead,omitempty"`
	Next  string   `json:"next,omitempty"`
}

func simulate(c *engine.Call) (engine.Result, error) {
	pair, err := operand.ReadComparison(c)
	if err != nil {
		return nil, err
	}
	sim, err := automaton.Simulate(c.Ctx, pair.Spec.System, pair.Impl.System, func(pairs int) { c.Progress.Set("%d pairs of states", pairs) })
	if err != nil {
		return nil, err
	}
	r, values := simResult{Similar: sim.Similar, Lowered: sim.Lowered, pair: pair, numbered: sim.Numbered}, c.Printer().PaperValues()
	r.Ignores = operand.FunctionsOf(pair.Spec.System, pair.Impl.System).BeyondPaper(c)
	r.effects = operand.FunctionsOf(pair.Impl.System).With(kernel.Effect).Names(c)
	for _, related := range sim.Relation {
		values.Restart()
		r.Relation = append(r.Relation, describePair(related, values))
	}
	if m := sim.Mismatch; m != nil {
		values.Start(m.Param)
		r.start, r.partial = values.Value(m.Param, pair.Spec.Param()), m.Partial
		for _, step := range m.Path {
			r.Path = append(r.Path, values.Outcome(step.Func, step.Arg, step.Result))
		}
		r.Unmatched = values.Call(m.Call.Func, m.Call.Arg)
		for _, possible := range m.Possible {
			r.possible = append(r.possible, values.Call(possible.Func, possible.Arg))
		}
	}
	return r, nil
}

func describePair(related automaton.Pair, values *lang.Values) (v pairView) {
	v.Spec = wording.Applied(wording.StateName(related.Spec.State), wording.AtomNames(related.Spec.Vars, values))
	v.Impl = wording.Applied(wording.StateName(related.Impl.State), wording.AtomNames(related.Impl.Vars, values))
	for _, step := range related.Ahead {
		v.Ahead = append(v.Ahead, values.Outcome(step.Func, step.Arg, step.Result))
	}
	if related.Next != nil {
		v.Next = values.Call(related.Next.Func, related.Next.Arg)
	}
	return v
}

func (r simResult) Show(p *view.Page) {
	if r.Similar {
		r.showRelation(p)
	} else {
		r.showMismatch(p)
	}
	if r.Ignores != nil {
		p.Hint("%s", wording.PaperNote(r.Ignores))
	}
	if r.Similar && r.effects != nil {
		p.Styled(view.Doubt, "This is no proof about effects: %s may still make a call of %s that %s does not. To decide that, use :verify %s",
			r.pair.Impl.Name, wording.Brief(r.effects, 4, " or "), r.pair.Spec.Name, r.pair)
	}
	if r.Lowered && r.Similar && r.effects == nil {
		p.Hint(wording.LoweredNote + " The yes is still a proof.")
	} else if r.Lowered {
		p.Hint(wording.LoweredNote + " :verify knows what they mean.")
	}
	if r.pair.Grounded {
		p.Hint(wording.GroundedNote)
	}
}

func (r simResult) showRelation(p *view.Page) {
	p.Verdict(view.Good, "yes", ": %s, by a simulation of %s (Definition 5.12).", r.pair, lang.Count(len(r.Relation), "pair"))
	t := view.NewTable(r.pair.Spec.Name, r.pair.Impl.Name, "calls made ahead", "next call")
	for _, v := range r.Relation {
		t.Add(v.Spec, v.Impl, wording.Brief(v.Ahead, 4, "\n"), v.Next)
	}
	p.Table(t)
	if r.numbered {
		p.Hint("Within a row, one name is one value. The states are those of :eps.")
	} else {
		p.Hint("Within a row, one name is one value. States are numbered as they were met.")
	}
}

func (r simResult) showMismatch(p *view.Page) {
	p.Verdict(view.Doubt, "no", ": the paper's procedure finds no simulation for %s.", r.pair)
	p.Text("  Both start from %s.", r.start)
	t := &view.Table{Indent: 2}
	for i, step := range r.Path {
		t.Add(strconv.Itoa(i+1), step)
	}
	p.Table(t)
	p.Styled(view.Bold, "  %s now calls %s, which Ã₂ cannot match.", r.pair.Spec.Name, r.Unmatched)
	switch {
	case len(r.possible) == 0:
		p.Text("  %s makes no further call.", r.pair.Impl.Name)
	case r.partial:
		p.Text("  The next call of %s is %s.", r.pair.Impl.Name, r.possible[0])
	default:
		p.Text("  Here it can call only %s.", wording.Brief(r.possible, 5, ", "))
	}
	p.Text("This does not disprove similarity. To decide it, use :verify %s", r.pair)
}
