package repl

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang"
	"sysrepl/repl/internal/files"
)

// command is one record of the table that drives dispatch, help, completion and docs/commands.md.
type command struct {
	name     string
	short    string // a prefix that keeps this meaning whatever else begins with it
	usage    string // of the operands
	summary  string
	detail   string
	fields   string // of its JSON
	takes    operandKind
	options  []*option
	isUndo   bool
	isLesson bool // it speaks of the lesson, so it is no answer to a task
	declares bool // it only declares, so it is run in a file that is being graded
	run      func(*call) (result, error)
}

// operandKind tells how a command's line is read, and what Tab offers there.
type operandKind uint8

const (
	expressions operandKind = iota
	nothing
	aName
	aPath
	aTopic
	aLesson
	aSetting
	numbers
)

type option struct {
	name    string
	value   string // as the usage shows it; empty for a flag
	summary string
}

var (
	fullOption  = &option{name: "full", summary: "do not cut long output; every command takes it"}
	forceOption = &option{name: "force", summary: "replace the file, whatever it holds"}
)

// group is a heading of :help.
type group struct {
	title    string
	commands []*command
}

type commandTable []group

func allCommands() commandTable {
	return commandTable{
		{"Lessons", lessonCommands()},
		{"Types and terms", termCommands()},
		{"Automata (§5)", automatonCommands()},
		{"Similarity and control", []*command{simCommand(), verifyCommand(), synthCommand()}},
		{"Stepping", stepCommands()},
		{"Goals", goalCommands()},
		{"Hardware and pictures", exportCommands()},
		{"The session", slices.Concat(envCommands(), fileCommands(), []*command{setCommand(), helpCommand(), quitCommand()})},
	}
}

func (t commandTable) all() (all []*command) {
	for _, g := range t {
		all = append(all, g.commands...)
	}
	return all
}

func (t commandTable) names() (names []string) {
	for _, c := range t.all() {
		names = append(names, c.name)
	}
	return names
}

func (t commandTable) named(name string) *command {
	if found := t.matching(name); len(found) == 1 && found[0].name == name {
		return found[0]
	}
	return nil
}

// matching returns the commands that a name or a prefix can mean.
func (t commandTable) matching(prefix string) (found []*command) {
	if prefix == "?" {
		prefix = "help"
	}
	for _, c := range t.all() {
		if c.name == prefix || c.short == prefix && prefix != "" {
			return []*command{c}
		}
		if strings.HasPrefix(c.name, prefix) {
			found = append(found, c)
		}
	}
	return found
}

func (t commandTable) find(at lang.Span, name string) (*command, error) {
	found := t.matching(name)
	switch {
	case name == "":
		return nil, at.Errorf("the name of a command must follow the colon").Notef(":help lists the commands")
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return nil, at.Errorf(":%s could be :%s", name, strings.Join(commandTable{{commands: found}}.names(), " or :"))
	}
	err := at.Errorf("there is no command :%s", name)
	if near := lang.Nearest(strings.Replace(name, "exit", "quit", 1), t.names()); near != "" {
		return nil, err.Notef("did you mean :%s?", near)
	}
	return nil, err.Notef(":help lists the commands")
}

func (t commandTable) declares(st *lang.Statement) bool {
	found := t.matching(st.Name())
	return len(found) == 1 && found[0].declares
}

// isSame reports whether a statement is the given command.
func (t commandTable) isSame(st *lang.Statement, c *command) bool {
	return st.Keyword == lang.Command && slices.Equal(t.matching(st.Name()), []*command{c})
}

// TakesText tells the reader whether a command's operand is plain text.
func (t commandTable) TakesText(name string) bool {
	found := t.matching(name)
	return len(found) != 1 || found[0].takes != expressions
}

// OptionValue tells the reader what follows an option.
func (t commandTable) OptionValue(name, optionName string) lang.OptionValue {
	for _, c := range t.matching(name) {
		switch o := c.option(optionName); {
		case o == nil || o.value == "":
		case o.value == "FILE":
			return lang.PathValue
		default:
			return lang.WordValue
		}
	}
	return lang.NoValue
}

func (c *command) option(name string) *option {
	for _, o := range append([]*option{fullOption}, c.options...) {
		if o.name == name {
			return o
		}
	}
	return nil
}

func (c *command) optionNames() (names []string) {
	for _, o := range c.options {
		names = append(names, "--"+o.name)
	}
	return append(names, "--"+fullOption.name)
}

func (c *command) synopsis() string { return strings.TrimSpace(":" + c.name + " " + c.usage) }

// call is one statement that is being run.
type call struct {
	*Session
	ctx     context.Context
	st      *lang.Statement
	command *command
	operand lang.Operand // of a command that has just one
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
	if c.command, err = c.commands.find(c.st.Word, c.st.Name()); err != nil {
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
	return operands, err
}

// term checks the only operand, which has one of the sorts.
func (c *call) term(sorts ...lang.Sort) (lang.Term, *lang.Expr, error) {
	operands, err := c.operands(1, 1)
	if err != nil {
		return lang.Term{}, nil, err
	}
	t, err := c.env.Term(c.ctx, operands[0], sorts...)
	c.operand = lang.Operand{Term: t}
	return t, operands[0], err
}

func (s *Session) print() lang.Printer { return s.env.Printer() }

// subject is a system, with what the user called it.
type subject struct {
	*kernel.System
	name string
}

// comparison is the two sides of ≲: closed, ground, and with one initial parameter type.
type comparison struct {
	spec, impl subject
	grounded   bool // a type variable became 1
}

func (c *call) compare(a, b *lang.Expr) (pair comparison, err error) {
	spec, err := c.env.Closed(c.ctx, a)
	if err != nil {
		return pair, err
	}
	impl, err := c.env.Closed(c.ctx, b)
	if err != nil {
		return pair, err
	}
	return c.pairUp(a, b, spec, impl)
}

// pairUp gives two systems one initial parameter type, and makes them ground.
func (c *call) pairUp(a, b *lang.Expr, spec, impl *kernel.System) (pair comparison, err error) {
	if spec, impl, err = c.env.Unify(c.ctx, a, b, spec, impl); err != nil {
		return pair, err
	}
	pair.grounded = !spec.IsGround() || !impl.IsGround()
	if spec, err = spec.Ground(); err == nil {
		impl, err = impl.Ground()
	}
	pair.spec, pair.impl = subject{spec, a.Span.Brief()}, subject{impl, b.Span.Brief()}
	return pair, err
}

// comparison checks the operands of :sim and its like.
func (c *call) comparison() (comparison, error) {
	operands, err := c.operands(2, 2, "≲")
	if err != nil {
		return comparison{}, err
	}
	return c.compare(operands[0], operands[1])
}

func (pair comparison) String() string { return pair.spec.name + " ≲ " + pair.impl.name }

const groundedNote = "Types that were still variables are taken to be 1."
