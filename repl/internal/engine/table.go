package engine

import (
	"slices"
	"strings"

	"sysrepl/lang"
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
		if c.Name == prefix || prefix != "" && (c.Short == prefix || slices.Contains(c.Aliases, prefix)) {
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
	if near := t.nearest(name); near != "" {
		return nil, err.Suggest(at, ":"+near)
	}
	return nil, err.Notef(":help lists the commands")
}

// called returns the command that has a word as its name or as an alias, or nil.
func (t Table) called(word string) *Command {
	for _, c := range t.All() {
		if c.Name == word || slices.Contains(c.Aliases, word) {
			return c
		}
	}
	return nil
}

// nearest returns the name of the command that a word is most likely a slip for, or "".
func (t Table) nearest(word string) string {
	names := t.Names()
	for _, c := range t.All() {
		names = append(names, c.Aliases...)
	}
	if c := t.called(lang.Nearest(word, names)); c != nil {
		return c.Name
	}
	return ""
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
