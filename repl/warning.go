package repl

import (
	"context"
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/view"
)

// warned tells one warning from another.
type warned struct {
	at      lang.Span
	message string
}

// warning has the JSON fields of an error.
type warning struct{ failure }

func (w warning) show(p *view.Page) { p.Warning(w.err) }

// warn shows a warning, unless it was shown before or is about the library. It has no effect on the status.
func (s *Session) warn(w *lang.Error) {
	key := warned{w.Span, w.Message}
	if s.warned[key] || strings.HasPrefix(w.Span.Source.Path, libraryPrefix) {
		return
	}
	s.warned[key] = true
	s.diagnose("warning", warning{failureOf(w)})
}

// warningsOf returns a context that shows the warnings about st itself.
// Those about a template that it uses were shown with the template.
func (s *Session) warningsOf(ctx context.Context, st *lang.Statement) context.Context {
	return lang.WithWarnings(ctx, func(w *lang.Error) {
		// :fill checks a copy of a definition, with the text of st in it.
		filled := s.isCommand(st, "fill") && slices.Contains(namesIn(st.Span), lang.Canonical(w.Span.Text()))
		if filled || st.Span.Contains(w.Span) {
			s.warn(w)
		}
	})
}
