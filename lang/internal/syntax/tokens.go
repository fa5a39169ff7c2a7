package syntax

// Token is a name or a symbol of a statement, which need not parse.
type Token struct {
	Text    string // canonical, but a brace stays a brace, and a string keeps its quotes
	Span    Span
	IsWord  bool
	Nesting int // 1 for an opening bracket, and -1 for a closing one
}

// Tokens returns the names and symbols of st, with its keyword or command.
func Tokens(st *Statement) (all []Token) {
	if st.Keyword != NoKeyword {
		all = append(all, Token{Text: st.Word.Text(), Span: st.Word, IsWord: st.Keyword != Command})
	}
	for _, t := range st.tokens {
		at, text := st.span(t), t.text
		if written := at.Text(); written == "{" || written == "}" || t.kind == tString {
			text = written
		}
		all = append(all, Token{Text: text, Span: at, IsWord: t.isWord(), Nesting: t.nesting()})
	}
	return all
}
