package syntax

import (
	"strings"
	"unicode"
)

// Commands tells the scanner how each command's line is to be read.
type Commands interface {
	// TakesText reports whether the argument is plain text, such as a path, rather than expressions.
	TakesText(command string) bool
	// OptionValue tells what follows an option.
	OptionValue(command, option string) OptionValue
}

// OptionValue tells what an option takes.
type OptionValue uint8

// A path may hold spaces if it is quoted, or if it follows the operands.
const (
	NoValue OptionValue = iota
	WordValue
	PathValue
)

// Option is a --name of a command, with its value if it has one.
type Option struct {
	Span        Span
	Name, Value string
}

// command reads the name of a command, and its argument if that is plain text.
func (s *scanner) command() {
	start := s.at
	s.at++
	n := len(s.rest()) - len(strings.TrimLeftFunc(s.rest(), func(r rune) bool { return unicode.IsLetter(r) || r == '?' }))
	s.at += n
	st := s.st
	st.Keyword, st.Word, st.Span.End = Command, Span{s.src, start, s.at}, s.at
	st.Text = Span{s.src, s.at, s.at}
	if !s.commands.TakesText(st.Name()) {
		return
	}
	for s.skipBlanks(); isOption(s.rest()); s.skipBlanks() {
		s.option()
	}
	st.Text = s.text()
}

// text reads a quoted string, or up to the next option, comment or line.
func (s *scanner) text() Span {
	start := s.at
	if content, n := quoted(s.rest()); n > 0 {
		s.at += n
		s.st.Span.End = s.at
		start += strings.Index(s.src.Text[start+1:], content) + 1
		return Span{s.src, start, start + len(content)}
	}
	line := restOfLine(s.rest())
	if i := strings.Index(strings.ReplaceAll(" "+line, "\t", " "), " --"); i >= 0 {
		line = line[:i]
	}
	line = strings.TrimRightFunc(line, isBlank)
	if line != "" {
		s.at += len(line)
		s.st.Span.End = s.at
	}
	return Span{s.src, start, s.at}
}

// word reads a quoted string, or up to the next space.
func (s *scanner) word() string {
	if _, n := quoted(s.rest()); n > 0 || isComment(s.rest()) {
		return s.text().Text()
	}
	word := restOfLine(s.rest())
	if i := strings.IndexFunc(word, isBlank); i >= 0 {
		word = word[:i]
	}
	s.at += len(word)
	return word
}

func (s *scanner) option() {
	start := s.at
	s.at = len(s.src.Text) - len(strings.TrimLeftFunc(s.rest(), func(r rune) bool { return r == '-' || IsNameRune(r) }))
	o := Option{Name: s.src.Text[start+2 : s.at]}
	takes := s.commands.OptionValue(s.st.Name(), o.Name)
	joined := strings.HasPrefix(s.rest(), "=")
	if joined {
		s.at++
	}
	s.skipBlanks()
	if takes == PathValue && len(s.st.tokens) > 0 {
		o.Value = s.text().Text()
	} else if takes != NoValue || joined {
		o.Value = s.word()
	}
	o.Span = Span{s.src, start, start + len(strings.TrimRightFunc(s.src.Text[start:s.at], isBlank))}
	s.st.Options, s.st.Span.End = append(s.st.Options, o), o.Span.End
}
