package env

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang/internal/syntax"
)

// A law or a fair function rules interpretations out, and if none is left, every claim holds.
// So only an author's count in a judgement. A student may state laws about what is wholly their
// own, which [Env.Laws] keeps from the author, and may declare a fair function only when asked.

// isStudents reports whether a student is declaring, and not an author or the user of a plain session.
func (e *Env) isStudents() bool { return e.supervised && !e.author }

// Asking returns e for a task whose solution declares these fair functions, so that a student may.
func (e *Env) Asking(fair []string) *Env {
	return e.with(func(c *Env) { c.supervised, c.askedFair = true, fair })
}

// WithGivenLaws returns e without the laws that a student has stated.
func (e *Env) WithGivenLaws() *Env {
	return e.with(func(c *Env) {
		for _, b := range e.lawBindings() {
			if !b.protected {
				c.names = c.names.Delete(b.Name)
			}
		}
	})
}

// Foundation returns some entries and all that they are built on, each once and nearest first.
func Foundation(entries []*Entry) (all []*Entry) {
	seen := map[*Entry]bool{}
	for queue := slices.Clone(entries); len(queue) > 0; queue = queue[1:] {
		if en := queue[0]; !seen[en] {
			seen[en], all, queue = true, append(all, en), append(queue, en.Uses...)
		}
	}
	return all
}

// given returns what authors have declared or built on, even if it is an importer's and out of sight.
func (e *Env) given() map[*Entry]bool {
	tables := []table{e.names}
	for f := e.file; f.outer != nil; f = f.outer {
		tables = append(tables, f.outside)
	}
	var declared []*Entry
	for _, t := range tables {
		for it := t.Iterator(); !it.Done(); {
			if _, b, _ := it.Next(); b.protected {
				declared = append(declared, b.Entry)
			}
		}
	}
	for _, o := range e.openings() {
		declared = append(declared, o.Entry)
	}
	given := map[*Entry]bool{}
	for _, en := range Foundation(declared) {
		given[en] = true
	}
	return given
}

// checkLaw returns an error if whoever is declaring may not state the law en.
func (e *Env) checkLaw(en *Entry, at syntax.Span) error {
	if !e.supervised {
		return nil
	}
	foundation := Foundation(en.Uses)
	if e.author {
		return e.checkAuthorsLaw(foundation, at)
	}
	given := e.given()
	for _, u := range foundation {
		if u.Opaque && given[u] {
			return at.Errorf("%s is given, so a student cannot state a law about it", e.NameOf(u.Symbol)).
				Notef("the answer has to be right under the given laws alone")
		}
	}
	if !slices.ContainsFunc(foundation, (*Entry).isOpaqueFunction) {
		return at.Errorf("a student can state a law only about their own opaque functions, and this has none")
	}
	return nil
}

// checkAuthorsLaw refuses a law that rests on a student's work, who could then choose what it says.
func (e *Env) checkAuthorsLaw(foundation []*Entry, at syntax.Span) error {
	for _, u := range foundation {
		if b, _ := e.nearest(u.Name); u.byStudent && (b.Entry != u || !b.protected) {
			return at.Errorf("%s is the student's, so a given law cannot be about it", e.NameOf(u.Symbol)).
				Notef("declare it before this law, so that it is given too")
		}
	}
	return nil
}

func (en *Entry) isOpaqueFunction() bool { return en.Opaque && en.Term.Sort == FuncSort }

// checkKind returns an error if a student may not declare b with its kind. Old is what it replaces, or nil.
func (e *Env) checkKind(b Binding, old *Entry) error {
	if !e.isStudents() || !b.isOpaqueFunction() {
		return nil
	}
	role := b.Term.Func.Role()
	if old != nil && old.isOpaqueFunction() && old.Term.Func.Role() != role && e.given()[old] {
		return b.At.Errorf("%s is given as %s, so a student cannot change its kind", b.Name, RoleKeyword(old.Term.Func.Role()))
	}
	if role == kernel.Fair && !slices.Contains(e.askedFair, b.Name) {
		return b.At.Errorf("a student cannot declare a fair function").
			Notef("it would rule runs out, and the answer has to be right in all that the given functions allow")
	}
	return nil
}
