package env

import (
	"cmp"
	"slices"
	"strings"

	"sysrepl/lang/internal/syntax"
)

// A statement is printed in the names that things have today, and is read back
// among them. Its parameters, variables and registers could then take the place
// of a name that it uses, or be read as variants or, in a law, as functions. Those are given a prime.

// Words returns the runs of name characters in a text.
func Words(text string) []string {
	all := strings.FieldsFunc(text, func(r rune) bool { return !syntax.IsNameRune(r) })
	for i, word := range all {
		all[i] = syntax.Canonical(word)
	}
	return all
}

// Mentions returns all that could be a name in a text, such as T in Id_T.
func Mentions(text string) map[string]bool {
	found := map[string]bool{}
	for _, word := range Words(text) {
		found[word] = true
		for part := range strings.SplitSeq(word, "_") {
			found[part] = true
		}
	}
	return found
}

// Primed returns name with as many primes as make it new to e and to taken, and adds it to taken.
func (e *Env) Primed(name string, taken map[string]bool) string {
	name += "'"
	for taken[name] || e.Has(name) {
		name += "'"
	}
	taken[name] = true
	return name
}

// Respelling is the statement of an entry, made to mean the same in an environment.
type Respelling struct {
	Pieces []Piece
	locals map[string]string // the new names of those that needed one
}

// Local returns what a parameter or variable is called in the statement.
func (r Respelling) Local(name string) string { return cmp.Or(r.locals[name], name) }

// Respell returns the statement of en in the names that things have in e.
func (e *Env) Respell(en *Entry) Respelling {
	r := Respelling{Pieces: slices.Clone(en.Text), locals: map[string]string{}}
	renamed := map[string]bool{} // the names that the statement did not have
	for i, p := range r.Pieces {
		if p.Record != nil {
			r.Pieces[i].Text = e.qualified(p)
		}
		if p.Name == nil {
			continue
		}
		if name := e.NameOf(p.Name.Symbol); name != syntax.Canonical(p.Text) {
			r.Pieces[i].Text, renamed[name] = name, true
		}
	}
	if !e.mayCapture(en, renamed) {
		return r
	}
	written := Joined(en.Text)
	d := syntax.ParseDeclaration(written)
	if d == nil {
		return r
	}
	finder := localFinder{entry: en}
	for _, x := range append(slices.Clone(d.Heads), d.Annotation, d.Body) {
		finder.visit(x, role{})
	}
	taken := Mentions(written)
	slices.SortFunc(finder.found, func(a, b occurrence) int { return cmp.Compare(a.start, b.start) })
	for _, o := range finder.found {
		misread := o.binds && (e.namesVariant(o.name) || isSideName(o.name)) || e.capturesVariable(en, o.name)
		if r.locals[o.name] == "" && !o.isDefault && (renamed[o.name] || misread) {
			r.locals[o.name] = e.Primed(o.name, taken)
		}
	}
	for _, o := range slices.Backward(finder.found) {
		name := r.locals[o.name]
		if o.isDefault && e.Has(o.name) {
			name = fixedSpelling(o.name)
		}
		if text := r.Pieces[o.piece].Text; name != "" {
			r.Pieces[o.piece].Text = text[:o.offset] + name + text[o.offset+o.length:]
		}
	}
	return r
}

// fixedSpelling returns the spelling of inl, inr, Map or Fin that no declaration can take over. For another name it is "".
func fixedSpelling(name string) string {
	switch name {
	case "inl":
		return "κ₁"
	case "inr":
		return "κ₂"
	case "Map", "Fin":
		return "@" + name
	}
	return ""
}

func isSideName(name string) bool { return name == "inl" || name == "inr" }

func (e *Env) namesVariant(name string) bool {
	en := e.Lookup(name)
	return en != nil && en.Variant != nil
}

// mayCapture is a quick test, which spares most statements from being parsed again.
func (e *Env) mayCapture(en *Entry, renamed map[string]bool) bool {
	for _, p := range en.Text {
		if p.Name != nil || p.Hole != "" || en.Opaque {
			continue
		}
		for word := range Mentions(p.Text) {
			if renamed[word] || e.capturesVariable(en, word) || e.namesVariant(word) || fixedSpelling(word) != "" && e.Has(word) {
				return true
			}
		}
	}
	return false
}

// Parameters returns the names that the parameters of en are shown with.
func (e *Env) Parameters(en *Entry) (names []string) {
	if len(en.Params) == 0 {
		return nil
	}
	r := e.Respell(en)
	for _, p := range en.Params {
		names = append(names, r.Local(p.Name))
	}
	return names
}
