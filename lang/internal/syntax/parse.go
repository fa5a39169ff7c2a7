package syntax

import "slices"

// Declaration parses what follows the keyword of st.
func (st *Statement) Declaration() (*Declaration, error) {
	if st.err != nil {
		return nil, st.err
	}
	return st.declaration(markKeywords(st.tokens, st.Keyword == LawKeyword))
}

func (st *Statement) declaration(tokens []token) (*Declaration, error) {
	d, fault := parseTokens(st.Span.Source, tokens)
	if fault != noFault {
		return nil, st.unexpected(tokens, fault)
	}
	return d, nil
}

func (st *Statement) expression(tokens []token) (*Expr, error) {
	d, err := st.declaration(tokens)
	if err != nil {
		return nil, err
	}
	if e := d.Heads[0]; e.Span.End < tokens[len(tokens)-1].end {
		for _, t := range tokens {
			if t.start >= e.Span.End {
				return nil, st.span(t).Errorf("unexpected %s after %s", st.span(t).Text(), e.Span.Brief())
			}
		}
	}
	return d.Heads[0], nil
}

// maxCondition is how many tokens before a stray block an if is looked for.
const maxCondition = 16

// unexpected words the error for a parse that stopped at tokens[i].
func (st *Statement) unexpected(tokens []token, i int) *Error {
	switch {
	case len(tokens) == 0:
		return st.End().Errorf("something must follow %s", st.Word.Text())
	case i >= len(tokens):
		last := st.span(tokens[len(tokens)-1])
		return last.Errorf("something must follow %s", last.Text())
	}
	t, at := tokens[i], st.span(tokens[i])
	if i == 0 && st.Keyword == NoKeyword && t.needsMore() {
		return at.Errorf("a statement cannot begin with %s", at.Brief()).Notef("at the prompt, a statement goes on only if its line ends in the operator, or a bracket is open")
	}
	if i == 0 {
		return at.Errorf("an expression cannot begin with %s", at.Brief())
	}
	before := st.span(tokens[i-1])
	switch {
	case inChannels(tokens[:i]):
		return at.Errorf("unexpected %s after %s", at.Brief(), before.Brief()).Notef("channels are renamed as in S[out = a, in = b], or named as in S[link]")
	case t.text == ":" && i > 1 && tokens[i-1].kind == tName && beginsCommand(tokens[i-2]):
		return at.Errorf("unexpected : after %s", before.Brief()).Notef("a channel stands only before input, output, offer or select, in a machine")
	case t.isWord() && t.start > tokens[i-1].end && inNetwork(tokens[:i]):
		return at.Errorf("unexpected %s after %s", at.Brief(), before.Brief()).Notef("the parts of a network are separated by commas")
	case tokens[i-1].text == "fn":
		return before.Errorf("a function is written fn x => … or fn (x, y) => …")
	case t.kind == tBlock && slices.ContainsFunc(tokens[max(0, i-maxCondition):i], func(t token) bool { return t.kind == tName && t.text == "if" }):
		return at.Errorf("unexpected %s after %s", at.Text(), before.Brief()).Notef("a conditional is written if c then a else b")
	case t.kind == tBlock:
		return at.Errorf("unexpected %s after %s", at.Text(), before.Brief()).Notef("a ; may be missing")
	case t.text == "=" && meantAs(tokens[:i]) != "":
		return at.Errorf("unexpected = after %s", before.Brief()).Notef("%s", meantAs(tokens[:i]))
	case t.text == ":=":
		return at.Errorf("unexpected := after %s", before.Brief()).Notef("it belongs in m[k := v]; a name is defined with =")
	case t.text == "=>":
		return at.Errorf("unexpected => after %s", before.Brief()).Notef("a function is fn x => … or fn (x, y) => …, and the arms of a case are separated by |")
	case tokens[i-1].needsMore() || tokens[i-1].nesting() > 0 || tokens[i-1].kind == tKeyword:
		return at.Errorf("expected a name or a bracket after %s, found %s", before.Text(), at.Brief())
	case t.isWord() || t.kind == tOpen:
		err := at.Errorf("unexpected %s after %s", at.Brief(), before.Brief())
		if t.text == "μ" {
			return err.Notef("a system is written ⌈init⌉(μ(…)), with the parentheses")
		}
		return err.Notef("an operator such as ∘, or a comma, may be missing")
	}
	return at.Errorf("unexpected %s after %s", at.Brief(), before.Brief())
}

// meantAs returns advice on a stray = after some tokens, or "" if they are not in the notation with named variables.
func meantAs(before []token) string {
	const comparing = "two values are compared with =="
	depth := 0
	for _, t := range slices.Backward(before) {
		depth += t.nesting()
		switch {
		case depth < 0:
		case t.kind == tIndex && depth > 0:
			return "a map is written to with m[k := v], and " + comparing
		case t.kind == tBlock && depth > 0, t.text == ";", t.text == Juxtaposition && slices.ContainsFunc(before, func(t token) bool { return t.kind == tBlock }):
			return "a variable is bound by let x = …; and the line before must end in ;"
		case t.kind == tKeyword, depth > 0 && slices.ContainsFunc(before, func(t token) bool { return t.kind == tKeyword }):
			return comparing
		}
	}
	return ""
}
