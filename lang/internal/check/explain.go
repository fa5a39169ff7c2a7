package check

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"sysrepl/kernel"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/syntax"
)

const limitPrefix = "past the limit"

// IsLimit reports whether err refuses work for its size, and not for a fault.
func IsLimit(err *syntax.Error) bool { return strings.HasPrefix(err.Message, limitPrefix) }

// explain words an error of the kernel, which arose at x from the given two operands.
func (s *scope) explain(x *syntax.Expr, err error, operands ...*syntax.Expr) error {
	if limit, ok := errors.AsType[*kernel.LimitError](err); ok {
		return x.Span.Errorf("%v", limit)
	}
	if mismatch, ok := errors.AsType[*kernel.TypeError](err); ok {
		return s.explainTypes(x, mismatch, operands[0].Span.Brief(), operands[1].Span.Brief())
	}
	if mismatch, ok := errors.AsType[*kernel.ShapeError](err); ok {
		return s.explainShapes(x, mismatch, operands[0].Span.Brief(), operands[1].Span.Brief())
	}
	if misuse, ok := errors.AsType[*kernel.BuiltinError](err); ok {
		return s.explainMisuse(x, misuse)
	}
	if errors.Is(err, kernel.ErrHole) {
		return Unfinished(x)
	}
	return err
}

// Unfinished returns the error for an x that may not have a hole, and has one.
func Unfinished(x *syntax.Expr) *syntax.Error {
	err := x.Span.Errorf("%s still has a hole", x.Span.Brief()).Notef(":goals lists the holes, and :fill fills one")
	err.Premature = true
	return err
}

func (s *scope) explainTypes(x *syntax.Expr, e *kernel.TypeError, a, b string) *syntax.Error {
	at := x.Span
	switch e.Place {
	case kernel.AtPairing:
		return s.types(at.Errorf("both functions of ⟨f, g⟩ get the same value, but %s and %s take different types", a, b), e)
	case kernel.AtCases:
		return s.types(at.Errorf("both functions of [f, g] must give the same type, but %s and %s do not", a, b), e)
	case kernel.AtDomain:
		return s.types(at.Errorf("%s does not take what the annotation says", a), e)
	case kernel.AtCodomain:
		return s.types(at.Errorf("%s does not give what the annotation says", a), e)
	case kernel.AtLift:
		return s.types(at.Errorf("%s gives a type that the rest of the cycle cannot take", a), e)
	case kernel.AtInput:
		e.Want, e.Got, e.WantPart, e.GotPart = e.Got, e.Want, e.GotPart, e.WantPart
		return s.types(at.Errorf("α pairs what the system holds with the input, but what follows it takes no pair"), e)
	case kernel.AtTensor:
		return s.types(at.Errorf("both sides of ⊗ start from the same value, but they take different types"), e)
	case kernel.AtNextState:
		return s.types(at.Errorf("the two sides store different loop states for the next cycle"), e)
	case kernel.AtLoop:
		return s.types(at.Errorf("the loop must store the type that it starts from, and it stores another"), e)
	case kernel.AtInit:
		return s.types(at.Errorf("%s does not give the loop state that the system starts from", a), e)
	}
	return s.types(at.Errorf("%s cannot take what %s gives", a, b), e)
}

// mismatch is an error about two types, with the kernel's account of it.
type mismatch struct {
	worded *syntax.Error
	cause  *kernel.TypeError
}

// asMismatch returns err with its cause, if it is about two types that differ. So a caller that knows what they are for can say that.
func (s *scope) asMismatch(err error) (*syntax.Error, *kernel.TypeError) {
	if e, ok := errors.AsType[*syntax.Error](err); ok && e == s.mismatch.worded && !s.isLenient() {
		return e, s.mismatch.cause
	}
	return nil, nil
}

// types adds what was expected and what was found.
func (s *scope) types(err *syntax.Error, e *kernel.TypeError) *syntax.Error {
	show := func(t *kernel.Type) string { return printer.Shorten(s.print.Type(t)) }
	err.Notef("expected %s", show(e.Want)).Notef("found    %s", show(e.Got))
	switch {
	case e.Rigid:
		err.Notef("the annotation is more general than the definition")
	case e.Cyclic:
		err.Notef("%s would have to be %s, which contains it", show(e.WantPart), show(e.GotPart))
	case show(e.WantPart) != show(e.Want) || show(e.GotPart) != show(e.Got):
		err.Notef("they differ where %s meets %s", show(e.WantPart), show(e.GotPart))
	}
	s.noteEarlierMeanings(err, e)
	s.mismatch = mismatch{err, e}
	return err
}

// noteEarlierMeanings tells of each type in a mismatch that has since been declared again.
func (s *scope) noteEarlierMeanings(err *syntax.Error, e *kernel.TypeError) {
	for _, t := range []*kernel.Type{e.WantPart, e.GotPart} {
		if t != nil && t.Kind() == kernel.OpaqueType && !s.print.Env.IsLive(t.Symbol()) {
			err.Notef("%s is the earlier meaning of %s", s.print.Type(t), t.Symbol().Name())
		}
	}
}

// explainComposition words the failure of g ∘ f, where g is the first of chain and f the rest.
func (s *scope) explainComposition(chain []*syntax.Expr, g, f *kernel.Func, err error) error {
	rest := &syntax.Expr{Span: chain[1].Span.To(chain[len(chain)-1].Span)}
	explained := s.explain(operands(chain[0], chain[1]), err, chain[0], rest)
	if e, ok := errors.AsType[*syntax.Error](explained); ok && !IsLimit(e) && !f.HasHole() && !g.HasHole() {
		var b kernel.Builder
		b.Compose(g, kernel.Primitive(kernel.Distribute), f)
		if b.Err == nil {
			e.Notef("δ₁ brings a sum out of a pair; did you mean %s ∘ δ₁ ∘ %s?", chain[0].Span.Brief(), rest.Span.Brief())
			e.Fixes = []syntax.Fix{{Span: chain[0].Span, Text: chain[0].Span.Text() + " ∘ δ₁"}}
		} else if _, err := kernel.Compose(f, g); err == nil && len(chain) == 2 {
			e.Notef("g ∘ f applies f first; did you mean %s ∘ %s?", rest.Span.Brief(), chain[0].Span.Brief())
			e.Fixes = []syntax.Fix{{Span: chain[0].Span.To(rest.Span), Text: rest.Span.Text() + " ∘ " + chain[0].Span.Text()}}
		}
	}
	return explained
}

const notComplements = "are not complements"

func (s *scope) explainShapes(x *syntax.Expr, e *kernel.ShapeError, a, b string) *syntax.Error {
	left, right := follow(e.Left, e.Path), follow(e.Right, e.Path)
	var err *syntax.Error
	var reason string
	if e.Composing {
		err = x.Span.Errorf("the shapes of %s and %s %s", a, b, notComplements)
		reason = fmt.Sprintf("at the marked port %s %s, so the other side has to be one that %s; but %s %s",
			a, s.print.Port(left), s.print.Port(left.Complement()), b, s.print.Port(right))
	} else {
		err = x.Span.Errorf("the system does not have the shape in its annotation")
		reason = fmt.Sprintf("at the marked port the annotation %s, but the system %s", s.print.Port(left), s.print.Port(right))
		a, b = "expected", "found"
	}
	addShapes(err, s.print, markedShape{a, e.Left, e.Path}, markedShape{b, e.Right, e.Path})
	return err.Notef("%s", reason)
}

// follow returns what is left of f at the end of a way through its ports.
func follow(f kernel.Shape, way []kernel.Side) kernel.Shape {
	for _, side := range way {
		f = f.Next(side)
	}
	return f
}

// markedShape is a named shape, with the way to one of its ports.
type markedShape struct {
	name  string
	shape kernel.Shape
	way   []kernel.Side
}

// addShapes adds a line for each shape to err, and aligns them.
func addShapes(err *syntax.Error, p printer.Printer, shapes ...markedShape) {
	width := 0
	for _, f := range shapes {
		width = max(width, utf8.RuneCountInString(f.name))
	}
	for _, f := range shapes {
		label := fmt.Sprintf("%-*s : ", width, f.name)
		text, from, to := p.MarkedShape(f.shape, f.way)
		err.Notes = append(err.Notes, syntax.Note{Text: label + text, From: len(label) + from, To: len(label) + to})
	}
}
