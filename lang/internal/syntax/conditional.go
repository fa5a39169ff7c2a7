package syntax

import "strings"

// The words if, then and else are keywords only where all three stand in that order inside
// one pair of brackets, with something after each. Anywhere else they are names.

// conditional is an if whose else has not come yet. It holds indices of tokens.
type conditional struct {
	depth        int // of brackets
	ifAt, thenAt int // thenAt is 0 until then has come
}

// innermost returns the conditional that the next token could go on with, or nil.
func (s *scanner) innermost() *conditional {
	if n := len(s.conditionals); n > 0 && s.conditionals[n-1].depth == len(s.open) {
		return &s.conditionals[n-1]
	}
	return nil
}

// abandon forgets the innermost conditionals for as long as they are over.
func (s *scanner) abandon(isOver func(conditional) bool) {
	for n := len(s.conditionals); n > 0 && isOver(s.conditionals[n-1]); n-- {
		s.conditionals = s.conditionals[:n-1]
	}
}

// followConditionals takes in the token that was just added, and marks the words of a conditional that it completes.
func (s *scanner) followConditionals() {
	tokens, at, depth := s.st.tokens, len(s.st.tokens)-1, len(s.open)
	t := tokens[at]
	lacksThen := func(c conditional) bool { return c.depth == depth && c.thenAt == 0 }
	switch {
	case t.kind == tString || !s.mayHoldValues():
	case t.kind == tClose:
		s.abandon(func(c conditional) bool { return c.depth > depth })
	case t.text == "," || t.text == "|" || t.text == "=>":
		s.abandon(func(c conditional) bool { return c.depth == depth })
	case t.text == ";":
		s.abandon(lacksThen)
	case t.text == "if":
		s.conditionals = append(s.conditionals, conditional{depth: depth, ifAt: at})
	case t.text == "then":
		if c := s.innermost(); c != nil && c.thenAt == 0 && at > c.ifAt+1 && tokens[at-1].endsOperand() {
			c.thenAt = at
		}
	case t.text == "else" && at > 0 && (tokens[at-1].endsOperand() || tokens[at-1].text == ";"):
		s.abandon(lacksThen)
		if c := s.innermost(); c != nil && at > c.thenAt+1 {
			tokens[c.ifAt].conditional, tokens[c.thenAt].conditional, tokens[at].conditional = true, true, true
			s.conditionals, s.last = s.conditionals[:len(s.conditionals)-1], tokens[at]
		}
	}
}

// awaitsArm reports whether a conditional outside all brackets needs the next line.
func (s *scanner) awaitsArm() bool {
	c := s.innermost()
	if c == nil || s.last.conditional {
		return s.last.conditional
	}
	next := strings.TrimLeftFunc(s.rest(), isBlank)
	return c.thenAt > 0 || next[:nameLength(next)] == "then"
}
