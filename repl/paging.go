package repl

import "strings"

// screen keeps the text of a lesson from scrolling away what the student has just seen.
// It never waits for a key: an empty line shows more, and any other output first shows all.
type screen struct {
	printed int    // the lines since the prompt
	unseen  string // what is held back
}

// page writes the paragraphs of text that still fit the screen, and holds back the rest.
func (s *Session) page(text string) {
	if !s.atPrompt || s.options.Lines == nil {
		s.write(s.options.Stdout, text)
		return
	}
	s.flush()
	const frame = 3 // the prompts before and after, and the line that says how to go on
	lines := strings.SplitAfter(strings.TrimSuffix(text, "\n"), "\n")
	room := max(s.options.Lines()-frame-s.printed, 2)
	if len(lines) <= room+1 {
		s.write(s.options.Stdout, text)
		return
	}
	cut := room
	for i, line := range lines[:room+1] {
		// A paragraph that ends in a colon belongs with the next.
		if line == "\n" && i > 0 && !strings.HasSuffix(lines[i-1], ":\n") {
			cut = i
		}
	}
	shown, more := strings.Join(lines[:cut], ""), s.textPage()
	more.Hint("Press Enter to read on.")
	s.write(s.options.Stdout, shown+more.String())
	s.unseen = strings.TrimPrefix(text[len(shown):], "\n")
}

// take returns what is held back, and lets go of it.
func (s *screen) take() (text string) {
	text, s.unseen = s.unseen, ""
	return text
}

func (s *Session) flush() {
	if s.unseen != "" {
		s.write(s.options.Stdout, s.take()+"\n")
	}
}
