package syntax

// The grammar of the notation with named variables. Its patterns and values
// are ordinary expressions, which lang tells apart.

func (p *parser) atNotation() bool {
	switch p.next.text {
	case "fn", "case", "select", "offer", "if", "machine", "network":
		return p.next.kind == tKeyword
	}
	return p.next.kind == tBlock
}

// notation = function | choice | conditional | machine | network | block
func (p *parser) notation() *Expr {
	switch p.next.text {
	case "fn":
		return p.function()
	case "case":
		return p.choice(Case)
	case "select":
		return p.choice(Select)
	case "offer":
		return p.choice(Offer)
	case "if":
		return p.conditional()
	case "machine":
		return p.machine()
	case "network":
		return p.network()
	}
	return p.block()
}

// function = "fn" atom "=>" expr
func (p *parser) function() *Expr {
	mark := p.span(p.take())
	pattern := p.atom()
	p.require(p.accept("=>"))
	body := p.expr()
	return &Expr{Kind: Fn, Span: mark.To(body.Span), Args: []*Expr{pattern, body}}
}

// choice = ("case" expr | "select" expr | "offer") block
func (p *parser) choice(kind Kind) *Expr {
	mark := p.span(p.take())
	var subject *Expr
	if kind != Offer {
		subject = p.expr()
	}
	arms := p.block()
	if kind != Offer {
		joinAlternatives(arms)
	}
	return &Expr{Kind: kind, Span: mark.To(arms.Span), Mark: mark, Args: []*Expr{subject, arms}}
}

// conditional = "if" expr "then" branch "else" branch
func (p *parser) conditional() *Expr {
	mark := p.span(p.take())
	condition := p.expr()
	p.require(p.acceptKeyword("then"))
	then := p.branch()
	p.require(p.acceptKeyword("else"))
	otherwise := p.branch()
	return &Expr{Kind: If, Span: mark.To(otherwise.Span), Mark: mark, Args: []*Expr{condition, then, otherwise}}
}

// branch = {command ";"} command
//
// It goes on past the ; only of a command that cannot be its last. It is returned as a block.
func (p *parser) branch() *Expr {
	arm := &Expr{Kind: Arm, Args: []*Expr{nil}}
	for p.atLeadingCommand() {
		arm.Args = append(arm.Args, p.command())
		p.require(p.accept(";"))
	}
	last := p.command()
	arm.Args = append(arm.Args, last)
	arm.Span = arm.Args[1].Span.To(last.Span)
	return &Expr{Kind: Block, Span: arm.Span, Args: []*Expr{arm}}
}

// machine = "machine" [register {"," register}] ["from" expr] block
func (p *parser) machine() *Expr {
	mark := p.span(p.take())
	var registers []*Expr
	if p.next.kind != tBlock && p.atExpr() {
		registers = p.list(p.register)
	}
	var from *Expr
	if p.acceptKeyword("from") {
		from = p.expr()
	}
	body := p.block()
	return &Expr{Kind: Machine, Span: mark.To(body.Span), Mark: mark, Args: append([]*Expr{body, from}, registers...)}
}

// register = item ["=" expr]
func (p *parser) register() *Expr {
	name := p.item()
	var initial *Expr
	if p.accept("=") {
		initial = p.expr()
	}
	return &Expr{Kind: Let, Span: name.Span, Args: []*Expr{name, initial}}
}

// block = "{" ["|"] arm {"|" arm} "}"
func (p *parser) block() *Expr {
	p.require(p.next.kind == tBlock)
	open := p.span(p.take())
	p.acceptKeyword("|")
	arms := []*Expr{p.arm()}
	for p.acceptKeyword("|") {
		arms = append(arms, p.arm())
	}
	return &Expr{Kind: Block, Span: open.To(p.closing()), Args: arms}
}

// arm = command ["=>" command] {";" [command]}
func (p *parser) arm() *Expr {
	first := p.command()
	args := []*Expr{nil, first}
	if p.accept("=>") {
		args = []*Expr{first, p.command()}
	}
	for p.accept(";") {
		if p.atLeadingCommand() || p.atKeyword("next") || p.atExpr() {
			args = append(args, p.command())
		}
	}
	return &Expr{Kind: Arm, Span: first.Span.To(args[len(args)-1].Span), Args: args}
}

// atLeadingCommand reports whether a command begins here that another has to follow.
func (p *parser) atLeadingCommand() bool {
	return p.next.kind == tChannel || p.atKeyword("let") || p.atKeyword("input") || p.atKeyword("output")
}

// command = [channel ":"] bareCommand
func (p *parser) command() *Expr {
	if p.next.kind != tChannel {
		return p.bareCommand()
	}
	channel := p.take()
	p.require(p.accept(":"))
	e := p.bareCommand()
	e.Text, e.Span = channel.text, p.span(channel).To(e.Span)
	return e
}

// bareCommand = action | expr
func (p *parser) bareCommand() *Expr {
	switch {
	case p.atKeyword("let"):
		return p.action(Let)
	case p.atKeyword("input"):
		return p.action(Receive)
	case p.atKeyword("output"):
		return p.action(Send)
	case p.atKeyword("next"):
		return p.action(Next)
	}
	return p.expr()
}

// action = ("let" | "input" | "output" | "next") [expr] ["=" expr]
func (p *parser) action(kind Kind) *Expr {
	mark := p.span(p.take())
	whole := mark
	var operand, value *Expr
	if p.atExpr() {
		operand = p.expr()
		whole = mark.To(operand.Span)
	}
	if p.accept("=") {
		value = p.expr()
		whole = mark.To(value.Span)
	}
	return &Expr{Kind: kind, Span: whole, Mark: mark, Args: []*Expr{operand, value}}
}
