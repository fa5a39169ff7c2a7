package check

import (
	"fmt"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
)

// Errors for values and patterns that are written as another language would have them.

// reword gives err another message, if it says that x itself has the wrong type.
func (c *checker) reword(err error, x *syntax.Expr, format string, args ...any) {
	if e, _ := c.asMismatch(err); e != nil && e.Span == x.Bare().Span {
		e.Message = fmt.Sprintf(format, args...)
	}
}

// blameOperand rewords err, if it says that an operand of the operator x has the wrong type.
func (c *checker) blameOperand(err error, x *syntax.Expr) {
	e, cause := c.asMismatch(err)
	if e == nil {
		return
	}
	for i, operand := range x.Args {
		text := operand.Span.Brief()
		switch {
		case x.Kind != syntax.Binary && i == 0:
			c.reword(err, operand, "%s is not a map, so it has no keys", text)
		case x.Kind != syntax.Binary && i == 1:
			c.reword(err, operand, "%s does not have the type of the keys of %s", text, x.Args[0].Span.Brief())
		case x.Kind != syntax.Binary:
			c.reword(err, operand, "%s does not have the type of the values in %s", text, x.Args[0].Span.Brief())
		case x.Is("==") || x.Is("≠") || cause.Got.Kind() == kernel.FinType:
			c.reword(err, operand, "the two sides of %s have different types", x.Text)
		default:
			c.reword(err, operand, "%s works only on numbers, such as those of Fin(8), and %s is not one", x.Text, text)
		}
	}
}

// notAFunction returns the error for an x that applies the variable v, which is written as head.
func (c *checker) notAFunction(x, head, argument *syntax.Expr, v *variable) *syntax.Error {
	err := head.Span.Errorf("%s is a value, and cannot be applied", head.Text)
	switch {
	case x.Is("∘") && argument.Kind == syntax.Number:
		return err.Notef("a tuple is taken apart by a pattern, as in let (a, b) = %s; and a field of a record goes by its name", head.Text)
	case x.Kind == syntax.Apply && c.isMap(v):
		keys := argument.Span.Text()
		return err.Notef("a map is read with square brackets").Suggest(x.Span, head.Span.Text()+"["+keys[1:len(keys)-1]+"]")
	case x.Is(syntax.Juxtaposition):
		return err.Notef("a ; or a comma may be missing after it; a function takes several values as f(a, b)")
	}
	return err.Notef("a ; or a comma may be missing after it")
}

func (c *checker) isMap(v *variable) bool {
	if c.isLenient() { // inference goes on, so nothing may be resolved
		return false
	}
	t, err := c.solver.Resolve(v.typ)
	return err == nil && t.Kind() == kernel.MapType
}

// misapplied returns an error if x, which applies head, is a field that is called, or gives the arguments one at a time.
func (c *checker) misapplied(x, head, argument *syntax.Expr) *syntax.Error {
	if x.Kind != syntax.Apply || len(argument.Args) != 1 {
		return nil
	}
	value := argument.Args[0]
	if head.Kind == syntax.Name && !c.env.Has(head.Text) && c.params[head.Text] == nil && len(c.env.RecordsWith(head.Text)) > 0 {
		record := argument.Span.Text()
		if value.Kind == syntax.Name {
			record = value.Span.Text()
		}
		return head.Span.Errorf("%s is a field, and not a function", head.Text).Suggest(x.Span, record+"."+head.Span.Text())
	}
	if f, args := head.Call(); len(args) > 0 && f.Kind == syntax.Name {
		if en := c.env.Lookup(f.Text); en != nil && en.Term.Func != nil && len(en.Params) == 0 && c.params[f.Text] == nil {
			first := args[0].Span.To(args[len(args)-1].Span).Text()
			return x.Span.Errorf("%s takes all its values at once", f.Text).Suggest(x.Span, f.Span.Text()+"("+first+", "+value.Span.Text()+")")
		}
	}
	return nil
}

// assignedPart returns an error if the let x has a field or a cell of a variable in place of its pattern.
func assignedPart(x *syntax.Expr, vs *variables) *syntax.Error {
	target, value := x.Args[0].Bare(), x.Args[1].Span.Text()
	if target.Kind != syntax.Index && !target.Is("∘") || target.Args[0].Kind != syntax.Name || vs.find(target.Args[0].Text) == nil {
		return nil
	}
	whole, part := target.Args[0].Span.Text(), target.Args[1].Span.Text()
	changed := whole + "(" + part + " = " + value + ")"
	if target.Kind == syntax.Index {
		changed = whole + "[" + part + " := " + value + "]"
	}
	return target.Span.Errorf("let binds a whole variable, and cannot change a part of %s", whole).
		Suggest(x.Span, "let "+whole+" = "+changed)
}

// misplacedChannel returns an error if the input or output x has an unknown word before its operand, as in output out x.
func (c *checker) misplacedChannel(x *syntax.Expr, vs *variables) *syntax.Error {
	if x.Text != "" || !x.Args[0].Is(syntax.Juxtaposition) {
		return nil
	}
	word, operand := x.Args[0].Args[0], x.Args[0].Args[1]
	_, isSide := c.sideOf(word)
	if word.Kind != syntax.Name || isSide || env.IsCapitalized(word.Text) || c.env.Has(word.Text) || env.IsReserved(word.Text) ||
		c.params[word.Text] != nil || vs.find(word.Text) != nil || !syntax.IsChannelName(word.Text) {
		return nil
	}
	err := c.undefined(word, env.FuncSort)
	err.Follows = c.env.IsIncomplete()
	moved := word.Span.Text() + ": " + x.Mark.Text() + " "
	err.Fixes = append([]syntax.Fix{{Span: x.Span, Text: moved + operand.Span.Text()}}, err.Fixes...)
	return err.Notef("a channel stands before its command, as in %s%s;", moved, operand.Span.Brief())
}
