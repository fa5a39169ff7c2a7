package syntax

import "slices"

// The notation with named variables reserves no word outside itself. Before
// parsing, one pass over the tokens finds where it begins and ends. Inside, the
// pass marks its keywords, tells a block from a lift, and puts an operator
// between a name and the argument that follows it.

// Juxtaposition is the operator in inl x.
const Juxtaposition = " "

const maxHeads = 100 // of cases whose arms have not begun

// frame is what is known inside one pair of brackets.
type frame struct {
	inside   bool // the notation
	resets   bool // it began at this depth, and ends at a comma
	header   bool // of a machine, before its block
	block    bool
	commands bool   // the items of the block are those of a machine
	start    bool   // an item begins here
	heads    []bool // for each block that is due, whether it has commands
	ifs      []bool // for each conditional whose else is due, whether its arms are commands
}

type marker struct {
	in, out   []token
	frames    []frame
	lastBrace int
	closers   []int // by token: the bracket that closes it
}

func (m *marker) top() *frame { return &m.frames[len(m.frames)-1] }

func mayNeedMarks(t token) bool {
	return t.kind == tName && (t.text == "fn" || t.text == "machine" || t.text == "network") || t.kind == tOpen && t.text == "["
}

// markKeywords returns the tokens as the parser needs them. Inside says that they begin in the notation.
func markKeywords(tokens []token, inside bool) []token {
	if !inside && !slices.ContainsFunc(tokens, mayNeedMarks) {
		return tokens
	}
	m := &marker{in: tokens, out: make([]token, 0, len(tokens)), frames: []frame{{inside: inside}}, closers: make([]int, len(tokens))}
	var open []int
	for i, t := range tokens {
		if t.kind == tOpen {
			open = append(open, i)
			if t.text == "⌈" {
				m.lastBrace = i
			}
		} else if t.kind == tClose && len(open) > 0 {
			m.closers[open[len(open)-1]], open = i, open[:len(open)-1]
		}
	}
	for i, t := range tokens {
		f := m.top()
		start := f.start
		f.start = false
		switch {
		case start && m.namesChannel(i):
			t.kind, f.start = tChannel, true
			m.out = append(m.out, t)
		case start && t.text == ":" && m.out[len(m.out)-1].kind == tChannel:
			f.start = true
			m.out = append(m.out, t)
		case m.beginsChannels(i):
			t.kind = tChannels
			m.open(t, start)
		case t.kind == tName && m.isKeyword(i, start):
			m.keyword(t, start)
		case t.text == ";" && m.text(i+1) == "else" && tokens[i+1].conditional: // which may be left out
		case t.kind == tOpen:
			m.open(t, start)
		case t.kind == tClose && len(m.frames) > 1:
			m.frames, m.out = m.frames[:len(m.frames)-1], append(m.out, t)
		default:
			m.other(t)
		}
	}
	return m.out
}

func (m *marker) text(i int) string {
	if i >= len(m.in) || m.in[i].kind == tString {
		return ""
	}
	return m.in[i].text
}

func (m *marker) afterOperand() bool {
	return len(m.out) > 0 && m.out[len(m.out)-1].endsOperand()
}

func (m *marker) afterKeyword(word string) bool {
	return len(m.out) > 0 && m.out[len(m.out)-1].kind == tKeyword && m.out[len(m.out)-1].text == word
}

func (m *marker) isKeyword(i int, start bool) bool {
	f, word := m.top(), m.in[i].text
	nameFollows := i+1 < len(m.in) && m.in[i+1].isWord()
	switch word {
	case "fn":
		if m.text(i+1) == "(" {
			return !f.resets && m.text(m.closers[i+1]+1) == "=>"
		}
		return !f.resets && nameFollows && m.text(i+2) == "=>"
	case "machine":
		if f.inside || m.afterOperand() {
			return false
		}
		if m.text(i+1) == "(" {
			after := m.text(m.closers[i+1] + 1)
			return after == "⌈" || after == "from" || (after == "=" || after == ",") && i > 0 && m.text(i-1) == "="
		}
		return nameFollows && i < m.lastBrace || m.text(i+1) == "⌈"
	case "network":
		return m.beginsNetwork(i)
	case "from":
		return f.header && (m.afterOperand() || m.afterKeyword("machine"))
	case "case":
		return f.inside && len(f.heads) < maxHeads
	case "let":
		return f.block && start || m.afterKeyword("then") || m.afterKeyword("else") || i > 0 && m.text(i-1) == ";"
	case "if":
		return f.inside && m.in[i].conditional
	case "then", "else":
		return len(f.ifs) > 0 && m.in[i].conditional
	case "input", "output", "next", "select", "offer":
		return f.commands && start && m.text(i+1) != "=>"
	}
	return false
}

func (m *marker) keyword(t token, start bool) {
	switch f := m.top(); t.text {
	case "fn":
		f.resets, f.inside = true, true
	case "machine":
		f.header, f.inside = true, true
		f.heads = append(f.heads, true)
	case "case", "select", "offer":
		m.juxtapose(t)
		f.heads = append(f.heads, f.commands && start)
	case "if":
		m.juxtapose(t)
		f.ifs = append(f.ifs, f.commands && start)
	case "then":
		f.start = f.ifs[len(f.ifs)-1]
	case "else":
		f.start, f.ifs = f.ifs[len(f.ifs)-1], f.ifs[:len(f.ifs)-1]
	}
	t.kind = tKeyword
	m.out = append(m.out, t)
}

func (m *marker) juxtapose(t token) {
	if m.top().inside && m.afterOperand() {
		m.out = append(m.out, token{kind: tOperator, text: Juxtaposition, start: t.start, end: t.end})
	}
}

func (m *marker) open(t token, start bool) {
	f := m.top()
	inner := frame{inside: f.inside}
	if f.inside && t.text == "[" && m.afterOperand() {
		t.kind = tIndex
	}
	if f.inside && t.text == "⌈" {
		t.kind, inner.block, inner.start, inner.commands = tBlock, true, true, f.commands && start
		if last := len(f.heads) - 1; last >= 0 && (m.afterOperand() || m.afterKeyword("offer") || m.afterKeyword("machine")) {
			inner.commands, f.heads = f.heads[last], f.heads[:last]
		}
		if f.header && len(f.heads) == 0 {
			f.header, f.inside = false, false
		}
	}
	m.frames, m.out = append(m.frames, inner), append(m.out, t)
}

func (m *marker) other(t token) {
	switch f := m.top(); {
	case t.isWord():
		m.juxtapose(t)
	case t.kind == tString:
	case t.text == "," && f.resets:
		f.resets, f.inside = false, len(m.frames) > 1 && m.frames[len(m.frames)-2].inside
	case f.block && (t.text == ";" || t.text == "=>" || t.text == "|"):
		f.start = true
		if t.kind == tBar {
			t.kind = tKeyword
		}
	}
	m.out = append(m.out, t)
}
