package check

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/printer"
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
)

// Claim is what an assertion says.
type Claim struct {
	Text        string
	Relation    Relation
	Left, Right *syntax.Expr
}

// ParseClaim reads what follows assert.
func ParseClaim(st *syntax.Statement) (Claim, error) {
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

// WhyNotTyped tells why x cannot be given an annotation, or is "" if it can.
func WhyNotTyped(ctx context.Context, e *env.Env, x, annotation *syntax.Expr) (why string, err error) {
	s, p := newScope(ctx, e), printer.New(e)
	var o Operand
	if annotation.Bare().Is("→") {
		var dom, cod *kernel.Type
		dom, cod, err = s.signature(annotation)
		if err != nil {
			return "", err
		}
		o, err = OperandOf(ctx, e, x, env.FuncSort)
		if err != nil {
			return "", err
		}
		_, err = kernel.Annotate(o.Func, dom, cod)
	} else {
		var shape kernel.Shape
		var param *kernel.Type
		o, err = OperandOf(ctx, e, x, env.SystemSort, env.FuncSort)
		if err != nil {
			return "", err
		}
		if o.Func != nil && s.sortOf(annotation) == env.TypeSort {
			_, _, err = s.signature(annotation)
			return "", err
		}
		shape, param, err = s.systemType(annotation)
		if err != nil {
			return "", err
		}
		if o.Func != nil {
			return "", s.wrongSort(x, env.SystemSort)
		}
		_, err = kernel.AnnotateSystem(o.System, shape, param)
		if err != nil && param == nil && !isKernelLimit(err) {
			return fmt.Sprintf("%s has the shape %s, and not %s.", o.Name, printer.Shorten(p.Shape(o.System.Shape())), printer.Shorten(p.Shape(shape))), nil
		}
	}
	if err == nil || isKernelLimit(err) {
		return "", s.explain(x, err)
	}
	return fmt.Sprintf("%s has the type %s.", o.Name, printer.Shorten(p.Typing(o.Term).Type)), nil
}

func isKernelLimit(err error) bool {
	_, ok := errors.AsType[*kernel.LimitError](err)
	return ok
}
