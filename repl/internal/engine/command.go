package engine

import (
	"slices"
	"strings"

	"sysrepl/lang"
)

// Command is one record of the table that drives dispatch, help, completion and docs/commands.md.
type Command struct {
	Name      string
	Short     string // a prefix that keeps this meaning whatever else begins with it
	Alias     string // another name that runs it
	Elsewhere string // what other shells call it; who types that is pointed here
	Usage     string // the operands, as :help shows them
	Summary   string // one line, for the list of commands
	Detail    string // further sentences, for its own help
	Fields    string // the fields of its JSON, for the manual
	Takes     OperandKind
	Options   []*Option
	Run       func(*Call) (Result, error)

	// Words lists what Tab offers for a word of the operand, given the text before that word. Nil offers the declared names.
	Words func(s *Session, before string) []string
	// complete, if it is set, lists what could replace the whole operand.
	Complete func(operand string) []string

	Prints     Printing
	IsUndo     bool // it moves through the history, so it is not recorded there
	IsForGuide bool // it speaks to the [Guide], which therefore does not observe it
	Declares   bool // it does nothing but declare
	ChecksCopy bool // it checks a copy of a definition with its operand in it, so warnings point into that copy
}

// OperandKind tells how the rest of a command's line is read.
type OperandKind uint8

// The kinds of operand.
const (
	Expressions OperandKind = iota
	Nothing
	PlainText
	Path // plain text, which Tab completes as the name of a file
)

// Printing tells whether a command's output can look like statements. That matters when a transcript is pasted.
type Printing uint8

// What a command may print.
const (
	OwnDeclarations Printing = iota // declarations of names that the user has
	NoDeclarations
	AnyStatements // such as examples
)

// Option is an --option of a command.
type Option struct {
	Name    string
	Value   string // as the usage shows it; empty for a flag
	Summary string
}

var (
	fullOption  = &Option{Name: "full", Summary: "do not cut long output; every command takes it"}
	ForceOption = &Option{Name: "force", Summary: "replace the file, whatever it holds"}
)

// Group is a heading of :help.
type Group struct {
	Title    string
	Commands []*Command
}

// Table is all that a session can run, besides declarations and imports.
type Table struct {
	Groups     []Group
	Expression func(*Call) (Result, error) // runs a bare expression
	Assertion  func(*Call) (Result, error) // runs an assert
}

// All returns every command, in the order of :help.
func (t Table) All() (all []*Command) {
	for _, g := range t.Groups {
		all = append(all, g.Commands...)
	}
	return all
}

// Names returns the name of each command.
func (t Table) Names() []string { return namesOf(t.All()) }

func namesOf(commands []*Command) (names []string) {
	for _, c := range commands {
		names = append(names, c.Name)
	}
	return names
}

// Named returns the command with exactly that name, or nil.
func (t Table) Named(name string) *Command {
	if found := t.Matching(name); len(found) == 1 && found[0].Name == name {
		return found[0]
	}
	return nil
}

// Matching returns the commands that a name or a prefix can mean.
func (t Table) Matching(prefix string) (found []*Command) {
	for _, c := range t.All() {
		if c.Name == prefix || prefix != "" && (c.Short == prefix || c.Alias == prefix) {
			return []*Command{c}
		}
		if strings.HasPrefix(c.Name, prefix) {
			found = append(found, c)
		}
	}
	return found
}

func (t Table) find(at lang.Span, name string) (*Command, error) {
	found := t.Matching(name)
	switch {
	case name == "":
		return nil, at.Errorf("the name of a command must follow the colon").Notef(":help lists the commands")
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return nil, at.Errorf(":%s could be :%s", name, strings.Join(namesOf(found), " or :"))
	}
	err := at.Errorf("there is no command :%s", name)
	if near := lang.Nearest(t.respell(name), t.Names()); near != "" {
		return nil, err.Notef("did you mean :%s?", near)
	}
	return nil, err.Notef(":help lists the commands")
}

// respell puts our names for commands in place of those that other shells use.
func (t Table) respell(word string) string {
	for _, c := range t.All() {
		if c.Elsewhere != "" {
			word = strings.Replace(word, c.Elsewhere, c.Name, 1)
		}
	}
	return word
}

// Of returns the record of the command that st runs. It is empty if st is no command, or an unknown one.
func (t Table) Of(st *lang.Statement) Command {
	if st.Keyword != lang.Command {
		return Command{}
	}
	if found := t.Matching(st.Name()); len(found) == 1 {
		return *found[0]
	}
	return Command{}
}

// IsSame reports whether a statement is the given command.
func (t Table) IsSame(st *lang.Statement, c *Command) bool {
	return st.Keyword == lang.Command && slices.Equal(t.Matching(st.Name()), []*Command{c})
}

// TakesText tells the reader whether a command's operand is plain text.
func (t Table) TakesText(name string) bool {
	found := t.Matching(name)
	return len(found) != 1 || found[0].Takes != Expressions
}

// OptionValue tells the reader what follows an option.
func (t Table) OptionValue(name, optionName string) lang.OptionValue {
	for _, c := range t.Matching(name) {
		switch o := c.option(optionName); {
		case o == nil || o.Value == "":
		case o.Value == "FILE":
			return lang.PathValue
		default:
			return lang.WordValue
		}
	}
	return lang.NoValue
}

func (c *Command) option(name string) *Option {
	for _, o := range append([]*Option{fullOption}, c.Options...) {
		if o.Name == name {
			return o
		}
	}
	return nil
}

func (c *Command) optionNames() (names []string) {
	for _, o := range c.Options {
		names = append(names, "--"+o.Name)
	}
	return append(names, "--"+fullOption.Name)
}

// Synopsis returns how it is written, as :help shows that.
func (c *Command) Synopsis() string { return strings.TrimSpace(":" + c.Name + " " + c.Usage) }

// Synopsis returns how it is written, as :help shows that.
func (o *Option) Synopsis() string { return strings.TrimSpace("--" + o.Name + " " + o.Value) }

// Description returns the summary and the detail as one paragraph.
func (c *Command) Description() string {
	return strings.TrimSpace(strings.ToUpper(c.Summary[:1]) + c.Summary[1:] + ". " + c.Detail)
}
