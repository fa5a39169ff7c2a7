package engine

import (
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/view"
	"sysrepl/repl/internal/wording"
)

// expression runs a statement that has no keyword, unless it looks like a slip for one that has.
func (c *Call) expression() (Result, error) {
	text := c.Statement.Span.Text()
	word := text[:len(text)-len(strings.TrimLeftFunc(text, lang.IsNameRune))]
	at := lang.Span{Source: c.Statement.Span.Source, Start: c.Statement.Span.Start, End: c.Statement.Span.Start + len(word)}
	rest := strings.TrimSpace(text[len(word):])
	_, unknown := c.Env.Find(at)
	keyword := lang.Nearest(word, lang.Keywords())
	switch {
	case word != "" && strings.HasPrefix(rest, "="):
		keyword = "def"
		if strings.Contains(lang.ASCII(rest), "mu") || strings.Contains(lang.ASCII(rest), "<@>") {
			keyword = "system"
		}
		return nil, missingKeyword(at.Errorf("a definition begins with def, system, shape or type"), keyword, "=")
	case word != "" && strings.HasPrefix(rest, ":"):
		return nil, missingKeyword(at.Errorf("a declaration begins with its keyword"), "opaque", ":")
	case unknown != nil && c.Session.Commands.Named(c.Session.Commands.respell(word)) != nil:
		return nil, at.Errorf("a command begins with a colon").Suggest(at, ":"+c.Session.Commands.respell(word))
	case unknown != nil && word == "law":
		return nil, at.Errorf("a law has two sides, as in law add(x, y) = add(y, x)")
	case unknown != nil && word != "" && keyword == word:
		return nil, at.Errorf("a name and a type must follow %s, as in %s f : A → B", word, word)
	case unknown != nil && keyword != "" && rest != "":
		return nil, at.Errorf("no statement begins with %s", word).Suggest(at, keyword)
	case c.Statement.Span.Source.Strict && c.Statement.Err() == nil:
		return nil, c.Statement.Span.Errorf("expected a statement, which begins with %s or a colon", strings.Join(lang.Keywords(), ", ")).
			Notef("a line goes on only if a bracket is open, or if it ends in an operator")
	}
	return c.Session.Commands.Expression(c)
}

// missingKeyword proposes a keyword before the name that err is about, which the mark follows.
func missingKeyword(err *lang.Error, keyword, mark string) *lang.Error {
	begun := keyword + " " + err.Span.Text()
	err.Fixes = []lang.Fix{{Span: err.Span, Text: begun}}
	return err.Notef("did you mean %s %s …?", begun, mark)
}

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
	typed := c.Statement.Span.Source.Path == "" && !c.Statement.Span.Source.Strict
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
