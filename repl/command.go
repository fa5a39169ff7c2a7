package repl

import (
	"slices"
	"strings"

	"sysrepl/lang"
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
