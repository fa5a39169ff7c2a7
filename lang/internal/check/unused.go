package check

import (
	"sysrepl/lang/internal/syntax"
)

// Nothing is changed in place. Code that is written as if it were has the right types, so only a warning can show it.

// warnOfUnused warns of each variable that the let x binds in vain, under the name of an outer one.
// Inner has the variables after the let, and outer those before it.
func (c *checker) warnOfUnused(x *syntax.Expr, inner, outer *variables) {
	// Leaving a part of a result unused, as in let (w, got) = recv(w), is common where the rest is put to use.
	if withoutAnnotation(x.Args[0]).Kind != syntax.Name && c.dropping == 0 {
		return
	}
	for ; inner != outer; inner = inner.outer {
		if v := inner.variable; !v.read && outer.find(v.name) != nil {
			warn(c.ctx, v.at.Errorf("this new %s is never used, and the earlier %s keeps its value", v.name, v.name).
				Notef("a let lasts only to the end of its arm or block").
				Notef("to use the value after a case or an if, let each arm give it:").
				Notef("let %s = if … then … else %s;", v.name, v.name))
		}
	}
}

// warnOfDropped warns if x, which stands in place of a let, looks like an assignment.
func (c *checker) warnOfDropped(x *syntax.Expr, vs *variables) {
	x = x.Bare()
	head, argument := syntax.SplitApplication(x)
	var subject, value *syntax.Expr
	switch {
	case x.Kind == syntax.Update:
		subject, value = x.Args[0], x
	case setsFields(argument):
		subject, value = head, x
	case x.Is("=="), x.Is("≤"):
		subject, value = x.Args[0], x.Args[1]
	default:
		return
	}
	if subject.Kind != syntax.Name || vs.find(subject.Text) == nil {
		return
	}
	warning := x.Span.Errorf("this value is dropped, and %s stays as it was", subject.Text).
		Notef("to change %s, write let %s = %s;", subject.Text, subject.Text, value.Span.Brief())
	warning.Fixes = []syntax.Fix{{Span: x.Span, Text: "let " + subject.Span.Text() + " = " + value.Span.Text()}}
	warn(c.ctx, warning)
}
