package syntax

import "strings"

// Kind tells the forms of an [Expr] apart.
type Kind uint8

// Types, shapes, functions and systems share one grammar. What an expression
// is depends on where it stands and on what its names mean.
const (
	Name       Kind = iota // Text
	Number                 // Text
	Variable               // 'Text
	Hole                   // ?Text
	Parens                 // (Args…)
	Angles                 // ⟨Args…⟩
	Squares                // [Args…]
	Ceilings               // ⌈Args…⌉
	Apply                  // Args[0] Args[1], of which the second is Parens
	Binary                 // Args[0] Text Args[1]
	Complement             // ~Args[0]
	Input                  // Args[0]^Args[1]
	Output                 // Args[0]_Args[1], which only [Expr.Ports] makes
	Suffixed               // Args[0] Args[1], of which the second is a name that begins with _
	Annotated              // Args[0] : Args[1]

	// The notation with named variables. An operand that was left out is nil.
	Fn      // fn Args[0] => Args[1]
	Machine // machine Args[2]… from Args[1] Args[0], with a Let for each register
	Block   // { Args[0] | Args[1] | … }, of Arms
	Arm     // Args[0] => Args[1]; Args[2]; …
	Case    // case Args[0] Args[1]
	Select  // select Args[0] Args[1]
	Offer   // offer Args[1]
	Let     // let Args[0] = Args[1]
	Receive // input Args[0]
	Send    // output Args[0]
	Next    // next Args[0]
	If      // if Args[0] then Args[1] else Args[2], of which the last two are Blocks
	Index   // Args[0][Args[1]]
	Update  // Args[0][Args[1] := Args[2]]

	Field     // Args[0] = Args[1], among the arguments of an Apply
	Selection // Args[0].Args[1], which only [Selecting] makes

	// Networks. The Text of a Select, Offer, Receive or Send is its channel, or "".
	Network // network { Args… }
	Wired   // Args[0][Args[1], …], each a Channel or a Field of two
	Channel // Text
)

// Expr is an expression as it was written.
type Expr struct {
	Kind Kind
	Span Span
	Mark Span // the operator or keyword
	Text string
	Args []*Expr
}

// Declaration is what follows a keyword: Heads… : Annotation = Body.
type Declaration struct {
	Heads            []*Expr
	Annotation, Body *Expr // nil if absent
}

// Bare returns e without parentheses around it.
func (e *Expr) Bare() *Expr {
	for e.Kind == Parens && len(e.Args) == 1 {
		e = e.Args[0]
	}
	return e
}

// Is reports whether e is the given name, or applies the given operator.
func (e *Expr) Is(text string) bool { return (e.Kind == Name || e.Kind == Binary) && e.Text == text }

// Chain returns the operands of e₁ op e₂ op …, or e alone.
func (e *Expr) Chain(op string) (operands []*Expr) {
	for ; e.Kind == Binary && e.Text == op; e = e.Args[1] {
		operands = append(operands, e.Args[0])
	}
	return append(operands, e)
}

// Call splits e into what is applied and its arguments, which are nil if it has no parentheses.
func (e *Expr) Call() (head *Expr, args []*Expr) {
	if e.Kind != Apply {
		return e, nil
	}
	return e.Args[0], append([]*Expr{}, e.Args[1].Args...)
}

func precedence(operator string) int {
	switch strings.TrimRight(operator, "′") {
	case Juxtaposition:
		return 8
	case "∘":
		return 7
	case "×", "⊗":
		return 6
	case "+", "-", "⊕":
		return 5
	case "==", "≠", "<", "≤", ">", "≥":
		return 4
	case "⊛":
		return 3
	case "→":
		return 2
	case "|":
		return 1
	}
	return 0
}

func join(kind Kind, a, b *Expr) *Expr {
	return &Expr{Kind: kind, Span: a.Span.To(b.Span), Args: []*Expr{a, b}}
}

// Ports reads e again as the operand of a shape, where _ does not belong to a
// name but begins an output port.
func (e *Expr) Ports() (*Expr, error) {
	pieces := e.pieces(nil)
	atom := func() *Expr {
		a := pieces[0]
		pieces = pieces[1:]
		if a.Kind == Name && len(pieces) > 0 && pieces[0].Kind == Parens {
			a, pieces = join(Apply, a, pieces[0]), pieces[1:]
		}
		return a
	}
	isPort := func(i int) bool { return i < len(pieces) && (pieces[i].Kind == Input || pieces[i].Kind == Output) }
	if isPort(0) {
		return nil, pieces[0].Span.Errorf("a port needs a shape before it, as in Id_MSG")
	}
	shape := atom()
	for len(pieces) > 0 {
		port := pieces[0]
		switch {
		case !isPort(0):
			return nil, port.Span.Errorf("expected ^ or _ before %s", port.Span.Brief())
		case len(pieces) == 1 || isPort(1):
			return nil, port.Span.Errorf("this port needs a type, as in Id_MSG or Id_(MSG + 1)")
		}
		pieces = pieces[1:]
		shape = join(port.Kind, shape, atom())
	}
	return shape, nil
}

// pieces appends the atoms of e, with an empty Input or Output for each port between them.
func (e *Expr) pieces(to []*Expr) []*Expr {
	switch e.Kind {
	case Input:
		return e.Args[1].pieces(append(e.Args[0].pieces(to), &Expr{Kind: Input, Span: e.Args[1].Span}))
	case Apply, Suffixed:
		return e.Args[1].pieces(e.Args[0].pieces(to))
	case Name, Number, Variable:
		at := e.Span.Start
		for i, part := range strings.Split(e.Span.Text(), "_") {
			if i > 0 {
				to = append(to, &Expr{Kind: Output, Span: Span{e.Span.Source, at, at + 1}})
				at++
			}
			if name := Canonical(part); name != "" {
				to = append(to, leaf(wordKind(name), name, Span{e.Span.Source, at, at + len(part)}))
			}
			at += len(part)
		}
		return to
	}
	return append(to, e)
}

func leaf(kind tokenKind, text string, at Span) *Expr {
	e := &Expr{Kind: Name, Span: at, Text: text}
	switch kind {
	case tNumber:
		e.Kind = Number
	case tVariable:
		e.Kind = Variable
	case tHole:
		e.Kind = Hole
	}
	return e
}
