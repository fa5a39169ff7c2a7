package analysis

import (
	"fmt"
	"path/filepath"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
)

// Problem is an error or a warning, at a place in the file that was run.
type Problem struct {
	At       lang.Span
	Severity engine.Severity
	Message  string
	Own      *lang.Error   // what the checker said, if its place is in the file itself
	Causes   []*lang.Error // otherwise, the first errors in other files that the statement ran into
}

const (
	maxCauses = 20
	textWidth = 100 // to which messages and verdicts are laid out
)

// hear takes an error or a warning from the engine.
func (r *run) hear(severity engine.Severity, err *lang.Error) {
	switch {
	case err.Follows: // its cause has been reported
	case r.remarks != nil && severity == engine.AWarning:
		*r.remarks = append(*r.remarks, explain(err))
	case err.Span.Source == r.source && !r.inImport():
		r.Problems = append(r.Problems, Problem{At: err.Span, Severity: severity, Message: explain(err), Own: err})
	case severity == engine.AnError && r.current != nil:
		r.blameCurrent(err)
	}
}

// blameCurrent shows an error of another file at the statement that led there. The statement gets one problem for them all.
func (r *run) blameCurrent(err *lang.Error) {
	if n := len(r.Problems); n > 0 && r.Problems[n-1].At == r.current.Span && r.Problems[n-1].Own == nil {
		if last := &r.Problems[n-1]; len(last.Causes) < maxCauses {
			last.Causes = append(last.Causes, err)
		}
		return
	}
	line, _ := err.Span.Position()
	message := fmt.Sprintf("%s:%d: %s", filepath.Base(err.Span.Source.Name), line, explain(err))
	r.Problems = append(r.Problems, Problem{At: r.current.Span, Severity: engine.AnError, Message: message, Causes: []*lang.Error{err}})
}

// explain returns the message of an error with its notes.
func explain(err *lang.Error) string {
	lines := []string{err.Message}
	for _, note := range err.Notes {
		lines = append(lines, note.Text)
	}
	return strings.Join(lines, "\n")
}

func newPage() *view.Page { return &view.Page{Settings: view.Settings{Width: textWidth, Rows: 200}} }
