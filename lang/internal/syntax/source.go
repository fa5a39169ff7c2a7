// Package syntax turns text into statements and expression trees. It knows
// what may be written, and nothing of what it means.
package syntax

import (
	"fmt"
	"sort"
	"strings"
	"unicode/utf8"
)

// Source is a text to be run.
type Source struct {
	Name     string // as errors show it
	Path     string // of a file, absolute; else empty
	Text     string
	Strict   bool   // defining a name twice is an error, as it is in a file
	Decoding string // how a file that is not UTF-8 was read, if that was a guess

	origins map[int]origin // of the lines of a transcript, by their offsets
	whole   string         // Text with all that a transcript has beside its statements
	lines   []int          // the offset of each line, once a position was asked for
}

// NewSource returns a source that holds typed or pasted text. Of a transcript
// it keeps only what reads as a statement, at its line and column.
func NewSource(name, text string) *Source {
	text, decoding := narrow([]byte(text))
	text = strings.TrimPrefix(text, "\ufeff")
	for _, lineBreak := range []string{"\r\n", "\r", "\u2028", "\u0085"} {
		text = strings.ReplaceAll(text, lineBreak, "\n")
	}
	s := &Source{Name: name, Text: text, Decoding: decoding, whole: text}
	if isTranscript(text) {
		s.Text, s.origins = readTranscript(text)
	}
	return s
}

// Whole returns the source with all of its text, even if that is a transcript.
func (s *Source) Whole() *Source {
	return &Source{Name: s.Name, Path: s.Path, Text: s.whole, Decoding: s.Decoding}
}

// Span is a stretch of a source, in bytes.
type Span struct {
	Source     *Source
	Start, End int
}

// Text returns what was written in s.
func (s Span) Text() string { return s.Source.Text[s.Start:s.End] }

// To returns the span from the start of s to the end of t.
func (s Span) To(t Span) Span { return Span{s.Source, s.Start, t.End} }

// Contains reports whether t lies within s.
func (s Span) Contains(t Span) bool {
	return s.Source == t.Source && s.Start <= t.Start && t.End <= s.End
}

// Position returns the line and the column, in characters, at which s starts. Both count from 1.
func (s Span) Position() (line, column int) {
	src := s.Source
	if src.lines == nil {
		src.lines = []int{0}
		for i := range len(src.Text) {
			if src.Text[i] == '\n' {
				src.lines = append(src.lines, i+1)
			}
		}
	}
	line = sort.SearchInts(src.lines, s.Start+1)
	return line, utf8.RuneCountInString(src.Text[src.lines[line-1]:s.Start]) + 1
}

// Line returns the line on which s starts, with s marked.
func (s Span) Line() Note {
	text := s.Source.Text
	start, end := strings.LastIndexByte(text[:s.Start], '\n')+1, len(text)
	if n := strings.IndexByte(text[s.Start:], '\n'); n >= 0 {
		end = s.Start + n
	}
	return Note{Text: text[start:end], From: s.Start - start, To: min(s.End, end) - start}
}

// Outdent returns text from within s, with its further lines moved left by
// as much as s is indented. So a statement loses the margin of a transcript.
func (s Span) Outdent(text string) string {
	if !strings.Contains(text, "\n") {
		return text
	}
	margin := s.Source.Text[strings.LastIndexByte(s.Source.Text[:s.Start], '\n')+1 : s.Start]
	return strings.ReplaceAll(text, "\n"+margin, "\n")
}

// Brief returns the text of s on one line, shortened to suit a message.
func (s Span) Brief() string {
	const most = 40
	text := []rune(strings.Join(strings.Fields(s.Source.Text[s.Start:min(s.End, s.Start+10*most)]), " "))
	if len(text) > most {
		return string(text[:most-1]) + "…"
	}
	return string(text)
}

// Errorf returns an error at s.
func (s Span) Errorf(format string, args ...any) *Error {
	return &Error{Span: s, Message: fmt.Sprintf(format, args...)}
}

// Error is a fault in the input, with its place.
type Error struct {
	Span    Span
	Message string
	Notes   []Note
	Follows bool // it is only a consequence of an error that was reported before

	Premature bool // a name has no meaning yet, or still has a hole

	Fixes   []Fix    // what the notes propose
	Imports []string // the modules of the library that declare the name which is missing
}

// Fix is a change that is likely to mend an error: the text is to replace the span.
type Fix struct {
	Span Span
	Text string
}

// Note is a further line of an error. The bytes From to To are to be marked.
type Note struct {
	Text     string
	From, To int
}

func (e *Error) Error() string { return e.Message }

// Suggest adds the line "did you mean …?" to e, and the fix that puts the text at a span. It returns e.
func (e *Error) Suggest(at Span, text string) *Error {
	e.Fixes = append(e.Fixes, Fix{at, text})
	return e.Notef("did you mean %s?", text)
}

// Notef adds a line to e, and returns e.
func (e *Error) Notef(format string, args ...any) *Error {
	e.Notes = append(e.Notes, Note{Text: fmt.Sprintf(format, args...)})
	return e
}
