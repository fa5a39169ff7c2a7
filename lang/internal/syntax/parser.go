package syntax

import "strings"

// parser is a place in the tokens of a statement. At the first token that does not fit, it notes
// the fault and goes to the end. So every rule returns soon, with an expression of no meaning.
type parser struct {
	src    *Source
	tokens []token
	place  int   // the index of next
	next   token // the zero token at the end
	fault  int   // the index of the token that did not fit, or noFault
}

const noFault = -1

// parseTokens returns the declaration that the tokens are, and else the index at which they go wrong.
func parseTokens(src *Source, tokens []token) (d *Declaration, fault int) {
	p := &parser{src: src, tokens: tokens, fault: noFault}
	p.moveTo(0)
	d = p.declaration()
	p.require(p.place == len(tokens))
	return d, p.fault
}

func (p *parser) moveTo(place int) {
	p.place, p.next = min(place, len(p.tokens)), token{}
	if place < len(p.tokens) {
		p.next = p.tokens[place]
	}
}

func (p *parser) span(t token) Span { return Span{p.src, t.start, t.end} }

// take returns the next token, and passes it.
func (p *parser) take() token {
	t := p.next
	p.moveTo(p.place + 1)
	return t
}

// require makes the next token the fault, unless it fits.
func (p *parser) require(fits bool) {
	if !fits && p.fault == noFault {
		p.fault = p.place
		p.moveTo(len(p.tokens))
	}
}

func (p *parser) at(symbol string) bool { return p.next.text == symbol && p.next.kind != tString }

func (p *parser) atKeyword(word string) bool { return p.next.kind == tKeyword && p.next.text == word }

// atPort reports whether the next word begins with _, or follows one that ends in it, as in Id_ MSG.
func (p *parser) atPort() bool {
	if !p.next.isWord() || p.place == 0 {
		return p.next.kind == tPort
	}
	before := p.tokens[p.place-1]
	return p.next.kind == tPort || before.isWord() && strings.HasSuffix(before.text, "_")
}

// accept passes a symbol if it comes next, and reports whether it did.
func (p *parser) accept(symbol string) bool {
	found := p.at(symbol)
	if found {
		p.take()
	}
	return found
}

// acceptKeyword is accept for a word that has been marked as a keyword.
func (p *parser) acceptKeyword(word string) bool { return p.atKeyword(word) && p.accept(word) }

// closing passes the bracket that is due, and returns where it is.
func (p *parser) closing() Span {
	p.require(p.next.kind == tClose)
	return p.span(p.take())
}
