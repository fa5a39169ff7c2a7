package syntax

// The grammar of expressions. Each rule is a method of the parser, with the rule in its comment.
// The next token always decides, and chains are loops, so parsing takes linear time and recurses
// only on brackets and keywords. The scanner has matched the brackets already.

// declaration = expr {"," expr} [":" expr] ["=" ["|"] expr]
func (p *parser) declaration() *Declaration {
	d := &Declaration{Heads: p.list(p.expr)}
	if p.accept(":") {
		d.Annotation = p.expr()
	}
	if p.accept("=") {
		p.accept("|")
		d.Body = p.expr()
	}
	return d
}

// list = element {"," element}
func (p *parser) list(element func() *Expr) []*Expr {
	list := []*Expr{element()}
	for p.accept(",") {
		list = append(list, element())
	}
	return list
}

func (p *parser) atExpr() bool {
	return p.next.isWord() || p.next.kind == tOpen || p.at("~") || p.atNotation()
}

// expr = operand {operator operand}
//
// The chain is grouped by precedence, and to the right.
func (p *parser) expr() *Expr {
	var waiting []*Expr // operators that have their left operand
	right := p.operand()
	reduce := func(above int) {
		for i := len(waiting) - 1; i >= 0 && precedence(waiting[i].Text) > above; i-- {
			e := waiting[i]
			e.Args[1], e.Span = right, e.Args[0].Span.To(right.Span)
			right, waiting = e, waiting[:i]
		}
	}
	for p.next.kind == tOperator || p.next.kind == tBar {
		operator := p.take()
		reduce(precedence(operator.text))
		waiting = append(waiting, &Expr{Kind: Binary, Mark: p.span(operator), Text: operator.text, Args: []*Expr{right, nil}})
		right = p.operand()
	}
	reduce(-1)
	return right
}

// operand = {"~"} suffixed
func (p *parser) operand() *Expr {
	var tildes []Span
	for p.at("~") {
		tildes = append(tildes, p.span(p.take()))
	}
	e := p.suffixed()
	for i := len(tildes) - 1; i >= 0; i-- {
		e = &Expr{Kind: Complement, Span: tildes[i].To(e.Span), Args: []*Expr{e}}
	}
	return e
}

// suffixed = atom {arguments | "^" atom | port | index | channels}
func (p *parser) suffixed() *Expr {
	e := p.atom()
	for {
		switch {
		case p.at("("):
			e = join(Apply, e, p.bracketed(Parens, p.argument))
		case p.accept("^"):
			e = join(Input, e, p.atom())
		case p.atPort():
			e = join(Suffixed, e, p.word())
		case p.next.kind == tIndex:
			e = p.index(e)
		case p.next.kind == tChannels:
			e = p.channels(e)
		default:
			return e
		}
	}
}

// index = "[" item {"," item} [":=" item] "]"
//
// It builds m[k] or m[k := v]. Several keys are a tuple.
func (p *parser) index(m *Expr) *Expr {
	p.take()
	keys := p.list(p.item)
	key := &Expr{Kind: Parens, Span: keys[0].Span.To(keys[len(keys)-1].Span), Args: keys}
	e := &Expr{Kind: Index, Args: []*Expr{m, key}}
	if p.accept(":=") {
		e.Kind, e.Args = Update, append(e.Args, p.item())
	}
	e.Span = m.Span.To(p.closing())
	return e
}

// atom = word | bracketed | notation
func (p *parser) atom() *Expr {
	switch {
	case p.atNotation():
		return p.notation()
	case p.next.kind != tOpen:
		return p.word()
	case p.at("⟨"):
		return p.bracketed(Angles, p.item)
	case p.at("["):
		return p.bracketed(Squares, p.item)
	case p.at("⌈"):
		return p.bracketed(Ceilings, p.item)
	}
	return p.bracketed(Parens, p.item)
}

func (p *parser) word() *Expr {
	p.require(p.next.isWord())
	t := p.take()
	return leaf(t.kind, t.text, p.span(t))
}

// bracketed = open [element {"," element}] close
func (p *parser) bracketed(kind Kind, element func() *Expr) *Expr {
	open := p.span(p.take())
	e := &Expr{Kind: kind}
	if p.atExpr() {
		e.Args = p.list(element)
	}
	e.Span = open.To(p.closing())
	return e
}

// item = expr [":" expr]
func (p *parser) item() *Expr {
	e := p.expr()
	if p.accept(":") {
		return join(Annotated, e, p.expr())
	}
	return e
}

// argument = item ["=" item]
//
// The second form sets the field of a record.
func (p *parser) argument() *Expr {
	e := p.item()
	if p.accept("=") {
		return join(Field, e, p.item())
	}
	return e
}
