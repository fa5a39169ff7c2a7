package terms

import (
	"fmt"

	"sysrepl/kernel"
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
)

type rewriteView struct {
	Rule   string `json:"rule"`
	Left   string `json:"left"`
	Result string `json:"result"`
}

// listRewrites lists the uses of Figure 3. The loop function that each gives is called k1, k2 and so on.
func listRewrites(c *engine.Call, name string, system *kernel.System, root *kernel.Rewrite) []rewriteView {
	p := c.Printer()
	steps := []rewriteView{{"rule 1: pair the initialization functions", name, "⌈" + p.Func(system.Init()) + "⌉(μ(⌈k1⌉ ∘ ω))"}}
	queue := []*kernel.Rewrite{root}
	for i := 0; i < len(queue); i++ {
		w := queue[i]
		step := rewriteView{Left: fmt.Sprintf("k%d = (%s) ⊛_f (%s)", i+1, p.Stage(w.Left), p.Stage(w.Right)), Result: p.Func(w.Glue)}
		step.Rule = map[kernel.BodyKind]string{
			kernel.OmegaBody:  "rule 2: both end the cycle",
			kernel.AlphaBody:  "rule 3: the right side outputs, and the left inputs",
			kernel.BetaBody:   "rule 4: the left side outputs, and the right inputs",
			kernel.TensorBody: "rule 5: the right side chooses",
			kernel.OplusBody:  "the mirror image of rule 5: the left side chooses",
		}[w.Left.Kind()]
		switch next := len(queue) + 1; len(w.Next) {
		case 1:
			step.Result = fmt.Sprintf("k%d ∘ %s", next, step.Result)
		case 2:
			step.Result = fmt.Sprintf("[k%d, k%d] ∘ %s", next, next+1, step.Result)
		}
		steps, queue = append(steps, step), append(queue, w.Next...)
	}
	return steps
}

func showRewrites(p *view.Page, steps []rewriteView) {
	for _, step := range steps {
		p.Styled(view.Bold, "By %s.", step.Rule)
		p.Code("  " + step.Left)
		p.Code("     = " + step.Result)
	}
	if steps != nil {
		p.Styled(view.Bold, "Together:")
	}
}

type composeResult struct {
	System string `json:"system"`
	typeResult
	Steps []rewriteView `json:"steps,omitempty"`
	text  string
}

func (r composeResult) Show(p *view.Page) {
	showRewrites(p, r.Steps)
	p.Code(r.text)
	p.Blank()
	r.typeResult.Show(p)
}

// portable prints a system as the JSON has it.
func portable(s *engine.Session, system *kernel.System) string {
	return lang.ASCII(s.Printer().Expanded().System(system))
}

func compose(c *engine.Call) (engine.Result, error) {
	operands, err := c.Operands(2, 2, "⊛")
	if err != nil {
		return nil, err
	}
	system, rewrite, err := c.Env.Compose(c.Ctx, operands[0], operands[1])
	if err != nil {
		return nil, err
	}
	name := operands[0].Span.Brief() + " ⊛ " + operands[1].Span.Brief()
	r := composeResult{typeResult: typingOf(c, name, lang.Term{Sort: lang.SystemSort, System: system}), text: c.Printer().System(system)}
	if c.Has(stepsOption) {
		r.Steps = listRewrites(c, name, system, rewrite)
	}
	if c.Options.JSON {
		r.System = portable(c.Session, system)
	}
	return r, nil
}
