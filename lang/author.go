package lang

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A lesson or a file of checks has an author, whose statements run between
// those of a student. The student cannot change what the author's statements
// mean: not by defining one of their names again, nor by giving a meaning to a
// word that had another without it.

// ByAuthor returns e for the statements of an author, or else of a student.
// What an author declares is protected, unless it is left open: it has a hole
// for the student to fill, or is built on one.
func (e *Env) ByAuthor(author bool) *Env {
	return e.with(func(c *Env) { c.author = author })
}

// guards reports whether b may not be changed by whoever is declaring now.
func (e *Env) guards(b binding) bool { return b.protected && !e.author }

// protect marks a binding of the author's as protected, or else records it as open.
func (e *Env) protect(b *binding, st *Statement) {
	if !e.author {
		return
	}
	isOpen := func(u *entry) bool { o, _ := e.open.Get(u.name); return o.entry == u }
	if b.protected = len(b.holes()) == 0 && !slices.ContainsFunc(b.uses, isOpen); b.protected {
		e.open = e.open.Delete(b.name)
	} else {
		e.open = e.open.Set(b.name, opening{b.entry, st})
	}
}

// opening is a definition that an author has left open.
type opening struct {
	*entry
	statement *Statement
}

// Reopen returns the author's statements that were built on a hole, and e
// without their names. Run again, they are built on what the student put there.
func (e *Env) Reopen() (_ *Env, statements []*Statement) {
	var built []opening
	e = e.with(func(c *Env) {
		for it := e.open.Iterator(); !it.Done(); {
			if name, o, _ := it.Next(); len(o.holes()) == 0 {
				built, c.names = append(built, o), c.names.Delete(name)
			}
		}
	})
	slices.SortFunc(built, func(a, b opening) int { return byOrder(a.entry, b.entry) })
	for _, o := range built {
		statements = append(statements, o.statement)
	}
	return e, statements
}

// hides reports whether b is a student's, and would capture a word of the
// author's: a name from the prelude, or a shape with an output port.
func (e *Env) hides(b binding) bool {
	if !e.author || b.protected {
		return false
	}
	if _, asked := e.open.Get(b.name); asked {
		return false
	}
	if first, _, cut := strings.Cut(b.name, "_"); cut {
		shape := e.live(first)
		return first == "Id" || shape != nil && shape.term.Sort == ShapeSort
	}
	_, shadows := e.prelude.Get(b.name)
	return shadows
}

// isVariant reports whether a name alone in a pattern is a variant, and no variable. In an author's
// pattern, a student's variant counts only where it is plainly meant: in a case, and with a capital.
func (e *Env) isVariant(name string, inCase bool) bool {
	if en := e.lookup(name); en == nil || en.variant == nil {
		return false
	}
	b, _ := e.names.Get(name)
	return !e.author || b.protected || inCase && isCapitalized(name)
}

func isCapitalized(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

func (b binding) errProtected(at Span) error {
	line, _ := b.at.Position()
	return at.Errorf("%s is given, so it cannot have another meaning", b.name).
		Notef("it is declared at %s:%d; leave this out, or choose another name", b.at.Source.Name, line)
}
