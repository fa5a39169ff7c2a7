package syntax

import (
	"slices"
	"strings"
)

// The words pure, effect, fair and law may be a user's names, even at the start of a
// statement. They are keywords only where what follows could be no expression. They
// never end a statement that goes on from the line before, where pure x may be a call.

// DeclaresFunctions reports whether k is opaque, pure, effect or fair.
func (k Keyword) DeclaresFunctions() bool {
	return k == OpaqueKeyword || k == PureKeyword || k == EffectKeyword || k == FairKeyword
}

// isSoft reports whether the word of k may also begin an expression.
func (k Keyword) isSoft() bool {
	return k == PureKeyword || k == EffectKeyword || k == FairKeyword || k == LawKeyword
}

// leadingKeyword returns the keyword of the statement that has these tokens.
func leadingKeyword(tokens []token) Keyword {
	if len(tokens) == 0 || tokens[0].kind != tName {
		return NoKeyword
	}
	k, rest := keywordOf(tokens[0].text), tokens[1:]
	switch {
	case !k.isSoft():
		return k
	case len(rest) == 0:
		return NoKeyword
	case rest[0].isWord() && rest[0].kind != tPort:
		return k
	case k == LawKeyword && rest[0].text != "=" && hasOuterEquals(rest):
		return k
	}
	return NoKeyword
}

// hasOuterEquals reports whether there is an = outside all brackets.
func hasOuterEquals(tokens []token) bool {
	depth := 0
	return slices.ContainsFunc(tokens, func(t token) bool {
		depth += t.nesting()
		return depth == 0 && t.text == "=" && t.kind != tString
	})
}

// opensLaw reports whether t, which is about to be added, may begin the left side of a law.
func (s *scanner) opensLaw(t token) bool {
	return s.st.Keyword != Command && len(s.st.tokens) == 1 && s.last.kind == tName && s.last.text == "law" && (t.isWord() || t.kind == tOpen)
}

// beginsSoftDeclaration reports whether text begins with a whole declaration whose keyword is soft, and not with prose.
func beginsSoftDeclaration(text string) bool {
	text = strings.TrimLeftFunc(text, isBlank)
	if !keywordOf(text[:nameLength(text)]).isSoft() {
		return false
	}
	s := scanner{src: &Source{Text: text}, commands: plainCommands{}, inProse: true}
	st := s.statement()
	d, err := st.Declaration()
	if err != nil {
		return false
	}
	return st.Keyword == LawKeyword && d.Body != nil || st.Keyword.DeclaresFunctions() && d.Annotation != nil
}
