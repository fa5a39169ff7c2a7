package repl

import (
	"context"
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/files"
	"sysrepl/repl/internal/view"
)

// What a line editor needs of a session.

// Greet prints the first screen.
func (s *Session) Greet(version string) {
	if s.options.JSON {
		return
	}
	p := s.textPage()
	p.Verdict(view.Bold, "sysrepl "+version, ": synchronous digital logic as typed combinators")
	if s.record.Last() != "" {
		p.Text(":tutorial lists the lessons, and :tutorial next goes on where you were.")
	} else {
		p.Text("New here? :tutorial lists the lessons, and :tutorial 1 begins the first.")
	}
	p.Hint(":help lists the commands, and :quit leaves.")
	s.write(s.options.Stdout, p.String())
}

// Resume lets the session go on after a run that was cut short.
func (s *Session) Resume() { s.halted = false }

// Prompts returns the prompts for the first line of a statement, and for further lines.
func (s *Session) Prompts() (first, more string) {
	layout := s.layout(s.settings.color)
	return layout.Paint(view.Accent, lang.Prompt), layout.Paint(view.Dim, lang.MorePrompt)
}

// Submit runs what was typed or pasted at the prompt. An empty line shows the next page of a lesson.
func (s *Session) Submit(ctx context.Context, text string) {
	s.atPrompt, s.printed = true, 0
	if strings.TrimSpace(text) == "" {
		s.page(s.take())
	}
	s.run(ctx, lang.NewSource("<prompt>", text))
	s.atPrompt, s.halted = false, false
}

// Unfinished reports whether text needs another line.
func (s *Session) Unfinished(text string) (unfinished bool) {
	src := lang.NewSource("", text)
	if i := strings.LastIndexByte(text, '\n'); src.Text != text && i >= 0 && !strings.Contains(text[i:], strings.TrimSpace(lang.MorePrompt)) &&
		!strings.Contains(text[i:], strings.TrimSpace(lang.Prompt)) {
		return false // the transcript has gone on to its output
	}
	for st := range src.Statements(s.commands) {
		unfinished = st.Unfinished
	}
	return unfinished
}

// OneLine returns each statement of text on one line, for the history.
func (s *Session) OneLine(text string) (lines []string) {
	for st := range lang.NewSource("", text).Statements(s.commands) {
		if st.After == nil { // else it may be the output in a transcript
			lines = append(lines, st.OneLine())
		}
	}
	return lines
}

// Complete returns the end of before that Tab would replace, and what could replace it.
func (s *Session) Complete(before string) (word string, candidates []string) {
	line := strings.TrimLeft(before, " ")
	word = line[len(strings.TrimRightFunc(line, lang.IsNameRune)):]
	head := strings.TrimSuffix(line, word)
	name, operand, _ := strings.Cut(strings.TrimPrefix(line, ":"), " ")
	var c *command
	if found := s.commands.matching(name); strings.HasPrefix(line, ":") && len(found) == 1 {
		c = found[0]
	}
	operand = strings.TrimLeft(operand, " ")
	switch {
	case head == ":":
		return word, starting(word, s.commands.names())
	case c != nil && strings.HasSuffix(head, " --"):
		return "--" + word, starting("--"+word, c.optionNames())
	case c != nil && c.takes == aPath:
		word = strings.TrimPrefix(strings.TrimPrefix(operand, "--force "), `"`)
		candidates = files.Complete(word, extension)
		if candidates == nil && word != "" {
			candidates = starting(word, modules())
		}
		return word, candidates
	case c != nil && c.takes == aLesson:
		return operand, append(starting(operand, lessonWords()), files.Complete(operand, lessonExtension)...)
	case strings.HasSuffix(head, `\`):
		return `\` + word, escapes(word)
	case c != nil && c.takes == aTopic:
		return word, starting(word, slices.Concat(s.commands.names(), topics()))
	case c != nil && c.takes == aSetting:
		return word, starting(word, s.settingWords(strings.TrimSuffix(operand, word)))
	case head == "":
		return word, starting(word, append(lang.Keywords(), s.env.Names()...))
	}
	return word, starting(word, s.env.Names())
}

func (s *Session) settingWords(before string) (words []string) {
	for _, setting := range s.settings.all() {
		if before == "" {
			words = append(words, setting.name)
		} else if strings.TrimSpace(before) == setting.name {
			return setting.words
		}
	}
	return words
}

// starting returns the words that begin with prefix, in either spelling.
func starting(prefix string, words []string) (found []string) {
	for _, word := range words {
		if strings.HasPrefix(word, prefix) {
			found = append(found, word)
		} else if plain := lang.ASCII(word); strings.HasPrefix(plain, prefix) {
			found = append(found, plain)
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// escapes returns the symbol that \name stands for, or else the escapes that begin with it.
func escapes(name string) (found []string) {
	symbol := ""
	for _, s := range lang.Spellings() {
		if s.Escape != "" && lang.Canonical(name) == s.Paper || s.Escape == name && name != "" {
			return []string{s.Paper}
		}
		if s.Escape != "" && strings.HasPrefix(s.Escape, name) {
			found, symbol = append(found, `\`+s.Escape), s.Paper
		}
	}
	if len(found) == 1 {
		return []string{symbol}
	}
	return found
}
