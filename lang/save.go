package lang

import (
	"cmp"
	"slices"
	"strings"
)

// piece is a stretch of a statement: text as it was written, or a name. The
// names are kept apart because they change when they are given new meanings.
type piece struct {
	text string
	name *entry
	hole string
}

func piecesOf(entries []*entry) (pieces []piece) {
	for _, en := range entries {
		pieces = append(pieces, piece{name: en})
	}
	return pieces
}

// quote cuts the text of a span at the names in it.
func quote(span Span, uses []use) (pieces []piece) {
	uses = slices.SortedFunc(slices.Values(uses), func(a, b use) int { return cmp.Compare(a.at.Start, b.at.Start) })
	text, at := span.Source.Text, span.Start
	for _, u := range uses {
		if u.at.Start >= at {
			pieces = append(pieces, piece{text: span.Outdent(text[at:u.at.Start])}, piece{text: u.at.Text(), name: u.name, hole: u.hole})
			at = u.at.End
		}
	}
	return append(pieces, piece{text: span.Outdent(text[at:span.End])})
}

// statement returns the text that declares en, in today's names.
func (e *Env) statement(en *entry) string { return joined(e.respell(en).pieces) }

func joined(pieces []piece) string {
	var b strings.Builder
	for _, p := range pieces {
		b.WriteString(p.text)
	}
	return b.String()
}

// entries returns what the user declared and still has, each after all that it uses.
func (e *Env) entries() []*entry {
	all := append(inOrder(e.names), e.retired().used...)
	slices.SortFunc(all, byOrder)
	return all
}

// Source returns a file that declares all of e, and needs no other file.
func (e *Env) Source() string {
	var b strings.Builder
	doc := ""
	for _, en := range e.entries() {
		if len(en.text) == 0 {
			continue
		}
		if en.doc != "" && en.doc != doc {
			b.WriteString("\n-- " + strings.ReplaceAll(en.doc, "\n", "\n-- ") + "\n")
		}
		doc = en.doc
		b.WriteString(e.statement(en) + "\n")
	}
	return b.String()
}
