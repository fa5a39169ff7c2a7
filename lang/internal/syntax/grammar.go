package syntax

import "github.com/alecthomas/participle/v2/lexer"

// The grammar is left-factored and needs no lookahead, and chains are
// repetitions, so parsing takes linear time and recurses only on brackets. The
// scanner has matched those already. Precedence is applied afterwards.

type declarationNode struct {
	Heads      []*exprNode `parser:"@@ (',' @@)*"`
	Annotation *exprNode   `parser:"(':' @@)?"`
	Body       *exprNode   `parser:"('=' '|'? @@)?"`
}

type exprNode struct {
	First *operandNode `parser:"@@"`
	Rest  []*infixNode `parser:"@@*"`
}

type infixNode struct {
	Operator lexer.Token  `parser:"@(Operator | Bar)"`
	Operand  *operandNode `parser:"@@"`
}

type operandNode struct {
	Complements []*tildeNode  `parser:"@@*"`
	Atom        *atomNode     `parser:"@@"`
	Suffixes    []*suffixNode `parser:"@@*"`
}

type tildeNode struct {
	Tilde lexer.Token `parser:"@'~'"`
}

type atomNode struct {
	Word     lexer.Token   `parser:"  @(Word | Port)"`
	Group    *groupNode    `parser:"| @@"`
	Notation *notationNode `parser:"| (?= Keyword | Block) @@"`
}

type groupNode struct {
	Open  lexer.Token `parser:"@Open"`
	Items []*itemNode `parser:"(@@ (',' @@)*)?"`
	Close lexer.Token `parser:"@Close"`
}

type itemNode struct {
	Expr *exprNode `parser:"@@"`
	Type *exprNode `parser:"(':' @@)?"`
}

type suffixNode struct {
	Arguments *argumentsNode `parser:"  (?= '(') @@"`
	Input     *atomNode      `parser:"| '^' @@"`
	Output    lexer.Token    `parser:"| @Port"`
	Index     *indexNode     `parser:"| @@"`
	Channels  *channelsNode  `parser:"| @@"`
}

type indexNode struct {
	Open  lexer.Token `parser:"@Index"`
	Key   []*itemNode `parser:"@@ (',' @@)*"`
	Value *itemNode   `parser:"(':=' @@)?"`
	Close lexer.Token `parser:"@Close"`
}

// tree builds expressions from the nodes. A token's offset is its index in tokens.
type tree struct {
	src    *Source
	tokens []token
}

func (t tree) span(at lexer.Token) Span {
	return Span{t.src, t.tokens[at.Pos.Offset].start, t.tokens[at.Pos.Offset].end}
}

func (t tree) leaf(at lexer.Token) *Expr {
	return leaf(t.tokens[at.Pos.Offset].kind, at.Value, t.span(at))
}

func (t tree) exprs(nodes []*exprNode) (list []*Expr) {
	for _, n := range nodes {
		list = append(list, t.expr(n))
	}
	return list
}

// expr groups a chain by precedence, and to the right.
func (t tree) expr(n *exprNode) *Expr {
	if n == nil {
		return nil
	}
	var waiting []*Expr // operators that have their left operand
	right := t.operand(n.First)
	reduce := func(above int) {
		for i := len(waiting) - 1; i >= 0 && precedence(waiting[i].Text) > above; i-- {
			e := waiting[i]
			e.Args[1], e.Span = right, e.Args[0].Span.To(right.Span)
			right, waiting = e, waiting[:i]
		}
	}
	for _, infix := range n.Rest {
		reduce(precedence(infix.Operator.Value))
		waiting = append(waiting, &Expr{Kind: Binary, Mark: t.span(infix.Operator), Text: infix.Operator.Value, Args: []*Expr{right, nil}})
		right = t.operand(infix.Operand)
	}
	reduce(-1)
	return right
}

func (t tree) operand(n *operandNode) *Expr {
	e := t.atom(n.Atom)
	for _, s := range n.Suffixes {
		switch {
		case s.Arguments != nil:
			e = join(Apply, e, t.arguments(s.Arguments))
		case s.Input != nil:
			e = join(Input, e, t.atom(s.Input))
		case s.Index != nil:
			e = t.index(e, s.Index)
		case s.Channels != nil:
			e = t.channels(e, s.Channels)
		default:
			e = join(Suffixed, e, t.leaf(s.Output))
		}
	}
	for i := len(n.Complements) - 1; i >= 0; i-- {
		e = &Expr{Kind: Complement, Span: t.span(n.Complements[i].Tilde).To(e.Span), Args: []*Expr{e}}
	}
	return e
}

// index builds m[k] or m[k := v]. Several keys are a tuple.
func (t tree) index(m *Expr, n *indexNode) *Expr {
	key := &Expr{Kind: Parens}
	for _, item := range n.Key {
		key.Args = append(key.Args, t.item(item))
	}
	key.Span = key.Args[0].Span.To(key.Args[len(key.Args)-1].Span)
	e := &Expr{Kind: Index, Span: m.Span.To(t.span(n.Close)), Args: []*Expr{m, key}}
	if n.Value != nil {
		e.Kind, e.Args = Update, append(e.Args, t.item(n.Value))
	}
	return e
}

func (t tree) atom(n *atomNode) *Expr {
	switch {
	case n.Group != nil:
		return t.group(n.Group)
	case n.Notation != nil:
		return t.notation(n.Notation)
	}
	return t.leaf(n.Word)
}

func (t tree) item(n *itemNode) *Expr {
	if n.Type != nil {
		return join(Annotated, t.expr(n.Expr), t.expr(n.Type))
	}
	return t.expr(n.Expr)
}

func (t tree) group(n *groupNode) *Expr {
	e := &Expr{Kind: Parens, Span: t.span(n.Open).To(t.span(n.Close))}
	for _, item := range n.Items {
		e.Args = append(e.Args, t.item(item))
	}
	switch n.Open.Value {
	case "⟨":
		e.Kind = Angles
	case "[":
		e.Kind = Squares
	case "⌈":
		e.Kind = Ceilings
	}
	return e
}
