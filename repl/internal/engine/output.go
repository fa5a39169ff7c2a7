package engine

import (
	"io"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang"
	"sysrepl/repl/internal/files"
	"sysrepl/repl/internal/view"
)

// MaxOutput is the most bytes that one command may print.
const MaxOutput = 200 << 20

// OutputLimit returns the error for output that is past [MaxOutput].
func OutputLimit() error {
	return &kernel.LimitError{Name: "bytes of output from one command", Max: MaxOutput}
}

// Result is what a command returns. Its exported fields are its JSON.
type Result interface{ Show(*view.Page) }

// Paged is a result that has to be read to its end, as a lesson does. It says whether it is shown a screen at a time.
// Any other result is paged too, but the user can pass over the rest of it.
type Paged interface{ IsPaged() bool }

// Message is the result of a command that only acts.
type Message struct {
	Message string `json:"message"`
}

// Show writes the text view.
func (m Message) Show(p *view.Page) {
	if m.Message != "" {
		p.Text("%s", m.Message)
	}
}

// Layout returns the width and the spelling that output is to have.
func (s *Session) Layout(color bool) view.Settings {
	layout := view.Settings{Width: s.Settings.Width, ASCII: s.Settings.ASCII, Color: color}
	if layout.Width == 0 {
		layout.Width = 80
		if s.Options.Columns != nil {
			layout.Width = max(s.Options.Columns(), 20)
		}
	}
	return layout
}

// TextPage returns a page for output that is text in the JSON too.
func (s *Session) TextPage() *view.Page {
	return &view.Page{Settings: s.Layout(s.Settings.Color && !s.Options.JSON)}
}

// Write writes text to one of the streams of the session, after any that was held back for paging.
func (s *Session) Write(to io.Writer, text string) {
	if text == "" {
		return
	}
	s.flush()
	s.printed += strings.Count(text, "\n")
	s.Progress.Clear()
	if _, err := io.WriteString(to, text); err != nil && !s.Closed {
		s.Closed, s.status = true, Failed
		_, _ = io.WriteString(s.Options.Stderr, "sysrepl: cannot write the output: "+files.Reason(err)+"\n")
	}
}

// IsFull reports whether the user has asked for output that leaves nothing out.
func (c *Call) IsFull() bool { return c.Has(fullOption) }

// Show writes the result of the statement, unless there is no time to lay it out.
func (c *Call) Show(r Result) error {
	page := c.TextPage()
	page.Stop = c.Ctx.Err
	if c.AtPrompt && !c.IsFull() {
		page.Rows = c.Settings.Rows
	}
	c.Session.Last = &Outcome{c.Statement, c.about, r}
	if !c.Session.Policy.Silent {
		c.Session.Emit(c.name(), r, page)
	}
	return page.Err()
}

// Emit writes a result as text, by way of a page, or else as JSON if it has a name.
func (s *Session) Emit(name string, r Result, page *view.Page) {
	if !s.Options.JSON {
		r.Show(page)
		if page.Err() == nil {
			s.writeResult(r, page.String())
		}
	} else if name != "" {
		s.Write(s.Options.Stdout, s.object(name, r))
	}
	if page.Err() == nil {
		s.Policy.overhear(r)
		s.tellWatcher(name, r)
	}
}

func (s *Session) writeResult(r Result, text string) {
	long, isKept := r.(Paged)
	if text == "" || isKept && !long.IsPaged() {
		s.Write(s.Options.Stdout, text)
		return
	}
	s.writePaged(text)
	s.isKept = isKept
}

// Outcome is a statement that has run, with its result.
type Outcome struct {
	Statement *lang.Statement
	About     []*lang.Expr // its operands
	Result    Result
}

// TextResult is output that is text in both views.
type TextResult struct {
	Text string `json:"text"`
}

// Show writes the text view.
func (r TextResult) Show(p *view.Page) { p.Verbatim(r.Text) }
