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

// firstReading checks x with the first way of borrowing that gives no error. If there is none, the error is that of the first.
func firstReading[T any](s *scope, x *Expr, check func() (T, error)) (T, error) {
	env, uses, start := s.env, s.uses, *s.work
	result, err := check()
	if err == nil || env.file.outer == nil || !env.namesImportersVariant(x) {
		return result, err
	}
	defer func() { s.env = env }()
	for _, way := range []borrowing{borrowAll, borrowNone} {
		if s.step() != nil || s.ctx.Err() != nil {
			break
		}
		start.steps, start.expanded, start.translated = s.steps, s.expanded, s.translated // the limits are for all readings together
		s.env, s.uses, *s.work = env.with(func(c *Env) { c.borrowing = way }), uses, start
		if other, failure := check(); failure == nil {
			return other, nil
		}
	}
	return result, err
}

// readFn checks a fn, against the types that it is annotated with, if any.
func (s *scope) readFn(x *Expr, dom, cod *kernel.Type) (*kernel.Func, error) {
	return firstReading(s, x, func() (*kernel.Func, error) { return s.lambda(x, dom, cod) })
}

// readMachine checks a machine, against the shape and parameter that it is annotated with, if any.
func (s *scope) readMachine(x *Expr, shape *kernel.Shape, param *kernel.Type) (*kernel.System, error) {
	return firstReading(s, x, func() (*kernel.System, error) { return s.machine(x, shape, param) })
}
