package engine

import "strings"

// screen keeps a long text from scrolling away what the user has just seen.
// It never waits for a key: an empty line shows more, and any other output first shows all.
type screen struct {
	printed int    // the lines since the prompt
	unseen  string // what is held back
}

// writePaged writes the paragraphs of text that still fit the screen, and holds back the rest.
func (s *Session) writePaged(text string) {
	if !s.AtPrompt || s.Options.Lines == nil {
		s.Write(s.Options.Stdout, text)
		return
	}
	s.flush()
	const frame = 3 // the prompts before and after, and the line that says how to go on
	lines := strings.SplitAfter(strings.TrimSuffix(text, "\n"), "\n")
	room := max(s.Options.Lines()-frame-s.printed, 2)
	if len(lines) <= room+1 {
		s.Write(s.Options.Stdout, text)
		return
	}
	cut := room
	for i, line := range lines[:room+1] {
		// A paragraph that ends in a colon belongs with the next.
		if line == "\n" && i > 0 && !strings.HasSuffix(lines[i-1], ":\n") {
			cut = i
		}
	}
	shown, more := strings.Join(lines[:cut], ""), s.TextPage()
	more.Hint("Press Enter to read on.")
	s.Write(s.Options.Stdout, shown+more.String())
	s.unseen = strings.TrimPrefix(text[len(shown):], "\n")
}

// take returns what is held back, and lets go of it.
func (s *screen) take() (text string) {
	text, s.unseen = s.unseen, ""
	return text
}

func (s *Session) flush() {
	if s.unseen != "" {
		s.Write(s.Options.Stdout, s.take()+"\n")
	}
}
