// Package navigate answers an editor's questions about a file: what is this, where is it
// defined and used, and what can be typed here. It knows no protocol. An offset counts
// the bytes of the Text of a [lang.Source].
package navigate

import (
	"context"

	"sysrepl/internal/info"
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
)

// Place is a stretch of a file. Its File is the Path of the source, or else its Name.
type Place = info.Place

// Index is what was learnt from running one file, with its imports. It is not safe for concurrent use.
type Index struct{}

// New returns an empty index for a file.
func New(src *lang.Source, commands engine.Table) *Index { return &Index{} }

// Context returns the context under which the file is to be run.
func (ix *Index) Context(ctx context.Context) context.Context { return ctx }

// Before is told of each statement that is reached, even if it is then skipped, and of the environment there.
func (ix *Index) Before(st *lang.Statement, env *lang.Env) {}

// Text returns the text of a file that a [Place] names.
func (ix *Index) Text(file string) string { return "" }

// Hover is what is to be said of a stretch of the file.
type Hover struct {
	At   Place
	Code string // in the language
	Doc  string // plain prose
}

// Hover describes the name, or else the smallest expression, at an offset.
func (ix *Index) Hover(offset int) (Hover, bool) { return Hover{}, false }

// Definition returns where the name at an offset is defined.
func (ix *Index) Definition(offset int) (Place, bool) { return Place{}, false }

// References returns the places of the name at an offset, in order. The others are the indexes of files that may import this one.
func (ix *Index) References(offset int, withDefinition bool, others ...*Index) []Place { return nil }

// Edit replaces a stretch of a file.
type Edit struct {
	At   Place
	Text string
}

// Renamable returns the name at an offset, or why it cannot be renamed.
func (ix *Index) Renamable(offset int) (Place, error) { return Place{}, nil }

// Rename returns the edits that give the name at an offset another, or why that cannot be done.
func (ix *Index) Rename(offset int, name string, others ...*Index) ([]Edit, error) { return nil, nil }

// Kind tells what a name or a completion is.
type Kind uint8

// The kinds.
const (
	Type Kind = iota
	Shape
	Function
	System
	Variant
	Field
	Parameter
	Local
	Register
	Law
	Keyword
	Module
	Command
	Symbol
)

// Heading is an entry of the outline.
type Heading struct {
	Name, Detail string
	Kind         Kind
	At, Whole    Place // of the name, and of all that it heads
	Children     []Heading
}

// Outline returns what the file declares, in order.
func (ix *Index) Outline() []Heading { return nil }

// Completion is something that can be typed.
type Completion struct {
	Label       string // what is listed, and matched against what was typed
	Edit        Edit
	Kind        Kind
	Detail, Doc string
}

// Complete returns what can be typed at an offset, best first.
func (ix *Index) Complete(offset int) []Completion { return nil }

// Fix is a change that is likely to mend an error.
type Fix struct {
	Title string
	Edit  Edit
}

// Fixes returns the changes that an error or a warning proposes.
func Fixes(err *lang.Error) []Fix { return nil }
