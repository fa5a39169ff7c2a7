package engine

import (
	"context"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/view"
)

// Resume lets the session go on after a run that was cut short.
func (s *Session) Resume() { s.Halted = false }

// Prompts returns the prompts for the first line of a statement, and for further lines.
func (s *Session) Prompts() (first, more string) {
	layout := s.Layout(s.Settings.Color)
	return layout.Paint(view.Accent, lang.Prompt), layout.Paint(view.Dim, lang.MorePrompt)
}

// Submit runs what was typed or pasted at the prompt. An empty line shows the next page of a long text.
func (s *Session) Submit(ctx context.Context, text string) {
	s.AtPrompt, s.printed = true, 0
	if strings.TrimSpace(text) == "" {
		s.writePaged(s.take())
	} else {
		s.skipRest()
	}
	s.RunSource(ctx, lang.NewSource("<prompt>", text))
	s.AtPrompt, s.Halted = false, false
}

// Unfinished reports whether text needs another line.
func (s *Session) Unfinished(text string) (unfinished bool) {
	src := lang.NewSource("", text)
	if i := strings.LastIndexByte(text, '\n'); src.Text != text && i >= 0 && !strings.Contains(text[i:], strings.TrimSpace(lang.MorePrompt)) &&
		!strings.Contains(text[i:], strings.TrimSpace(lang.Prompt)) {
		return false // the transcript has gone on to its output
	}
	for st := range src.Statements(s.Commands) {
		unfinished = st.Unfinished
	}
	return unfinished
}

// OneLine returns each statement of text on one line, for the history.
func (s *Session) OneLine(text string) (lines []string) {
	for st := range lang.NewSource("", text).Statements(s.Commands) {
		if st.After == nil { // else it may be the output in a transcript
			lines = append(lines, st.OneLine())
		}
	}
	return lines
}
