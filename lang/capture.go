package lang

import (
	"cmp"
	"slices"
	"strings"

	"sysrepl/lang/internal/syntax"
)

// A statement is printed in the names that things have today, and is read back
// among them. Its parameters, variables and registers could then take the place
// of a name that it uses, or be read as variants. Those are given a prime.

// words returns the runs of name characters in a text.
func words(text string) []string {
	all := strings.FieldsFunc(text, func(r rune) bool { return !IsNameRune(r) })
	for i, word := range all {
		all[i] = Canonical(word)
	}
	return all
}

// mentions returns all that could be a name in a text, such as T in Id_T.
func mentions(text string) map[string]bool {
	found := map[string]bool{}
	for _, word := range words(text) {
		found[word] = true
		for part := range strings.SplitSeq(word, "_") {
			found[part] = true
		}
	}
	return found
}

// primed returns name with as many primes as make it new to e and to taken, and adds it to taken.
func (e *Env) primed(name string, taken map[string]bool) string {
	name += "'"
	for taken[name] || e.Has(name) {
		name += "'"
	}
	taken[name] = true
	return name
}

// parseDeclaration returns the first declaration in a text, or nil if it has none.
func parseDeclaration(text string) *syntax.Declaration {
	for st := range NewSource("", text).Statements(nil) {
		if d, err := st.Declaration(); err == nil {
			return d
		}
	}
	return nil
}

// respelling is the statement of an entry, made to mean the same in an environment.
type respelling struct {
	pieces []piece
	locals map[string]string // the new names of those that needed one
}

// local returns what a parameter or variable is called in the statement.
func (r respelling) local(name string) string { return cmp.Or(r.locals[name], name) }

func (e *Env) respell(en *entry) respelling {
	r := respelling{pieces: slices.Clone(en.text), locals: map[string]string{}}
	renamed := map[string]bool{} // the names that the statement did not have
	for i, p := range r.pieces {
		if p.name == nil {
			continue
		}
		if name := e.nameOf(p.name.symbol); name != Canonical(p.text) {
			r.pieces[i].text, renamed[name] = name, true
		}
	}
	if !e.mayCapture(en, renamed) {
		return r
	}
	written := joined(en.text)
	d := parseDeclaration(written)
	if d == nil {
		return r
	}
	finder := localFinder{entry: en}
	for _, x := range append(slices.Clone(d.Heads), d.Annotation, d.Body) {
		finder.visit(x, role{})
	}
	taken := mentions(written)
	slices.SortFunc(finder.found, func(a, b occurrence) int { return cmp.Compare(a.start, b.start) })
	for _, o := range finder.found {
		if r.locals[o.name] == "" && !o.isSide && (renamed[o.name] || o.binds && e.namesVariant(o.name) || o.binds && isSideName(o.name)) {
			r.locals[o.name] = e.primed(o.name, taken)
		}
	}
	for _, o := range slices.Backward(finder.found) {
		name := r.locals[o.name]
		if o.isSide && e.Has(o.name) {
			name = map[string]string{"inl": "κ₁", "inr": "κ₂"}[o.name]
		}
		if text := r.pieces[o.piece].text; name != "" {
			r.pieces[o.piece].text = text[:o.offset] + name + text[o.offset+o.length:]
		}
	}
	return r
}

func isSideName(name string) bool { return name == "inl" || name == "inr" }

func (e *Env) namesVariant(name string) bool {
	en := e.lookup(name)
	return en != nil && en.variant != nil
}

// mayCapture is a quick test, which spares most statements from being parsed again.
func (e *Env) mayCapture(en *entry, renamed map[string]bool) bool {
	for _, p := range en.text {
		if p.name != nil || p.hole != "" || en.opaque {
			continue
		}
		for word := range mentions(p.text) {
			if renamed[word] || e.namesVariant(word) || isSideName(word) && e.Has(word) {
				return true
			}
		}
	}
	return false
}

// occurrence is a place in a statement where a name stands for no entry.
type occurrence struct {
	name                  string
	start                 int // in the statement
	piece, offset, length int
	binds                 bool // it is in a pattern
	isSide                bool // it is the inl or inr of a sum
}

// role is what the surroundings of an expression make of it.
type role struct{ inPattern, applied bool }

// localFinder collects the occurrences in the statement of an entry.
type localFinder struct {
	entry *entry
	found []occurrence
}

func (f *localFinder) visit(x *Expr, r role) {
	if x == nil {
		return
	}
	if x.Kind == syntax.Name || x.Kind == syntax.Number || x.Kind == syntax.Variable {
		f.word(x, r)
	}
	head, argument := application(x)
	for i, arg := range x.Args {
		inPattern := r.inPattern && (x.Kind != syntax.Annotated || i == 0) || hasPatternAt(x, i)
		f.visit(arg, role{inPattern: inPattern, applied: argument != nil && arg == head})
	}
}

func hasPatternAt(x *Expr, operand int) bool {
	switch x.Kind {
	case syntax.Fn, syntax.Arm, syntax.Let, syntax.Receive:
		return operand == 0
	case syntax.Machine:
		return operand == 1
	}
	return false
}

// word records a name, or else the parameters that are joined by ports, as in F_T.
func (f *localFinder) word(x *Expr, r role) {
	isPort := false
	if start := x.Span.Start; f.parameter(x.Text) == nil {
		for part := range strings.SplitSeq(x.Span.Text(), "_") {
			if p := f.parameter(Canonical(part)); p != nil && (p.term.Sort == TypeSort || p.term.Sort == ShapeSort) {
				f.add(occurrence{name: p.name, start: start, length: len(part)})
				isPort = true
			}
			start += len(part) + len("_")
		}
	}
	if !isPort && x.Kind == syntax.Name {
		isSide := r.applied && isSideName(x.Text) && f.parameter(x.Text) == nil
		f.add(occurrence{name: x.Text, start: x.Span.Start, length: len(x.Span.Text()), binds: r.inPattern, isSide: isSide})
	}
}

func (f *localFinder) parameter(name string) *param {
	for _, p := range f.entry.params {
		if p.name == name {
			return p
		}
	}
	return nil
}

// add records o, if it lies within a piece that is plain text.
func (f *localFinder) add(o occurrence) {
	o.offset = o.start
	for i, p := range f.entry.text {
		if o.offset < len(p.text) {
			o.piece = i
			if p.name == nil && o.offset+o.length <= len(p.text) {
				f.found = append(f.found, o)
			}
			return
		}
		o.offset -= len(p.text)
	}
}
