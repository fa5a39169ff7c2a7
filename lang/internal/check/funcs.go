package check

import (
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
)

func (s *scope) checkFunction(x *syntax.Expr) (*kernel.Func, error) {
	if err := s.step(); err != nil {
		return nil, s.explain(x, err)
	}
	x = x.Bare()
	switch {
	case x.Kind == syntax.Name && strings.HasPrefix(x.Text, "@") && s.builtinType(x.Text) == "":
		return builtinFunction(x)
	case x.Kind == syntax.Name && env.IsReserved(x.Text):
		if f, ok := env.PrimitiveOf(x.Text); ok {
			return f, nil
		}
	case x.Kind == syntax.Hole:
		return kernel.NewHole(s.hole(x)), nil
	case x.Kind == syntax.Fn:
		return s.readFn(x, nil, nil)
	case x.Kind == syntax.Annotated:
		return s.annotatedFunction(x.Args[0], x.Args[1])
	case x.Kind == syntax.Angles:
		return s.bracketed(x, kernel.Pair, "⟨f, ⟨g, h⟩⟩")
	case x.Kind == syntax.Squares:
		return s.bracketed(x, kernel.Case, "[f, [g, h]]")
	case x.Is("∘"):
		return s.composition(x.Chain("∘"))
	case x.Kind == syntax.Binary && !env.IsOperator(x.Text):
		return nil, s.wrongSort(x, env.FuncSort)
	}
	t, err := s.named(x, env.FuncSort, nil)
	return t.Func, err
}

func (s *scope) bracketed(x *syntax.Expr, rule func(f, g *kernel.Func) (*kernel.Func, error), nested string) (*kernel.Func, error) {
	if isMistakenLift(x) {
		err := x.Span.Errorf("these brackets hold two functions, not 1")
		proposeLift(err, x)
		return nil, err
	}
	if len(x.Args) != 2 {
		return nil, x.Span.Errorf("these brackets hold two functions, not %d", len(x.Args)).Notef("for three, nest them: %s", nested)
	}
	f, g, err := both(x, s.function)
	if err != nil {
		return nil, err
	}
	h, err := rule(f, g)
	return h, s.explain(x, err, x.Args...)
}

func (s *scope) composition(chain []*syntax.Expr) (*kernel.Func, error) {
	funcs := make([]*kernel.Func, len(chain))
	for i, x := range chain {
		var err error
		funcs[i], err = s.function(x)
		if err != nil {
			return nil, err
		}
	}
	f := funcs[len(funcs)-1]
	for i := len(funcs) - 2; i >= 0; i-- {
		if err := s.step(); err != nil {
			return nil, s.explain(chain[i], err)
		}
		g, err := kernel.Compose(funcs[i], f)
		if err != nil {
			return nil, s.explainComposition(chain[i:], funcs[i], f, err)
		}
		f = g
	}
	return f, nil
}

func (s *scope) annotatedFunction(x, annotation *syntax.Expr) (*kernel.Func, error) {
	dom, cod, err := s.signature(annotation)
	if err != nil {
		return nil, err
	}
	var f *kernel.Func
	if x.Bare().Kind == syntax.Fn {
		f, err = s.readFn(x.Bare(), dom, cod)
	} else {
		f, err = s.function(x)
	}
	if err != nil {
		return nil, err
	}
	f, err = kernel.Annotate(f, dom, cod)
	return f, s.explain(x, err, x, x)
}
