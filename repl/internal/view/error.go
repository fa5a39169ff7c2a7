package view

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"sysrepl/lang"
)

// Error adds file:line:column: message, then the marked source line and the notes.
func (p *Page) Error(err *lang.Error) { p.diagnostic(err, Bad, "") }

// Warning adds what [Page.Error] does, with "warning:" before the message.
func (p *Page) Warning(warning *lang.Error) { p.diagnostic(warning, Doubt, "warning: ") }

func (p *Page) diagnostic(err *lang.Error, style Style, label string) {
	line, column := err.Span.Position()
	place := Printable(fmt.Sprintf("%s:%d:%d:", err.Span.Source.Name, line, column))
	p.line(p.Paint(Bold, strings.ReplaceAll(place, "\n", " ")) + " " + p.Paint(style, label+p.spell(err.Message)))
	if source := err.Span.Line(); strings.TrimSpace(source.Text) != "" {
		number := fmt.Sprintf("  %d | ", line)
		p.marked(number, strings.Repeat(" ", len(number)-2)+"| ", source, style, Printable)
	}
	for _, note := range err.Notes {
		if note.To > note.From {
			p.marked("  ", "  ", note, style, p.spell)
		} else {
			p.Text("  %s", note.Text)
		}
	}
}

// marked adds the part of a line that is around its mark, and carets under the mark.
func (p *Page) marked(margin, under string, line lang.Note, style Style, spell func(string) string) {
	room := max(p.Width-len(margin), 20)
	near := func(at int) int { // at, moved to the start of a character
		for at = max(0, min(at, len(line.Text))); at < len(line.Text) && !utf8.RuneStart(line.Text[at]); {
			at++
		}
		return at
	}
	from, to := line.From, near(min(line.To, line.From+8*room))
	before, mark := spell(line.Text[near(from-8*room):from]), spell(line.Text[from:to])
	after, dots := spell(line.Text[to:near(to+8*room)]), p.spell("…")
	if keep := max(room/3, room-width(mark+after)-width(dots)); width(before) > keep+width(dots) {
		before = dots + before[len(prefix(before, width(before)-keep)):]
	}
	text := before + mark + after
	if width(text) > room {
		text = prefix(text, room-width(dots)) + dots
	}
	carets := max(1, min(width(mark), room-width(before)))
	p.line(p.Paint(Dim, margin) + text)
	p.line(p.Paint(Dim, under) + strings.Repeat(" ", width(before)) + p.Paint(style, strings.Repeat("^", carets)))
}
