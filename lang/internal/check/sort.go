package check

import (
	"strings"

	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/syntax"
)

func (s *scope) wrongSort(x *syntax.Expr, want ...env.Sort) *syntax.Error {
	var names []string
	for _, sort := range want {
		names = append(names, "a "+sort.String())
	}
	expected := names[len(names)-1]
	if len(names) > 1 {
		expected = strings.Join(names[:len(names)-1], ", ") + " or " + expected
	}
	text, got := x.Span.Brief(), s.sortOf(x)
	if err := x.Span.Errorf("expected %s, found %s", expected, text); s.proposeSymbol(err, x, want[0]) {
		return err
	}
	if head, args := x.Call(); args != nil && got == env.FuncSort && want[0] == env.FuncSort {
		return applied(x.Span.Errorf("%s takes no arguments", head.Span.Brief()), head)
	}
	if got == env.NoSort || got == want[0] {
		err := x.Span.Errorf("expected %s, found %s", expected, text)
		if x.Kind == syntax.Parens && len(x.Args) > 1 {
			err.Notef("a pair of functions is written ⟨f, g⟩, and a pair of types T × U")
		} else if x.Kind == syntax.Wired {
			err.Notef("an operator such as ∘ may be missing before [, and m[k] reads a map only inside fn or machine")
		} else if x.Is("→") && strings.HasPrefix(text, "fn") {
			err.Notef("the arrow of fn is =>")
		} else if x.Is("-") || x.Kind == syntax.Binary && syntax.IsComparison(x.Text) {
			err.Notef("%s works on values, inside fn or machine", x.Mark.Text())
		}
		return err
	}
	err := x.Span.Errorf("expected %s, but %s is a %s", expected, text, got)
	type confusion struct{ want, got env.Sort }
	switch (confusion{want[0], got}) {
	case confusion{env.BodySort, env.FuncSort}:
		err.Notef("a function is lifted into a loop as ⌈%s⌉", text)
		err.Fixes = []syntax.Fix{{Span: x.Span, Text: "⌈" + x.Span.Text() + "⌉"}}
	case confusion{env.SystemSort, env.FuncSort}:
		err.Notef("the system that applies it in every cycle is μ(⌈%s⌉ ∘ ω)", text)
	case confusion{env.SystemSort, env.BodySort}:
		err.Notef("a system is written μ(…) or ⌈init⌉(μ(…))")
	case confusion{env.FuncSort, env.SystemSort}:
		err.Notef("a system is declared with system, rather than def")
	case confusion{env.FuncSort, env.ShapeSort}:
		if x.Is("Id") {
			err.Notef("the identity function is id, and Id is the shape without ports")
		}
	case confusion{env.ShapeSort, env.TypeSort}:
		err.Notef("a type becomes a port as an input, Id^T, or an output, Id_T")
	}
	return err
}

func applied(err *syntax.Error, head *syntax.Expr) *syntax.Error {
	return err.Notef("functions are combined, not applied: %s ∘ g applies it to the result of g", head.Span.Brief())
}

func (s *scope) wrongCount(x *syntax.Expr, en *env.Entry, given int) *syntax.Error {
	if head, _ := x.Call(); len(en.Params) == 0 {
		err := x.Span.Errorf("%s takes no arguments", en.Name)
		if en.Term.Sort == env.FuncSort {
			return applied(err, head)
		}
		return err
	}
	return x.Span.Errorf("%s needs %s, and has %d", printer.Head(s.env, en), printer.Count(len(en.Params), "argument"), given)
}

// sortOf tells the sort of x by its form and its first name, or is NoSort if they do not tell.
func (s *scope) sortOf(x *syntax.Expr) env.Sort {
	x = x.Bare()
	switch x.Kind {
	case syntax.Number, syntax.Variable:
		return env.TypeSort
	case syntax.Complement, syntax.Input, syntax.Output, syntax.Suffixed:
		return env.ShapeSort
	case syntax.Angles, syntax.Squares, syntax.Fn, syntax.Annotated:
		return env.FuncSort
	case syntax.Machine, syntax.Network:
		return env.SystemSort
	case syntax.Wired:
		if sort := s.sortOf(x.Args[0]); sort == env.SystemSort || sort == env.NoSort {
			return env.SystemSort
		}
	case syntax.Ceilings:
		return env.BodySort
	case syntax.Apply:
		if head := x.Args[0]; head.Kind == syntax.Ceilings || head.Is("μ") {
			return env.SystemSort
		}
		return s.sortOf(x.Args[0])
	case syntax.Binary:
		switch x.Text {
		case "⊛":
			return env.SystemSort
		case "⊗", "⊕":
			return env.BodySort
		case "∘":
			if s.sortOf(x.Args[0]) == env.BodySort {
				return env.BodySort
			}
			return env.FuncSort
		}
		if sort := s.sortOf(x.Args[0]); sort != env.NoSort && env.IsOperator(x.Text) {
			return sort
		}
	case syntax.Name:
		if sort := s.sortOfName(x.Text); sort != env.NoSort {
			return sort
		}
		if first, _, _ := strings.Cut(x.Text, "_"); s.sortOfName(first) == env.ShapeSort {
			return env.ShapeSort
		}
	}
	return env.NoSort
}

func (s *scope) sortOfName(name string) env.Sort {
	if p := s.params[name]; p != nil {
		return p.Term.Sort
	}
	if en := s.env.Lookup(name); en != nil {
		return en.Term.Sort
	}
	switch _, ok := env.PrimitiveOf(name); {
	case ok:
		return env.FuncSort
	case s.builtinType(name) != "":
		return env.TypeSort
	case name == "Id":
		return env.ShapeSort
	case name == "α" || name == "β" || name == "ω":
		return env.BodySort
	}
	return env.NoSort
}
