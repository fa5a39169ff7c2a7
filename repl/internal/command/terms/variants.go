package terms

import (
	"strconv"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
	"sysrepl/repl/internal/wording"
)

type variantsResult struct {
	Variants []variant `json:"variants"`
	name     string
	grounded bool
}

type variant struct {
	Index      int      `json:"index"`
	Components []string `json:"components"`
	Value      string   `json:"value"`
}

func (r variantsResult) Show(p *view.Page) {
	p.Text("%s has %s.", r.name, lang.Count(len(r.Variants), "variant"))
	if r.grounded {
		p.Hint(wording.GroundedNote)
	}
	t := view.NewTable("index", "components", "a value")
	for _, v := range r.Variants {
		t.Add(strconv.Itoa(v.Index), "["+strings.Join(v.Components, ", ")+"]", v.Value)
	}
	p.Table(t)
}

const maxListed = 5_000_000

func variants(c *engine.Call) (engine.Result, error) {
	t, x, err := c.Term(lang.TypeSort)
	if err != nil {
		return nil, err
	}
	n, err := t.Type.Variants()
	if err != nil {
		return nil, engine.Located(x.Span, err)
	}
	r := variantsResult{name: x.Span.Brief(), grounded: !t.Type.IsGround()}
	values, listed := c.Printer().PaperValues(), 0
	for i := range n {
		value := t.Type.Variant(i, kernel.Counter(0))
		listed += value.Size()
		if listed > maxListed {
			return nil, engine.Located(x.Span, &kernel.LimitError{Name: "nodes in a list of variants", Max: maxListed})
		}
		if i%1024 == 1023 && c.Ctx.Err() != nil {
			return nil, c.Ctx.Err()
		}
		values.Restart()
		v := variant{Index: i, Components: []string{}, Value: values.Value(value, t.Type)}
		for _, atom := range value.Atoms(nil) {
			v.Components = append(v.Components, c.Printer().Name(atom.Type()))
		}
		r.Variants = append(r.Variants, v)
	}
	return r, nil
}
