package env

import (
	"slices"

	"sysrepl/kernel"
	"sysrepl/lang/internal/syntax"
)

// Entry is one meaning that a name was given.
type Entry struct {
	Name   string
	Symbol *kernel.Symbol
	Order  int // greater than that of all it uses
	Opaque bool
	Broken bool // its declaration failed, so it has no meaning
	Term   Term // in which a hole or a type variable stands for each parameter

	// An entry with parameters, or a part of a loop, is checked anew at each use.
	Params      []*Param
	Declaration *syntax.Declaration
	Scope       *Env

	Law *Law // if it is one; it then has no term, and no name that can be written

	Variants []*Entry // of a type, if they have names
	Variant  *Variant
	Record   *Record            // of a type or a variant, if its fields have names
	Locals   map[string]*Locals // by hole, if it stands among named variables
	Unwired  []Term             // the unfinished parts of a system that cannot be wired yet, which Term leaves out

	Key  string   // the statement's key, by which a repeated declaration is recognised
	Uses []*Entry // what its statement names
	Text []Piece  // its statement; empty if another entry's defines it
	Doc  string

	byStudent bool // a student was the first to declare it
}

// Binding is an entry with the place where it was last declared.
type Binding struct {
	*Entry
	At        syntax.Span
	protected bool           // an author declared it
	home      *syntax.Source // the file that declared it; nil for the prompt
	seenBy    *syntax.Source // the last file to declare or import it itself, and not just see its importer's
}

// Locals is what is known at a hole among named variables: the type that it
// must have, which is nil if it stands for commands, and the variables in scope.
type Locals struct {
	Want  *kernel.Type
	Names []string
	Types []*kernel.Type
}

// Holes returns the holes that are written in the statement of en, each once.
func (en *Entry) Holes() (names []string) {
	for _, p := range en.Text {
		if p.Hole != "" && !slices.Contains(names, p.Hole) {
			names = append(names, p.Hole)
		}
	}
	return names
}

// Param is a parameter, with its argument. While a definition is checked it has
// a placeholder, and takes its sort from its first use.
type Param struct {
	Name string
	Term Term
}
