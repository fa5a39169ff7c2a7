package lang

import (
	"strings"

	"sysrepl/lang/internal/syntax"
)

// Relation tells assertions apart.
type Relation uint8

// The forms of an assertion.
const (
	Similar      Relation = iota // Left ≲ Right
	Dissimilar                   // Left ≴ Right
	HasType                      // Left : Right
	Equals                       // Left = Right
	CallsNothing                 // Left calls nothing
	Solves                       // Left solves Right, Plant
)

// Claim is what an assertion says.
type Claim struct {
	Text        string
	Relation    Relation
	Left, Right *Expr
	Plant       *Expr // only of Solves
}

// Loop returns the closed loop of a claim that a controller solves a problem, P ⊛ C, and what to call it.
func (c Claim) Loop() (loop *Expr, name string) {
	operand := func(x *Expr) string {
		if x.Kind == syntax.Binary {
			return "(" + x.Span.Brief() + ")"
		}
		return x.Span.Brief()
	}
	whole := c.Left.Span.To(c.Plant.Span)
	loop = &Expr{Kind: syntax.Binary, Text: "⊛", Span: whole, Mark: whole, Args: []*Expr{c.Plant, c.Left}}
	return loop, operand(c.Plant) + " ⊛ " + operand(c.Left)
}

// ParseClaim reads what follows assert.
func ParseClaim(st *Statement) (Claim, error) {
	c := Claim{Text: strings.TrimSpace(st.OneLine()[len(st.Word.Text()):])}
	if p, err := st.Problem(); err != nil {
		return c, err
	} else if p != nil {
		c.Relation, c.Left, c.Right, c.Plant = Solves, p.Controller, p.Spec, p.Plant
		return c, nil
	}
	subject, callsNothing := st.CutWords("calls", "nothing")
	d, err := subject.Declaration()
	if err != nil {
		if _, near := st.CutWords("calls", ""); !near || st.Err() != nil {
			return c, err
		}
	} else if x := d.Heads[0].Bare(); len(d.Heads) == 1 {
		switch typed, equated := d.Annotation != nil, d.Body != nil; {
		case callsNothing && !typed && !equated:
			c.Relation, c.Left = CallsNothing, d.Heads[0]
		case callsNothing:
		case typed && !equated:
			c.Relation, c.Left, c.Right = HasType, d.Heads[0], d.Annotation
		case equated && !typed:
			c.Relation, c.Left, c.Right = Equals, d.Heads[0], d.Body
		case !typed && x.Is("≲"):
			c.Relation, c.Left, c.Right = Similar, x.Args[0], x.Args[1]
		case !typed && x.Is("≴"):
			c.Relation, c.Left, c.Right = Dissimilar, x.Args[0], x.Args[1]
		}
	}
	if c.Left == nil {
		return c, st.Rest().Errorf("an assertion is S ≲ T, S ≴ T, e : TYPE, e = e, e calls nothing, or C solves S, P").Notef("in ASCII, ≲ is <~ and ≴ is !<~")
	}
	return c, nil
}
