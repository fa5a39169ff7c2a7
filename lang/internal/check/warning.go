package check

import (
	"context"

	"sysrepl/lang/internal/syntax"
)

type warningsKey struct{}

// WithWarnings returns a context under which checking hands each warning to
// sink. A warning has the parts of an [syntax.Error], but stops nothing. A template is
// checked at each use, so sink can be given the same warning again, and one whose
// place is outside the statement that is being checked.
func WithWarnings(ctx context.Context, sink func(*syntax.Error)) context.Context {
	return context.WithValue(ctx, warningsKey{}, sink)
}

// warn hands a warning to the sink of ctx, if it has one.
func warn(ctx context.Context, warning *syntax.Error) {
	if sink, ok := ctx.Value(warningsKey{}).(func(*syntax.Error)); ok {
		sink(warning)
	}
}
