// Package navigate answers an editor's questions about a file: what is this, where is it
// defined and used, and what can be typed here. It knows no protocol. An offset counts
// the bytes of the Text of a [lang.Source].
//
// Running the file only leaves each statement with its environment in an [Index]. When a
// question is about a statement, the checker goes through that one again, and takes notes.
package navigate

import (
	"cmp"
	"context"
	"slices"

	"sysrepl/internal/info"
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
)

// Place is a stretch of a file. Its File is the Path of the source, or else its Name.
type Place = info.Place

// Edit replaces a stretch of a file.
type Edit struct {
	At   Place
	Text string
}

// Kind tells what a name or a completion is.
type Kind = info.Kind

// The kinds of names.
const (
	Type      = info.Type
	Shape     = info.Shape
	Function  = info.Function
	System    = info.System
	Variant   = info.Variant
	Field     = info.Field
	Parameter = info.Parameter
	Local     = info.Local
	Register  = info.Register
)

// The kinds of what is no name.
const (
	Law = info.Kinds + iota
	Keyword
	Module
	Command
	Symbol
)

// Index is what was learnt from running one file, with its imports. It is not safe for concurrent use.
type Index struct {
	src      *lang.Source
	commands engine.Table
	own      []*statement // of the file itself, in order
	all      []*statement // also those of its imports
	texts    map[string]string
}

// statement is a statement with the environment before it.
type statement struct {
	*lang.Statement
	env  *lang.Env
	info *info.Info // once it has been asked for
}

// New returns an empty index for a file.
func New(src *lang.Source, commands engine.Table) *Index {
	return &Index{src: src, commands: commands, texts: map[string]string{fileOf(src): src.Text}}
}

// Before is to be told of each statement that is reached, even if it is then skipped, and of the environment there.
func (ix *Index) Before(st *lang.Statement, env *lang.Env) {
	s := &statement{Statement: st, env: env}
	ix.all = append(ix.all, s)
	if fileOf(st.Span.Source) == fileOf(ix.src) {
		ix.own = append(ix.own, s)
	} else {
		ix.texts[fileOf(st.Span.Source)] = st.Span.Source.Text
	}
}

// Text returns the text of a file that a [Place] names.
func (ix *Index) Text(file string) string { return ix.texts[file] }

func fileOf(src *lang.Source) string { return cmp.Or(src.Path, src.Name) }

func placeOf(at lang.Span) Place { return Place{File: fileOf(at.Source), Start: at.Start, End: at.End} }

func (ix *Index) textAt(at Place) string { return ix.texts[at.File][at.Start:at.End] }

// latest returns the last statement that begins at or before an offset, or nil.
func (ix *Index) latest(offset int) *statement {
	for _, s := range slices.Backward(ix.own) {
		if s.Span.Start <= offset {
			return s
		}
	}
	return nil
}

// inspect returns what the checker knows of a statement.
func (ix *Index) inspect(s *statement) *info.Info {
	if s.info == nil {
		s.info = ask(s.env, s.Statement, nil)
		for file, text := range s.info.Texts {
			ix.texts[file] = cmp.Or(ix.texts[file], text)
		}
	}
	return s.info
}

// ask has the checker describe a statement. The checker's limits bound the work.
func ask(env *lang.Env, st *lang.Statement, cursor *int) *info.Info {
	in := &info.Info{Cursor: cursor}
	_, _, _ = env.Declare(info.With(context.Background(), in), st) // which fails only if the context ends
	return in
}

// useAt returns the name at an offset, or else the one that ends there, with its statement.
func (ix *Index) useAt(offset int) (*statement, info.Use, bool) {
	if s := ix.latest(offset); s != nil {
		for _, use := range slices.Backward(ix.inspect(s).Uses) {
			if use.At.Touches(offset) {
				return s, use, true
			}
		}
	}
	return nil, info.Use{}, false
}
