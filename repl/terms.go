package repl

import (
	"strconv"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang"
	"sysrepl/repl/internal/view"
)

func termCommands() []*command {
	return []*command{{
		name: "type", short: "t", usage: "e", run: (*call).typeOf,
		summary: "the type of a function or system",
		detail: "Infers the most general type by Figures 1 and 2. A system has the type [F ◁ F]^T, where F is its shape and T its " +
			"initial parameter type. Parts of a loop function, such as α or ⌈f⌉ ∘ ω, have types too. At the prompt, e alone does the same.",
		fields: "type; state, the loop state type of a system; where, the types of a template's parameters",
	}, {
		name: "variants", usage: "T", run: (*call).variants,
		summary: "the variants of a type (Definition 3.2)",
		detail:  "Lists the sum-of-products form. The index counts from 0, and in a product the left factor changes slowest.",
		fields:  "variants, each with index, components and value",
	}, {
		name: "complement", usage: "F", run: (*call).complement,
		summary: "the complement of a shape (Definition 3.5)",
		detail:  "Swaps inputs with outputs, and × with +. For a system, it gives the shape that a partner must have. In a shape, ~F is the same.",
		fields:  "shape",
	}, {
		name: "compose", usage: "P, C", options: []*option{stepsOption}, run: (*call).compose,
		summary: "the closed-loop composition P ⊛ C (Figure 3)",
		detail:  "The shapes must be complements, and the initial parameter types are unified. To name the result, write system L = P ⊛ C.",
		fields:  "system, in ASCII and with no names but the opaque functions and the prelude; type; state; steps, on request",
	}, deriveCommand()}
}

type typeResult struct {
	Type  string   `json:"type"`
	State string   `json:"state,omitempty"`
	Where []string `json:"where,omitempty"`
	name  string
}

func (c *call) typing(name string, t lang.Term) typeResult {
	typing := c.print().Typing(t)
	return typeResult{typing.Type, typing.State, typing.Where, name}
}

func (r typeResult) show(p *view.Page) {
	p.Code(r.name + " : " + r.Type)
	if r.State != "" {
		p.Code("  loop state : " + r.State)
	}
	for _, where := range r.Where {
		p.Code("  where " + where)
	}
}

// writtenOut is a type or shape, without the names that stand for its parts.
type writtenOut struct {
	Type string `json:"type"`
}

func (w writtenOut) show(p *view.Page) { p.Code(w.Type) }

func (c *call) typeOf() (result, error) { return c.describe() }

// describe returns the type of the operand or, if it is of one of the further sorts, writes it out.
func (c *call) describe(further ...lang.Sort) (result, error) {
	if d, err := c.env.Find(c.st.Rest()); err == nil && d.Template && d.Term.Sort >= lang.FuncSort {
		return c.typing(d.Head, d.Term), nil
	}
	t, x, err := c.term(append([]lang.Sort{lang.FuncSort, lang.BodySort, lang.SystemSort}, further...)...)
	switch {
	case err != nil:
		return nil, err
	case t.Sort == lang.TypeSort:
		return writtenOut{c.print().Expanded().Type(t.Type)}, nil
	case t.Sort == lang.ShapeSort:
		return writtenOut{c.print().Shape(t.Shape)}, nil
	}
	return c.typing(x.Span.Brief(), t), nil
}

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

func (r variantsResult) show(p *view.Page) {
	p.Text("%s has %s.", r.name, lang.Count(len(r.Variants), "variant"))
	if r.grounded {
		p.Hint(groundedNote)
	}
	t := view.NewTable("index", "components", "a value")
	for _, v := range r.Variants {
		t.Add(strconv.Itoa(v.Index), "["+strings.Join(v.Components, ", ")+"]", v.Value)
	}
	p.Table(t)
}

const maxListed = 5_000_000

func (c *call) variants() (result, error) {
	t, x, err := c.term(lang.TypeSort)
	if err != nil {
		return nil, err
	}
	n, err := t.Type.Variants()
	if err != nil {
		return nil, located(x.Span, err)
	}
	r := variantsResult{name: x.Span.Brief(), grounded: !t.Type.IsGround()}
	values, listed := c.print().PaperValues(), 0
	for i := range n {
		value := t.Type.Variant(i, kernel.Counter(0))
		listed += value.Size()
		if listed > maxListed {
			return nil, located(x.Span, &kernel.LimitError{Name: "nodes in a list of variants", Max: maxListed})
		}
		if i%1024 == 1023 && c.ctx.Err() != nil {
			return nil, c.ctx.Err()
		}
		values.Restart()
		v := variant{Index: i, Components: []string{}, Value: values.Value(value, t.Type)}
		for _, atom := range value.Atoms(nil) {
			v.Components = append(v.Components, c.print().Name(atom.Type()))
		}
		r.Variants = append(r.Variants, v)
	}
	return r, nil
}

type shapeResult struct {
	Shape string `json:"shape"`
}

func (r shapeResult) show(p *view.Page) { p.Code(r.Shape) }

// shape checks an operand that is a shape, or a system that stands for its shape.
func (c *call) shape() (kernel.Shape, error) {
	t, x, err := c.term(lang.ShapeSort, lang.SystemSort)
	if err != nil || t.System == nil {
		return t.Shape, err
	}
	if t.HasHole() && !t.System.Shape().IsKnown() {
		return t.Shape, x.Span.Errorf("the shape of %s is not known while it has holes", x.Span.Brief())
	}
	return t.System.Shape(), nil
}

func (c *call) complement() (result, error) {
	shape, err := c.shape()
	if err != nil {
		return nil, err
	}
	return shapeResult{c.print().Shape(shape.Complement())}, nil
}

type composeResult struct {
	System string `json:"system"`
	typeResult
	Steps []rewriteView `json:"steps,omitempty"`
	text  string
}

func (r composeResult) show(p *view.Page) {
	showRewrites(p, r.Steps)
	p.Code(r.text)
	p.Blank()
	r.typeResult.show(p)
}

// portable prints a system as the JSON has it.
func (s *Session) portable(system *kernel.System) string {
	return lang.ASCII(s.print().Expanded().System(system))
}

func (c *call) compose() (result, error) {
	operands, err := c.operands(2, 2, "⊛")
	if err != nil {
		return nil, err
	}
	system, rewrite, err := c.env.Compose(c.ctx, operands[0], operands[1])
	if err != nil {
		return nil, err
	}
	name := operands[0].Span.Brief() + " ⊛ " + operands[1].Span.Brief()
	r := composeResult{typeResult: c.typing(name, lang.Term{Sort: lang.SystemSort, System: system}), text: c.print().System(system)}
	if c.has(stepsOption) {
		r.Steps = c.rewrites(name, system, rewrite)
	}
	if c.options.JSON {
		r.System = c.portable(system)
	}
	return r, nil
}
