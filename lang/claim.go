package lang

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"sysrepl/kernel"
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
)

// Claim is what an assertion says.
type Claim struct {
	Text        string
	Relation    Relation
	Left, Right *Expr
}

// ParseClaim reads what follows assert.
func ParseClaim(st *Statement) (Claim, error) {
	c := Claim{Text: strings.TrimSpace(st.OneLine()[len(st.Word.Text()):])}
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
		return c, st.Rest().Errorf("an assertion is S ≲ T, S ≴ T, e : TYPE, e = e, or e calls nothing").Notef("in ASCII, ≲ is <~ and ≴ is !<~")
	}
	return c, nil
}

// Operand is a checked expression, with what the user called it.
type Operand struct {
	Term
	Name string
}

// Operand is Term for an expression that may have no hole.
func (e *Env) Operand(ctx context.Context, x *Expr, sorts ...Sort) (Operand, error) {
	t, err := e.Term(ctx, x, sorts...)
	if err == nil && t.HasHole() {
		err = Unfinished(x)
	}
	return Operand{t, x.Span.Brief()}, err
}

// WhyNotTyped tells why x cannot be given an annotation, or is "" if it can.
func (e *Env) WhyNotTyped(ctx context.Context, x, annotation *Expr) (why string, err error) {
	s, p := e.newScope(ctx), e.Printer()
	var o Operand
	if annotation.Bare().Is("→") {
		var dom, cod *kernel.Type
		dom, cod, err = s.signature(annotation)
		if err != nil {
			return "", err
		}
		o, err = e.Operand(ctx, x, FuncSort)
		if err != nil {
			return "", err
		}
		_, err = kernel.Annotate(o.Func, dom, cod)
	} else {
		var shape kernel.Shape
		var param *kernel.Type
		o, err = e.Operand(ctx, x, SystemSort, FuncSort)
		if err != nil {
			return "", err
		}
		if o.Func != nil && s.sortOf(annotation) == TypeSort {
			_, _, err = s.signature(annotation)
			return "", err
		}
		shape, param, err = s.systemType(annotation)
		if err != nil {
			return "", err
		}
		if o.Func != nil {
			return "", s.wrongSort(x, SystemSort)
		}
		_, err = kernel.AnnotateSystem(o.System, shape, param)
		if err != nil && param == nil && !isKernelLimit(err) {
			return fmt.Sprintf("%s has the shape %s, and not %s.", o.Name, Shorten(p.Shape(o.System.Shape())), Shorten(p.Shape(shape))), nil
		}
	}
	if err == nil || isKernelLimit(err) {
		return "", s.explain(x, err)
	}
	return fmt.Sprintf("%s has the type %s.", o.Name, Shorten(p.Typing(o.Term).Type)), nil
}

func isKernelLimit(err error) bool {
	_, ok := errors.AsType[*kernel.LimitError](err)
	return ok
}

// FirstOpaque returns an opaque function that is written in a finished function or system, or nil.
func (t Term) FirstOpaque() *kernel.Func {
	if t.System == nil {
		return opaqueIn(t.Func)
	}
	found := opaqueIn(t.System.Init())
	for open := []*kernel.Body{t.System.Body()}; len(open) > 0 && found == nil; {
		g := open[len(open)-1]
		open = open[:len(open)-1]
		if g != nil {
			open, found = append(open, g.Right(), g.Left()), opaqueIn(g.Func())
		}
	}
	return found
}

func opaqueIn(f *kernel.Func) *kernel.Func {
	if f == nil || !f.Calls() {
		return nil
	}
	for f.Kind() != kernel.Call {
		if right := f.Right(); right != nil && right.Calls() {
			f = right
		} else {
			f = f.Left()
		}
	}
	return f
}
