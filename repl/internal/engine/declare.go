package engine

import (
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/view"
	"sysrepl/repl/internal/wording"
)

// declared is what a declaration made. It is shown only at the prompt.
type declared struct{ lines []string }

func (d declared) Show(p *view.Page) {
	for _, line := range d.lines {
		p.Code(line)
	}
}

func (c *Call) declare() (Result, error) {
	env, changes, err := c.Env.Declare(c.Ctx, c.Statement)
	if err != nil {
		return nil, err
	}
	typed := isTyped(c.Statement)
	if !typed || slices.ContainsFunc(changes, func(change lang.Change) bool { return !change.Same }) {
		c.Env = env
	}
	var d declared
	if typed {
		c.NoteRedefinitions(changes)
	}
	for _, change := range changes {
		if c.AtPrompt && typed {
			d.lines = append(d.lines, c.Session.Summary(env.Describe(change)))
		}
	}
	return d, nil
}

// NoteRedefinitions tells the user of each name that has been given a new meaning.
func (c *Call) NoteRedefinitions(changes []lang.Change) {
	for _, change := range changes {
		if !change.Redefined() {
			continue
		}
		if old, users := c.Env.Successors(change); len(users) > 0 {
			c.Note("%s has a new meaning. The old one is now called %s, and is still used by %s.", change.Name, old, wording.Brief(users, 5, ", "))
		} else if c.Guide == nil { // under a guide, a second try is no news
			c.Note("%s has a new meaning.", change.Name)
		}
	}
}

// channelsOf returns the words that list the channels of a system, or "" if it has none.
func channelsOf(t lang.Term) string {
	if t.System == nil || t.System.Labels() == nil {
		return ""
	}
	return ", on " + strings.Join(t.System.Channels(), ", ")
}

// Summary returns one line about a definition.
func (s *Session) Summary(d lang.Definition) string {
	switch {
	case d.Term.Sort >= lang.FuncSort:
		return d.Keyword + " " + d.Head + " : " + s.Printer().Typing(d.Term).Type + channelsOf(d.Term)
	case d.Term.Sort == lang.ShapeSort && !d.Template:
		return "shape " + d.Name + " = " + s.Printer().Shape(d.Term.Shape)
	}
	return d.Statement
}
