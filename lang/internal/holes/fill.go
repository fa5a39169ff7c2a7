package holes

import (
	"context"
	"errors"
	"slices"
	"strings"

	"sysrepl/lang/internal/check"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/suggest"
	"sysrepl/lang/internal/syntax"
)

// filling is what a :fill puts in a hole.
type filling struct {
	hole  string
	text  syntax.Span
	loose bool // it has an operator that binds less tightly than ∘
}

// Fill carries out :fill ?name = text. It puts the text in the place of that
// hole, and declares anew the definitions that have it and those that use them.
func Fill(ctx context.Context, e *env.Env, st *syntax.Statement) (_ *env.Env, refined []env.Change, err error) {
	hole, text, loose, err := st.Filling()
	if err != nil {
		return nil, nil, err
	}
	f := filling{"?" + hole.Text, text, loose}
	affected := builtOn(e, f.hole)
	if len(affected) == 0 {
		return nil, nil, errNoHole(e, hole.Span, f.hole)
	}
	if err := checkOneMeaning(e, f, affected); err != nil {
		return nil, nil, err
	}
	r := refiller{before: e, after: e, retired: e.PrimedNames(), open: map[*env.Entry]bool{}}
	for _, en := range affected {
		r.open[en] = true
	}
	for _, en := range affected {
		change, err := r.declare(ctx, en, f)
		if err != nil {
			return nil, nil, refused(err, text)
		}
		if slices.Contains(en.Holes(), f.hole) && e.IsLive(en.Symbol) {
			refined = append(refined, change)
		}
	}
	return r.after, refined, nil
}

// builtOn returns the definitions that have a hole or use one that has, oldest first.
func builtOn(e *env.Env, hole string) (entries []*env.Entry) {
	found := map[*env.Entry]bool{}
	for _, en := range e.Entries() {
		if slices.Contains(en.Holes(), hole) || slices.ContainsFunc(en.Uses, func(u *env.Entry) bool { return found[u] }) {
			found[en], entries = true, append(entries, en)
		}
	}
	return entries
}

func errNoHole(e *env.Env, at syntax.Span, hole string) error {
	var known []string
	for _, en := range e.Entries() {
		known = append(known, en.Holes()...)
	}
	err := at.Errorf("there is no hole %s", hole)
	if near := suggest.Nearest(hole, known); near != "" {
		return err.Suggest(at, near)
	}
	return err.Notef(":goals lists the open holes, and :undo takes a filling back")
}

// checkOneMeaning refuses a filling with a name that is a parameter where one
// definition has the hole, and is something declared where another has it.
func checkOneMeaning(e *env.Env, f filling, affected []*env.Entry) error {
	for _, word := range env.Words(f.text.Text()) {
		var with, without *env.Entry
		for _, en := range affected {
			switch {
			case !e.Has(word) || !slices.Contains(en.Holes(), f.hole):
			case slices.Contains(e.Parameters(en), word):
				with = en
			default:
				without = en
			}
		}
		if with != nil && without != nil {
			return f.text.Errorf("%s would have two meanings: it is a parameter of %s, but not of %s, and both have %s",
				word, e.NameOf(with.Symbol), e.NameOf(without.Symbol), f.hole).Notef("give the parameter or one of the holes another name")
		}
	}
	return nil
}

// Hidden returns the declared names in the text of a :fill that are parameters where the hole stands.
func Hidden(e *env.Env, st *syntax.Statement) (names []string) {
	hole, text, _, err := st.Filling()
	if err != nil {
		return nil
	}
	used := env.Mentions(text.Text())
	for _, en := range e.Entries() {
		if !slices.Contains(en.Holes(), "?"+hole.Text) {
			continue
		}
		for _, name := range e.Parameters(en) {
			if used[name] && e.Has(name) && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

// refiller declares definitions anew, one after the other.
type refiller struct {
	before, after *env.Env
	retired       env.Retirement      // the primed names of before, which all the texts are written in
	open          map[*env.Entry]bool // what is built on the hole, in its old and its new form
}

func (r *refiller) declare(ctx context.Context, en *env.Entry, f filling) (change env.Change, err error) {
	pieces := r.before.Respell(en).Pieces
	for i, p := range pieces {
		if p.Name == en {
			pieces[i].Text = en.Name
		} else if p.Hole == f.hole {
			pieces[i].Text = f.between(pieces[i-1].Text, pieces[i+1].Text, i+2 == len(pieces))
		}
	}
	reader := r.after.WithPrimedNames(r.retired)
	name := r.before.NameOf(en.Symbol)
	for st := range syntax.NewSource("<"+name+" after :fill>", env.Joined(pieces)).Statements(nil) {
		st.Doc = en.Doc
		declared, changes, err := check.DeclareAlone(ctx, reader, st)
		if err != nil {
			return env.Change{}, err
		}
		change = changes[0]
		made := declared.Live(en.Name)
		if again := r.recursion(en, made); again != nil {
			return env.Change{}, st.Span.Errorf("this filling is recursive: %s is built on %s", again.Name, f.hole).
				Notef("a definition cannot use itself; to repeat something, use the loop of a system")
		}
		r.open[made] = true
		if r.before.IsLive(en.Symbol) {
			r.after = declared
		} else { // it stays an old meaning
			r.after = r.after.OrderedAfter(declared)
			r.retired = r.retired.Replacing(name, made)
		}
	}
	return change, nil
}

// recursion returns what the filling names, of all that is built on the hole, or nil.
func (r *refiller) recursion(old, filled *env.Entry) *env.Entry {
	had := map[string]int{}
	for _, u := range old.Uses {
		if r.open[u] {
			had[u.Name]++
		}
	}
	for _, u := range filled.Uses {
		if !r.open[u] {
			continue
		}
		if had[u.Name] == 0 {
			return u
		}
		had[u.Name]--
	}
	return nil
}

// refused moves an error in a refined definition to the text that was to fill the hole.
func refused(err error, text syntax.Span) error {
	if e, ok := errors.AsType[*syntax.Error](err); ok {
		e.Span, e.Notes = text, append([]syntax.Note{e.Span.Line()}, e.Notes...)
	}
	return err
}

// between returns the filling as it has to be written between two texts to stay one expression.
// If last is set, the second text ends the statement.
func (f filling) between(before, after string, last bool) string {
	text := f.text.Text()
	before, after = strings.TrimSpace(syntax.ASCII(before)), strings.TrimSpace(syntax.ASCII(after))
	opens := strings.ContainsAny(before[max(0, len(before)-1):], "=(,[{<;") || strings.HasSuffix(before, "=>")
	closes := after == "" && last || strings.ContainsAny(after[:min(1, len(after))], "),]}>;|")
	following := strings.TrimLeft(after, "; \t\r\n")
	goesOn := strings.HasPrefix(after, ";") && !strings.HasPrefix(following, "}") && !strings.HasPrefix(following, "|")
	switch {
	case goesOn && isSequence(text):
		return "{ " + text + " }"
	case f.loose && (!opens || !closes), strings.HasPrefix(after, "(") && strings.Contains(syntax.ASCII(text), "."), isTuple(text):
		return "(" + text + ")"
	}
	return text
}

// isTuple reports whether text has a comma outside all brackets.
func isTuple(text string) bool {
	d := syntax.ParseDeclaration("def x = fn x => (" + text + ")")
	return d != nil && d.Body.Kind == syntax.Fn && d.Body.Args[1].Kind == syntax.Parens && len(d.Body.Args[1].Args) > 1
}

// isSequence reports whether text has a semicolon outside all brackets, and more after it.
func isSequence(text string) bool {
	d := syntax.ParseDeclaration("def x = fn x => { " + text + " }")
	return d != nil && d.Body.Kind == syntax.Fn && d.Body.Args[1].Kind == syntax.Block && len(d.Body.Args[1].Args[0].Args) > 2
}
