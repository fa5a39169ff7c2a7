package check

import (
	"slices"
	"strings"
	"sync"

	"sysrepl/internal/info"
	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/syntax"
)

// describeExpressions records how to print the type of each expression.
func (d *describer) describeExpressions() {
	add := func(x *syntax.Expr, describe func() string) {
		if x = x.Bare(); x.Span.End <= d.end {
			d.Exprs = append(d.Exprs, info.Expression{At: d.place(x.Span), IsHole: x.Kind == syntax.Hole, Describe: describe})
		}
	}
	for _, n := range d.notes.values {
		if n.types != nil || n.x.Kind == syntax.Hole {
			add(n.x, n.describe)
		}
	}
	for _, n := range d.notes.channels {
		add(&syntax.Expr{Span: n.at}, func() string { return d.channel(n) })
	}
	final := sync.OnceValue(d.finalTypes)
	for _, n := range d.notes.terms {
		add(n.x, func() string {
			if at := final()[n.term.Func]; at != nil {
				return d.print.Judgement(at)
			}
			return d.typing(n.term)
		})
	}
}

// channel describes what a system does on one of its channels.
func (d *describer) channel(n channelNote) string {
	if n.system.HasHole() || !slices.Contains(n.system.Channels(), n.channel) {
		return "a channel"
	}
	protocol, fixed := printer.Protocol(n.system.Shape(), n.system.Labels(), n.channel)
	if !fixed {
		return "a channel, whose ports depend on a choice on another"
	}
	return printer.Shorten(d.print.Renaming().Shape(protocol)) + "\n-- a channel"
}

// finalTypes returns, for each function that is written in the statement, the type that its surroundings give it.
func (d *describer) finalTypes() map[*kernel.Func]*kernel.Derivation {
	final := map[*kernel.Func]*kernel.Derivation{}
	var walk func(*kernel.Derivation)
	walk = func(at *kernel.Derivation) {
		if at.Func != nil && final[at.Func] == nil {
			final[at.Func] = at
		}
		for _, premise := range at.Premises {
			walk(premise)
		}
	}
	for _, root := range d.notes.roots {
		if root.Sort.IsTypeOrShape() {
			continue
		}
		isWrittenHere := func(f *kernel.Func) bool { return f == root.Func || f.Symbol().Name() == "" || len(f.Args()) > 0 }
		if whole, err := printer.Derive(root, isWrittenHere); err == nil {
			walk(whole)
		}
	}
	return final
}

// describe returns the type of the expression and, if it is a hole, the variables there.
func (n valueNote) describe() string {
	var types []string
	for _, t := range n.types {
		types = append(types, n.checker.inferred(t))
	}
	lines := []string{strings.Join(types, " → ")}
	if n.types == nil {
		lines[0] = "the rest of the cycle"
	}
	var seen []string
	for vs := n.vs; vs != nil && n.x.Bare().Kind == syntax.Hole; vs = vs.outer {
		if !slices.Contains(seen, vs.name) {
			seen = append(seen, vs.name)
			lines = slices.Insert(lines, 1, vs.name+" : "+n.checker.inferred(vs.typ))
		}
	}
	return strings.Join(lines, "\n")
}

// inferred prints a type as far as it is known.
func (c *checker) inferred(t kernel.Unknown) string {
	resolved, err := c.solver.Resolve(t)
	if err != nil {
		return "…"
	}
	return printer.Shorten(c.print.Type(resolved))
}

// typing prints the type of a term, with a line for each of its parameters and channels. A type or a shape is written out.
func (d *describer) typing(t env.Term) string {
	if t.Sort.IsTypeOrShape() {
		return t.Sort.String() + " " + printer.Shorten(d.print.Expanded().Term(t))
	}
	typing := d.print.Typing(t)
	lines := []string{printer.Shorten(typing.Type)}
	for _, where := range typing.Where {
		lines = append(lines, "  where "+printer.Shorten(where))
	}
	for _, channel := range typing.Channels {
		lines = append(lines, "  "+printer.Shorten(channel.String()))
	}
	return strings.Join(lines, "\n")
}

// summary returns the head of a definition with its type, or the whole definition of a type or a shape.
func (d *describer) summary(en *env.Entry) string {
	switch {
	case en.Broken:
		return en.Name
	case en.Term.Sort.IsTypeOrShape():
		return d.after().StatementOf(en)
	}
	after := describer{scope: newScope(d.ctx, d.after())}
	var params []string
	for _, p := range en.Params {
		params = append(params, p.Name)
	}
	head := printer.HeadOf(en.Name, params)
	switch {
	case en.Variant == nil:
		head = printer.KeywordOf(en) + " " + head
	case en.Variant.Bare:
		return head + " : " + after.print.Renaming().Type(en.Term.Func.Cod())
	}
	return head + " : " + after.typing(en.Term)
}

// after returns an environment in which the names that the statement declares can be printed.
func (d *describer) after() *env.Env {
	if d.declared == nil {
		after, _, err := d.env.Bind(d.statement, slices.Clone(d.made))
		if err != nil {
			return d.env
		}
		d.declared = after
	}
	return d.declared
}

func (d *describer) parameterSummary(name string) string {
	sort := d.params[name].Term.Sort
	if sort == env.FuncSort && d.made != nil {
		for _, where := range d.print.Typing(d.made[0].Term).Where {
			if strings.HasPrefix(where, name+" : ") {
				return where
			}
		}
	}
	if sort == env.NoSort {
		return "parameter " + name
	}
	return "parameter " + name + ", a " + sort.String()
}
