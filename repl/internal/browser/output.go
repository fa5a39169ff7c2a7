package browser

import (
	"encoding/json"
	"io"
	"regexp"
	"strings"

	"sysrepl/repl/internal/engine"
)

// page sends events to the page, each in one write.
type page struct{ out io.Writer }

func (p page) send(e event) { _, _ = io.WriteString(p.out, engine.Encode(e)) }

// stream stands for one of the streams of a terminal.
type stream struct {
	page
	kind eventKind
}

// redraw begins each write of the line that shows progress.
const redraw = "\r\x1b[K"

func (s stream) Write(text []byte) (int, error) {
	if line, ok := strings.CutPrefix(string(text), redraw); ok {
		s.send(event{Kind: progressEvent, Text: plainProgress(line)})
	} else {
		s.send(event{Kind: s.kind, Text: string(text)})
	}
	return len(text), nil
}

// plainProgress takes from the line its colours, and its word of a key, since the page has a button.
func plainProgress(line string) string {
	return regexp.MustCompile("\x1b\\[[0-9;]*m|; Ctrl-C stops").ReplaceAllString(line, "")
}

// results is the watcher that sends each result, with the statement that it came of.
type results struct {
	page
	open []string // the statements that are being run, outermost first
}

func (r *results) Begin(c *engine.Call) { r.open = append(r.open, c.Statement.Span.Text()) }

func (r *results) End(*engine.Call) { r.open = r.open[:len(r.open)-1] }

func (r *results) Shown(object string) {
	e := event{Kind: resultEvent, JSON: json.RawMessage(object)}
	if len(r.open) > 0 {
		e.Text = r.open[len(r.open)-1]
	}
	r.send(e)
}
