package repl

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/files"
)

// importEdge says that one file has loaded another. From is "" for the prompt and the command line.
type importEdge struct {
	from, to string
	stale    bool // the file is to be read again by whoever imports it next
	earlier  *importEdge
}

func (e *importEdge) all(yield func(importEdge) bool) {
	for e != nil && yield(*e) {
		e = e.earlier
	}
}

func (e *importEdge) has(file string) bool {
	for edge := range e.all {
		if edge.to == file && !edge.stale {
			return true
		}
	}
	return false
}

func (e *importEdge) with(from, to string) *importEdge {
	for edge := range e.all {
		if edge.from == from && edge.to == to && !edge.stale {
			return e
		}
	}
	return &importEdge{from, to, false, e}
}

// reach returns a file and all that it leads to, without going through another.
func (e *importEdge) reach(file, avoided string) map[string]bool {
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
	below, needed := s.imports.reach(file, ""), s.imports.reach("", file)
	var kept *importEdge
	for edge := range s.imports.all {
		if below[edge.to] && !needed[edge.to] {
			s.env = s.env.Forget(edge.to)
		}
		if !below[edge.from] || needed[edge.from] {
			kept = &importEdge{edge.from, edge.to, edge.stale || below[edge.to], kept}
		}
	}
	s.imports = kept
}

// adoptFile gives the names of a file that has been run to the one, at path from, that asked for it.
func (s *Session) adoptFile(from string, src *lang.Source) {
	s.env, s.imports = s.env.Import(src.Path), s.imports.with(from, src.Path)
}

// findImport returns what an import names: a file beside the importing one, or else a module.
func (c *call) findImport(name string, at lang.Span) (*lang.Source, *lang.Error) {
	from := c.st.Span.Source
	file := beside(from, files.Expand(strings.ReplaceAll(name, `\`, "/")))
	local := !isInside(from) && (files.Exists(file) || files.Exists(file+extension))
	if src := module(name); src != nil && !local {
		return src, c.refuse(src.Path, at)
	}
	if src := module(libraryPrefix + name); src != nil && !local && filepath.Ext(name) == "" {
		return src, nil
	}
	if strings.HasPrefix(name, libraryPrefix) && !local {
		return nil, at.Errorf("the library has no module %s", name).Notef("it has %s", strings.Join(modules(), ", "))
	}
	return c.readFile(c.ctx, file, at)
}

func (c *call) importFile() (result, error) {
	name, at, err := c.st.Path()
	if err != nil {
		return nil, err
	}
	if c.isGiven(name) {
		c.importGiven(name)
		return message{}, nil
	}
	src, missing := c.findImport(name, at)
	if missing != nil {
		return nil, cmp.Or[error](c.ctx.Err(), missing)
	}
	before := c.env
	if !c.imports.has(src.Path) {
		ok, err := c.loadSource(c.ctx, src, at)
		if err != nil {
			return nil, err
		}
		if !ok {
			return nil, reported(src.Name + " has an error, so it was not imported.")
		}
	}
	c.adoptFile(c.st.Span.Source.Path, src)
	if c.atPrompt && len(c.loading) == 0 {
		c.noteReplaced(before)
		return message{"Imported " + src.Name + ". :env lists what there is."}, nil
	}
	return message{}, nil
}

// noteReplaced names what had another meaning before an import.
func (c *call) noteReplaced(before *lang.Env) {
	replaced := slices.DeleteFunc(before.Names(), func(name string) bool { return c.env.Agrees(before, name) })
	if len(replaced) > 0 {
		c.note("The import gave a new meaning to %s.", brief(replaced, 5, ", "))
	}
}
