package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	tInvalid tokenKind = iota
	tName
	tPort // a name that begins with _
	tNumber
	tVariable // 'a
	tHole     // ?name
	tString
	tOperator
	tBar
	tOpen
	tClose
	tPunctuation
	tKeyword
	tBlock    // the { of the notation with named variables
	tIndex    // the [ of m[k]
	tChannels // the [ of S[link]
	tChannel  // the out of out: output x
)

type token struct {
	kind        tokenKind
	spaced      bool   // space comes before it
	conditional bool   // it is the if, then or else of a whole conditional
	text        string // canonical
	start, end  int
}

func (t token) isWord() bool { return t.kind >= tName && t.kind <= tHole }

// nesting returns by how much t changes the depth of brackets.
func (t token) nesting() int {
	switch t.kind {
	case tOpen, tBlock, tIndex, tChannels:
		return 1
	case tClose:
		return -1
	}
	return 0
}

// needsMore reports whether a line that ends in t goes on.
func (t token) needsMore() bool {
	return t.kind == tOperator || t.kind == tBar || t.kind == tPunctuation && t.text != ";"
}

func isBlank(r rune) bool {
	return r != '\n' && (unicode.IsSpace(r) || isInvisible(r) || r == 0 || r == '\x1a')
}

// isComment also knows the dashes that word processors make of two hyphens.
func isComment(text string) bool {
	return strings.HasPrefix(text, "--") || strings.HasPrefix(text, "—") ||
		strings.HasPrefix(text, "–") && !strings.HasPrefix(text, "–>")
}

func isOption(text string) bool {
	return len(text) > 2 && text[:2] == "--" && (text[2] >= 'a' && text[2] <= 'z' || text[2] >= 'A' && text[2] <= 'Z')
}

func restOfLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

// lex reads the token that text begins with. Its offsets count from there.
func lex(text string) token {
	if n := nameLength(text); n > 0 {
		name := Canonical(text[:n])
		return token{kind: wordKind(name), text: name, end: n}
	}
	if s, n := symbolAt(text); s != nil {
		t := token{kind: s.kind, text: s.Paper, end: n}
		// ×′ is the earlier meaning of an operator that was defined again.
		for (s.Paper == "×" || s.Paper == "+") && strings.HasPrefix(text[t.end:], "′") {
			t.text, t.end = t.text+"′", t.end+len("′")
		}
		return t
	}
	if content, n := quoted(text); n > 0 {
		return token{kind: tString, text: content, end: n}
	}
	r, n := utf8.DecodeRuneInString(text)
	if length := nameLength(text[n:]); r == '?' && length > 0 {
		return token{kind: tHole, text: Canonical(text[n : n+length]), end: n + length}
	}
	if length := nameLength(text[n:]); r == '@' && length > 0 { // a built-in function
		return token{kind: tName, text: "@" + Canonical(text[n:n+length]), end: n + length}
	}
	return token{kind: tInvalid, text: text[:n], end: n}
}

func wordKind(word string) tokenKind {
	switch {
	case word[0] == '_':
		return tPort
	case word[0] == '\'':
		return tVariable
	case word[0] >= '0' && word[0] <= '9':
		return tNumber
	}
	return tName
}

// quoted reads a string, which has no escapes and ends on its line. The length is 0 if there is none.
func quoted(text string) (content string, length int) {
	r, n := utf8.DecodeRuneInString(text)
	if r != '"' && r != '“' && r != '„' {
		return "", 0
	}
	end := strings.IndexAny(text[n:], "\"”“\n")
	if end < 0 || text[n+end] == '\n' {
		return "", 0
	}
	_, size := utf8.DecodeRuneInString(text[n+end:])
	return text[n : n+end], n + end + size
}

func invalid(at Span) *Error {
	switch r, _ := utf8.DecodeRuneInString(at.Text()); r {
	case '"', '“':
		return at.Errorf("this string is not closed on its line")
	case '?':
		return at.Errorf("a hole needs a name, as in ?rest").
			Notef("if a symbol stood here, save the file as UTF-8 or use the ASCII spelling")
	case '#', '/', '%':
		return at.Errorf("unexpected character %q", r).Notef("a comment begins with --")
	case '\\':
		return at.Errorf("unexpected character '\\'").Notef("at the prompt, \\mu and then Tab gives μ; :help symbols lists the ASCII spellings")
	default:
		return at.Errorf("unexpected character %q", r)
	}
}
