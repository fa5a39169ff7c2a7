package lang

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"github.com/benbjohnson/immutable"

	"sysrepl/kernel"
	"sysrepl/lang/internal/syntax"
	"sysrepl/stdlib"
)

// entry is one meaning that a name was given.
type entry struct {
	name   string
	symbol *kernel.Symbol
	order  int // greater than that of all it uses
	opaque bool
	broken bool // its declaration failed, so it has no meaning
	term   Term // with holes and variables for the parameters

	// An entry with parameters, or a part of a loop, is checked anew at each use.
	params      []*param
	declaration *syntax.Declaration
	scope       *Env

	variants []*entry // of a type, if they have names
	variant  *variant
	locals   map[string]*locals // by hole, if it stands among named variables

	key  string   // of its statement
	uses []*entry // what its statement names
	text []piece  // its statement; empty if another entry's defines it
	doc  string
}

// binding is an entry with the place where it was last declared.
type binding struct {
	*entry
	at        Span
	protected bool    // an author declared it
	home      *Source // the file that declared it; nil for the prompt
	seenBy    *Source // the file that has it by a declaration or an import of its own
}

type table = *immutable.Map[string, binding]

// Env gives names their meanings. It never changes: a declaration returns a
// new one, so that going back is keeping the old.
type Env struct {
	names, prelude     table
	file               *frame                           // that is being run
	modules            *immutable.Map[string, *module]  // by path
	filed              *immutable.Map[string, []*entry] // every meaning that a file has given to a name
	borrowing          borrowing
	count              int
	broken, incomplete bool
	author             bool // see ByAuthor
	open               *immutable.Map[string, opening]
	retired            func() *retirement
}

func (e *Env) with(change func(*Env)) *Env {
	c := *e
	change(&c)
	c.retired = sync.OnceValue(c.retire)
	return &c
}

// Prelude returns the environment that every session starts with.
func Prelude() *Env { return prelude() }

var prelude = sync.OnceValue(func() *Env {
	empty := immutable.NewMap[string, binding](nil)
	env := (&Env{}).with(func(e *Env) {
		e.names, e.prelude, e.open = empty, empty, immutable.NewMap[string, opening](nil)
		e.file = &frame{imported: immutable.NewMap[string, *Source](nil)}
		e.modules, e.filed = immutable.NewMap[string, *module](nil), immutable.NewMap[string, []*entry](nil)
	})
	text, err := fs.ReadFile(stdlib.Files(), "prelude.sysr")
	if err == nil {
		env, _, err = env.DeclareAll(context.Background(), NewSource("prelude", string(text)))
	}
	if err != nil {
		panic(fmt.Sprintf("the embedded prelude is broken: %v", err))
	}
	return env.with(func(e *Env) { e.prelude, e.names = e.names, empty })
})

// live returns what name means now, or nil.
func (e *Env) live(name string) *entry {
	if b, ok := e.names.Get(name); ok && !e.hides(b) {
		return b.entry
	}
	b, _ := e.prelude.Get(name)
	return b.entry
}

// lookup also finds earlier meanings, by their primed names.
func (e *Env) lookup(name string) *entry {
	found := e.live(name)
	if found == nil && (strings.HasSuffix(name, "'") || strings.HasSuffix(name, "′")) {
		return e.retired().entries[name]
	}
	return found
}

func (e *Env) isLive(s *kernel.Symbol) bool {
	found := e.live(s.Name())
	return found != nil && found.symbol == s
}

func inOrder(t table) (entries []*entry) {
	for it := t.Iterator(); !it.Done(); {
		if _, b, _ := it.Next(); !b.broken {
			entries = append(entries, b.entry)
		}
	}
	slices.SortFunc(entries, byOrder)
	return entries
}

func byOrder(a, b *entry) int { return cmp.Compare(a.order, b.order) }

// Break returns e with the names of a failed declaration marked, so that what
// uses them is not run against an older meaning, nor reported as a fresh error.
func (e *Env) Break(st *Statement) *Env {
	return e.with(func(c *Env) {
		for _, name := range st.Declared() {
			if b, ok := c.names.Get(name.Text); (!ok || b.at.Source != name.Span.Source) && !isReserved(name.Text) && !e.guards(b) {
				c.set(binding{entry: &entry{name: name.Text, broken: true}, at: name.Span, protected: e.author})
			}
		}
		c.incomplete = c.incomplete || st.Keyword == Import // which might have declared any name
		c.broken = c.broken || c.incomplete || len(st.Declared()) > 0
	})
}

// IsBroken reports whether e lacks a declaration that failed.
func (e *Env) IsBroken() bool { return e.broken }

// Has reports whether a name has a meaning.
func (e *Env) Has(name string) bool { return e.lookup(name) != nil }

// Agrees reports whether a name has the same meaning in e as in another environment.
func (e *Env) Agrees(other *Env, name string) bool { return e.live(name) == other.live(name) }

// Names returns all that can be named, sorted.
func (e *Env) Names() []string {
	names := reserved()
	for _, en := range slices.Concat(inOrder(e.prelude), inOrder(e.names)) {
		if !isOperator(en.name) {
			names = append(names, en.name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
