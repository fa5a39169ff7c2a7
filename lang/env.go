package lang

import (
	"sysrepl/kernel"
	"sysrepl/lang/internal/check"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
)

// Env gives names their meanings. It never changes: a declaration returns a
// new one, so that going back is keeping the old.
type Env env.Env

// inner returns e as the packages under internal know it, with the methods that are not public.
func (e *Env) inner() *env.Env { return (*env.Env)(e) }

// Prelude returns the environment that every session starts with.
func Prelude() *Env { return (*Env)(check.Prelude()) }

// Has reports whether a name has a meaning.
func (e *Env) Has(name string) bool { return e.inner().Has(name) }

// Agrees reports whether a name has the same meaning in e as in another environment.
func (e *Env) Agrees(other *Env, name string) bool { return e.inner().Agrees(other.inner(), name) }

// Names returns all that can be named, sorted.
func (e *Env) Names() []string { return e.inner().Names() }

// Laws returns the laws in force, oldest first. For an author, those of a student are not.
func (e *Env) Laws() []*kernel.Law { return e.inner().Laws() }

// Source returns a file that declares all of e, and needs no other file.
func (e *Env) Source() string { return e.inner().Source() }

// Break returns e with the names of a failed declaration marked, so that what
// uses them is not run against an older meaning, nor reported as a fresh error.
func (e *Env) Break(st *Statement) *Env { return (*Env)(e.inner().Break(st)) }

// IsBroken reports whether e lacks a declaration that failed.
func (e *Env) IsBroken() bool { return e.inner().IsBroken() }

// Enter returns e for the statements of a file. If it is sealed, it sees none of its importer's names.
func (e *Env) Enter(src *Source, sealed bool) *Env { return (*Env)(e.inner().Enter(src, sealed)) }

// Leave follows the last statement of a file. It returns to the importer's
// names, to which [Env.Import] can add those of the file.
func (e *Env) Leave(src *Source) *Env { return (*Env)(e.inner().Leave(src)) }

// Import returns e with the names of the file at path, which has been run, and of all that it imports.
func (e *Env) Import(path string) *Env { return (*Env)(e.inner().Import(path)) }

// Forget returns e without what the file at path declared. If the file then
// repeats a declaration unchanged, the name has its old meaning again.
func (e *Env) Forget(path string) *Env { return (*Env)(e.inner().Forget(path)) }

// ByAuthor returns e for the statements of an author, or else of a student.
// What an author declares is protected, unless it is left open: it has a hole
// for the student to fill, or is built on one.
func (e *Env) ByAuthor(author bool) *Env { return (*Env)(e.inner().ByAuthor(author)) }

// Marking returns e for an author's checks, in which no variant of a student's may capture a variable.
func (e *Env) Marking() *Env { return (*Env)(e.inner().Marking()) }

// Asking returns e for a task. A student may declare a fair function only if its solution does.
func (e *Env) Asking(solution []*Statement) *Env {
	var fair []string
	for _, st := range solution {
		if st.Keyword == syntax.FairKeyword {
			fair = append(fair, convertAll(st.Declared(), func(name *Expr) string { return name.Text })...)
		}
	}
	return (*Env)(e.inner().Asking(fair))
}

// WithGivenLaws returns e without the laws that a student has stated.
func (e *Env) WithGivenLaws() *Env { return (*Env)(e.inner().WithGivenLaws()) }

// Reopen returns the author's statements that were built on a hole, and e
// without their names. Run again, they undo any other meaning that the student gave them.
func (e *Env) Reopen() (_ *Env, statements []*Statement) {
	without, statements := e.inner().Reopen()
	return (*Env)(without), statements
}
