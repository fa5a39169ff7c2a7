package syntax

import (
	"slices"
	"strings"
)

// Keyword tells statements apart by how they begin.
type Keyword uint8

// A keyword has its meaning only at the start of a statement.
const (
	NoKeyword Keyword = iota // a bare expression
	TypeKeyword
	OpaqueKeyword
	DefKeyword
	ShapeKeyword
	SystemKeyword
	AssertKeyword
	ImportKeyword
	Command // :name
	PureKeyword
	EffectKeyword
	FairKeyword
	LawKeyword
)

var keywordWords = [...]string{
	TypeKeyword: "type", OpaqueKeyword: "opaque", DefKeyword: "def", ShapeKeyword: "shape", SystemKeyword: "system",
	AssertKeyword: "assert", ImportKeyword: "import", PureKeyword: "pure", EffectKeyword: "effect", FairKeyword: "fair", LawKeyword: "law",
}

// Keywords returns the words that begin statements.
func Keywords() []string {
	return slices.DeleteFunc(slices.Clone(keywordWords[:]), func(word string) bool { return word == "" })
}

func keywordOf(word string) Keyword {
	if i := slices.Index(keywordWords[:], word); i >= 0 {
		return Keyword(i)
	}
	return NoKeyword
}

// Statement is one statement, cut from its source and not yet parsed.
type Statement struct {
	Keyword    Keyword
	Span       Span
	Word       Span   // the keyword, or the command's name with its colon
	Text       Span   // the argument of a command that takes plain text
	Doc        string // the comment on the lines before
	Options    []Option
	Unfinished bool // the source ended where more was due

	// After is the statement at the latest prompt of a transcript, if this one follows
	// without a prompt of its own. This one may then be the output of that.
	After *Statement

	tokens []token // after Word
	err    *Error
}

// Name returns the name of a command, as it was written.
func (st *Statement) Name() string { return st.Word.Text()[1:] }

// Err returns the first fault in the characters or brackets of st.
func (st *Statement) Err() error {
	if st.err == nil {
		return nil
	}
	return st.err
}

// IsBare reports whether no expression follows the keyword or command.
func (st *Statement) IsBare() bool { return len(st.tokens) == 0 }

// Rest returns the span of all that follows the keyword or command.
func (st *Statement) Rest() Span {
	if st.IsBare() {
		return st.End()
	}
	return st.span(st.tokens[0]).To(st.span(st.tokens[len(st.tokens)-1]))
}

// End returns the empty span after st.
func (st *Statement) End() Span { return Span{st.Span.Source, st.Span.End, st.Span.End} }

func (st *Statement) span(t token) Span { return Span{st.Span.Source, t.start, t.end} }

// CutWords returns st without the words at its end, and whether it had them. "" stands for any word.
func (st *Statement) CutWords(words ...string) (*Statement, bool) {
	cut, n := *st, len(st.tokens)-len(words)
	if n < 1 || !slices.EqualFunc(st.tokens[n:], words, func(t token, word string) bool { return t.kind == tName && (t.text == word || word == "") }) {
		return st, false
	}
	cut.tokens = st.tokens[:n]
	return &cut, true
}

// Key is the same for two statements that differ only in spelling and layout.
func (st *Statement) Key() string {
	var b strings.Builder
	b.WriteByte(byte(st.Keyword))
	for _, t := range st.tokens {
		b.WriteByte(byte(t.kind))
		b.WriteString(t.text)
	}
	return b.String()
}

// OneLine returns st without its line breaks and comments.
func (st *Statement) OneLine() string {
	var parts []string
	for line := range strings.Lines(st.Span.Text()) {
		for i := range line {
			if isComment(line[i:]) && st.Keyword != Command || strings.HasPrefix(line[i:], "-- ") {
				line = line[:i]
				break
			}
		}
		line = strings.TrimSpace(line)
		if line != "" {
			parts = append(parts, line)
		}
	}
	if !strings.Contains(st.Span.Text(), "\n") {
		return st.Span.Text()
	}
	return strings.Join(parts, " ")
}

// Declared returns the names that a declaration was meant to define, even if it does not parse.
func (st *Statement) Declared() (names []*Expr) {
	if st.Keyword == NoKeyword || st.Keyword > SystemKeyword && !st.Keyword.DeclaresFunctions() {
		return nil
	}
	for i, t := range st.tokens {
		listed := i == 0 || len(names)*2 == i && st.tokens[i-1].text == ","
		variant := st.Keyword == TypeKeyword && (i > 0 && st.tokens[i-1].kind == tBar ||
			i > 0 && st.tokens[i-1].text == "=" && slices.ContainsFunc(st.tokens, func(t token) bool { return t.kind == tBar }))
		if t.kind == tName && (listed || variant) {
			names = append(names, &Expr{Kind: Name, Span: st.span(t), Text: t.text})
		}
	}
	return names
}

// Path returns the quoted path of an import.
func (st *Statement) Path() (string, Span, error) {
	switch {
	case st.err != nil && len(st.tokens) > 0 && st.err.Span.Start == st.tokens[0].start:
		return "", st.Span, st.err
	case len(st.tokens) != 1 || st.tokens[0].kind != tString:
		return "", st.Span, st.Span.Errorf(`import takes one path in quotes, as in import "parts/link.sysr"`)
	}
	return st.tokens[0].text, st.span(st.tokens[0]), nil
}

// Operands parses what follows a command as up to most expressions. They may be
// separated by a comma, a space, or one of the given operators, which is returned.
func (st *Statement) Operands(most int, operators ...string) (operands []*Expr, operator string, err error) {
	if st.err != nil {
		return nil, "", st.err
	}
	for tokens := markKeywords(st.tokens, false); len(tokens) > 0; {
		end, next := len(tokens), len(tokens)
		if len(operands) < most-1 {
			end, next = cut(tokens, operators)
		}
		if end < next && tokens[end].text != "," {
			operator = tokens[end].text
		}
		if end == 0 || end < next && next == len(tokens) {
			return nil, "", st.span(tokens[end]).Errorf("%s needs an operand on each side", st.span(tokens[end]).Text())
		}
		e, err := st.expression(tokens[:end])
		if err != nil {
			return nil, "", err
		}
		operands, tokens = append(operands, e), tokens[next:]
	}
	return operands, operator, nil
}

// Value parses what follows a command in the notation
// with named variables. It returns the parts that commas separate.
func (st *Statement) Value() ([]*Expr, error) {
	if st.err != nil {
		return nil, st.err
	}
	d, err := st.declaration(markKeywords(st.tokens, true))
	if err != nil {
		return nil, err
	}
	if d.Annotation != nil || d.Body != nil {
		return nil, st.Rest().Errorf("expected a value, such as (a, inl b)")
	}
	return d.Heads, nil
}

// Filling returns the name and the text in ?name = text, in which ? and = may be left out.
// Loose says that the text has an operator other than ∘ outside all brackets.
func (st *Statement) Filling() (name *Expr, text Span, loose bool, err error) {
	rest := st.tokens[min(1, len(st.tokens)):]
	if len(rest) > 0 && (rest[0].text == "=" || rest[0].text == ",") {
		rest = rest[1:]
	}
	switch {
	case st.err != nil:
		return nil, text, false, st.err
	case len(rest) == 0 || !st.tokens[0].isWord():
		return nil, text, false, st.Span.Errorf("expected a hole and what is to fill it, as in :fill ?rest = π₁ ∘ ?more")
	}
	depth := 0
	for _, t := range rest {
		depth += t.nesting()
		loose = loose || depth == 0 && (t.kind == tOperator && t.text != "∘" || t.text == "=>")
	}
	loose = loose && !slices.ContainsFunc(rest, func(t token) bool { return t.text == ";" || t.text == "next" && t.start == rest[0].start })
	return leaf(tHole, st.tokens[0].text, st.span(st.tokens[0])), st.span(rest[0]).To(st.span(rest[len(rest)-1])), loose, nil
}

// cut finds where the first operand ends and the next begins. It prefers a
// comma or a relation, then a space before a word, then ⊛, then a space before a
// parenthesis, which could also begin arguments.
func cut(tokens []token, operators []string) (end, next int) {
	const separator, space, operator, parenthesis, none = 0, 1, 2, 3, 4
	best, depth, header := none, 0, false
	end, next = len(tokens), len(tokens)
	for i, t := range tokens {
		rank, width := none, 0
		switch {
		case depth > 0:
		case t.kind == tKeyword && t.text == "machine" && i == 0, header:
			header = t.kind != tBlock
		case t.text == ",":
			rank, width = separator, 1
		case t.kind != tString && slices.Contains(operators, t.text):
			rank, width = separator, 1
			if t.text == "⊛" {
				rank = operator
			}
		case i == 0 || !t.spaced || !tokens[i-1].isWord() && tokens[i-1].kind != tClose:
		case t.text == "(":
			if before := tokens[i-1].text; before != "μ" && before != "⌉" {
				rank = parenthesis
			}
		case t.isWord() || t.kind == tOpen || t.kind == tKeyword:
			rank = space
		}
		if rank < best {
			best, end, next = rank, i, i+width
		}
		depth += t.nesting()
	}
	return end, next
}
