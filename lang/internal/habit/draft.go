package habit

import (
	"slices"
	"strings"

	"sysrepl/lang/internal/syntax"
)

// draft is a statement on its way to our spelling. Its methods take indices of tokens, which may be out of range.
type draft struct {
	text      string
	statement *syntax.Statement
	tokens    []syntax.Token
	judge     Judge
	opener    []int // by token: the bracket that it is inside or closes, or -1
	closer    []int // by opening bracket: the one that closes it, or the number of tokens
	namedFrom int   // the first fn, machine or law, or the number of tokens
}

// newDraft returns nil unless text is one statement.
func newDraft(text string, judge Judge) *draft {
	statements := slices.Collect(syntax.NewSource("", text).Statements(judge.Commands))
	if len(statements) != 1 || statements[0].Span.Source.Text != text {
		return nil
	}
	d := &draft{text: text, statement: statements[0], tokens: syntax.Tokens(statements[0]), judge: judge}
	d.namedFrom = len(d.tokens)
	inside := -1
	for i, t := range d.tokens {
		d.opener, d.closer = append(d.opener, inside), append(d.closer, len(d.tokens))
		if t.Nesting > 0 {
			inside = i
		} else if t.Nesting < 0 && inside >= 0 {
			d.closer[inside], inside = i, d.opener[inside]
		}
		if d.is(i, "fn", "machine") || i == 0 && d.is(i, "law", ":eval") {
			d.namedFrom = min(d.namedFrom, i)
		}
	}
	return d
}

func (d *draft) parses() bool {
	_, err := d.statement.Declaration()
	return err == nil
}

func (d *draft) token(i int) syntax.Token {
	if i < 0 || i >= len(d.tokens) {
		return syntax.Token{}
	}
	return d.tokens[i]
}

func (d *draft) last() int { return len(d.tokens) - 1 }

func (d *draft) is(i int, texts ...string) bool { return slices.Contains(texts, d.token(i).Text) }

func (d *draft) isWord(i int) bool { return d.token(i).IsWord }

func (d *draft) isNumeral(i int) bool {
	return d.isWord(i) && strings.Trim(d.tokens[i].Text, "0123456789") == ""
}

// isForeign reports whether a token is one of some words, to which the user has given no meaning.
func (d *draft) isForeign(i int, words ...string) bool {
	return d.is(i, words...) && !d.judge.IsDeclared(d.token(i).Text)
}

// isPair reports whether two symbols stand at i with no space between them.
func (d *draft) isPair(i int, first, second string) bool {
	return d.is(i, first) && d.is(i+1, second) && d.tokens[i].Span.End == d.tokens[i+1].Span.Start
}

// isNamed reports whether a token may be in the notation with named variables.
func (d *draft) isNamed(i int) bool { return i > d.namedFrom }

// isControl reports whether a token is a word of that notation, and so no part of a value.
func (d *draft) isControl(i int) bool {
	return d.is(i, "fn", "let", "if", "then", "else", "case", "select", "offer", "input", "output", "next")
}

func (d *draft) endsOperand(i int) bool {
	return d.isWord(i) && !d.isControl(i) || d.token(i).Nesting < 0
}

func (d *draft) beginsOperand(i int) bool { return d.isWord(i) || d.is(i, "(") }

// inBlock reports whether a token is directly inside braces.
func (d *draft) inBlock(i int) bool { return d.is(d.opener[i], "{") }

// after returns the token that follows i, or follows the brackets that i opens.
func (d *draft) after(i int) int {
	if d.token(i).Nesting > 0 {
		return min(d.closer[i]+1, len(d.tokens))
	}
	return i + 1
}

// until returns the first of some texts from i on, or else the end of the brackets that i is in. It passes over inner brackets.
func (d *draft) until(i int, texts ...string) int {
	for i < len(d.tokens) && d.tokens[i].Nesting >= 0 && !d.is(i, texts...) {
		i = d.after(i)
	}
	return i
}

// since returns the last of some texts before i, or else the bracket that i is in, or -1. It passes over inner brackets.
func (d *draft) since(i int, texts ...string) int {
	for i--; i >= 0 && d.tokens[i].Nesting <= 0 && !d.is(i, texts...); i-- {
		if d.tokens[i].Nesting < 0 {
			i = max(d.opener[i], 0)
		}
	}
	return i
}

// written returns the text of the tokens from one index up to another.
func (d *draft) written(from, to int) string {
	if to = min(to, len(d.tokens)); from >= to {
		return ""
	}
	return d.tokens[from].Span.To(d.tokens[to-1].Span).Text()
}

// listed returns the words and the bracketed groups from one index up to another, with commas between them.
func (d *draft) listed(from, to int) (text string, count int) {
	var items []string
	for i := from; i < to; i = d.after(i) {
		if !d.is(i, ",") {
			items = append(items, d.written(i, d.after(i)))
		}
	}
	return strings.Join(items, ", "), len(items)
}

// startsLine reports whether a token other than the first is the first of its line.
func (d *draft) startsLine(i int) bool {
	return strings.Contains(d.text[d.tokens[i-1].Span.End:d.tokens[i].Span.Start], "\n")
}
