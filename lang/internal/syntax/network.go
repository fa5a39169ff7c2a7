package syntax

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"
)

// The grammar of networks, and where its tokens are marked. Each form stands
// where nothing else can, so no word is reserved for it.

type networkNode struct {
	Keyword lexer.Token `parser:"@'network':Keyword Open"`
	Parts   []*exprNode `parser:"(@@ (',' @@?)*)?"`
	Close   lexer.Token `parser:"@Close"`
}

// channelsNode is the brackets of S[out = a, in = b] or S[link].
type channelsNode struct {
	Open  lexer.Token    `parser:"@Channels"`
	Items []*channelNode `parser:"@@ (',' @@)*"`
	Close lexer.Token    `parser:"@Close"`
}

type channelNode struct {
	Name lexer.Token  `parser:"@(Word | Port)"`
	New  *lexer.Token `parser:"('=' @(Word | Port))?"`
}

func (t tree) network(n *networkNode) *Expr {
	mark := t.span(n.Keyword)
	return &Expr{Kind: Network, Span: mark.To(t.span(n.Close)), Mark: mark, Args: t.exprs(n.Parts)}
}

func (t tree) channels(system *Expr, n *channelsNode) *Expr {
	channel := func(at lexer.Token) *Expr { return &Expr{Kind: Channel, Span: t.span(at), Text: at.Value} }
	brackets := t.span(n.Open).To(t.span(n.Close))
	e := &Expr{Kind: Wired, Span: system.Span.To(brackets), Mark: brackets, Args: []*Expr{system}}
	for _, item := range n.Items {
		if item.New == nil {
			e.Args = append(e.Args, channel(item.Name))
		} else {
			e.Args = append(e.Args, join(Field, channel(item.Name), channel(*item.New)))
		}
	}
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
