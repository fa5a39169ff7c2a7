// Package env keeps what names mean. An [Entry] is one meaning, a [Binding] ties it
// to a name, and an [Env] holds the bindings. The package decides which meaning a name
// has after a redefinition, in an imported file and in a lesson. It checks no expression.
package env

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"sync"

	"github.com/benbjohnson/immutable"

	"sysrepl/kernel"
	"sysrepl/lang/internal/syntax"
)

type table = *immutable.Map[string, Binding]

// Env gives names their meanings. It never changes: a declaration returns a
// new one, so that going back is keeping the old.
type Env struct {
	names   table              // the user's
	prelude table              // which the user's hide
	count   int                // of the entries so far, which gives each its order
	retired func() *Retirement // worked out when it is first needed

	// If no law or no variant has ever been bound, names need not be searched for one.
	hadLaw, hadVariant bool

	broken     bool // a declaration has failed
	incomplete bool // an import has failed

	file      *frame                           // the file that is being run
	modules   *immutable.Map[string, *module]  // the files that have been run, by path
	filed     *immutable.Map[string, []*Entry] // every meaning that a file has given to a name
	borrowing Borrowing

	marking   bool     // the author wrote for any student, and has not seen this one's variants
	variables []string // a student's variants that the author's patterns take as variables

	author bool                            // an author is declaring; see ByAuthor
	open   *immutable.Map[string, opening] // what authors have left for a student, by name

	supervised bool     // there is an author, so whoever else declares is a student
	askedFair  []string // the fair functions that the student is asked to declare
}

// with returns a changed copy of e.
func (e *Env) with(change func(*Env)) *Env {
	c := *e
	change(&c)
	c.retired = sync.OnceValue(c.retire)
	return &c
}

// put is the one way in which a binding enters the user's names.
func (e *Env) put(b Binding) {
	e.names = e.names.Set(b.Name, b)
	e.hadLaw = e.hadLaw || b.Law != nil
	e.hadVariant = e.hadVariant || b.Variant != nil
}

// Empty returns an environment without names, not even the prelude's.
func Empty() *Env {
	return (&Env{}).with(func(e *Env) {
		e.names = immutable.NewMap[string, Binding](nil)
		e.prelude = e.names
		e.open = immutable.NewMap[string, opening](nil)
		e.file = &frame{imported: immutable.NewMap[string, *syntax.Source](nil)}
		e.modules = immutable.NewMap[string, *module](nil)
		e.filed = immutable.NewMap[string, []*Entry](nil)
	})
}

// AsPrelude returns an environment that has the names of e as its prelude, and none of its own.
func (e *Env) AsPrelude() *Env {
	return e.with(func(c *Env) { c.prelude, c.names = e.names, immutable.NewMap[string, Binding](nil) })
}

// HasPrelude is false only while the prelude itself is being declared.
func (e *Env) HasPrelude() bool { return e.prelude.Len() > 0 }

// LivePrelude returns the prelude's entries that still have their names, oldest first.
func (e *Env) LivePrelude() []*Entry {
	return slices.DeleteFunc(inOrder(e.prelude), func(en *Entry) bool { return !e.IsLive(en.Symbol) })
}

// Live returns what name means now, or nil.
func (e *Env) Live(name string) *Entry {
	if b, ok := e.names.Get(name); ok && !e.hides(b) {
		return b.Entry
	}
	b, _ := e.prelude.Get(name)
	return b.Entry
}

// Lookup is [Env.Live], but it also finds earlier meanings by their primed names.
func (e *Env) Lookup(name string) *Entry {
	found := e.Live(name)
	if found == nil && (strings.HasSuffix(name, "'") || strings.HasSuffix(name, "′")) {
		return e.retired().entries[name]
	}
	return found
}

// PlaceOf returns where an entry was last declared, if it still has its name.
func (e *Env) PlaceOf(en *Entry) (syntax.Span, bool) {
	for _, t := range []table{e.names, e.prelude} {
		if b, ok := t.Get(en.Name); ok && b.Entry == en {
			return b.At, true
		}
	}
	return syntax.Span{}, false
}

// IsLive reports whether the name of a symbol still means that symbol.
func (e *Env) IsLive(s *kernel.Symbol) bool {
	found := e.Live(s.Name())
	return found != nil && found.Symbol == s
}

// inOrder returns the entries of a table that are not broken, oldest first.
func inOrder(t table) (entries []*Entry) {
	for it := t.Iterator(); !it.Done(); {
		if _, b, _ := it.Next(); !b.Broken {
			entries = append(entries, b.Entry)
		}
	}
	slices.SortFunc(entries, byOrder)
	return entries
}

func byOrder(a, b *Entry) int { return cmp.Compare(a.Order, b.Order) }

// Break returns e with the names of a failed declaration marked, so that what
// uses them is not run against an older meaning, nor reported as a fresh error.
func (e *Env) Break(st *syntax.Statement) *Env {
	return e.with(func(c *Env) {
		for _, name := range st.Declared() {
			if b, ok := c.names.Get(name.Text); (!ok || b.At.Source != name.Span.Source) && !IsReserved(name.Text) && !e.guards(b) {
				c.set(Binding{Entry: &Entry{Name: name.Text, Broken: true}, At: name.Span, protected: e.author})
			}
		}
		c.incomplete = c.incomplete || st.Keyword == syntax.ImportKeyword // which might have declared any name
		c.broken = c.broken || c.incomplete || len(st.Declared()) > 0 || st.Keyword == syntax.LawKeyword
	})
}

// IsBroken reports whether e lacks a declaration that failed.
func (e *Env) IsBroken() bool { return e.broken }

// Has reports whether a name has a meaning.
func (e *Env) Has(name string) bool { return e.Lookup(name) != nil }

// Agrees reports whether a name has the same meaning in e as in another environment.
func (e *Env) Agrees(other *Env, name string) bool { return e.Live(name) == other.Live(name) }

// Names returns all that can be named, sorted.
func (e *Env) Names() []string {
	names := Reserved()
	for _, en := range slices.Concat(inOrder(e.prelude), inOrder(e.names)) {
		if !IsOperator(en.Name) && en.Law == nil {
			names = append(names, en.Name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// IsIncomplete reports whether an import has failed, so that any name may be missing.
func (e *Env) IsIncomplete() bool { return e.incomplete }

// BoundNames yields the prelude's names and then the user's, without sorting them.
func (e *Env) BoundNames() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, t := range []table{e.prelude, e.names} {
			for it := t.Iterator(); !it.Done(); {
				name, _, _ := it.Next()
				if !isLawName(name) && !yield(name) {
					return
				}
			}
		}
	}
}

// IsOpaqueType reports whether name means an opaque type.
func (e *Env) IsOpaqueType(name string) bool {
	en := e.Live(name)
	return en != nil && en.Opaque && en.Term.Sort == TypeSort
}
