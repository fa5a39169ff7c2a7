package engine

import (
	"slices"
	"strings"

	"sysrepl/lang"
)

// expression runs a statement that has no keyword, unless it looks like a slip for one that has.
func (c *Call) expression() (Result, error) {
	st, commands := c.Statement, c.Session.Commands
	text := st.Span.Text()
	word := text[:len(text)-len(strings.TrimLeftFunc(text, lang.IsNameRune))]
	at := lang.Span{Source: st.Span.Source, Start: st.Span.Start, End: st.Span.Start + len(word)}
	rest := strings.TrimSpace(text[len(word):])
	_, unknown := c.Env.Find(at)
	keyword, command := lang.Nearest(word, lang.Keywords()), commands.called(word)
	switch {
	case word != "" && strings.HasPrefix(rest, "="):
		return nil, at.Errorf("a definition begins with def, system, shape or type")
	case word != "" && strings.HasPrefix(rest, ":"):
		return nil, at.Errorf("a declaration begins with its keyword, as in opaque f : A → B")
	case isTyped(st) && isComparison(st):
		c.Command = commands.Named("verify")
		return c.Command.Run(c)
	case unknown != nil && command != nil && command.NeedsNoColon && isTyped(st):
		return c.runWithColon(command, rest)
	case unknown != nil && command != nil:
		return nil, at.Errorf("a command begins with a colon").Suggest(at, ":"+command.Name)
	case unknown != nil && word == "law":
		return nil, at.Errorf("a law has two sides, as in law add(x, y) = add(y, x)")
	case unknown != nil && word != "" && keyword == word:
		return nil, at.Errorf("a name and a type must follow %s, as in %s f : A → B", word, word)
	case unknown != nil && keyword != "" && rest != "":
		return nil, at.Errorf("no statement begins with %s", word).Suggest(at, keyword)
	case st.Span.Source.Strict && st.Err() == nil:
		return nil, st.Span.Errorf("expected a statement, which begins with %s or a colon", strings.Join(lang.Keywords(), ", ")).
			Notef("a statement goes on only if a bracket is open, or if an operator ends its line or begins the next")
	}
	return commands.Expression(c)
}

// isTyped reports whether st was typed, and is not part of a file.
func isTyped(st *lang.Statement) bool { return st.Span.Source.Path == "" && !st.Span.Source.Strict }

// isComparison reports whether st is S ≲ T.
func isComparison(st *lang.Statement) bool {
	_, operator, err := st.Operands(2, "≲")
	return err == nil && operator == "≲"
}

// runWithColon runs a command whose colon was left out.
func (c *Call) runWithColon(command *Command, operand string) (Result, error) {
	src := lang.NewSource(c.Statement.Span.Source.Name, strings.TrimSpace(":"+command.Name+" "+operand))
	c.Statement = slices.Collect(src.Statements(c.Session.Commands))[0]
	return c.dispatch()
}
