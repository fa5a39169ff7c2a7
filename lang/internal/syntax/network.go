package syntax

import "github.com/alecthomas/participle/v2/lexer"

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
func (m *marker) beginsNetwork(i int) bool {
	return !m.top().inside && m.text(i+1) == "⌈"
}

// beginsChannels reports whether the token at i is the [ of S[…].
func (m *marker) beginsChannels(i int) bool {
	return !m.top().inside && m.text(i) == "[" && m.afterOperand()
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
