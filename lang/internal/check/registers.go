package check

import (
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/syntax"
)

// blameRegister rewords err, if it says that a value of the command next does not fit the loop state.
func (c *machineChecker) blameRegister(next *syntax.Expr, err error) {
	e, cause := c.asMismatch(err)
	if e == nil {
		return
	}
	var registers []string
	for _, register := range c.registers.Args {
		registers = append(registers, withoutAnnotation(register).Span.Brief())
	}
	values := []*syntax.Expr{next.Args[0].Bare()}
	if values[0].Kind == syntax.Parens && len(values[0].Args) > 0 {
		values = values[0].Args
	}
	at := slices.IndexFunc(values, func(v *syntax.Expr) bool { return e.Span.Contains(v.Bare().Span) })
	switch {
	case at < 0:
	case len(values) == len(registers):
		e.Message = values[at].Span.Brief() + " does not have the type of the register " + registers[at]
	case len(values) > len(registers) && len(registers) > 0 && !cause.Cyclic && e.Span == values[at].Bare().Span: // the last register holds a tuple
		e.Message = values[at].Span.Brief() + " does not fit its place in the register " + registers[min(at, len(registers)-1)]
	case len(values) == 1 && len(registers) > 1 && cause.Got.Kind() == kernel.ProductType:
		e.Notef("next takes a value for each register: %s", tupleText(registers))
	default:
		*e = *miscounted(next.Args[0], values, registers)
	}
}

// miscounted returns the error for a next whose operand x has more or fewer values than there are registers.
func miscounted(x *syntax.Expr, values []*syntax.Expr, registers []string) *syntax.Error {
	err := x.Span.Errorf("next has %s here, but the machine has %s", printer.Count(len(values), "value"), printer.Count(len(registers), "register"))
	if len(registers) == 0 {
		return err.Notef("registers are named after the word machine; without any, write next alone")
	}
	err.Notef("it takes one for each, in this order: %s", printer.Shorten(strings.Join(registers, ", ")))
	mentioned := namesIn(values)
	missing := slices.DeleteFunc(slices.Clone(registers), func(register string) bool {
		return slices.ContainsFunc(mentioned, func(name *syntax.Expr) bool { return name.Text == register })
	})
	if len(missing) == 0 || len(values)+len(missing) != len(registers) {
		return err
	}
	var all []string
	for _, register := range registers {
		if slices.Contains(missing, register) {
			all = append(all, register)
		} else {
			all, values = append(all, values[0].Span.Text()), values[1:]
		}
	}
	err.Fixes = []syntax.Fix{{Span: x.Span, Text: tupleText(all)}}
	return err.Notef("to keep what is in %s, write next %s", strings.Join(missing, " and "), printer.Shorten(strings.Join(strings.Fields(tupleText(all)), " ")))
}
