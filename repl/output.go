package repl

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf16"

	"sysrepl/kernel"
	"sysrepl/lang"
	"sysrepl/repl/internal/files"
	"sysrepl/repl/internal/view"
)

const maxOutput = 200 << 20

func errOutput() error {
	return &kernel.LimitError{Name: "bytes of output from one command", Max: maxOutput}
}

// result is what a command returns. Its exported fields are its JSON.
type result interface{ show(*view.Page) }

// message is the result of a command that only acts.
type message struct {
	Message string `json:"message"`
}

func (m message) show(p *view.Page) {
	if m.Message != "" {
		p.Text("%s", m.Message)
	}
}

func (s *Session) layout(color bool) view.Settings {
	layout := view.Settings{Width: s.settings.width, ASCII: s.settings.ascii, Color: color}
	if layout.Width == 0 {
		layout.Width = 80
		if s.options.Columns != nil {
			layout.Width = max(s.options.Columns(), 20)
		}
	}
	return layout
}

// textPage returns a page for output that is text in the JSON too.
func (s *Session) textPage() *view.Page {
	return &view.Page{Settings: s.layout(s.settings.color && !s.options.JSON)}
}

func (s *Session) write(to io.Writer, text string) {
	if text == "" {
		return
	}
	s.flush()
	s.printed += strings.Count(text, "\n")
	s.progress.Clear()
	if _, err := io.WriteString(to, text); err != nil && !s.closed {
		s.closed, s.status = true, Failed
		_, _ = io.WriteString(s.options.Stderr, "sysrepl: cannot write the output: "+files.Reason(err)+"\n")
	}
}

// show writes the result of the statement, unless there is no time to lay it out.
func (c *call) show(r result) error {
	page := c.textPage()
	page.Stop = c.ctx.Err
	if c.atPrompt && !c.has(fullOption) {
		page.Rows = c.settings.rows
	}
	c.last = (&outcome{c.st, c.about, r})
	if !c.confined {
		c.emit(c.name(), r, page)
	}
	return page.Err()
}

// emit writes a result as text, by way of a page, or else as JSON if it has a name.
func (s *Session) emit(name string, r result, page *view.Page) {
	if !s.options.JSON {
		r.show(page)
		if l, ok := r.(lessonResult); ok && (l.Passed == nil || *l.Passed) {
			s.page(page.String())
		} else if page.Err() == nil {
			s.write(s.options.Stdout, page.String())
		}
	} else if name != "" {
		s.write(s.options.Stdout, s.object(name, r))
	}
}

// note tells the user something that is neither a result nor an error.
func (s *Session) note(format string, args ...any) {
	page := view.Page{Settings: s.layout(s.options.ColorErrors)}
	page.Verdict(view.Doubt, "note:", " "+format, args...)
	s.write(s.options.Stderr, page.String())
}

type failure struct {
	Message string `json:"message"`
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	err     *lang.Error
}

func (f failure) show(p *view.Page) { p.Error(f.err) }

// report shows an error in the input.
func (s *Session) report(err *lang.Error) {
	s.raise(Failed)
	s.showError(err)
}

// stop shows that work was cut short.
func (s *Session) stop(err *lang.Error) {
	s.stops++
	s.raise(Undecided)
	s.showError(err)
}

// unread shows why a source was not read: for a fault of its own, or for lack of time.
func (s *Session) unread(ctx context.Context, err *lang.Error) {
	if ctx.Err() != nil {
		s.stop(err)
	} else {
		s.report(err)
	}
}

func (s *Session) showError(err *lang.Error) {
	s.errors++
	if s.firstError == nil {
		s.firstError = err
	}
	s.diagnose("error", failureOf(err))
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
func (s *Session) diagnose(kind string, r result) {
	if s.options.JSON {
		s.write(s.options.Stdout, s.object(kind, r))
		return
	}
	page := view.Page{Settings: s.layout(s.options.ColorErrors)}
	r.show(&page)
	s.write(s.options.Stderr, page.String())
}

// UsageError reports a wrong command line, which has no place in a source.
func (s *Session) UsageError(text string) {
	s.raise(Failed)
	if s.options.JSON {
		s.write(s.options.Stdout, s.object("error", failure{Message: text, File: "<command line>", Line: 1, Column: 1}))
	} else {
		s.write(s.options.Stderr, "sysrepl: "+view.Printable(text)+"\n")
	}
}

// object returns r as one line of JSON, with the name of its command first.
func (s *Session) object(command string, r result) string {
	fields := encode(r)
	if s.settings.ascii {
		fields = respell(fields)
	}
	fields = fields[1:]
	if fields != "}" {
		fields = "," + fields
	}
	if s.student != "" {
		fields = `,"student":` + encode(s.student) + fields
	}
	return `{"command":` + encode(command) + fields + "\n"
}

func encode[T any](value T) string {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return encode(message{"internal error: " + err.Error()})
	}
	return escapeHidden(strings.TrimSuffix(b.String(), "\n"))
}

// escapeHidden escapes the control and invisible characters that JSON would allow as they are.
func escapeHidden(text string) string {
	if !strings.ContainsFunc(text, view.IsHidden) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		if !view.IsHidden(r) {
			b.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&b, `\u%04x`, unit)
		}
	}
	return b.String()
}

// respell puts the strings of a JSON text into the ASCII spelling, except keys and file names.
func respell(text string) string {
	var b strings.Builder
	for {
		start := strings.IndexByte(text, '"')
		if start < 0 {
			return b.String() + text
		}
		end := start + 1
		for ; text[end] != '"'; end++ {
			if text[end] == '\\' {
				end++
			}
		}
		b.WriteString(text[:start])
		literal, content := text[start:end+1], ""
		if text[end+1] != ':' && !strings.HasSuffix(b.String(), `"file":`) && json.Unmarshal([]byte(literal), &content) == nil {
			literal = encode(view.ASCII(content))
		}
		b.WriteString(literal)
		text = text[end+1:]
	}
}
