package terms

import (
	"fmt"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
)

var (
	stepsOption  = &engine.Option{Name: "steps", Summary: "show the rules of Figure 3 one at a time"}
	expandOption = &engine.Option{Name: "expand", Summary: "also derive the definitions that e uses"}
)

func deriveCommand() *engine.Command {
	return &engine.Command{
		Name: "derive", Usage: "e", Options: []*engine.Option{expandOption}, Run: derive,
		Summary: "the typing derivation (Figures 1 and 2)",
		Detail:  "Each line is a conclusion with the rule that gives it. Its premises are indented below it.",
		Fields:  "judgements, each with depth, rule, term and type",
	}
}

type deriveResult struct {
	Judgements []lang.Judgement `json:"judgements"`
}

func (r deriveResult) Show(p *view.Page) {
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

func derivation(c *engine.Call, t lang.Term) ([]lang.Judgement, error) {
	return c.Printer().Derivation(t, c.Has(expandOption))
}

func derive(c *engine.Call) (engine.Result, error) {
	t, _, err := c.Term(lang.FuncSort, lang.BodySort, lang.SystemSort)
	if err != nil {
		return nil, err
	}
	judgements, err := derivation(c, t)
	return deriveResult{judgements}, err
}
