package lang

import (
	"context"

	"sysrepl/lang/internal/check"
	"sysrepl/lang/internal/printer"
	"sysrepl/lang/internal/suggest"
)

// IsLimit reports whether err refuses work for its size, and not for a fault.
func IsLimit(err *Error) bool { return check.IsLimit(err) }

// Unfinished returns the error for an x that may not have a hole, and has one.
func Unfinished(x *Expr) *Error { return check.Unfinished(x) }

// WithWarnings returns a context under which checking hands each warning to
// sink. A warning has the parts of an [Error], but stops nothing. A template is
// checked at each use, so sink can be given the same warning again, and one whose
// place is outside the statement that is being checked.
func WithWarnings(ctx context.Context, sink func(*Error)) context.Context {
	return check.WithWarnings(ctx, sink)
}

// Nearest returns the candidate that name is most likely a slip for, or "".
func Nearest(name string, candidates []string) (best string) {
	return suggest.Nearest(name, candidates)
}

// Shorten cuts a type or shape that would flood a message.
func Shorten(text string) string { return printer.Shorten(text) }

// Count returns "1 state" or "2 states".
func Count(n int, noun string) string { return printer.Count(n, noun) }
