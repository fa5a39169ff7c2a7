package check

import (
	"slices"

	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
)

// A name with a capital in a pattern of a lecturer's checks may be a variable, or a variant that
// the student is to declare. What a student declares must not decide that. So the name is a
// variable whenever the fn or machine makes sense that way, as it would for a student without the variant.

// uncaptured checks x with as many of a student's variants taken as variables as can be.
func uncaptured[T any](s *scope, x *syntax.Expr, check func() (T, error)) (T, error) {
	outer, uses, start := s.env, s.uses, *s.work
	doubtful := capturable(outer, x, nil)
	if len(doubtful) == 0 {
		return firstReading(s, x, check)
	}
	defer func() { s.env = outer }()
	read := func(variables []*syntax.Expr) (T, error) {
		var names []string
		for _, name := range variables {
			names = append(names, name.Text)
		}
		start.steps, start.expanded, start.translated = s.steps, s.expanded, s.translated // the limits are for all readings together
		s.env, s.uses, *s.work = outer.WithVariables(names), uses, start
		return firstReading(s, x, check)
	}
	variables := doubtful
	if _, err := read(variables); err != nil {
		variables = nil
		for _, name := range doubtful {
			if _, err := read(append(slices.Clip(variables), name)); err == nil {
				variables = append(variables, name)
			}
		}
	}
	for _, name := range variables {
		warn(s.ctx, name.Span.Errorf("%s is a variable here, although the student has a variant of that name", name.Text).
			Notef("if the checks mean that variant, they have to declare its type, or name the other variants too"))
	}
	return read(variables)
}

// capturable adds to found the names in the patterns of x that a student has as variants, each once.
func capturable(e *env.Env, x *syntax.Expr, found []*syntax.Expr) []*syntax.Expr {
	if x == nil {
		return found
	}
	if x.Kind == syntax.Arm {
		for _, name := range namesIn(x.Args[:1]) {
			isSame := func(other *syntax.Expr) bool { return other.Text == name.Text }
			if e.MayCapture(name.Text) && !slices.ContainsFunc(found, isSame) {
				found = append(found, name)
			}
		}
	}
	for _, arg := range x.Args {
		found = capturable(e, arg, found)
	}
	return found
}
