package check

import (
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
)

func (s *scope) checkType(x *syntax.Expr) (*kernel.Type, error) {
	if err := s.step(); err != nil {
		return nil, s.explain(x, err)
	}
	x = x.Bare()
	switch head, args := x.Call(); {
	case head.Kind == syntax.Name && s.builtinType(head.Text) == "Map":
		return s.mapType(x, args)
	case head.Kind == syntax.Name && s.builtinType(head.Text) == "Fin":
		return s.finType(x, args)
	case x.Kind == syntax.Number && x.Text == "1":
		return kernel.Unit(), nil
	case x.Kind == syntax.Number:
		return nil, x.Span.Errorf("%s is not a type: the only number that is one is 1", x.Text).Notef("a type of two values is 1 + 1")
	case x.Kind == syntax.Variable:
		return s.typeVariable(x)
	case x.Is("×") || x.Is("+"):
		a, b, err := both(x, s.typ)
		if err != nil {
			return nil, err
		}
		t := kernel.Sum(a, b)
		if x.Is("×") {
			t = kernel.Product(a, b)
		}
		return t, s.explain(x, t.CheckSize())
	case x.Kind == syntax.Parens && hasFields(x.Args), x.Kind == syntax.Annotated:
		return nil, x.Span.Errorf("a record needs a name of its own").Notef("declare it as type Name = (a: T, b: U), and use that name here")
	case x.Is("→"):
		return nil, x.Mark.Errorf("→ cannot stand inside a type: functions are not values (§3.1)")
	case x.Kind == syntax.Binary:
		return nil, s.wrongSort(x, env.TypeSort)
	}
	t, err := s.named(x, env.TypeSort, nil)
	if err == nil && t.Type.Kind() == kernel.SizeType {
		return nil, x.Span.Errorf("%s is the number %d, where a type is needed", x.Span.Brief(), t.Type.Bound()).Notef("the numbers below it are Fin(%d)", t.Type.Bound())
	}
	return t.Type, err
}

// both checks the two operands of x.
func both[T any](x *syntax.Expr, check func(*syntax.Expr) (T, error)) (a, b T, err error) {
	a, err = check(x.Args[0])
	if err == nil {
		b, err = check(x.Args[1])
	}
	return a, b, err
}

func (s *scope) typeVariable(x *syntax.Expr) (*kernel.Type, error) {
	if s.ground {
		return nil, x.Span.Errorf("the type variable %s cannot stand here", x.Text).
			Notef("an opaque function has one fixed type, and an alias takes parameters: type Maybe(T) = T + 1")
	}
	if s.vars == nil {
		s.vars = map[string]*kernel.Type{}
	}
	if s.vars[x.Text] == nil {
		s.vars[x.Text] = s.variable()
	}
	return s.vars[x.Text], nil
}

// signature checks T → U.
func (s *scope) signature(x *syntax.Expr) (dom, cod *kernel.Type, err error) {
	x = x.Bare()
	if !x.Is("→") {
		return nil, nil, x.Span.Errorf("expected the type of a function, such as T → U, found %s", x.Span.Brief()).
			Notef("a constant is a function from 1, as in 1 → T")
	}
	return both(x, s.typ)
}

func (s *scope) checkShape(x *syntax.Expr) (f kernel.Shape, err error) {
	if err := s.step(); err != nil {
		return f, s.explain(x, err)
	}
	x = x.Bare()
	head, _ := x.Call()
	if x.Kind == syntax.Input || x.Kind == syntax.Suffixed || head.Kind == syntax.Input || head.Kind == syntax.Suffixed ||
		head.Kind == syntax.Name && strings.Contains(head.Text, "_") {
		x, err = x.Ports()
		if err != nil {
			return f, err
		}
		return s.ports(x)
	}
	switch {
	case x.Is("Id"):
		return kernel.Id(), nil
	case x.Kind == syntax.Complement:
		f, err = s.shape(x.Args[0])
		if err != nil {
			return f, err
		}
		return f.Complement(), nil
	case x.Is("×") || x.Is("+"):
		a, b, err := both(x, s.shape)
		if err != nil {
			return f, err
		}
		f = a.Plus(b)
		if x.Is("×") {
			f = a.Times(b)
		}
		return f, s.explain(x, f.CheckSize())
	case x.Kind == syntax.Binary:
		return f, s.wrongSort(x, env.ShapeSort)
	}
	t, err := s.named(x, env.ShapeSort, nil)
	return t.Shape, err
}

// ports checks what [syntax.Expr.Ports] returned.
func (s *scope) ports(x *syntax.Expr) (kernel.Shape, error) {
	if x.Kind != syntax.Input && x.Kind != syntax.Output {
		return s.shape(x)
	}
	f, err := s.ports(x.Args[0])
	if err != nil {
		return f, err
	}
	t, err := s.typ(x.Args[1])
	if err != nil {
		return f, s.hintUnderscore(x.Args[1], err)
	}
	if x.Kind == syntax.Input {
		f = f.Input(t)
	} else {
		f = f.Output(t)
	}
	return f, s.explain(x, f.CheckSize())
}

// systemType checks a shape F, or [F ◁ F]^T as :type prints it. Without T, param is nil.
func (s *scope) systemType(x *syntax.Expr) (shape kernel.Shape, param *kernel.Type, err error) {
	x = x.Bare()
	if x.Kind == syntax.Apply && x.Args[0].Kind == syntax.Input && x.Args[0].Args[0].Kind == syntax.Squares {
		x, err = x.Ports()
		if err != nil {
			return shape, nil, err
		}
	}
	if x.Kind != syntax.Input || x.Args[0].Kind != syntax.Squares {
		shape, err = s.shape(x)
		return shape, nil, err
	}
	inner := x.Args[0]
	if len(inner.Args) != 1 || !inner.Args[0].Is("◁") {
		return shape, nil, inner.Span.Errorf("the type of a system is written F or [F ◁ F]^T")
	}
	shape, again, err := both(inner.Args[0], s.shape)
	if err != nil {
		return shape, nil, err
	}
	if !shape.Equal(again) {
		return shape, nil, inner.Span.Errorf("a whole system has the same shape on both sides of ◁")
	}
	param, err = s.typ(x.Args[1])
	return shape, param, err
}
