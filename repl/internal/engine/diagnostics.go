package engine

import (
	"context"
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/view"
)

// warned identifies a warning, so that it is shown only once.
type warned struct {
	at      lang.Span
	message string
}

// Warn shows a warning, unless it was shown before or is about the library. It has no effect on the status.
func (s *Session) Warn(w *lang.Error) {
	key := warned{w.Span, w.Message}
	if s.warned[key] || strings.HasPrefix(w.Span.Source.Path, LibraryPrefix) {
		return
	}
	s.warned[key] = true
	s.diagnose(AWarning, w)
}

// warningsOf returns a context that shows the warnings about st itself.
// Those about a template that it uses were shown with the template.
func (s *Session) warningsOf(ctx context.Context, st *lang.Statement) context.Context {
	return lang.WithWarnings(ctx, func(w *lang.Error) {
		inCopy := s.Commands.Of(st).ChecksCopy && slices.Contains(NamesIn(st.Span), lang.Canonical(w.Span.Text()))
		if inCopy || st.Span.Contains(w.Span) {
			s.Warn(w)
		}
	})
}

// note tells the user something that is neither a result nor an error.
func (s *Session) note(format string, args ...any) {
	page := view.Page{Settings: s.Layout(s.Options.ColorErrors)}
	page.Verdict(view.Doubt, "note:", " "+format, args...)
	s.Write(s.Options.Stderr, page.String())
}

type failure struct {
	Message string `json:"message"`
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	err     *lang.Error
}

func (f failure) Show(p *view.Page) { p.Error(f.err) }

// warning has the JSON fields of an error.
type warning struct{ failure }

func (w warning) Show(p *view.Page) { p.Warning(w.err) }

// Report shows an error in the input.
func (s *Session) Report(err *lang.Error) {
	s.Raise(Failed)
	s.showError(err)
}

// stop shows that work was cut short.
func (s *Session) stop(err *lang.Error) {
	s.Stops++
	s.Raise(Undecided)
	s.showError(err)
}

// ReportUnread shows why a source was not read: for a fault of its own, or for lack of time.
func (s *Session) ReportUnread(ctx context.Context, err *lang.Error) {
	if ctx.Err() != nil {
		s.stop(err)
	} else {
		s.Report(err)
	}
}

func (s *Session) showError(err *lang.Error) {
	s.Errors++
	if s.FirstError == nil {
		s.FirstError = err
	}
	s.diagnose(AnError, err)
}

// failureOf returns err as it is shown. If the encoding of its file was guessed, it says so.
func failureOf(err *lang.Error) failure {
	shown := *err
	if decoding := err.Span.Source.Decoding; decoding != "" {
		shown.Notes = append(slices.Clip(err.Notes), lang.Note{Text: decoding})
	}
	f := failure{Message: err.Message, File: err.Span.Source.Name, err: &shown}
	f.Line, f.Column = err.Span.Position()
	for _, note := range shown.Notes {
		f.Message += "\n" + note.Text
	}
	return f
}

// diagnose writes an error or a warning: as text to Stderr, or as JSON among the results.
func (s *Session) diagnose(severity Severity, err *lang.Error) {
	if s.Policy.Hear != nil {
		s.Policy.Hear(severity, err)
		return
	}
	var r Result = failureOf(err)
	if severity == AWarning {
		r = warning{failureOf(err)}
	}
	s.Policy.overhear(r)
	defer s.tellWatcher(string(severity), r)
	if s.Options.JSON {
		s.Write(s.Options.Stdout, s.object(string(severity), r))
		return
	}
	page := view.Page{Settings: s.Layout(s.Options.ColorErrors)}
	r.Show(&page)
	s.Write(s.Options.Stderr, page.String())
}

// UsageError reports a wrong command line, which has no place in a source.
func (s *Session) UsageError(text string) {
	s.Raise(Failed)
	if s.Options.JSON {
		s.Write(s.Options.Stdout, s.object("error", failure{Message: text, File: "<command line>", Line: 1, Column: 1}))
	} else {
		s.Write(s.Options.Stderr, "sysrepl: "+view.Printable(text)+"\n")
	}
}
