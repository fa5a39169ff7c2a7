package check

import (
	"slices"

	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
)

// Each sort has its own brackets and operators, and some of them look alike.

// proposeSymbol adds to err if x, which is not of the wanted sort, has a symbol in place of its lookalike. It reports whether it has.
func (s *scope) proposeSymbol(err *syntax.Error, x *syntax.Expr, want env.Sort) bool {
	head, _ := x.Call()
	isProduct, isSum := x.Is("×") || x.Is("⊗"), x.Is("+") || x.Is("⊕")
	switch {
	case isMistakenLift(head) && (want == env.BodySort || want == env.SystemSort):
		proposeLift(err, head)
	case want == env.BodySort && x.Is("×") && s.mentionsLoop(x):
		proposeOperator(err, x, "⊗", "loop functions between which the other side chooses")
	case want == env.BodySort && x.Is("+") && s.mentionsLoop(x):
		proposeOperator(err, x, "⊕", "loop functions between which this side chooses")
	case want == env.SystemSort && (isProduct || isSum || x.Is("∘")) && s.sortOf(x.Args[0]) == env.SystemSort:
		proposeOperator(err, x, "⊛", "two systems")
	case want.IsTypeOrShape() && x.Is("⊗"):
		proposeOperator(err, x, "×", "types and shapes")
	case want.IsTypeOrShape() && x.Is("⊕"):
		proposeOperator(err, x, "+", "types and shapes")
	default:
		return false
	}
	return true
}

func isMistakenLift(x *syntax.Expr) bool {
	return (x.Kind == syntax.Squares || x.Kind == syntax.Angles) && len(x.Args) == 1
}

func proposeLift(err *syntax.Error, x *syntax.Expr) {
	inside := x.Args[0].Span
	err.Notef("a function is lifted with other brackets: ⌈%s⌉, which can be typed as {%s}", inside.Brief(), inside.Brief())
	err.Fixes = []syntax.Fix{{Span: x.Span, Text: "⌈" + inside.Text() + "⌉"}}
}

func proposeOperator(err *syntax.Error, x *syntax.Expr, operator, operands string) {
	spelt := operator
	if ascii := syntax.ASCII(operator); ascii != operator {
		spelt += ", which can be typed as " + ascii + ","
	}
	err.Notef("write %s in place of %s: it joins %s", spelt, x.Mark.Text(), operands)
	err.Fixes = []syntax.Fix{{Span: x.Mark, Text: operator}}
}

// mentionsLoop reports whether a part of a loop is among the operands of x, at any depth.
func (s *scope) mentionsLoop(x *syntax.Expr) bool {
	if x = x.Bare(); x.Kind == syntax.Binary {
		return slices.ContainsFunc(x.Args, s.mentionsLoop)
	}
	return s.sortOf(x) == env.BodySort
}
