package engine

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/files"
	"sysrepl/repl/internal/wording"
)

// Imports is a list, latest first, of which file has loaded which. Nil is the empty list.
// Files go by their identities, and "" stands for the prompt and the command line.
type Imports struct {
	from, to string
	stale    bool // the file is to be read again by whoever imports it next
	earlier  *Imports
}

func (e *Imports) all(yield func(Imports) bool) {
	for e != nil && yield(*e) {
		e = e.earlier
	}
}

// Files yields each file that has been loaded, once for each file that asked for it.
func (e *Imports) Files(yield func(string) bool) {
	for edge := range e.all {
		if !yield(edge.to) {
			return
		}
	}
}

// Has reports whether a file has been loaded, and need not be read again.
func (e *Imports) Has(file string) bool {
	for edge := range e.all {
		if edge.to == file && !edge.stale {
			return true
		}
	}
	return false
}

func (e *Imports) with(from, to string) *Imports {
	for edge := range e.all {
		if edge.from == from && edge.to == to && !edge.stale {
			return e
		}
	}
	return &Imports{from, to, false, e}
}

// Reaches reports whether one file imports another, directly or not.
func (e *Imports) Reaches(from, to string) bool { return e.reach(from, "")[to] }

// reach returns a file and all that it imports, directly or not, by ways that do not pass through the avoided file.
func (e *Imports) reach(file, avoided string) map[string]bool {
	reached := map[string]bool{file: true}
	for size := 0; size < len(reached); {
		size = len(reached)
		for edge := range e.all {
			if reached[edge.from] && edge.to != avoided {
				reached[edge.to] = true
			}
		}
	}
	return reached
}

// release prepares to load a file again. All that it imports is to be read
// anew, and what nothing else imports is forgotten unless it is imported again.
func (s *Session) release(file string) {
	below, needed := s.Imports.reach(file, ""), s.Imports.reach("", file)
	var kept *Imports
	for edge := range s.Imports.all {
		if below[edge.to] && !needed[edge.to] {
			s.Env = s.Env.Forget(edge.to)
		}
		if !below[edge.from] || needed[edge.from] {
			kept = &Imports{edge.from, edge.to, edge.stale || below[edge.to], kept}
		}
	}
	s.Imports = kept
}

// adoptFile makes the names of src, which has been run, visible, and records that the file at path from imports it.
func (s *Session) adoptFile(from string, src *lang.Source) {
	s.Env, s.Imports = s.Env.Import(src.Path), s.Imports.with(from, src.Path)
}

// findImport returns what an import names: a file beside the importing one, or else a module.
func (c *Call) findImport(name string, at lang.Span) (*lang.Source, *lang.Error) {
	from := c.Statement.Span.Source
	file := Beside(from, files.Expand(strings.ReplaceAll(name, `\`, "/")))
	local := !isInside(from) && (c.Session.Exists(file) || c.Session.Exists(file+Extension))
	if src := Module(name); src != nil && !local {
		return src, c.Session.Policy.refuse(src.Path, at)
	}
	if src := Module(LibraryPrefix + name); src != nil && !local && filepath.Ext(name) == "" {
		return src, nil
	}
	if strings.HasPrefix(name, LibraryPrefix) && !local {
		return nil, at.Errorf("the library has no module %s", name).Notef("it has %s", strings.Join(Modules(), ", "))
	}
	return c.Session.ReadFile(c.Ctx, file, at)
}

func (c *Call) importFile() (Result, error) {
	name, at, err := c.Statement.Path()
	if err != nil {
		return nil, err
	}
	if c.Session.ImportProvided(name) {
		return Message{}, nil
	}
	src, missing := c.findImport(name, at)
	if missing != nil {
		return nil, cmp.Or[error](c.Ctx.Err(), missing)
	}
	before := c.Env
	if !c.Imports.Has(src.Path) {
		ok, err := c.Session.loadSource(c.Ctx, src, at)
		if err != nil {
			return nil, err
		}
		if !ok {
			return nil, ReportedError(src.Name + " has an error, so it was not imported.")
		}
	}
	c.Session.adoptFile(c.Statement.Span.Source.Path, src)
	if c.AtPrompt && len(c.Session.Loading) == 0 {
		c.noteReplaced(before)
		return Message{"Imported " + src.Name + ". :env lists what there is."}, nil
	}
	return Message{}, nil
}

// noteReplaced names what had another meaning before an import.
func (c *Call) noteReplaced(before *lang.Env) {
	replaced := slices.DeleteFunc(before.Names(), func(name string) bool { return c.Env.Agrees(before, name) })
	if len(replaced) > 0 {
		c.Note("The import gave a new meaning to %s.", wording.Brief(replaced, 5, ", "))
	}
}
