package printer

import (
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
)

// Definition describes what a name means.
type Definition struct {
	Name      string
	Keyword   string // that declares it
	Head      string // the name with its parameters
	Doc       string
	Statement string // as it was written
	Opaque    bool
	Term      env.Term // with a hole or a variable for each parameter
	Template  bool     // it has parameters
	Entry     *env.Entry
}

// HasHole reports whether d is unfinished. The parameters of a template are no holes.
func (d Definition) HasHole() bool {
	return d.Entry != nil && len(d.Entry.Holes()) > 0 || !d.Template && d.Term.HasHole()
}

// Describe returns the definition of an entry.
func Describe(e *env.Env, en *env.Entry) Definition {
	if en.Law != nil {
		name := e.LawName(en)
		return Definition{Name: name, Keyword: "law", Head: name, Doc: en.Doc, Statement: e.StatementOf(en), Entry: en}
	}
	d := Definition{
		Name: e.NameOf(en.Symbol), Head: Head(e, en), Doc: en.Doc, Statement: e.StatementOf(en),
		Opaque: en.Opaque, Term: en.Term, Template: len(en.Params) > 0, Entry: en,
	}
	d.Keyword = KeywordOf(en)
	if len(en.Text) == 0 {
		d.Statement = e.StatementOf(en.Uses[0])
	}
	return d
}

// KeywordOf returns the word that declares en.
func KeywordOf(en *env.Entry) string {
	switch {
	case en.Term.Sort == env.TypeSort:
		return "type"
	case en.Term.Sort == env.ShapeSort:
		return "shape"
	case en.Term.Sort == env.SystemSort:
		return "system"
	case en.Opaque:
		return env.RoleKeyword(en.Term.Func.Role())
	}
	return "def"
}

// Head returns the name of en with its parameters. A type parameter gets a
// prime if the type of en mentions a declared type of the same name.
func Head(e *env.Env, en *env.Entry) string {
	var params []string
	for _, p := range en.Params {
		params = append(params, p.Name)
	}
	for i, p := range en.Params {
		if p.Term.Sort == env.TypeSort && !en.Term.Sort.IsTypeOrShape() && e.Has(p.Name) {
			typing := New(e).Typing(en.Term)
			if env.Mentions(typing.Type + " " + typing.State)[p.Name] {
				params[i] = e.Primed(p.Name, env.Mentions(strings.Join(params, " ")))
			}
		}
	}
	return HeadOf(e.NameOf(en.Symbol), params)
}

// HeadOf writes a name with parameters, as f(g, h) or f × g.
func HeadOf(name string, params []string) string {
	switch {
	case env.IsOperator(name):
		return strings.Join(params, " "+name+" ")
	case len(params) > 0:
		return name + "(" + strings.Join(params, ", ") + ")"
	default:
		return name
	}
}

// Definitions returns what the user has declared, oldest first.
func Definitions(e *env.Env) []Definition { return describeAll(e, e.Entries()) }

// PreludeDefinitions returns those of the prelude that still have their names.
func PreludeDefinitions(e *env.Env) []Definition {
	return describeAll(e, e.LivePrelude())
}

func describeAll(e *env.Env, entries []*env.Entry) (all []Definition) {
	for _, en := range entries {
		all = append(all, Describe(e, en))
	}
	return all
}

// Definition prints what d stands for, rather than its name.
func (p Printer) Definition(d Definition) string {
	if d.Term.Func != nil {
		return p.write(func(w *writer) {
			f := d.Term.Func.Unwrap()
			if folded := w.fold(f); folded.Kind() == kernel.Named && folded.Symbol().Name() != d.Name {
				f = folded
			}
			w.unfolded(f, loose)
		})
	}
	if d.Term.Type != nil {
		p = p.Expanded()
	}
	return p.Term(d.Term)
}
