package lang

import (
	"context"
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

// isGiven reports whether a student is declaring, and an author has declared the name of b.
func (e *Env) isGiven(b binding) bool {
	_, asked := e.open.Get(b.name)
	return !e.author && (b.protected || asked)
}

// protect marks a binding of the author's as protected, or else records it as open.
func (e *Env) protect(b *binding, st *Statement) {
	if !e.author {
		return
	}
	b.protected = len(b.holes()) == 0 && !slices.ContainsFunc(b.uses, e.isOpen)
	if b.protected {
		e.open = e.open.Delete(b.name)
	} else {
		e.open = e.open.Set(b.name, opening{b.entry, st})
	}
}

func (e *Env) isOpen(en *entry) bool {
	o, _ := e.open.Get(en.name)
	return o.entry == en
}

// opening is a definition that an author has left open.
type opening struct {
	*entry
	statement *Statement
}

// openings returns what authors have left open, oldest first.
func (e *Env) openings() (all []opening) {
	for it := e.open.Iterator(); !it.Done(); {
		_, o, _ := it.Next()
		all = append(all, o)
	}
	slices.SortFunc(all, func(a, b opening) int { return byOrder(a.entry, b.entry) })
	return all
}

// rebuild follows a student's declaration, which made after out of e. If that has replaced
// an open definition, those that are built on it are declared anew, where they still fit.
func (e *Env) rebuild(ctx context.Context, after *Env, name string) *Env {
	if _, isOpen := e.open.Get(name); !isOpen || e.author || after.Agrees(e, name) {
		return after
	}
	replaced := func(u *entry) bool { return e.live(u.name) == u && after.live(u.name) != u }
	for _, o := range e.openings() {
		if en := e.live(o.name); en != nil && !replaced(en) && slices.ContainsFunc(en.uses, replaced) {
			for st := range NewSource("<"+en.name+">", e.statement(en)).Statements(nil) {
				if rebuilt, _, err := after.declare(ctx, st); err == nil {
					after = rebuilt
				}
			}
		}
	}
	return after
}

// Reopen returns the author's statements that were built on a hole, and e
// without their names. Run again, they undo any other meaning that the student gave them.
func (e *Env) Reopen() (_ *Env, statements []*Statement) {
	e = e.with(func(c *Env) {
		for _, o := range e.openings() {
			if len(o.holes()) == 0 {
				statements, c.names = append(statements, o.statement), c.names.Delete(o.name)
			}
		}
	})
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
	if parts := strings.SplitN(b.name, "_", 3); len(parts) > 1 {
		is := func(name string, sort Sort) bool { en := e.live(name); return en != nil && en.term.Sort == sort }
		return (parts[0] == "Id" || is(parts[0], ShapeSort)) && (parts[1] == "" || parts[1] == "1" || is(parts[1], TypeSort))
	}
	_, shadows := e.prelude.Get(b.name)
	return shadows
}

// isVariant reports whether a name alone in a pattern is a variant, and no variable. In an author's
// pattern, a student's variant counts only where it is plainly meant: in a case, and with a capital.
// An importer's variant counts only in a case, and as [firstReading] allows.
func (e *Env) isVariant(name string, inCase bool) bool {
	if en := e.lookup(name); en == nil || en.variant == nil {
		return false
	}
	if e.isImportersVariant(name) && (!inCase || !e.borrowing.allows(name)) {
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
