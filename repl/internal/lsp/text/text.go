// Package text converts between the editor's view of a file and the reader's.
//
// The protocol counts UTF-16 units in lines that end in LF, CRLF or CR. The reader counts bytes in a text that has no
// byte-order mark, ends its lines in LF alone, ends them also at U+2028 and U+0085, and has blanks for a transcript's output.
package text

import (
	"sort"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"sysrepl/repl/internal/lsp/protocol"
)

const byteOrderMark = "\ufeff"

// lines is a text with the offset at which each line starts.
type lines struct {
	text   string
	starts []int
	breaks string // the characters that end a line
}

func split(text string, from int, breaks string) lines {
	l := lines{text, []int{from}, breaks}
	for at := from; ; {
		n := strings.IndexAny(text[at:], breaks)
		if n < 0 {
			return l
		}
		_, size := utf8.DecodeRuneInString(text[at+n:])
		if strings.HasPrefix(text[at+n:], "\r\n") {
			size = 2
		}
		at += n + size
		l.starts = append(l.starts, at)
	}
}

func editorLines(text string) lines { return split(text, 0, "\r\n") }

// line returns a line without its ending.
func (l lines) line(i int) string {
	if i+1 == len(l.starts) {
		return l.text[l.starts[i]:]
	}
	return strings.TrimRight(l.text[l.starts[i]:l.starts[i+1]], l.breaks)
}

// locate returns the line of an offset, and how many bytes of that line come before it.
func (l lines) locate(offset int) (line, column int) {
	line = max(0, sort.SearchInts(l.starts, offset+1)-1)
	return line, max(0, min(offset-l.starts[line], len(l.line(line))))
}

// offset is the inverse of locate. What is past the end of a line, or of the text, stands for that end.
func (l lines) offset(line, column int) int {
	if line >= len(l.starts) {
		return len(l.text)
	}
	return l.starts[line] + min(column, len(l.line(line)))
}

func (l lines) position(offset int) protocol.Position {
	line, column := l.locate(offset)
	units := 0
	for _, r := range l.line(line)[:column] {
		units += utf16.RuneLen(r)
	}
	return protocol.Position{Line: uint32(line), Character: uint32(units)}
}

// offsetOf is the inverse of position. The middle of a surrogate pair stands for its start.
func (l lines) offsetOf(p protocol.Position) int {
	if int64(p.Line) >= int64(len(l.starts)) {
		return len(l.text)
	}
	start, line, units := l.starts[p.Line], l.line(int(p.Line)), int64(0)
	for i, r := range line {
		units += int64(utf16.RuneLen(r))
		if units > int64(p.Character) {
			return start + i
		}
	}
	return start + len(line)
}

// Replace returns an editor's text with a range of it replaced.
func Replace(text string, r protocol.Range, with string) string {
	l := editorLines(text)
	start, end := l.offsetOf(r.Start), l.offsetOf(r.End)
	return text[:min(start, end)] + with + text[max(start, end):]
}

// Map converts places in one file.
type Map struct {
	editor lines // the editor's text, as the protocol cuts it
	raw    lines // the editor's text, as the reader cuts it
	source lines // the reader's text, which has the lines and columns of raw
}

// NewMap returns the map between an editor's text and the text of the source that was read from it.
func NewMap(editor, source string) *Map {
	start := len(editor) - len(strings.TrimPrefix(editor, byteOrderMark))
	return &Map{editorLines(editor), split(editor, start, "\r\n\u2028\u0085"), split(source, 0, "\n")}
}

// Offset returns the offset in the source of a position in the editor.
func (m *Map) Offset(p protocol.Position) int {
	return m.source.offset(m.raw.locate(m.editor.offsetOf(p)))
}

// Position returns the position in the editor of an offset in the source.
func (m *Map) Position(offset int) protocol.Position {
	return m.editor.position(m.raw.offset(m.source.locate(offset)))
}

// Range returns the range in the editor of a stretch of the source.
func (m *Map) Range(start, end int) protocol.Range {
	return protocol.Range{Start: m.Position(start), End: m.Position(end)}
}

// Spell gives new text the line endings that the editor's text has.
func (m *Map) Spell(text string) string {
	if len(m.editor.starts) == 1 {
		return text
	}
	ending := m.editor.text[len(m.editor.line(0)):m.editor.starts[1]]
	return strings.ReplaceAll(text, "\n", ending)
}
