package lang

import (
	"unicode"
	"unicode/utf8"
)

// A lesson or a file of checks has an author, whose statements run between
// those of a student. The student cannot change what the author's statements
// mean: not by defining one of their names again, nor by shadowing the prelude.

// ByAuthor returns e for the statements of an author, or else of a student.
// What an author declares is protected, unless it has a hole for the student to fill.
func (e *Env) ByAuthor(author bool) *Env {
	return e.with(func(c *Env) { c.author = author })
}

// guards reports whether b may not be changed by whoever is declaring now.
func (e *Env) guards(b binding) bool { return b.protected && !e.author }

// hides reports whether b is a student's, and would capture a word of the
// author's: a name from the prelude, or a variable in a pattern.
func (e *Env) hides(b binding) bool {
	if !e.author || b.protected {
		return false
	}
	_, shadows := e.prelude.Get(b.name)
	first, _ := utf8.DecodeRuneInString(b.name)
	return shadows || b.variant != nil && !unicode.IsUpper(first)
}

func (b binding) errProtected(at Span) error {
	line, _ := b.at.Position()
	return at.Errorf("%s is given, so it cannot have another meaning", b.name).
		Notef("it is declared at %s:%d; leave this out, or choose another name", b.at.Source.Name, line)
}
