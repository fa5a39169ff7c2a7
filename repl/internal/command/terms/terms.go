// Package terms has the commands that show types, shapes, derivations and compositions.
package terms

import (
	"sysrepl/lang"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
)

// Commands returns the commands about types and terms.
func Commands() []*engine.Command {
	return []*engine.Command{{
		Name: "type", Short: "t", Usage: "e", Prints: engine.NoDeclarations, Run: typeOf,
		Summary: "the type of a function or system",
		Detail: "Infers the most general type by Figures 1 and 2. A system has the type [F ◁ F]^T, where F is its shape and T its " +
			"initial parameter type. Parts of a loop function, such as α or ⌈f⌉ ∘ ω, have types too. A type or a shape is written out. At the prompt, e alone does the same.",
		Fields: "type; state, the loop state type of a system; where, the types of a template's parameters; " +
			"channels, each with its name and, unless a choice on another channel changes it, its shape",
	}, {
		Name: "variants", Usage: "T", Run: variants,
		Summary: "the variants of a type (Definition 3.2)",
		Detail:  "Lists the sum-of-products form. The index counts from 0, and in a product the left factor changes slowest.",
		Fields:  "variants, each with index, components and value",
	}, {
		Name: "complement", Usage: "F", Run: complement,
		Summary: "the complement of a shape (Definition 3.5)",
		Detail:  "Swaps inputs with outputs, and × with +. For a system, it gives the shape that a partner must have. In a shape, ~F is the same.",
		Fields:  "shape",
	}, {
		Name: "compose", Usage: "P, C", Options: []*engine.Option{stepsOption}, Run: compose,
		Summary: "the closed-loop composition P ⊛ C (Figure 3)",
		Detail:  "The shapes must be complements, and the initial parameter types are unified. To name the result, write system L = P ⊛ C.",
		Fields:  "system, in ASCII and with no names but the opaque functions and the prelude; type; state; steps, on request",
	}, deriveCommand()}
}

type typeResult struct {
	Type     string         `json:"type"`
	State    string         `json:"state,omitempty"`
	Where    []string       `json:"where,omitempty"`
	Channels []lang.Channel `json:"channels,omitempty"`
	name     string
}

func typingOf(c *engine.Call, name string, t lang.Term) typeResult {
	typing := c.Printer().Typing(t)
	return typeResult{typing.Type, typing.State, typing.Where, typing.Channels, name}
}

func (r typeResult) Show(p *view.Page) {
	p.Code(r.name + " : " + r.Type)
	if r.State != "" {
		p.Code("  loop state : " + r.State)
	}
	for _, channel := range r.Channels {
		p.Code("  " + channel.String())
	}
	for _, where := range r.Where {
		p.Code("  where " + where)
	}
}

// writtenOut is a type or shape, without the names that stand for its parts.
type writtenOut struct {
	Type string `json:"type"`
}

func (w writtenOut) Show(p *view.Page) { p.Code(w.Type) }

// typeOf returns the type of the operand or, if that is itself a type or a shape, writes it out.
func typeOf(c *engine.Call) (engine.Result, error) {
	if d, err := c.Env.Find(c.Statement.Rest()); err == nil && d.Template && d.Term.Sort >= lang.FuncSort {
		return typingOf(c, d.Head, d.Term), nil
	}
	t, x, err := c.Term(lang.FuncSort, lang.BodySort, lang.SystemSort, lang.ShapeSort, lang.TypeSort)
	switch {
	case err != nil:
		return nil, err
	case t.Sort == lang.TypeSort:
		return writtenOut{c.Printer().Expanded().Type(t.Type)}, nil
	case t.Sort == lang.ShapeSort:
		return writtenOut{c.Printer().Shape(t.Shape)}, nil
	}
	return typingOf(c, x.Span.Brief(), t), nil
}

type shapeResult struct {
	Shape string `json:"shape"`
}

func (r shapeResult) Show(p *view.Page) { p.Code(r.Shape) }

func complement(c *engine.Call) (engine.Result, error) {
	shape, err := operand.Shape(c)
	if err != nil {
		return nil, err
	}
	return shapeResult{c.Printer().Shape(shape.Complement())}, nil
}

// Expression runs a bare expression, as :type does.
func Expression(c *engine.Call) (engine.Result, error) {
	c.Command = c.Session.Commands.Named("type")
	return typeOf(c)
}
