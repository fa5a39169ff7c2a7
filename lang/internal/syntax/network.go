package syntax

import "slices"

// The grammar of networks, and where its tokens are marked. Each form stands
// where nothing else can, so no word is reserved for it.

// network = "network" "{" [expr {"," [expr]}] "}"
func (p *parser) network() *Expr {
	mark := p.span(p.take())
	p.require(p.next.kind == tOpen)
	p.take()
	var parts []*Expr
	if p.atExpr() {
		parts = append(parts, p.expr())
		for p.accept(",") {
			if p.atExpr() {
				parts = append(parts, p.expr())
			}
		}
	}
	return &Expr{Kind: Network, Span: mark.To(p.closing()), Mark: mark, Args: parts}
}

// channels = "[" renaming {"," renaming} "]"
//
// It builds S[out = a, in = b] or S[link].
func (p *parser) channels(system *Expr) *Expr {
	open := p.span(p.take())
	items := p.list(p.renaming)
	brackets := open.To(p.closing())
	return &Expr{Kind: Wired, Span: system.Span.To(brackets), Mark: brackets, Args: append([]*Expr{system}, items...)}
}

// renaming = channel ["=" channel]
func (p *parser) renaming() *Expr {
	name := p.channel()
	if p.accept("=") {
		return join(Field, name, p.channel())
	}
	return name
}

func (p *parser) channel() *Expr {
	e := p.word()
	e.Kind = Channel
	return e
}

// beginsNetwork reports whether the token at i is the word of network { … }.
// In :sim network {f}(P) it is a name, and the braces are a lift.
func (m *marker) beginsNetwork(i int) bool {
	if m.top().inside || m.text(i+1) != "⌈" {
		return false
	}
	after := m.closers[i+1] + 1
	isApplied := m.text(after) == "(" && !m.in[after].spaced
	return m.in[i+1].end-m.in[i+1].start == len("{") && !isApplied
}

// beginsChannels reports whether the token at i is the [ of S[…].
// In f [g, h] it begins a function, which may be the next operand of a command.
func (m *marker) beginsChannels(i int) bool {
	if m.top().inside || m.text(i) != "[" || !m.afterOperand() {
		return false
	}
	second := m.text(i + 2)
	return second == "]" || second == "=" || second == ":=" || second == ":" || second == "→" || second == "," && !m.in[i].spaced
}

// namesChannel reports whether the token at i, which begins a command, is the out of out: output x.
func (m *marker) namesChannel(i int) bool {
	return m.top().commands && m.in[i].kind == tName && m.text(i+1) == ":" && isPortCommand(m.text(i+2))
}

func isPortCommand(word string) bool {
	return word == "input" || word == "output" || word == "select" || word == "offer"
}

// IsChannelName reports whether text is a name that a port command can begin with.
func IsChannelName(text string) bool {
	return text != "" && nameLength(text) == len(text) && wordKind(Canonical(text)) == tName
}

// innermostOpen returns the index of the last bracket that is still open after some tokens, or -1.
func innermostOpen(before []token) int {
	depth := 0
	for i, t := range slices.Backward(before) {
		depth += t.nesting()
		if depth > 0 {
			return i
		}
	}
	return -1
}

// inChannels reports whether some tokens end directly inside the brackets of S[…].
func inChannels(before []token) bool {
	i := innermostOpen(before)
	return i >= 0 && before[i].kind == tChannels
}

// inNetwork reports whether some tokens end directly inside the braces of a network.
func inNetwork(before []token) bool {
	i := innermostOpen(before)
	return i > 0 && before[i-1].kind == tKeyword && before[i-1].text == "network"
}

// beginsCommand reports whether a command of a machine can come after t.
func beginsCommand(t token) bool {
	return t.kind == tBlock || t.text == ";" || t.text == "=>" || t.text == "|"
}
