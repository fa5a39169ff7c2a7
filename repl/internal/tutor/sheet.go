package tutor

import (
	"strings"

	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
)

// sheet is the tutor's reply as it is written. Beside the text it keeps the parts that
// are not in the lesson's file, for a reader who sees the lesson as a web page.
type sheet struct {
	*view.Page
	response    *string // what came before the next step, once that has begun
	transcripts []transcript
}

// transcript is a console block of a lesson, with its real output.
type transcript struct {
	Line int    `json:"line"` // of its opening fence
	Text string `json:"text"`
}

func newSheet(c *engine.Call) *sheet { return &sheet{Page: c.TextPage()} }

// endResponse marks that the rest of the sheet is the lesson's own text.
func (p *sheet) endResponse() { p.response = new(p.String()) }

// feedback returns what the sheet says in response to the student.
func (p *sheet) feedback() string {
	if p.response == nil {
		return strings.TrimRight(p.String(), "\n")
	}
	return strings.TrimRight(*p.response, "\n")
}
