package syntax

import "strings"

// A statement that could end with its line still goes on if the next line begins
// with something that no statement can begin with, such as |, ∘ or =.

// continuation returns the offset of the line that carries on the statement, if the next one with any text does.
func (s *scanner) continuation() (offset int, found bool) {
	if len(s.st.tokens) == 0 || s.goesOn() {
		return 0, false
	}
	offset = s.at
	for line := range strings.Lines(s.rest()) {
		text := strings.TrimLeftFunc(strings.TrimSuffix(line, "\n"), isBlank)
		if s.inProse && (text == "" || !isBlank(rune(line[0])) && text[0] != '{') { // a list or a table is no part of it
			break
		}
		if text != "" && !isComment(text) {
			return offset, s.src.origins[offset] == continued && s.carriesOn(text)
		}
		offset += len(line)
	}
	return 0, false
}

// carriesOn reports whether a line can only be more of the statement.
func (s *scanner) carriesOn(line string) bool {
	t := lex(line)
	rest := line[t.end:]
	switch {
	case t.kind == tName:
		return s.blockDue && s.named && t.text == "from" && strings.TrimSpace(rest) != ""
	case t.kind == tOpen:
		return s.blockDue && line[0] == '{'
	case t.kind == tString, t.text == "~", t.text == ";":
		return false
	case t.text == ":":
		return s.st.Keyword != Command && strings.HasPrefix(rest, " ")
	case t.kind == tOperator: // alone at the prompt, × asks for its type
		return s.src.Strict || strings.TrimSpace(rest) != ""
	}
	return t.kind == tBar || t.kind == tPunctuation
}

// followBlocks notes whether t, which is about to be added, calls for a block or begins one.
func (s *scanner) followBlocks(t token) {
	switch {
	case len(s.open) > 0:
	case t.kind == tName && (t.text == "machine" || t.text == "network" || t.text == "case" && s.named):
		s.blockDue = true
	case t.kind == tOpen && t.text == "⌈":
		s.blockDue = false
	}
}
