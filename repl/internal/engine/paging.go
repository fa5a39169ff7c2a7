package engine

import "strings"

// screen keeps a long text from scrolling away what the user has just seen.
// It never waits for a key: an empty line shows more, and any other output first shows all.
type screen struct {
	printed int    // the lines since the prompt
	unseen  string // what is held back
	isKept  bool   // that is shown even if the user types a statement instead of reading on
}

// pages reports whether output is shown a screen at a time.
func (s *Session) pages() bool { return s.AtPrompt && s.Options.Lines != nil }

// writePaged writes the paragraphs of text that still fit the screen, and holds back the rest.
func (s *Session) writePaged(text string) {
	if !s.pages() || text == "" {
		s.Write(s.Options.Stdout, text)
		return
	}
	s.flush()
	const frame = 3 // the prompts before and after, and the line that says how to go on
	room := max(s.Options.Lines()-frame-s.printed, 2)
	lines := strings.SplitAfterN(strings.TrimSuffix(text, "\n"), "\n", room+3)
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

// skipRest lets go of what is held back of a result, since the user has gone on to something else.
func (s *screen) skipRest() {
	if !s.isKept {
		s.unseen = ""
	}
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
