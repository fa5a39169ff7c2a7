package view

import (
	"regexp"
	"strings"
	"sync"
)

var markup = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile("(`[^`]*`)" + `|\[([^\]]+)\]\([^)\s]*\)|\*\*([^*]+)\*\*|\*(\pL[^*]*)\*`)
})

// Prose adds a paragraph of Markdown, whose further lines are indented by hang.
// Links and emphasis become their text. Code is coloured, or else keeps its backticks.
func (p *Page) Prose(text string, hang int) {
	const tie = "\u00a0"  // keeps a short piece of code on one line
	const edge = "\u2060" // stands for a backtick that will not be shown, and has no width
	text = markup().ReplaceAllStringFunc(p.spell(text), func(found string) string {
		if found[0] == '`' && width(found) < p.Width/2 {
			return strings.ReplaceAll(found, " ", tie)
		}
		return markup().ReplaceAllString(found, "$1$2$3$4")
	})
	if p.Color {
		text = strings.ReplaceAll(text, "`", edge)
	}
	inCode := false
	for i, line := range wrap(text, p.Width-hang) {
		line = strings.ReplaceAll(line, tie, " ")
		if p.Color {
			parts := strings.Split(line, edge)
			for j := range parts {
				inCode = inCode != (j > 0)
				if inCode {
					parts[j] = p.Paint(Accent, parts[j])
				}
			}
			line = strings.Join(parts, "")
		}
		p.line(strings.Repeat(" ", min(i, 1)*hang) + line)
	}
}

// Indented adds text that has been laid out already, behind a margin.
func (p *Page) Indented(margin int, text string) {
	for line := range strings.Lines(text) {
		p.line(strings.Repeat(" ", margin) + strings.TrimSuffix(line, "\n"))
	}
}
