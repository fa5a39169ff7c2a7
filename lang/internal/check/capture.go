package check

import (
	"slices"

	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
)

// A name with a capital in a pattern of a lecturer's checks may be a variable, or a variant that the
// student is to declare. A student must not turn the one into the other. So the name is a variable, as
// it is for a student without that variant, unless the fn or machine cannot do without its type.

// uncaptured checks x so that no variant of a student's captures one of its variables.
func uncaptured[T any](s *scope, x *syntax.Expr, check func() (T, error)) (T, error) {
	ctx, outer, uses, start := s.ctx, s.env, s.uses, *s.work
	doubtful := capturable(outer, x, nil)
	if len(doubtful) == 0 {
		return firstReading(s, x, check)
	}
	defer func() { s.env = outer }()
	read := func(variables []string) (T, error) {
		start.steps, start.expanded, start.translated = s.steps, s.expanded, s.translated // the limits are for all readings together
		s.env, s.uses, *s.work = outer.WithVariables(variables), uses, start
		return firstReading(s, x, check)
	}
	start.ctx = WithWarnings(ctx, func(*syntax.Error) {}) // the trials are not to be heard
	variables := chooseVariables(outer, doubtful, func(variables []string) bool {
		_, err := read(variables)
		return err == nil
	})
	start.ctx = ctx
	return read(variables)
}

// chooseVariables returns those of a student's variants that are to be variables, given a test of whether a choice makes sense.
func chooseVariables(e *env.Env, doubtful []string, makesSense func(variables []string) bool) (variables []string) {
	if makesSense(doubtful) {
		return doubtful
	}
	needed := map[string]bool{} // the types that have a variant which cannot be a variable
	for _, name := range doubtful {
		if makesSense(append(slices.Clip(variables), name)) {
			variables = append(variables, name)
		} else {
			needed[e.Owner(name)] = true
		}
	}
	// The variant in the last arm could always be a variable, but it is meant as the others of its type are.
	fewer := slices.DeleteFunc(slices.Clone(variables), func(name string) bool { return needed[e.Owner(name)] })
	if makesSense(fewer) {
		return fewer
	}
	return variables
}

// capturable adds to found the names in the patterns of x that a student has as variants, each once.
func capturable(e *env.Env, x *syntax.Expr, found []string) []string {
	if x == nil {
		return found
	}
	if x.Kind == syntax.Arm {
		for _, name := range namesIn(x.Args[:1]) {
			if e.MayCapture(name.Text) && !slices.Contains(found, name.Text) {
				found = append(found, name.Text)
			}
		}
	}
	for _, arg := range x.Args {
		found = capturable(e, arg, found)
	}
	return found
}
