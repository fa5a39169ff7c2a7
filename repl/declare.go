package repl

import (
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/view"
)

// expression shows the type of a bare expression, or writes out a type or shape. In a file it is more likely a slip.
func (c *call) expression() (result, error) {
	text := c.st.Span.Text()
	word := text[:len(text)-len(strings.TrimLeftFunc(text, lang.IsNameRune))]
	at := lang.Span{Source: c.st.Span.Source, Start: c.st.Span.Start, End: c.st.Span.Start + len(word)}
	rest := strings.TrimSpace(text[len(word):])
	_, unknown := c.env.Find(at)
	keyword := lang.Nearest(word, lang.Keywords())
	switch {
	case word != "" && strings.HasPrefix(rest, "="):
		keyword = "def"
		if strings.Contains(lang.ASCII(rest), "mu") || strings.Contains(lang.ASCII(rest), "<@>") {
			keyword = "system"
		}
		return nil, at.Errorf("a definition begins with def, system, shape or type").Notef("did you mean %s %s = …?", keyword, word)
	case word != "" && strings.HasPrefix(rest, ":"):
		return nil, at.Errorf("a declaration begins with its keyword").Notef("did you mean opaque %s : …?", word)
	case unknown != nil && (c.commands.named(word) != nil || word == "exit"):
		return nil, at.Errorf("a command begins with a colon").Notef("did you mean :%s?", strings.Replace(word, "exit", "quit", 1))
	case unknown != nil && keyword != "" && rest != "":
		return nil, at.Errorf("no statement begins with %s", word).Notef("did you mean %s?", keyword)
	case c.st.Span.Source.Strict && c.st.Err() == nil:
		return nil, c.st.Span.Errorf("expected a statement, which begins with %s or a colon", strings.Join(lang.Keywords(), ", ")).
			Notef("a line goes on only if a bracket is open, or if it ends in an operator")
	}
	c.command = c.commands.named("type")
	return c.describe(lang.ShapeSort, lang.TypeSort)
}

// declared is what a declaration made. It is shown only at the prompt.
type declared struct{ lines []string }

func (d declared) show(p *view.Page) {
	for _, line := range d.lines {
		p.Code(line)
	}
}

func (c *call) declare() (result, error) {
	env, changes, err := c.env.Declare(c.ctx, c.st)
	if err != nil {
		return nil, err
	}
	typed := c.st.Span.Source.Path == "" && !c.st.Span.Source.Strict
	if !typed || slices.ContainsFunc(changes, func(change lang.Change) bool { return !change.Same }) {
		c.env = env
	}
	var d declared
	if typed {
		c.noteRedefinitions(changes)
	}
	for _, change := range changes {
		if c.atPrompt && typed {
			d.lines = append(d.lines, c.summary(env.Describe(change)))
		}
	}
	return d, nil
}

func (c *call) noteRedefinitions(changes []lang.Change) {
	for _, change := range changes {
		if !change.Redefined() {
			continue
		}
		if old, users := c.env.Successors(change); len(users) > 0 {
			c.note("%s has a new meaning. The old one is now called %s, and is still used by %s.", change.Name, old, brief(users, 5, ", "))
		} else if c.lesson == nil { // there, a second try is no news
			c.note("%s has a new meaning.", change.Name)
		}
	}
}
