package syntax

import (
	"slices"
	"strings"
)

// In ASCII, < and > are both brackets and comparisons. The scanner has to tell which,
// because brackets decide where a statement ends.

// IsComparison reports whether operator is one of == ≠ < ≤ > ≥.
func IsComparison(operator string) bool {
	return slices.Contains([]string{"==", "≠", "<", "≤", ">", "≥"}, operator)
}

// endsOperand reports whether an operand can end with t.
func (t token) endsOperand() bool { return t.isWord() || t.kind == tClose }

// mayHoldValues reports whether the statement so far may be in the notation with named variables.
func (s *scanner) mayHoldValues() bool { return s.named || s.st.Keyword == Command }

// readAngle decides whether t, which was lexed as a bracket or as ≥, is a comparison.
func (s *scanner) readAngle(t *token) {
	inAngles := len(s.open) > 0 && s.open[len(s.open)-1].text == "⟨"
	switch written := s.span(*t).Text(); {
	case written == ">=" && inAngles: // as in assert <f, g>= h
		t.kind, t.text, t.end = tClose, "⟩", t.start+1
	case written == "<" && s.isSlipForSimilar(*t):
		t.kind, t.text = tOperator, written
	case !s.mayHoldValues() || !s.last.endsOperand():
	case written == ">" && !inAngles, written == "<" && !s.opensPair(*t):
		t.kind, t.text = tOperator, written
	}
}

// isSlipForSimilar reports whether the < in t is part of a misspelt <~, as in S ~< T. As a bracket it would swallow the next line.
func (s *scanner) isSlipForSimilar(t token) bool {
	n := len(s.st.tokens)
	switch {
	case n == 0 || len(s.open) > 0 || s.named:
		return false
	case s.last.text == "~":
		return true
	case s.st.Keyword == Command:
		return s.last.text == "=" && !t.spaced && !s.isFilling()
	}
	first := keywordOf(s.st.tokens[0].text)
	isClaim := first == NoKeyword || first == AssertKeyword && n > 1
	return isClaim && s.last.endsOperand() && t.spaced
}

// opensPair reports whether the < in t begins <f, g>, although a word or a bracket comes before it.
func (s *scanner) opensPair(t token) bool {
	n := len(s.st.tokens)
	if !s.named && t.spaced && !strings.HasPrefix(s.src.Text[t.end:], " ") { // a command's next operand
		return true
	}
	switch s.last.text {
	case "case", "if", "then", "else":
		return s.last.kind == tName
	case "next", "output", "select":
		return s.last.kind == tName && (n == 1 || slices.Contains([]string{"⌈", ";", "=>", "|", "=", "then", "else"}, s.st.tokens[max(0, n-2)].text) && !s.bindsValue())
	}
	return n == 1 && s.isFilling()
}

// bindsValue reports whether the last token follows the = of a let or a register.
func (s *scanner) bindsValue() bool {
	n := len(s.st.tokens)
	return n > 3 && s.st.tokens[n-2].text == "="
}

// isFilling reports whether the statement is :fill, which begins with the name of a hole.
func (s *scanner) isFilling() bool {
	return s.st.Keyword == Command && strings.HasPrefix("fill", s.st.Name())
}
