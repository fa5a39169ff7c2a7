package lang

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"sysrepl/kernel"
	"sysrepl/lang/internal/syntax"
)

const limitPrefix = "past the limit"

// IsLimit reports whether err refuses work for its size, and not for a fault.
func IsLimit(err *Error) bool { return strings.HasPrefix(err.Message, limitPrefix) }

// Shorten cuts a type or shape that would flood a message.
func Shorten(text string) string {
	const most = 240
	if utf8.RuneCountInString(text) <= most {
		return text
	}
	return string([]rune(text)[:most]) + "…"
}

// explain words an error of the kernel, which arose at x from the given two operands.
func (s *scope) explain(x *Expr, err error, operands ...*Expr) error {
	if limit, ok := errors.AsType[*kernel.LimitError](err); ok {
		return x.Span.Errorf("%v", limit)
	}
	if mismatch, ok := errors.AsType[*kernel.TypeError](err); ok {
		return s.explainTypes(x, mismatch, operands[0].Span.Brief(), operands[1].Span.Brief())
	}
	if mismatch, ok := errors.AsType[*kernel.ShapeError](err); ok {
		return s.explainShapes(x, mismatch, operands[0].Span.Brief(), operands[1].Span.Brief())
	}
	if errors.Is(err, kernel.ErrHole) {
		return Unfinished(x)
	}
	return err
}

// Unfinished returns the error for an x that may not have a hole, and has one.
func Unfinished(x *Expr) *Error {
	err := x.Span.Errorf("%s still has a hole", x.Span.Brief()).Notef(":goals lists the holes, and :fill fills one")
	err.Premature = true
	return err
}

func (s *scope) explainTypes(x *Expr, e *kernel.TypeError, a, b string) *Error {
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
		err := s.types(at.Errorf("%s gives a type that the rest of the cycle cannot take", a), e)
		if e.Want.Kind() != e.Got.Kind() && e.Want.Kind() == kernel.ProductType {
			err.Notef("before β, give a pair: what to keep, and what to output")
		}
		return err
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
	case kernel.AtParameter:
		return s.types(at.Errorf("%s and %s have different initial parameter types", a, b), e).
			Notef("put an initialization function before one of them, as in ⌈π₁⌉(%s), so that both take the same type", b)
	}
	return s.types(at.Errorf("%s cannot take what %s gives", a, b), e)
}

// types adds what was expected and what was found.
func (s *scope) types(err *Error, e *kernel.TypeError) *Error {
	show := func(t *kernel.Type) string { return Shorten(s.print.Type(t)) }
	err.Notef("expected %s", show(e.Want)).Notef("found    %s", show(e.Got))
	switch {
	case e.Rigid:
		err.Notef("the annotation is more general than the definition")
	case e.Cyclic:
		err.Notef("%s would have to be %s, which contains it", show(e.WantPart), show(e.GotPart))
	case show(e.WantPart) != show(e.Want) || show(e.GotPart) != show(e.Got):
		err.Notef("they differ where %s meets %s", show(e.WantPart), show(e.GotPart))
	}
	for _, t := range []*kernel.Type{e.WantPart, e.GotPart} {
		if t != nil && t.Kind() == kernel.OpaqueType && !s.print.env.isLive(t.Symbol()) {
			err.Notef("%s is the earlier meaning of %s", show(t), t.Symbol().Name())
		}
	}
	return err
}

// explainComposition words the failure of g ∘ f, where g is the first of chain and f the rest.
func (s *scope) explainComposition(chain []*Expr, g, f *kernel.Func, err error) error {
	rest := &Expr{Span: chain[1].Span.To(chain[len(chain)-1].Span)}
	explained := s.explain(operands(chain[0], chain[1]), err, chain[0], rest)
	if e, ok := errors.AsType[*Error](explained); ok && !IsLimit(e) && !f.HasHole() && !g.HasHole() {
		var b kernel.Builder
		b.Compose(g, kernel.Primitive(kernel.Distribute), f)
		if b.Err == nil {
			e.Notef("δ₁ brings a sum out of a pair; did you mean %s ∘ δ₁ ∘ %s?", chain[0].Span.Brief(), rest.Span.Brief())
		} else if _, err := kernel.Compose(f, g); err == nil && len(chain) == 2 {
			e.Notef("g ∘ f applies f first; did you mean %s ∘ %s?", rest.Span.Brief(), chain[0].Span.Brief())
		}
	}
	return explained
}

func (s *scope) explainShapes(x *Expr, e *kernel.ShapeError, a, b string) *Error {
	left, right := e.Left, e.Right
	for _, side := range e.Path {
		left, right = left.Next(side), right.Next(side)
	}
	var err *Error
	if e.Composing {
		err = x.Span.Errorf("the shapes of %s and %s are not complements", a, b)
		defer err.Notef("at the marked port %s %s, so the other side has to be one that %s; but %s %s",
			a, s.print.port(left), s.print.port(left.Complement()), b, s.print.port(right))
	} else {
		err = x.Span.Errorf("the system does not have the shape in its annotation")
		defer err.Notef("at the marked port the annotation %s, but the system %s", s.print.port(left), s.print.port(right))
		a, b = "expected", "found"
	}
	width := max(utf8.RuneCountInString(a), utf8.RuneCountInString(b))
	for i, shape := range []kernel.Shape{e.Left, e.Right} {
		label := fmt.Sprintf("%-*s : ", width, []string{a, b}[i])
		text, from, to := s.print.markedShape(shape, e.Path)
		err.Notes = append(err.Notes, Note{Text: label + text, From: len(label) + from, To: len(label) + to})
	}
	return err
}

// port says what a system does at the outermost port of f.
func (p Printer) port(f kernel.Shape) string {
	switch f.Kind() {
	case kernel.InputShape:
		return "inputs " + Shorten(p.Type(f.Carries()))
	case kernel.OutputShape:
		return "outputs " + Shorten(p.Type(f.Carries()))
	case kernel.ProductShape:
		return "offers a choice (×)"
	case kernel.SumShape:
		return "makes a choice (+)"
	}
	return "ends the cycle (Id)"
}

func (s *scope) wrongSort(x *Expr, want ...Sort) *Error {
	var names []string
	for _, sort := range want {
		names = append(names, "a "+sort.String())
	}
	expected := names[len(names)-1]
	if len(names) > 1 {
		expected = strings.Join(names[:len(names)-1], ", ") + " or " + expected
	}
	text, got := x.Span.Brief(), s.sortOf(x)
	if head, args := x.Call(); args != nil && got == FuncSort && want[0] == FuncSort {
		return applied(x.Span.Errorf("%s takes no arguments", head.Span.Brief()), head)
	}
	if got == 0 || got == want[0] {
		err := x.Span.Errorf("expected %s, found %s", expected, text)
		if x.Kind == syntax.Parens && len(x.Args) > 1 {
			err.Notef("a pair of functions is written ⟨f, g⟩, and a pair of types T × U")
		} else if x.Is("→") && strings.HasPrefix(text, "fn") {
			err.Notef("the arrow of fn is =>")
		}
		return err
	}
	err := x.Span.Errorf("expected %s, but %s is a %s", expected, text, got)
	switch [2]Sort{want[0], got} {
	case [2]Sort{BodySort, FuncSort}:
		if x.Is("×") || x.Is("+") {
			err.Notef("a choice between loop functions is written with ⊗ or ⊕")
		}
		err.Notef("a function is lifted into a loop as ⌈%s⌉", text)
	case [2]Sort{SystemSort, FuncSort}:
		err.Notef("the system that applies it in every cycle is μ(⌈%s⌉ ∘ ω)", text)
	case [2]Sort{SystemSort, BodySort}:
		err.Notef("a system is written μ(…) or ⌈init⌉(μ(…))")
	case [2]Sort{FuncSort, SystemSort}:
		err.Notef("a system is declared with system, rather than def")
	case [2]Sort{FuncSort, ShapeSort}:
		if x.Is("Id") {
			err.Notef("the identity function is id, and Id is the shape without ports")
		}
	case [2]Sort{ShapeSort, TypeSort}:
		err.Notef("a type becomes a port as an input, Id^T, or an output, Id_T")
	}
	return err
}

func applied(err *Error, head *Expr) *Error {
	return err.Notef("functions are combined, not applied: %s ∘ g applies it to the result of g", head.Span.Brief())
}

func (s *scope) wrongCount(x *Expr, en *entry, given int) *Error {
	if head, _ := x.Call(); len(en.params) == 0 {
		err := x.Span.Errorf("%s takes no arguments", en.name)
		if en.term.Sort == FuncSort {
			return applied(err, head)
		}
		return err
	}
	return x.Span.Errorf("%s needs %s, and has %d", s.env.head(en), Count(len(en.params), "argument"), given)
}

// Count returns "1 state" or "2 states".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
