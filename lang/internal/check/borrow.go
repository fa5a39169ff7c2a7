package check

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
)

// A name alone in a pattern may be a variant that only the file's importer has. The file may rely
// on that, or may never have heard of it. So a fn or machine that has such a name is read in
// each of a few ways, until one makes sense. A wrong way shows as an arm too many or too few.

// namesImportersVariant reports whether x has the name of a variant that only the importer has.
func namesImportersVariant(e *env.Env, x *syntax.Expr) bool {
	if x == nil {
		return false
	}
	if x.Kind == syntax.Name && e.IsImportersVariant(x.Text) {
		return true
	}
	return slices.ContainsFunc(x.Args, func(arg *syntax.Expr) bool { return namesImportersVariant(e, arg) })
}

// namesIn returns the names that are written in some expressions.
func namesIn(xs []*syntax.Expr) (names []*syntax.Expr) {
	for _, x := range xs {
		if x != nil && x.Kind == syntax.Name {
			names = append(names, x)
		} else if x != nil {
			names = append(names, namesIn(x.Args)...)
		}
	}
	return names
}

// idleVariants returns the importer's variants without a capital that the arms in x have in their
// patterns. As variables they would serve no purpose. It reports false if some arm does use one.
func idleVariants(e *env.Env, x *syntax.Expr) (idle []*syntax.Expr, ok bool) {
	if x == nil {
		return nil, true
	}
	if x.Kind == syntax.Arm {
		for _, name := range namesIn(x.Args[:1]) {
			if env.IsCapitalized(name.Text) || !e.IsImportersVariant(name.Text) {
				continue
			}
			if slices.ContainsFunc(namesIn(x.Args[1:]), func(used *syntax.Expr) bool { return used.Text == name.Text }) {
				return nil, false
			}
			idle = append(idle, name)
		}
	}
	for _, arg := range x.Args {
		more, ok := idleVariants(e, arg)
		if !ok {
			return nil, false
		}
		idle = append(idle, more...)
	}
	return idle, true
}

// firstReading checks x with the first way of borrowing that gives no error. If there is none, the error is that of the first.
func firstReading[T any](s *scope, x *syntax.Expr, check func() (T, error)) (T, error) {
	outer, uses, start := s.env, s.uses, *s.work
	if !outer.InFile() || !namesImportersVariant(outer, x) {
		return check()
	}
	defer func() { s.env = outer }()
	read := func(way env.Borrowing) (T, error) {
		start.steps, start.expanded, start.translated = s.steps, s.expanded, s.translated // the limits are for all readings together
		s.env, s.uses, *s.work = outer.WithBorrowing(way), uses, start
		return check()
	}
	result, err := read(env.BorrowCapitalized)
	if err != nil {
		for _, way := range []env.Borrowing{env.BorrowAll, env.BorrowNone} {
			if other, failure := read(way); failure == nil {
				return other, nil
			}
		}
		return result, err
	}
	idle, _ := idleVariants(outer, x)
	if len(idle) == 0 {
		return result, nil
	}
	result, err = read(env.BorrowAll)
	if err != nil {
		return read(env.BorrowCapitalized)
	}
	warn(s.ctx, idle[0].Span.Errorf("%s is a variant here, only because the importer of this file has it", idle[0].Text).
		Notef("import the file that declares it, or write _ to match anything"))
	return result, nil
}

// readFn checks a fn, against the types that it is annotated with, if any.
func (s *scope) readFn(x *syntax.Expr, dom, cod *kernel.Type) (*kernel.Func, error) {
	return uncaptured(s, x, func() (*kernel.Func, error) { return s.lambda(x, dom, cod) })
}

// readMachine checks a machine, against the shape and parameter that it is annotated with, if any.
func (s *scope) readMachine(x *syntax.Expr, shape *kernel.Shape, param *kernel.Type) (*kernel.System, error) {
	return uncaptured(s, x, func() (*kernel.System, error) { return s.machine(x, shape, param) })
}
