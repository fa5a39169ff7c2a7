package env

import (
	"slices"
	"strings"
)

// Entries returns what the user declared and still has, each after all that it uses.
func (e *Env) Entries() []*Entry {
	all := append(inOrder(e.names), e.retired().used...)
	slices.SortFunc(all, byOrder)
	return withoutRepeatedLaws(all)
}

// Source returns a file that declares all of e, and needs no other file.
func (e *Env) Source() string {
	var b strings.Builder
	doc := ""
	for _, en := range e.Entries() {
		if len(en.Text) == 0 {
			continue
		}
		if en.Doc != "" && en.Doc != doc {
			b.WriteString("\n-- " + strings.ReplaceAll(en.Doc, "\n", "\n-- ") + "\n")
		}
		doc = en.Doc
		b.WriteString(e.StatementOf(en) + "\n")
	}
	return b.String()
}
