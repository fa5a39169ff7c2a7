package navigate

import (
	"slices"
	"strings"

	"sysrepl/internal/info"
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
)

// Completion is something that can be typed.
type Completion struct {
	Label       string // what is listed, and matched against what was typed
	Edit        Edit
	Kind        Kind
	Detail, Doc string
}

func notationWords() []string {
	return []string{"case", "else", "fn", "from", "if", "inl", "inr", "input", "let", "machine", "network", "next", "offer", "output", "select", "then"}
}

func builtinTypes() []string { return []string{"Fin", "Map"} }

// completer collects what begins with the text that has been typed.
type completer struct {
	at    Place // of that text
	typed string
	found []Completion
}

// add offers a label if it begins with what was typed, in either spelling, and reports whether it did.
func (c *completer) add(label string, kind Kind) bool {
	matching := engine.Starting(c.typed, []string{label})
	if matching == nil || slices.ContainsFunc(c.found, func(other Completion) bool { return other.Label == matching[0] }) {
		return false
	}
	c.found = append(c.found, Completion{Label: matching[0], Edit: Edit{c.at, matching[0]}, Kind: kind})
	return true
}

func (c *completer) words(labels []string, kind Kind) {
	for _, label := range labels {
		c.add(label, kind)
	}
}

// symbols offers names. Only the first of them are described, because printing a type takes time.
func (c *completer) symbols(all []*info.Symbol) {
	const described = 200
	for _, symbol := range all {
		if c.add(symbol.Name, symbol.Kind) && len(c.found) <= described {
			last := &c.found[len(c.found)-1]
			last.Detail, last.Doc = typeIn(symbol.Describe()), symbol.Doc
		}
	}
}

// escapes offers the symbols that are typed as \name.
func (c *completer) escapes() {
	for _, s := range lang.Spellings() {
		if s.Escape != "" && c.add(`\`+s.Escape, Symbol) {
			last := &c.found[len(c.found)-1]
			last.Edit.Text, last.Detail = s.Paper, s.Paper
		}
	}
}

// Complete returns what can be typed at an offset, best first.
func (ix *Index) Complete(offset int) []Completion {
	if offset < 0 || offset > len(ix.src.Text) {
		return nil
	}
	before := ix.src.Text[:offset]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	head := strings.TrimRightFunc(line, lang.IsNameRune)
	start := offset - len(line) + len(head)
	from := func(start int) *completer {
		return &completer{at: Place{File: fileOf(ix.src), Start: start, End: offset}, typed: before[start:]}
	}
	s, c := ix.latest(start), from(start)
	switch {
	case s != nil && s.Keyword == lang.Import && s.Word.End < offset && offset-len(line) <= s.Span.Start:
		if _, path, quoted := strings.Cut(line, `"`); !quoted {
			c.modules(`"`)
		} else if !strings.Contains(path, `"`) {
			c = from(offset - len(path))
			c.modules("")
		}
	case strings.HasSuffix(head, `\`):
		c = from(start - len(`\`))
		c.escapes()
	case strings.Contains(head, "--"): // a comment, or an option
	case strings.HasSuffix(head, "@"):
		c = from(start - len("@"))
		c.words(lang.Builtins(), Function)
	case s != nil && s.Keyword == lang.Command && s.Span.Start+len(":") == start:
		c.commands(ix.commands)
	case s == nil || s.Span.Start == start || !s.reaches(start):
		c.words(lang.Keywords(), Keyword)
	default:
		ix.completeName(s, c)
	}
	return c.found
}

// modules offers the library, with the quotes that are still to be typed.
func (c *completer) modules(quote string) {
	for _, name := range engine.Modules() {
		if c.add(name, Module) {
			c.found[len(c.found)-1].Edit.Text = quote + name + quote
		}
	}
}

func (c *completer) commands(table engine.Table) {
	for _, command := range table.All() {
		if c.add(command.Name, Command) {
			last := &c.found[len(c.found)-1]
			last.Detail, last.Doc = command.Synopsis(), command.Description()
		}
	}
}

// reaches reports whether a word at an offset would be a part of s.
func (s *statement) reaches(offset int) bool {
	if offset <= s.Span.End || s.Unfinished || !strings.Contains(s.Span.Source.Text[s.Span.End:offset], "\n") {
		return true
	}
	if len(s.Declared()) == 0 {
		return false
	}
	_, err := s.Declaration()
	return err != nil && s.Span.Source.Text[offset-1] != '\n' // an indented line, below an unfinished statement
}

func (ix *Index) completeName(s *statement, c *completer) {
	if s.Keyword == lang.Command && ix.commands.TakesText(s.Name()) {
		return
	}
	if names := s.Declared(); len(names) > 0 && names[0].Span.Start == c.at.Start {
		return // the user is making up a name
	}
	offers := ask(s.env, s.Statement, &c.at.Start).Offers
	if offers.Fields != nil {
		c.symbols(offers.Fields)
		return
	}
	c.symbols(offers.Locals)
	c.symbols(offers.Globals)
	c.words(builtinTypes(), Type)
	c.words(notationWords(), Keyword)
}
