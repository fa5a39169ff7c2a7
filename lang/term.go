package lang

import (
	"context"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/syntax"
)

// Sort tells what kind of thing an expression is.
type Sort uint8

// A body is a loop function (§4.2), or a part of one.
const (
	TypeSort Sort = iota + 1
	ShapeSort
	FuncSort
	BodySort
	SystemSort
)

func (s Sort) String() string {
	return [...]string{"name", "type", "shape", "function", "loop function", "system"}[s]
}

// Term is a checked expression. Its sort tells which field is set.
type Term struct {
	Sort   Sort
	Type   *kernel.Type
	Shape  kernel.Shape
	Func   *kernel.Func
	Body   *kernel.Body
	System *kernel.System
}

// HasHole reports whether t is unfinished.
func (t Term) HasHole() bool {
	return t.Func != nil && t.Func.HasHole() || t.Body != nil && t.Body.HasHole() || t.System != nil && t.System.HasHole()
}

// Term checks x, which has to be of one of the given sorts.
func (e *Env) Term(ctx context.Context, x *Expr, sorts ...Sort) (Term, error) {
	s := e.newScope(ctx)
	sort := s.sortOf(x)
	switch {
	case sort == 0:
		sort = sorts[0]
	case !slices.Contains(sorts, sort):
		if _, err := s.term(x, sort); err != nil {
			return Term{}, err
		}
		return Term{}, s.wrongSort(x, sorts...)
	}
	return s.term(x, sort)
}

func (s *scope) term(x *Expr, sort Sort) (t Term, err error) {
	t.Sort = sort
	switch sort {
	case TypeSort:
		t.Type, err = s.typ(x)
	case ShapeSort:
		t.Shape, err = s.shape(x)
	case FuncSort:
		t.Func, err = s.function(x)
	case BodySort:
		t.Body, err = s.body(x, s.tail)
	case SystemSort:
		t.System, err = s.system(x)
	}
	return t, err
}

// sortOf tells the sort of x by its form and its first name, or is 0 if they do not tell.
func (s *scope) sortOf(x *Expr) Sort {
	x = x.Bare()
	switch x.Kind {
	case syntax.Number, syntax.Variable:
		return TypeSort
	case syntax.Complement, syntax.Input, syntax.Output, syntax.Suffixed:
		return ShapeSort
	case syntax.Angles, syntax.Squares, syntax.Fn, syntax.Annotated:
		return FuncSort
	case syntax.Machine:
		return SystemSort
	case syntax.Ceilings:
		return BodySort
	case syntax.Apply:
		if head := x.Args[0]; head.Kind == syntax.Ceilings || head.Is("μ") {
			return SystemSort
		}
		return s.sortOf(x.Args[0])
	case syntax.Binary:
		switch x.Text {
		case "⊛":
			return SystemSort
		case "⊗", "⊕":
			return BodySort
		case "∘":
			if s.sortOf(x.Args[0]) == BodySort {
				return BodySort
			}
			return FuncSort
		}
		if sort := s.sortOf(x.Args[0]); sort != 0 && isOperator(x.Text) {
			return sort
		}
	case syntax.Name:
		if sort := s.sortOfName(x.Text); sort != 0 {
			return sort
		}
		if first, _, _ := strings.Cut(x.Text, "_"); s.sortOfName(first) == ShapeSort {
			return ShapeSort
		}
	}
	return 0
}

func (s *scope) sortOfName(name string) Sort {
	if p := s.params[name]; p != nil {
		return p.term.Sort
	}
	if en := s.env.lookup(name); en != nil {
		return en.term.Sort
	}
	switch _, ok := primitiveOf(name); {
	case ok:
		return FuncSort
	case name == "Id":
		return ShapeSort
	case name == "α" || name == "β" || name == "ω":
		return BodySort
	}
	return 0
}

var primitiveNames = [...]string{
	kernel.Identity: "id", kernel.Discard: "θ", kernel.Project1: "π₁", kernel.Project2: "π₂",
	kernel.Inject1: "κ₁", kernel.Inject2: "κ₂", kernel.Distribute: "δ₁",
}

func primitiveOf(name string) (*kernel.Func, bool) {
	if i := slices.Index(primitiveNames[:], name); i >= 0 {
		return kernel.Primitive(kernel.FuncKind(i)), true
	}
	return nil, false
}

// reserved returns the names that cannot be defined.
func reserved() []string { return append([]string{"Id", "μ", "ω", "α", "β"}, primitiveNames[:]...) }

func isReserved(name string) bool { return slices.Contains(reserved(), name) }
