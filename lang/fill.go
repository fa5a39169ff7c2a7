package lang

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"sysrepl/lang/internal/syntax"
)

// filling is what a :fill puts in a hole.
type filling struct {
	hole  string
	text  Span
	loose bool // it has an operator that binds less tightly than ∘
}

// Fill carries out :fill ?name = text. It puts the text in the place of that
// hole, and declares anew the definitions that have it and those that use them.
func (e *Env) Fill(ctx context.Context, st *Statement) (_ *Env, refined []Change, err error) {
	hole, text, loose, err := st.Filling()
	if err != nil {
		return nil, nil, err
	}
	f := filling{"?" + hole.Text, text, loose}
	affected := e.builtOn(f.hole)
	if len(affected) == 0 {
		return nil, nil, e.errNoHole(hole.Span, f.hole)
	}
	if err := e.checkOneMeaning(f, affected); err != nil {
		return nil, nil, err
	}
	r := refiller{before: e, after: e, retired: *e.retired(), open: map[*entry]bool{}}
	for _, en := range affected {
		r.open[en] = true
	}
	for _, en := range affected {
		change, err := r.declare(ctx, en, f)
		if err != nil {
			return nil, nil, refused(err, text)
		}
		if slices.Contains(en.holes(), f.hole) && e.isLive(en.symbol) {
			refined = append(refined, change)
		}
	}
	return r.after, refined, nil
}

// builtOn returns the definitions that have a hole or use one that has, oldest first.
func (e *Env) builtOn(hole string) (entries []*entry) {
	found := map[*entry]bool{}
	for _, en := range e.entries() {
		if slices.Contains(en.holes(), hole) || slices.ContainsFunc(en.uses, func(u *entry) bool { return found[u] }) {
			found[en], entries = true, append(entries, en)
		}
	}
	return entries
}

func (e *Env) errNoHole(at Span, hole string) error {
	var known []string
	for _, en := range e.entries() {
		known = append(known, en.holes()...)
	}
	err := at.Errorf("there is no hole %s", hole)
	if near := Nearest(hole, known); near != "" {
		return err.Notef("did you mean %s?", near)
	}
	return err.Notef(":goals lists the open holes, and :undo takes a filling back")
}

// parameters returns the names that the parameters of en are shown with.
func (e *Env) parameters(en *entry) (names []string) {
	if len(en.params) == 0 {
		return nil
	}
	r := e.respell(en)
	for _, p := range en.params {
		names = append(names, r.local(p.name))
	}
	return names
}

// checkOneMeaning refuses a filling with a name that is a parameter where one
// definition has the hole, and is something declared where another has it.
func (e *Env) checkOneMeaning(f filling, affected []*entry) error {
	for _, word := range words(f.text.Text()) {
		var with, without *entry
		for _, en := range affected {
			switch {
			case !e.Has(word) || !slices.Contains(en.holes(), f.hole):
			case slices.Contains(e.parameters(en), word):
				with = en
			default:
				without = en
			}
		}
		if with != nil && without != nil {
			return f.text.Errorf("%s would have two meanings: it is a parameter of %s, but not of %s, and both have %s",
				word, e.nameOf(with.symbol), e.nameOf(without.symbol), f.hole).Notef("give the parameter or one of the holes another name")
		}
	}
	return nil
}

// Hidden returns the declared names in the text of a :fill that are parameters where the hole stands.
func (e *Env) Hidden(st *Statement) (names []string) {
	hole, text, _, err := st.Filling()
	if err != nil {
		return nil
	}
	used := mentions(text.Text())
	for _, en := range e.entries() {
		if !slices.Contains(en.holes(), "?"+hole.Text) {
			continue
		}
		for _, name := range e.parameters(en) {
			if used[name] && e.Has(name) && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

// refiller declares definitions anew, one after the other.
type refiller struct {
	before, after *Env
	retired       retirement      // the primed names of before, which all the texts are written in
	open          map[*entry]bool // what is built on the hole, in its old and its new form
}

func (r *refiller) declare(ctx context.Context, en *entry, f filling) (change Change, err error) {
	pieces := r.before.respell(en).pieces
	for i, p := range pieces {
		if p.name == en {
			pieces[i].text = en.name
		} else if p.hole == f.hole {
			pieces[i].text = f.between(pieces[i-1].text, pieces[i+1].text, i+2 == len(pieces))
		}
	}
	reader, retired := *r.after, r.retired
	reader.retired = func() *retirement { return &retired }
	name := r.before.nameOf(en.symbol)
	for st := range NewSource("<"+name+" after :fill>", joined(pieces)).Statements(nil) {
		st.Doc = en.doc
		declared, changes, err := reader.declare(ctx, st)
		if err != nil {
			return Change{}, err
		}
		change = changes[0]
		made := declared.live(en.name)
		if again := r.recursion(en, made); again != nil {
			return Change{}, st.Span.Errorf("this filling is recursive: %s is built on %s", again.name, f.hole).
				Notef("a definition cannot use itself; to repeat something, use the loop of a system")
		}
		r.open[made] = true
		if r.before.isLive(en.symbol) {
			r.after = declared
		} else { // it stays an old meaning
			r.after = r.after.with(func(c *Env) { c.count = declared.count })
			r.retired.entries = maps.Clone(r.retired.entries)
			r.retired.entries[name] = made
		}
	}
	return change, nil
}

// recursion returns what the filling names, of all that is built on the hole, or nil.
func (r *refiller) recursion(old, filled *entry) *entry {
	had := map[string]int{}
	for _, u := range old.uses {
		if r.open[u] {
			had[u.name]++
		}
	}
	for _, u := range filled.uses {
		if !r.open[u] {
			continue
		}
		if had[u.name] == 0 {
			return u
		}
		had[u.name]--
	}
	return nil
}

// refused moves an error in a refined definition to the text that was to fill the hole.
func refused(err error, text Span) error {
	if e, ok := errors.AsType[*Error](err); ok {
		e.Span, e.Notes = text, append([]Note{e.Span.Line()}, e.Notes...)
	}
	return err
}

// between returns the filling as it has to be written between two texts to stay one expression.
// If last is set, the second text ends the statement.
func (f filling) between(before, after string, last bool) string {
	text := f.text.Text()
	before, after = strings.TrimSpace(ASCII(before)), strings.TrimSpace(ASCII(after))
	opens := strings.ContainsAny(before[max(0, len(before)-1):], "=(,[{<;") || strings.HasSuffix(before, "=>")
	closes := after == "" && last || strings.ContainsAny(after[:min(1, len(after))], "),]}>;|")
	following := strings.TrimLeft(after, "; \t\r\n")
	goesOn := strings.HasPrefix(after, ";") && !strings.HasPrefix(following, "}") && !strings.HasPrefix(following, "|")
	switch {
	case goesOn && isSequence(text):
		return "{ " + text + " }"
	case f.loose && (!opens || !closes), strings.HasPrefix(after, "(") && strings.Contains(ASCII(text), "."), isTuple(text):
		return "(" + text + ")"
	}
	return text
}

// isTuple reports whether text has a comma outside all brackets.
func isTuple(text string) bool {
	d := parseDeclaration("def x = fn x => (" + text + ")")
	return d != nil && d.Body.Kind == syntax.Fn && d.Body.Args[1].Kind == syntax.Parens && len(d.Body.Args[1].Args) > 1
}

// isSequence reports whether text has a semicolon outside all brackets, and more after it.
func isSequence(text string) bool {
	d := parseDeclaration("def x = fn x => { " + text + " }")
	return d != nil && d.Body.Kind == syntax.Fn && d.Body.Args[1].Kind == syntax.Block && len(d.Body.Args[1].Args[0].Args) > 2
}
