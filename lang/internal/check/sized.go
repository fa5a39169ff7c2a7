package check

import (
	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
)

// builtinType returns "Map" or "Fin" if that is what a name means here, and else "".
func (s *scope) builtinType(name string) string {
	if s.params[name] != nil {
		return ""
	}
	return s.env.BuiltinType(name)
}

// mapType checks Map(K, V).
func (s *scope) mapType(x *syntax.Expr, args []*syntax.Expr) (*kernel.Type, error) {
	if len(args) != 2 {
		return nil, x.Span.Errorf("Map takes the type of its keys and the type of its values, as in Map(K, V)")
	}
	keys, values, err := both(x.Args[1], s.typ)
	if err != nil {
		return nil, err
	}
	t := kernel.Map(keys, values)
	if err := t.CheckSize(); err != nil || s.naming {
		return t, s.explain(x, err)
	}
	return t, s.explain(args[0], keys.CheckComparable(kernel.UsedAsKey))
}

// finType checks Fin(n).
func (s *scope) finType(x *syntax.Expr, args []*syntax.Expr) (*kernel.Type, error) {
	if len(args) != 1 {
		return nil, x.Span.Errorf("Fin takes a size, as in Fin(8)")
	}
	size, err := s.typeOrSize(args[0])
	if err != nil {
		return nil, err
	}
	isSize := size.Kind() == kernel.SizeType || size.Kind() == kernel.UnitType || size.Kind() == kernel.VariableType
	if !isSize && !s.naming {
		return nil, args[0].Span.Errorf("Fin takes a number, as in Fin(8), but %s is a type", args[0].Span.Brief())
	}
	return kernel.Fin(size), nil
}

// typeOrSize checks the argument of Fin or of a template, which may be a number.
func (s *scope) typeOrSize(x *syntax.Expr) (*kernel.Type, error) {
	x = x.Bare()
	if p := s.params[x.Text]; p != nil && x.Kind == syntax.Name {
		s.noteParameter(x)
		t, err := s.argument(x, p, env.TypeSort)
		return t.Type, err
	}
	if x.Kind != syntax.Number {
		return s.typ(x)
	}
	n, err := number(x, x.Text)
	if err != nil {
		return nil, err
	}
	if n == 0 {
		return nil, x.Span.Errorf("a size is at least 1, since every type has a value").Notef("Fin(n) has the numbers 0 to n - 1")
	}
	return kernel.Size(n), nil
}

// builtinFunction checks a name that begins with @.
func builtinFunction(x *syntax.Expr) (*kernel.Func, error) {
	if f, ok := env.PrimitiveOf(x.Text); ok {
		return f, nil
	}
	if name := x.Text[1:]; name[0] >= '0' && name[0] <= '9' {
		_, err := number(x, name)
		return nil, err
	}
	return nil, x.Span.Errorf("there is no built-in function %s", x.Span.Brief()).
		Notef("there are @equal, @read, @write, @fill, @add, @subtract and @less, and numerals such as @3")
}
