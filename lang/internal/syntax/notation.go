package syntax

import "github.com/alecthomas/participle/v2/lexer"

// The grammar of the notation with named variables. Its patterns and values
// are ordinary expressions, which lang tells apart.

type notationNode struct {
	Fn      *fnNode      `parser:"  @@"`
	Case    *caseNode    `parser:"| @@"`
	If      *ifNode      `parser:"| @@"`
	Machine *machineNode `parser:"| @@"`
	Network *networkNode `parser:"| @@"`
	Block   *blockNode   `parser:"| @@"`
}

type fnNode struct {
	Keyword lexer.Token `parser:"@'fn':Keyword"`
	Pattern *atomNode   `parser:"@@ '=>'"`
	Body    *exprNode   `parser:"@@"`
}

type caseNode struct {
	Keyword lexer.Token `parser:"( @'offer':Keyword | @('case':Keyword | 'select':Keyword)"`
	Subject *exprNode   `parser:"  @@ )"`
	Arms    *blockNode  `parser:"@@"`
}

type ifNode struct {
	Keyword   lexer.Token `parser:"@'if':Keyword"`
	Condition *exprNode   `parser:"@@"`
	Then      *branchNode `parser:"'then':Keyword @@"`
	Else      *branchNode `parser:"'else':Keyword @@"`
}

// branchNode is an arm of an if. It goes on past the ; of a command that cannot be its last.
type branchNode struct {
	Before []*commandNode `parser:"((?= Channel | 'let':Keyword | 'input':Keyword | 'output':Keyword) @@ ';')*"`
	Last   *commandNode   `parser:"@@"`
}

type machineNode struct {
	Keyword   lexer.Token     `parser:"@'machine':Keyword"`
	Registers []*registerNode `parser:"((?! Block) @@ (',' @@)*)?"`
	From      *exprNode       `parser:"('from':Keyword @@)?"`
	Body      *blockNode      `parser:"@@"`
}

type registerNode struct {
	Name    *itemNode `parser:"@@"`
	Initial *exprNode `parser:"('=' @@)?"`
}

type blockNode struct {
	Open  lexer.Token `parser:"@Block '|':Keyword?"`
	Arms  []*armNode  `parser:"@@ ('|':Keyword @@)*"`
	Close lexer.Token `parser:"@Close"`
}

type armNode struct {
	First   *commandNode   `parser:"@@"`
	Guarded *commandNode   `parser:"('=>' @@)?"`
	Rest    []*commandNode `parser:"(';' @@?)*"`
}

type commandNode struct {
	Channel *lexer.Token `parser:"(@Channel ':')?"`
	Keyword lexer.Token  `parser:"( ( @('let':Keyword | 'input':Keyword | 'output':Keyword | 'next':Keyword)"`
	Operand *exprNode    `parser:"  @@?"`
	Value   *exprNode    `parser:"  ('=' @@)? )"`
	Plain   *exprNode    `parser:"| @@ )"`
}

func (t tree) notation(n *notationNode) *Expr {
	switch {
	case n.Fn != nil:
		e := join(Fn, t.atom(n.Fn.Pattern), t.expr(n.Fn.Body))
		e.Span = t.span(n.Fn.Keyword).To(e.Span)
		return e
	case n.Case != nil:
		arms, mark := t.block(n.Case.Arms), t.span(n.Case.Keyword)
		kind := map[string]Kind{"case": Case, "select": Select, "offer": Offer}[n.Case.Keyword.Value]
		if kind != Offer {
			joinAlternatives(arms)
		}
		return &Expr{Kind: kind, Span: mark.To(arms.Span), Mark: mark, Args: []*Expr{t.expr(n.Case.Subject), arms}}
	case n.If != nil:
		mark, otherwise := t.span(n.If.Keyword), t.branch(n.If.Else)
		return &Expr{Kind: If, Span: mark.To(otherwise.Span), Mark: mark, Args: []*Expr{t.expr(n.If.Condition), t.branch(n.If.Then), otherwise}}
	case n.Network != nil:
		return t.network(n.Network)
	case n.Machine != nil:
		body, mark := t.block(n.Machine.Body), t.span(n.Machine.Keyword)
		e := &Expr{Kind: Machine, Span: mark.To(body.Span), Mark: mark, Args: []*Expr{body, t.expr(n.Machine.From)}}
		for _, r := range n.Machine.Registers {
			name := t.item(r.Name)
			e.Args = append(e.Args, &Expr{Kind: Let, Span: name.Span, Args: []*Expr{name, t.expr(r.Initial)}})
		}
		return e
	}
	return t.block(n.Block)
}

// branch returns an arm of an if, as a block.
func (t tree) branch(n *branchNode) *Expr {
	arm := &Expr{Kind: Arm, Args: []*Expr{nil}}
	for _, c := range n.Before {
		arm.Args = append(arm.Args, t.command(c))
	}
	last := t.command(n.Last)
	arm.Args = append(arm.Args, last)
	arm.Span = arm.Args[1].Span.To(last.Span)
	return &Expr{Kind: Block, Span: arm.Span, Args: []*Expr{arm}}
}

func (t tree) block(n *blockNode) *Expr {
	block := &Expr{Kind: Block, Span: t.span(n.Open).To(t.span(n.Close))}
	for _, a := range n.Arms {
		arm := &Expr{Kind: Arm, Args: []*Expr{nil, t.command(a.First)}}
		first := arm.Args[1].Span
		if a.Guarded != nil {
			arm.Args = []*Expr{arm.Args[1], t.command(a.Guarded)}
		}
		for _, c := range a.Rest {
			arm.Args = append(arm.Args, t.command(c))
		}
		arm.Span = first.To(arm.Args[len(arm.Args)-1].Span)
		block.Args = append(block.Args, arm)
	}
	return block
}

func (t tree) command(n *commandNode) *Expr {
	e := t.bareCommand(n)
	if n.Channel != nil {
		e.Text, e.Span = n.Channel.Value, t.span(*n.Channel).To(e.Span)
	}
	return e
}

func (t tree) bareCommand(n *commandNode) *Expr {
	if n.Plain != nil {
		return t.expr(n.Plain)
	}
	kind := map[string]Kind{"let": Let, "input": Receive, "output": Send, "next": Next}[n.Keyword.Value]
	e := &Expr{Kind: kind, Span: t.span(n.Keyword), Mark: t.span(n.Keyword), Args: []*Expr{t.expr(n.Operand), t.expr(n.Value)}}
	for _, arg := range e.Args {
		if arg != nil {
			e.Span = e.Span.To(arg.Span)
		}
	}
	return e
}
