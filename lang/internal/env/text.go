package env

import (
	"cmp"
	"slices"
	"strings"

	"sysrepl/lang/internal/syntax"
)

// Piece is a stretch of a statement: text as it was written, or a name. The
// names are kept apart because they change when they are given new meanings.
type Piece struct {
	Text string
	Name *Entry
	Hole string

	Field  string // the text is the name of this field
	Record *Entry // of the field, if it was found as the only one that has it
}

func piecesOf(entries []*Entry) (pieces []Piece) {
	for _, en := range entries {
		pieces = append(pieces, Piece{Name: en})
	}
	return pieces
}

// Quote cuts the text of a span at the names in it.
func Quote(span syntax.Span, uses []Use) (pieces []Piece) {
	uses = slices.SortedFunc(slices.Values(uses), func(a, b Use) int { return cmp.Compare(a.At.Start, b.At.Start) })
	pieces = make([]Piece, 0, 2*len(uses)+1)
	text, at := span.Source.Text, span.Start
	for _, u := range uses {
		if u.At.Start >= at {
			pieces = append(pieces, Piece{Text: span.Outdent(text[at:u.At.Start])}, Piece{Text: u.At.Text(), Name: u.Name, Hole: u.Hole, Field: u.Field, Record: u.Record})
			at = u.At.End
		}
	}
	return append(pieces, Piece{Text: span.Outdent(text[at:span.End])})
}

// StatementOf returns the text that declares en, in today's names.
func (e *Env) StatementOf(en *Entry) string { return Joined(e.Respell(en).Pieces) }

// Joined returns the text of some pieces.
func Joined(pieces []Piece) string {
	var b strings.Builder
	for _, p := range pieces {
		b.WriteString(p.Text)
	}
	return b.String()
}

// Use is a place where an entry, a hole or a field is named.
type Use struct {
	At   syntax.Span
	Name *Entry
	Hole string

	Field  string // as in a [Piece]
	Record *Entry
}
