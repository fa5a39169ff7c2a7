package lang

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang/internal/syntax"
)

// A name alone in a pattern may be a variant that only the file's importer has. The file may rely
// on that, or may never have heard of it. So a fn or machine that has such a name is read in
// each of a few ways, until one makes sense. A wrong way shows as an arm too many or too few.

// borrowing says which of the importer's variants the patterns of a case may name.
type borrowing int

const (
	borrowCapitalized borrowing = iota
	borrowAll
	borrowNone
)

func (b borrowing) allows(name string) bool {
	return b == borrowAll || b == borrowCapitalized && isCapitalized(name)
}

// isImportersVariant reports whether name is a variant that the file has neither declared nor imported.
func (e *Env) isImportersVariant(name string) bool {
	if en := e.lookup(name); e.file.outer == nil || en == nil || en.variant == nil {
		return false
	}
	b, bound := e.names.Get(name)
	return !bound || !e.owns(b)
}

func (e *Env) namesImportersVariant(x *Expr) bool {
	return x != nil && (x.Kind == syntax.Name && e.isImportersVariant(x.Text) || slices.ContainsFunc(x.Args, e.namesImportersVariant))
}

// namesIn returns the names that are written in some expressions.
func namesIn(xs []*Expr) (names []*Expr) {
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
func (e *Env) idleVariants(x *Expr) (idle []*Expr, ok bool) {
	if x == nil {
		return nil, true
	}
	if x.Kind == syntax.Arm {
		for _, name := range namesIn(x.Args[:1]) {
			if isCapitalized(name.Text) || !e.isImportersVariant(name.Text) {
				continue
			}
			if slices.ContainsFunc(namesIn(x.Args[1:]), func(used *Expr) bool { return used.Text == name.Text }) {
				return nil, false
			}
			idle = append(idle, name)
		}
	}
	for _, arg := range x.Args {
		more, ok := e.idleVariants(arg)
		if !ok {
			return nil, false
		}
		idle = append(idle, more...)
	}
	return idle, true
}

// firstReading checks x with the first way of borrowing that gives no error. If there is none, the error is that of the first.
func firstReading[T any](s *scope, x *Expr, check func() (T, error)) (T, error) {
	env, uses, start := s.env, s.uses, *s.work
	if env.file.outer == nil || !env.namesImportersVariant(x) {
		return check()
	}
	defer func() { s.env = env }()
	read := func(way borrowing) (T, error) {
		start.steps, start.expanded, start.translated = s.steps, s.expanded, s.translated // the limits are for all readings together
		s.env, s.uses, *s.work = env.with(func(c *Env) { c.borrowing = way }), uses, start
		return check()
	}
	result, err := read(borrowCapitalized)
	if err != nil {
		for _, way := range []borrowing{borrowAll, borrowNone} {
			if other, failure := read(way); failure == nil {
				return other, nil
			}
		}
		return result, err
	}
	idle, _ := env.idleVariants(x)
	if len(idle) == 0 {
		return result, nil
	}
	result, err = read(borrowAll)
	if err != nil {
		return read(borrowCapitalized)
	}
	warn(s.ctx, idle[0].Span.Errorf("%s is a variant here, only because the importer of this file has it", idle[0].Text).
		Notef("import the file that declares it, or write _ to match anything"))
	return result, nil
}

// readFn checks a fn, against the types that it is annotated with, if any.
func (s *scope) readFn(x *Expr, dom, cod *kernel.Type) (*kernel.Func, error) {
	return firstReading(s, x, func() (*kernel.Func, error) { return s.lambda(x, dom, cod) })
}

// readMachine checks a machine, against the shape and parameter that it is annotated with, if any.
func (s *scope) readMachine(x *Expr, shape *kernel.Shape, param *kernel.Type) (*kernel.System, error) {
	return firstReading(s, x, func() (*kernel.System, error) { return s.machine(x, shape, param) })
}
