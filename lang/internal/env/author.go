package env

import (
	"slices"
	"strings"

	"sysrepl/lang/internal/syntax"
)

// A lesson or a file of checks has an author, whose statements run between
// those of a student. The student cannot change what the author's statements
// mean: not by defining one of their names again, nor by giving a meaning to a
// word that had another without it.

// ByAuthor returns e for the statements of an author, or else of a student.
// What an author declares is protected, unless it is left open: it has a hole
// for the student to fill, or is built on one.
func (e *Env) ByAuthor(author bool) *Env {
	return e.with(func(c *Env) { c.author, c.supervised = author, e.supervised || author })
}

// guards reports whether b may not be changed by whoever is declaring now.
func (e *Env) guards(b Binding) bool { return b.protected && !e.author }

// isGiven reports whether a student is declaring, and an author has declared the name of b.
func (e *Env) isGiven(b Binding) bool {
	_, asked := e.open.Get(b.Name)
	return !e.author && (b.protected || asked)
}

// protect marks a binding of the author's as protected, or else records it as open.
func (e *Env) protect(b *Binding, st *syntax.Statement) {
	if !e.author {
		return
	}
	b.protected = len(b.Holes()) == 0 && !slices.ContainsFunc(b.Uses, e.isOpen)
	if b.protected {
		e.open = e.open.Delete(b.Name)
	} else {
		e.open = e.open.Set(b.Name, opening{b.Entry, st})
	}
}

func (e *Env) isOpen(en *Entry) bool {
	o, _ := e.open.Get(en.Name)
	return o.Entry == en
}

// opening is a definition that an author has left open.
type opening struct {
	*Entry
	statement *syntax.Statement
}

// openings returns what authors have left open, oldest first.
func (e *Env) openings() (all []opening) {
	for it := e.open.Iterator(); !it.Done(); {
		_, o, _ := it.Next()
		all = append(all, o)
	}
	slices.SortFunc(all, func(a, b opening) int { return byOrder(a.Entry, b.Entry) })
	return all
}

// Rebuild completes a student's declaration of name, which turned e into after. If that has replaced
// an open definition, the open ones that are built on it are declared again, where they still fit.
func (e *Env) Rebuild(after *Env, name string, declare func(*Env, *syntax.Statement) (*Env, error)) *Env {
	if _, isOpen := e.open.Get(name); !isOpen || e.author || after.Agrees(e, name) {
		return after
	}
	replaced := func(u *Entry) bool { return e.Live(u.Name) == u && after.Live(u.Name) != u }
	for _, o := range e.openings() {
		if en := e.Live(o.Name); en != nil && !replaced(en) && slices.ContainsFunc(en.Uses, replaced) {
			for st := range syntax.NewSource("<"+en.Name+">", e.StatementOf(en)).Statements(nil) {
				rebuilt, err := declare(after, st)
				if err == nil {
					after = rebuilt
				}
			}
		}
	}
	return after
}

// Reopen returns the author's statements that were built on a hole, and e
// without their names. Run again, they undo any other meaning that the student gave them.
func (e *Env) Reopen() (_ *Env, statements []*syntax.Statement) {
	e = e.with(func(c *Env) {
		for _, o := range e.openings() {
			if len(o.Holes()) == 0 {
				statements, c.names = append(statements, o.statement), c.names.Delete(o.Name)
			}
		}
	})
	return e, statements
}

// hides reports whether b is a student's, and would capture a word of the
// author's: a name from the prelude, or a shape with an output port.
func (e *Env) hides(b Binding) bool {
	if !e.author || b.protected {
		return false
	}
	if _, asked := e.open.Get(b.Name); asked {
		return false
	}
	if parts := strings.SplitN(b.Name, "_", 3); len(parts) > 1 {
		is := func(name string, sort Sort) bool { en := e.Live(name); return en != nil && en.Term.Sort == sort }
		return (parts[0] == "Id" || is(parts[0], ShapeSort)) && (parts[1] == "" || parts[1] == "1" || is(parts[1], TypeSort))
	}
	_, shadows := e.prelude.Get(b.Name)
	return shadows
}

func (b Binding) errProtected(at syntax.Span) error {
	line, _ := b.At.Position()
	return at.Errorf("%s is given, so it cannot have another meaning", b.Name).
		Notef("it is declared at %s:%d; leave this out, or choose another name", b.At.Source.Name, line)
}
