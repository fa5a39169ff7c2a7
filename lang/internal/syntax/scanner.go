package syntax

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The parser recurses on brackets, and later passes recurse on chains of operators.
const (
	maxDepth  = 4_000
	maxTokens = 500_000
)

// Statements cuts a source into statements, without parsing them, so that an
// error in one does not hide those in the next. A statement ends with its line,
// unless a bracket is open, or an operator ends the line or begins the next. Even
// then it ends, with an error, before a line that can only begin a new statement.
func (src *Source) Statements(commands Commands) iter.Seq[*Statement] {
	return func(yield func(*Statement) bool) {
		s := scanner{src: src, commands: commands}
		var asked *Statement // at the latest prompt
		for doc := s.skipToStatement(); s.rest() != ""; doc = s.skipToStatement() {
			s.origin = src.originAt(s.at)
			st := s.statement()
			switch s.origin {
			case prompted:
				asked = st
			case amongOutput:
				st.After = asked
			}
			st.Doc = doc
			if !yield(st) {
				return
			}
		}
	}
}

type scanner struct {
	src      *Source
	commands Commands
	at       int
	inProse  bool // the text is a transcript that still has its output

	st      *Statement
	origin  origin  // of its first line
	open    []token // the brackets that are not yet closed
	last    token
	tooLong bool

	named        bool // the word fn or machine has come, or the statement may be a law
	blockDue     bool // a machine, network or case outside all brackets has not had its {
	conditionals []conditional
}

func (s *scanner) rest() string { return s.src.Text[s.at:] }

func (s *scanner) span(t token) Span { return Span{s.src, t.start, t.end} }

func (s *scanner) skipBlanks() {
	s.at = len(s.src.Text) - len(strings.TrimLeftFunc(s.rest(), isBlank))
}

// skipToStatement passes blank lines and comments, and returns the comment just before what follows.
func (s *scanner) skipToStatement() string {
	var doc []string
	for s.skipBlanks(); s.rest() != ""; s.skipBlanks() {
		switch rest := s.rest(); {
		case isComment(rest):
			line := restOfLine(rest)
			doc = append(doc, strings.TrimSpace(strings.TrimLeft(line, "-–—")))
			s.at += min(len(line)+1, len(rest))
		case rest[0] == '\n':
			doc = nil
			s.at++
		default:
			return strings.Join(doc, "\n")
		}
	}
	return ""
}

func (s *scanner) fail(err *Error) {
	if s.st.err == nil {
		s.st.err = err
	}
}

func (s *scanner) statement() *Statement {
	s.st, s.open, s.last = &Statement{Span: Span{s.src, s.at, s.at}}, s.open[:0], token{}
	s.tooLong, s.named, s.blockDue, s.conditionals = false, false, false, nil
	if s.rest()[0] == ':' {
		s.command()
	}
	for s.skipBlanks(); s.rest() != ""; s.skipBlanks() {
		switch rest := s.rest(); {
		case rest[0] == '\n':
			s.at++
			if line, found := s.continuation(); found {
				s.at = line
			} else if !s.goesOn() || beginsStatement(s.rest()) || s.endsInTranscript() {
				return s.finish()
			}
		case s.st.Keyword == Command && isOption(rest):
			s.option()
		case isComment(rest):
			s.at += len(restOfLine(rest))
		default:
			s.token()
		}
	}
	s.st.Unfinished = s.goesOn() && s.st.err == nil
	return s.finish()
}

// endsInTranscript reports whether the next line of a transcript is no part of the statement.
// Only what began at a prompt can go on at the next prompt.
func (s *scanner) endsInTranscript() bool {
	next := s.src.origins[s.at]
	return next != continued && (next != prompted || s.origin != prompted)
}

func (s *scanner) goesOn() bool {
	about := s.st.Keyword == Command && len(s.st.tokens) == 1 // as in :type ×
	return len(s.open) > 0 || s.last.needsMore() && !about || s.awaitsArm()
}

// beginsStatement reports whether text cannot be the continuation of a statement.
func beginsStatement(text string) bool {
	if r, _ := utf8.DecodeRuneInString(strings.TrimPrefix(text, ":")); strings.HasPrefix(text, ":") {
		return unicode.IsLower(r)
	}
	text = strings.TrimLeftFunc(text, isBlank)
	n := nameLength(text)
	next := strings.TrimLeftFunc(text[n:], isBlank)
	k := keywordOf(text[:n])
	return k != NoKeyword && !k.isSoft() && (nameLength(next) > 0 || strings.HasPrefix(next, `"`))
}

func (s *scanner) token() {
	t := lex(s.rest())
	t.start, t.end = s.at, s.at+t.end
	t.spaced = t.start > s.last.end
	s.readAngle(&t)
	s.named = s.named || s.opensLaw(t)
	s.followBlocks(t)
	switch t.kind {
	case tName:
		s.named = s.named || t.text == "fn" || t.text == "machine"
	case tInvalid:
		s.fail(invalid(s.span(t)))
	case tOpen:
		s.openBracket(&t)
	case tClose:
		s.closeBracket(&t)
	}
	s.at, s.st.Span.End, s.last = t.end, t.end, t
	if len(s.st.tokens) >= maxTokens && !s.tooLong {
		s.fail(s.span(t).Errorf("past the limit of %d names and symbols in a statement", maxTokens))
		s.tooLong = true
	}
	if !s.tooLong {
		s.st.tokens = append(s.st.tokens, t)
		s.followConditionals()
	}
}

func (s *scanner) openBracket(t *token) {
	bracket := *t
	// The braces of Id_{T} and Id^{T} are parentheses.
	if t.text == "⌈" && (s.last.text == "^" || s.last.isWord() && !t.spaced && strings.HasSuffix(s.last.text, "_")) {
		t.text, bracket.kind = "(", tPort
	}
	if len(s.open) == maxDepth && !s.tooLong {
		s.fail(s.span(*t).Errorf("past the limit of %d nested brackets", maxDepth))
		s.tooLong = true
	}
	if !s.tooLong {
		s.open = append(s.open, bracket)
	}
}

func closerOf(open string) string {
	switch open {
	case "(":
		return ")"
	case "[":
		return "]"
	case "⟨":
		return "⟩"
	}
	return "⌉"
}

func (s *scanner) closeBracket(t *token) {
	if len(s.open) == 0 {
		s.fail(s.span(*t).Errorf("this %s closes nothing", s.span(*t).Text()))
		return
	}
	open := s.open[len(s.open)-1]
	s.open = s.open[:len(s.open)-1]
	switch {
	case t.text != closerOf(open.text) && s.st.err == nil:
		line, column := s.span(open).Position()
		s.fail(s.span(*t).Errorf("this %s does not match the %s at line %d, column %d", s.span(*t).Text(), s.span(open).Text(), line, column))
	case open.kind == tPort:
		t.text = ")"
	}
}

func (s *scanner) finish() *Statement {
	st := s.st
	if len(s.open) > 0 {
		at := s.span(s.open[len(s.open)-1])
		s.fail(at.Errorf("this %s is never closed", at.Text()))
	}
	if st.Keyword != Command {
		st.Keyword = leadingKeyword(st.tokens)
		if st.Keyword != NoKeyword {
			st.Word, st.tokens = s.span(st.tokens[0]), st.tokens[1:]
		}
	}
	return st
}
