package repl

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/files"
)

// call is one statement that is being run.
type call struct {
	*Session
	ctx     context.Context
	st      *lang.Statement
	command *command
	about   []*lang.Expr // its operands
}

// name returns the "command" of the JSON, or "" if the statement has no result.
func (c *call) name() string {
	if c.st.Keyword == lang.Assertion {
		return "assert"
	}
	if c.command == nil {
		return ""
	}
	return c.command.name
}

func (c *call) dispatch() (r result, err error) {
	c.command, err = c.commands.find(c.st.Word, c.st.Name())
	if err != nil {
		return nil, err
	}
	for _, given := range c.st.Options {
		switch o := c.command.option(given.Name); {
		case o == nil:
			err := given.Span.Errorf(":%s has no option --%s", c.command.name, given.Name)
			if near := lang.Nearest("--"+given.Name, c.command.optionNames()); near != "" {
				return nil, err.Notef("did you mean %s?", near)
			}
			return nil, err.Notef("it has %s; a comment here needs a space after --", strings.Join(c.command.optionNames(), ", "))
		case o.value == "" && given.Value != "":
			return nil, given.Span.Errorf("--%s takes no value", o.name)
		case o.value != "" && given.Value == "":
			return nil, given.Span.Errorf("--%s needs a value: --%s %s", o.name, o.name, o.value)
		}
	}
	if c.command.takes == nothing && c.st.Text.Text() != "" || c.command.takes != expressions && !c.st.IsBare() {
		return nil, c.misuse(c.st.Span, "too much follows :%s", c.command.name)
	}
	return c.command.run(c)
}

func (c *call) misuse(at lang.Span, format string, args ...any) *lang.Error {
	return at.Errorf(format, args...).Notef("usage: %s", c.command.synopsis())
}

func (c *call) given(o *option) (lang.Option, bool) {
	for _, given := range slices.Backward(c.st.Options) {
		if given.Name == o.name {
			return given, true
		}
	}
	return lang.Option{}, false
}

func (c *call) has(o *option) bool {
	_, ok := c.given(o)
	return ok
}

// number returns the value of an option, or fallback if it was not given.
func (c *call) number(o *option, fallback, least, most int) (int, error) {
	given, ok := c.given(o)
	if !ok {
		return fallback, nil
	}
	return parseNumber(given.Span, "--"+o.name, given.Value, least, most)
}

func parseNumber(at lang.Span, what, text string, least, most int) (int, error) {
	n, err := strconv.Atoi(strings.NewReplacer("_", "", ",", "").Replace(text))
	if err != nil || n < least || n > most {
		return 0, at.Errorf("%s must be a whole number from %d to %d", what, least, most)
	}
	return n, nil
}

// path returns the operand of a command that takes a file.
func (c *call) path() string { return files.Expand(c.st.Text.Text()) }

// operands returns from least to most expressions, which the operators may separate.
func (c *call) operands(least, most int, operators ...string) ([]*lang.Expr, error) {
	operands, _, err := c.st.Operands(most, operators...)
	if err == nil && len(operands) < least {
		return nil, c.misuse(c.st.End(), ":%s needs %s", c.command.name, lang.Count(least, "operand"))
	}
	c.about = operands
	return operands, err
}

// term checks the only operand, which has one of the sorts.
func (c *call) term(sorts ...lang.Sort) (lang.Term, *lang.Expr, error) {
	operands, err := c.operands(1, 1)
	if err != nil {
		return lang.Term{}, nil, err
	}
	t, err := c.env.Term(c.ctx, operands[0], sorts...)
	return t, operands[0], err
}

func (s *Session) print() lang.Printer { return s.env.Printer() }
