// Package view lays results out as text: prose, code and tables that fit the
// width, in colour or not, in either spelling.
package view

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/fatih/color"
	"github.com/rivo/uniseg"

	"sysrepl/lang"
)

// Style is a way to draw attention to text, or away from it.
type Style uint8

// The styles.
const (
	Plain Style = iota
	Bold
	Dim
	Good
	Bad
	Doubt
	Accent
)

// Settings say how text is laid out.
type Settings struct {
	Width int
	Rows  int // after which a table or listing is cut; 0 for never
	ASCII bool
	Color bool
}

// Page collects the text of one result.
type Page struct {
	Settings
	Stop    func() error // is asked now and then during a long table; an error leaves the page unfinished
	stopped error
	rows    int
	text    strings.Builder
}

// Err returns why the page is unfinished, or nil.
func (p *Page) Err() error { return p.stopped }

// goesOn counts a row, and reports whether there is time for it.
func (p *Page) goesOn() bool {
	p.rows++
	if p.rows%2048 == 0 && p.Stop != nil {
		p.stopped = p.Stop()
	}
	return p.stopped == nil
}

func (p *Page) String() string { return p.text.String() }

// Paint returns text in a style.
func (s Settings) Paint(style Style, text string) string {
	if !s.Color || style == Plain || text == "" {
		return text
	}
	c := color.New([...]color.Attribute{Bold: color.Bold, Dim: color.Faint, Good: color.FgGreen, Bad: color.FgRed, Doubt: color.FgYellow, Accent: color.FgCyan}[style])
	c.EnableColor()
	return c.Sprint(text)
}

// IsHidden reports whether r controls a terminal, or changes the look of text without being seen.
func IsHidden(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxASCII && unicode.In(r, unicode.Cf, unicode.Zl, unicode.Zp)
}

// Printable replaces the characters that would control a terminal.
func Printable(text string) string { return harmless(strings.ReplaceAll(text, "\t", " ")) }

// harmless drops or replaces the hidden characters, except tabs and line ends.
func harmless(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t' || r == '\n' || !IsHidden(r):
			return r
		case unicode.Is(unicode.Cf, r):
			return -1
		}
		return unicode.ReplacementChar
	}, text)
}

// ASCII respells the symbols of the language, and those of our prose.
func ASCII(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		return text
	}
	return lang.ASCII(prose.Replace(text))
}

var prose = strings.NewReplacer("…", "...", "§", "section ", "□", "box", "─", "-", "←", "<-", "↦", "|->", "⊢", "|-",
	"✓", "*", "ε-", "eps-", "(ε)", "(eps)", "A₁", "A1", "Ã₂", "~A2", "Ã", "~A", "≠", "/=", "Γ", "Gamma", "⊛_f", "<@>_f")

func (p *Page) spell(text string) string {
	text = Printable(text)
	if p.ASCII {
		return ASCII(text)
	}
	return text
}

func width(text string) int {
	if !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		return len(text)
	}
	return uniseg.StringWidth(text)
}

func (p *Page) line(text string) {
	p.text.WriteString(strings.TrimRight(text, " "))
	p.text.WriteByte('\n')
}

// Blank adds an empty line.
func (p *Page) Blank() { p.line("") }

// Verbatim adds text as it is.
func (p *Page) Verbatim(text string) { p.text.WriteString(text) }

// Text adds a paragraph.
func (p *Page) Text(format string, args ...any) { p.Styled(Plain, format, args...) }

// Hint adds a paragraph of lesser weight.
func (p *Page) Hint(format string, args ...any) { p.Styled(Dim, format, args...) }

// Styled adds a paragraph in a style. Its further lines keep the indent of the first.
func (p *Page) Styled(style Style, format string, args ...any) {
	text := p.spell(fmt.Sprintf(format, args...))
	body := strings.TrimLeft(text, " ")
	indent := text[:len(text)-len(body)]
	for _, line := range wrap(body, p.Width-len(indent)) {
		p.line(indent + p.Paint(style, line))
	}
}

// Verdict adds a paragraph whose first words stand out.
func (p *Page) Verdict(style Style, words, format string, args ...any) {
	words = p.spell(words)
	for i, line := range wrap(words+p.spell(fmt.Sprintf(format, args...)), p.Width) {
		if rest, ok := strings.CutPrefix(line, words); ok && i == 0 {
			line = p.Paint(style, words) + rest
		}
		p.line(line)
	}
}

// Comment adds text as a comment of the language.
func (p *Page) Comment(text string) {
	for _, line := range wrap(p.spell(text), p.Width-3) {
		p.line(p.Paint(Dim, "-- "+line))
	}
}

// Code adds source text. It breaks a line only where the statement goes on.
func (p *Page) Code(text string) {
	var lines []string
	for line := range strings.SplitSeq(p.spell(strings.TrimRight(text, "\n")), "\n") {
		lines = append(lines, wrapCode(line, p.Width)...)
	}
	p.lines(lines)
}

// Listing adds text for another program, in its own layout and spelling.
func (p *Page) Listing(text string) {
	p.lines(strings.Split(strings.TrimSuffix(harmless(text), "\n"), "\n"))
}

func (p *Page) lines(lines []string) {
	for _, line := range lines[:p.shown(len(lines))] {
		p.line(line)
	}
	p.cut(len(lines), "line")
}

// shown returns how many of n rows are shown.
func (p *Page) shown(n int) int {
	if p.Rows > 0 && n > p.Rows+2 {
		return p.Rows
	}
	return n
}

func (p *Page) cut(n int, noun string) {
	if left := n - p.shown(n); left > 0 {
		p.Hint("… %s. To see all, add --full, or :set rows all.", lang.Count(left, "more "+noun))
	}
}
