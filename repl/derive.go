package repl

import (
	"fmt"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang"
	"sysrepl/repl/internal/view"
)

var (
	stepsOption  = &option{name: "steps", summary: "show the rules of Figure 3 one at a time"}
	expandOption = &option{name: "expand", summary: "also derive the definitions that e uses"}
)

func deriveCommand() *command {
	return &command{
		name: "derive", usage: "e", options: []*option{expandOption}, run: (*call).derive,
		summary: "the typing derivation (Figures 1 and 2)",
		detail:  "Each line is a conclusion with the rule that gives it. Its premises are indented below it.",
		fields:  "judgements, each with depth, rule, term and type",
	}
}

type deriveResult struct {
	Judgements []lang.Judgement `json:"judgements"`
}

func (r deriveResult) show(p *view.Page) {
	const deepest = 12
	t := view.NewTable("rule", "judgement")
	for _, j := range r.Judgements {
		indent := strings.Repeat("  ", min(j.Depth, deepest))
		if j.Depth > deepest {
			indent += fmt.Sprintf("(%d) ", j.Depth)
		}
		t.Add(j.Rule, indent+j.Term+" : "+j.Type)
	}
	p.Table(t)
}

func (c *call) derivation(t lang.Term) ([]lang.Judgement, error) {
	return c.print().Derivation(t, c.has(expandOption))
}

func (c *call) derive() (result, error) {
	t, _, err := c.term(lang.FuncSort, lang.BodySort, lang.SystemSort)
	if err != nil {
		return nil, err
	}
	judgements, err := c.derivation(t)
	return deriveResult{judgements}, err
}

type rewriteView struct {
	Rule   string `json:"rule"`
	Left   string `json:"left"`
	Result string `json:"result"`
}

// rewrites lists the uses of Figure 3. The loop function that each gives is called k1, k2 and so on.
func (c *call) rewrites(name string, system *kernel.System, root *kernel.Rewrite) []rewriteView {
	p := c.print()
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
