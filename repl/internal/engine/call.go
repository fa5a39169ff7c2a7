package engine

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/files"
	"sysrepl/repl/internal/view"
)

// Call is one statement that is being run, and all that a command gets: its operands
// and options, the workspace, and ways to tell the user something on the side.
type Call struct {
	*Workspace
	Session   *Session // for commands that are about the session itself; others have no need of it
	Ctx       context.Context
	Statement *lang.Statement
	Command   *Command     // nil for a declaration, an import or an assertion
	about     []*lang.Expr // the operands that the command has asked for
}

// name returns the "command" of the JSON, or "" if the statement has no result.
func (c *Call) name() string {
	if c.Statement.Keyword == lang.Assertion {
		return "assert"
	}
	if c.Command == nil {
		return ""
	}
	return c.Command.Name
}

func (c *Call) dispatch() (r Result, err error) {
	c.Command, err = c.Session.Commands.find(c.Statement.Word, c.Statement.Name())
	if err != nil {
		return nil, err
	}
	for _, given := range c.Statement.Options {
		switch o := c.Command.option(given.Name); {
		case o == nil:
			err := given.Span.Errorf(":%s has no option --%s", c.Command.Name, given.Name)
			if near := lang.Nearest("--"+given.Name, c.Command.optionNames()); near != "" {
				return nil, err.Suggest(lang.Span{Source: given.Span.Source, Start: given.Span.Start, End: given.Span.Start + len("--"+given.Name)}, near)
			}
			return nil, err.Notef("it has %s; a comment here needs a space after --", strings.Join(c.Command.optionNames(), ", "))
		case o.Value == "" && given.Value != "":
			return nil, given.Span.Errorf("--%s takes no value", o.Name)
		case o.Value != "" && given.Value == "":
			return nil, given.Span.Errorf("--%s needs a value: --%s %s", o.Name, o.Name, o.Value)
		}
	}
	if c.Command.Takes == Nothing && c.Statement.Text.Text() != "" || c.Command.Takes != Expressions && !c.Statement.IsBare() {
		return nil, c.Misuse(c.Statement.Span, "too much follows :%s", c.Command.Name)
	}
	return c.Command.Run(c)
}

// Misuse returns an error that shows how the command is used.
func (c *Call) Misuse(at lang.Span, format string, args ...any) *lang.Error {
	return at.Errorf(format, args...).Notef("usage: %s", c.Command.Synopsis())
}

// Given returns the last use of an option in the statement, if there is one.
func (c *Call) Given(o *Option) (lang.Option, bool) {
	for _, given := range slices.Backward(c.Statement.Options) {
		if given.Name == o.Name {
			return given, true
		}
	}
	return lang.Option{}, false
}

// Has reports whether an option was given.
func (c *Call) Has(o *Option) bool {
	_, ok := c.Given(o)
	return ok
}

// Number returns the value of an option, or fallback if it was not given.
func (c *Call) Number(o *Option, fallback, least, most int) (int, error) {
	given, ok := c.Given(o)
	if !ok {
		return fallback, nil
	}
	return ParseNumber(given.Span, "--"+o.Name, given.Value, least, most)
}

// ParseNumber reads a whole number from least to most. The error calls it what.
func ParseNumber(at lang.Span, what, text string, least, most int) (int, error) {
	n, err := strconv.Atoi(strings.NewReplacer("_", "", ",", "").Replace(text))
	if err != nil || n < least || n > most {
		return 0, at.Errorf("%s must be a whole number from %d to %d", what, least, most)
	}
	return n, nil
}

// Path returns the operand of a command that takes a file.
func (c *Call) Path() string { return files.Expand(c.Statement.Text.Text()) }

// Operands returns from least to most expressions, which the operators may separate.
func (c *Call) Operands(least, most int, operators ...string) ([]*lang.Expr, error) {
	operands, _, err := c.Statement.Operands(most, operators...)
	if err == nil && len(operands) < least {
		return nil, c.Misuse(c.Statement.End(), ":%s needs %s", c.Command.Name, lang.Count(least, "operand"))
	}
	c.about = operands
	return operands, err
}

// Term checks the only operand, which has one of the sorts.
func (c *Call) Term(sorts ...lang.Sort) (lang.Term, *lang.Expr, error) {
	operands, err := c.Operands(1, 1)
	if err != nil {
		return lang.Term{}, nil, err
	}
	t, err := c.Env.Term(c.Ctx, operands[0], sorts...)
	return t, operands[0], err
}

// Note tells the user something that is neither a result nor an error.
func (c *Call) Note(format string, args ...any) { c.Session.note(format, args...) }

// Warn shows a warning, unless it was shown before.
func (c *Call) Warn(w *lang.Error) { c.Session.Warn(w) }

// Raise makes status that of the session, unless it has a more severe one.
func (c *Call) Raise(status Status) { c.Session.Raise(status) }

// TextPage returns a page for output that is text in the JSON too.
func (c *Call) TextPage() *view.Page { return c.Session.TextPage() }

// WriteFile writes a file or a stream that the user has named.
func (c *Call) WriteFile(path string, data []byte) error {
	return c.Session.WriteFile(c.Ctx, c.Statement.Span, path, data)
}

// WriteFile writes a file or a stream that the user has named. An error is placed at the span.
func (s *Session) WriteFile(ctx context.Context, at lang.Span, path string, data []byte) error {
	if files.IsStream(path) { // it may be where the session prints
		s.flush()
		s.Progress.Clear()
	}
	err := files.Send(ctx, path, data)
	switch {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		return ctx.Err()
	}
	return at.Errorf("cannot write %s: %s", path, files.Reason(err))
}
