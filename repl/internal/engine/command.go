package engine

import (
	"strings"
)

// Command is one record of the table that drives dispatch, help, completion and docs/commands.md.
type Command struct {
	Name    string
	Short   string   // a prefix that keeps this meaning whatever else begins with it
	Aliases []string // other names that run it, if they are written in full
	Usage   string   // the operands, as :help shows them
	Summary string   // one line, for the list of commands
	Detail  string   // further sentences, for its own help
	Fields  string   // the fields of its JSON, for the manual
	Takes   OperandKind
	Options []*Option
	Run     func(*Call) (Result, error)

	// Words lists what Tab offers for a word of the operand, given the text before that word. Nil offers the declared names.
	Words func(s *Session, before string) []string
	// Complete, if it is set, lists what could replace the whole operand.
	Complete func(operand string) []string

	Prints       Printing
	IsUndo       bool // it moves through the history, so it is not recorded there
	IsForGuide   bool // it speaks to the [Guide], which therefore does not observe it
	NeedsNoColon bool // at the prompt its name alone runs it, unless the user has declared that name
	Declares     bool // it does nothing but declare
	ChecksCopy   bool // it checks a copy of a definition with its operand in it, so warnings point into that copy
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

var fullOption = &Option{Name: "full", Summary: "do not cut long output; every command takes it"}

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

// Synopsis returns the name with the operands, as :help shows them.
func (c *Command) Synopsis() string { return strings.TrimSpace(":" + c.Name + " " + c.Usage) }

// Synopsis returns the name with the value, as :help shows them.
func (o *Option) Synopsis() string { return strings.TrimSpace("--" + o.Name + " " + o.Value) }

// Description returns the summary and the detail as one paragraph.
func (c *Command) Description() string {
	text := strings.TrimSpace(strings.ToUpper(c.Summary[:1]) + c.Summary[1:] + ". " + c.Detail)
	if len(c.Aliases) > 0 {
		text += " It is also called :" + strings.Join(c.Aliases, " or :") + "."
	}
	if c.NeedsNoColon {
		text += " At the prompt, the colon may be left out."
	}
	return text
}
