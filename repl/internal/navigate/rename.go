package navigate

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"sysrepl/internal/info"
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
)

// Renamable returns the name at an offset, or why it cannot be renamed.
func (ix *Index) Renamable(offset int) (Place, error) {
	_, use, ok := ix.useAt(offset)
	switch {
	case !ok:
		return Place{}, errors.New("there is no declared name here")
	case use.Symbol.At == Place{}:
		return Place{}, fmt.Errorf("this is an earlier meaning of %s; rename it where it is defined", use.Symbol.Name)
	case engine.Module(use.Symbol.At.File) != nil:
		return Place{}, fmt.Errorf("%s belongs to the library, in %s", use.Symbol.Name, use.Symbol.At.File)
	case !strings.ContainsFunc(use.Symbol.Name, lang.IsNameRune):
		return Place{}, fmt.Errorf("%s is an operator, and no name", use.Symbol.Name)
	}
	return use.At, nil
}

// Rename returns the edits that give the name at an offset another, or why that cannot be done.
// It refuses if any name might come to mean something else.
func (ix *Index) Rename(offset int, name string, others ...*Index) (edits []Edit, err error) {
	if _, err := ix.Renamable(offset); err != nil {
		return nil, err
	}
	if err := checkNewName(name); err != nil {
		return nil, err
	}
	s, use, _ := ix.useAt(offset)
	r := renaming{ix, others, use.Symbol, lang.Canonical(name), ix.occurrences(s, use.Symbol, others)}
	for _, o := range r.found {
		if o.Guessed {
			return nil, fmt.Errorf("the statement at %s cannot be checked, so it is not certain what %s means there", o.position(), r.old.Name)
		}
		edits = append(edits, Edit{o.At, name})
	}
	switch {
	case r.name == r.old.Name: // only the spelling changes
	case isLocal(r.old):
		err = r.checkLocal(s, edits)
	default:
		err = r.checkGlobal()
	}
	if err != nil {
		return nil, err
	}
	return edits, nil
}

func checkNewName(name string) error {
	if !lang.IsName(name) || strings.ContainsFunc(name, func(r rune) bool { return !lang.IsNameRune(r) }) {
		return fmt.Errorf("%q is not a name that can be declared", name)
	}
	if slices.Contains(slices.Concat(lang.Keywords(), notationWords(), builtinTypes()), name) {
		return fmt.Errorf("%s is a word of the language", name)
	}
	return nil
}

// renaming is a symbol with its new name, in the canonical spelling.
type renaming struct {
	ix     *Index
	others []*Index
	old    *info.Symbol
	name   string
	found  []occurrence
}

// position returns FILE:LINE.
func (o occurrence) position() string {
	src := o.in.Span.Source
	line, _ := lang.Span{Source: src, Start: o.At.Start, End: o.At.End}.Position()
	return fmt.Sprintf("%s:%d", src.Name, line)
}

// checkLocal checks the statement with the edits made, and compares what its names refer to.
func (r renaming) checkLocal(s *statement, edits []Edit) error {
	src := s.Span.Source
	text := src.Text[:s.Span.End]
	for _, e := range slices.Backward(edits) {
		text = text[:e.At.Start] + e.Text + text[e.At.End:]
	}
	edited := &lang.Source{Name: src.Name, Path: src.Path, Text: strings.Repeat(" ", s.Span.Start) + text[s.Span.Start:]}
	for st := range edited.Statements(r.ix.commands) {
		before, after := r.ix.inspect(s), ask(s.env, st, nil)
		if before.Failed == after.Failed && slices.Equal(bindings(before), bindings(after)) {
			return nil
		}
	}
	return fmt.Errorf("%s has another meaning here, and the two would be confused", r.name)
}

// bindings returns, for each name in a statement, which of them defines it and which defines its family; or -1.
func bindings(in *info.Info) (all [][2]int) {
	index := map[Place]int{}
	for i, use := range in.Uses {
		index[use.At] = i + 1
	}
	for _, use := range in.Uses {
		all = append(all, [2]int{index[use.Symbol.At] - 1, index[use.Symbol.Family] - 1})
	}
	return all
}

func (r renaming) checkGlobal() error {
	if !slices.ContainsFunc(r.found, func(o occurrence) bool { return o.At == r.old.At }) {
		return fmt.Errorf("%s is defined in %s; rename it there", r.old.Name, r.old.At.File)
	}
	for _, o := range r.found {
		before := o.in.Span.Source.Text[:o.At.Start]
		inPort := r.old.Kind == Shape || strings.HasSuffix(before, "_") || strings.HasSuffix(before, "^")
		if inPort && strings.Contains(r.name, "_") {
			return fmt.Errorf("at %s, the _ in %s would begin an output port", o.position(), r.name)
		}
		if r.old.Kind != Field && o.in.env.Has(r.name) {
			return fmt.Errorf("%s is already defined", r.name)
		}
	}
	for _, o := range r.ix.named(r.name, r.others) {
		if r.clashes(o) {
			return fmt.Errorf("%s has another meaning at %s, and the two would be confused", r.name, o.position())
		}
	}
	for _, o := range r.ix.named(r.old.Name, r.others) {
		if o.Symbol.At == (Place{}) {
			return fmt.Errorf("an earlier meaning of %s is used at %s", r.old.Name, o.position())
		}
		if r.old.Kind != Field && o.At == o.Symbol.At && !isLocal(o.Symbol) && o.in.repeats(r.old.Name) {
			return fmt.Errorf("the declaration of %s at %s repeats that of another file, and the two mean the same", r.old.Name, o.position())
		}
	}
	return nil
}

// clashes reports whether an occurrence of the new name stands in the way.
func (r renaming) clashes(o occurrence) bool {
	switch {
	case r.old.Kind == Field || o.Symbol.Kind == Field:
		return r.old.Kind == o.Symbol.Kind
	case !isLocal(o.Symbol), r.old.Kind == Variant, o.in.Keyword == lang.Law:
		return true // a pattern would take its variable for the variant, and a law for the function
	}
	return slices.ContainsFunc(r.found, func(old occurrence) bool { return placeOf(o.in.Span).Contains(old.At) })
}

// repeats reports whether s declares a name with the meaning that it has already.
func (s *statement) repeats(name string) bool {
	_, changes, _ := s.env.Declare(context.Background(), s.Statement) // one that fails has no changes
	return slices.ContainsFunc(changes, func(c lang.Change) bool { return c.Name == name && c.Same })
}
