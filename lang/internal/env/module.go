package env

import (
	"github.com/benbjohnson/immutable"

	"sysrepl/lang/internal/syntax"
)

// A file means the same whoever imports it. Its names are first those that it
// declares or imports, then the prelude's, and only then its importer's. An Env
// always holds the names as the file that is being run sees them, so what that
// file prints or saves needs no special care.

// frame is a file that is being run, or else the prompt.
type frame struct {
	source   *syntax.Source                         // nil for the prompt
	imported *immutable.Map[string, *syntax.Source] // by path: what it has imported, directly or not
	outer    *frame                                 // of the importer
	outside  table                                  // the importer's names, when the file began
}

// module is what a file that has been run gives to those that import it.
type module struct {
	source   *syntax.Source
	bindings map[string]Binding // that it declared or imported
	imported *immutable.Map[string, *syntax.Source]
}

// Enter returns e for the statements of a file. If it is sealed, it sees none of its importer's names.
func (e *Env) Enter(src *syntax.Source, sealed bool) *Env {
	return e.with(func(c *Env) {
		c.file = &frame{source: src, imported: immutable.NewMap[string, *syntax.Source](nil), outer: e.file, outside: e.names}
		if sealed {
			c.names = immutable.NewMap[string, Binding](nil)
			return
		}
		for _, en := range inOrder(e.prelude) {
			if b, ok := e.names.Get(en.Name); ok && !e.isGiven(b) {
				c.names = c.names.Delete(en.Name)
			}
		}
	})
}

// Leave follows the last statement of a file. It returns to the importer's
// names, to which [Env.Import] can add those of the file.
func (e *Env) Leave(src *syntax.Source) *Env {
	if e.file.source != src { // the file has reset the environment
		return e
	}
	m := &module{source: src, bindings: map[string]Binding{}, imported: e.file.imported.Set(src.Path, src)}
	for it := e.names.Iterator(); !it.Done(); {
		if _, b, _ := it.Next(); e.owns(b) {
			m.bindings[b.Name] = b
		}
	}
	return e.with(func(c *Env) {
		c.names, c.file, c.modules = e.file.outside, e.file.outer, e.modules.Set(src.Path, m)
	})
}

// Import returns e with the names of the file at path, which has been run, and of all that it imports.
func (e *Env) Import(path string) *Env {
	m, ok := e.modules.Get(path)
	if !ok {
		return e
	}
	return e.with(func(c *Env) {
		for _, b := range m.bindings {
			if b, ok := e.latest(b); ok && e.admits(b, m) {
				b.protected = b.protected || e.author && !e.isOpen(b.Entry) && len(b.Holes()) == 0
				b.seenBy = e.file.source
				c.put(b)
			}
		}
		file := *e.file
		for it := m.imported.Iterator(); !it.Done(); {
			path, _, _ := it.Next()
			if latest, ok := e.modules.Get(path); ok {
				file.imported = file.imported.Set(path, latest.source)
			}
		}
		c.file = &file
	})
}

// latest returns b as its file has it since it was last loaded, and whether it still does.
func (e *Env) latest(b Binding) (Binding, bool) {
	m, ok := e.modules.Get(b.home.Path)
	if !ok || m.source == b.home {
		return b, true
	}
	fresh, ok := m.bindings[b.Name]
	return fresh, ok
}

// admits reports whether importing m gives b's name the meaning of b.
//
// A file may be imported a second time, after one of its names was given another meaning. If it
// comes by way of another file, the name keeps that meaning. If the import names the file itself,
// the file takes the name back, unless the importing file has declared it.
func (e *Env) admits(b Binding, m *module) bool {
	current, bound := e.names.Get(b.Name)
	earlier, _ := e.file.imported.Get(b.home.Path)
	switch {
	case !bound:
		return true
	case e.guards(current):
		return !e.owns(current) && current.Entry == b.Entry
	case earlier != b.home || !e.owns(current):
		return true
	case e.author && !current.protected: // a student's
		return !e.isOpen(current.Entry) && !e.isOpen(b.Entry)
	}
	declaredHere := current.home == e.file.source && current.At.Source.Strict
	return b.home == m.source && !declaredHere
}

// InFile reports whether a file is being run, and not the prompt.
func (e *Env) InFile() bool { return e.file.outer != nil }

// owns reports whether the file that is being run has declared or imported b.
func (e *Env) owns(b Binding) bool { return b.seenBy == e.file.source }

// set declares a name in the file that is being run.
func (e *Env) set(b Binding) {
	b.home, b.seenBy = e.file.source, e.file.source
	e.put(b)
}

// nearest returns the binding of a name, even if it is an importer's that is out of sight.
func (e *Env) nearest(name string) (Binding, bool) {
	b, ok := e.names.Get(name)
	for f := e.file; !ok && f.outer != nil; f = f.outer {
		b, ok = f.outside.Get(name)
	}
	return b, ok
}

// Forget returns e without what the file at path declared. If the file then
// repeats a declaration unchanged, the name has its old meaning again.
func (e *Env) Forget(path string) *Env {
	return e.with(func(c *Env) { c.names, c.file = e.without(e.names, path), e.frameWithout(e.file, path) })
}

func (e *Env) without(names table, path string) table {
	for it := names.Iterator(); !it.Done(); {
		if name, b, _ := it.Next(); b.At.Source.Path == path && !e.guards(b) {
			names = names.Delete(name)
		}
	}
	return names
}

func (e *Env) frameWithout(f *frame, path string) *frame {
	if _, loaded := e.modules.Get(path); !loaded || f.outer == nil {
		return f
	}
	return &frame{source: f.source, imported: f.imported, outer: e.frameWithout(f.outer, path), outside: e.without(f.outside, path)}
}
