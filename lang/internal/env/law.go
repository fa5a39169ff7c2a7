package env

import (
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang/internal/syntax"
)

// A law is an entry like any other, so it is imported, forgotten and saved like one. It is bound
// to a name that nobody can write, made of its statement, the meanings that it uses, and its
// file. So no declaration replaces it, and two files that state it each have their own.

// Law is what the entry of a law has in place of a term.
type Law struct {
	Checked   *kernel.Law
	Variables []string
	identity  string // the same for two statements of one law
}

const lawPrefix = "law "

func isLawName(name string) bool { return strings.HasPrefix(name, lawPrefix) }

// BindLaw returns e with the law that a statement has made.
func (e *Env) BindLaw(st *syntax.Statement, en *Entry) (*Env, []Change, error) {
	var orders []int
	for _, u := range en.Uses {
		orders = append(orders, u.Order)
	}
	en.Law.identity = fmt.Sprintf("%s%q%v", lawPrefix, en.Key, orders)
	en.Name = en.Law.identity + st.Span.Source.Path
	en.Symbol = kernel.NewSymbol(en.Name)
	for _, b := range e.lawBindings() {
		isRepeated := b.Law.identity == en.Law.identity
		if isRepeated && (e.guards(b) || b.protected == e.author && (st.Span.Source.Path == "" || b.At.Source == st.Span.Source)) {
			return e, []Change{{Name: b.Name, Same: true}}, nil
		}
	}
	if err := e.checkLaw(en, st.Rest()); err != nil {
		return nil, nil, err
	}
	return e.Bind(st, []Binding{{Entry: en, At: st.Span}})
}

// lawBindings returns the bindings of laws, oldest first.
func (e *Env) lawBindings() (laws []Binding) {
	if !e.hadLaw {
		return nil
	}
	for it := e.names.Iterator(); !it.Done(); {
		if _, b, _ := it.Next(); b.Law != nil {
			laws = append(laws, b)
		}
	}
	slices.SortFunc(laws, func(a, b Binding) int { return byOrder(a.Entry, b.Entry) })
	return laws
}

func (e *Env) lawsInForce() (entries []*Entry) {
	for _, b := range e.lawBindings() {
		if b.protected || !e.author {
			entries = append(entries, b.Entry)
		}
	}
	return withoutRepeatedLaws(entries)
}

// Laws returns the laws in force, oldest first. For an author, those of a student are not.
func (e *Env) Laws() (laws []*kernel.Law) {
	for _, en := range e.lawsInForce() {
		laws = append(laws, e.renamed(en))
	}
	return laws
}

// renamed returns the law of en, called by its text in today's names.
func (e *Env) renamed(en *Entry) *kernel.Law {
	law, name := en.Law.Checked, e.LawName(en)
	if name == law.Name() {
		return law
	}
	left, right := law.Sides()
	again, err := kernel.NewLaw(name, left, right)
	if err != nil {
		return law
	}
	return again
}

// LawName returns the text of a law on one line, in today's names and without its keyword.
func (e *Env) LawName(en *Entry) string {
	for st := range syntax.NewSource("", e.StatementOf(en)).Statements(nil) {
		return NameOfLaw(st)
	}
	return en.Law.Checked.Name()
}

// NameOfLaw returns what the law that st states is called.
func NameOfLaw(st *syntax.Statement) string {
	return strings.Join(strings.Fields(strings.TrimPrefix(st.OneLine(), st.Word.Text())), " ")
}

// withoutRepeatedLaws keeps only the first entry of a law that several files state.
func withoutRepeatedLaws(entries []*Entry) []*Entry {
	seen := map[string]bool{}
	return slices.DeleteFunc(entries, func(en *Entry) bool {
		if en.Law == nil {
			return false
		}
		isRepeated := seen[en.Law.identity]
		seen[en.Law.identity] = true
		return isRepeated
	})
}

// capturesVariable reports whether name is a variable of the law en, and has been given a meaning.
func (e *Env) capturesVariable(en *Entry, name string) bool {
	return en.Law != nil && slices.Contains(en.Law.Variables, name) && e.Has(name)
}

// IsForeign reports whether a name was declared by one whom the writer of a statement need not
// know of: by the importer of the file that is being run or, for an author, by a student.
func (e *Env) IsForeign(name string) bool {
	b, ok := e.names.Get(name)
	return ok && e.Live(name) == b.Entry && (e.InFile() && !e.owns(b) || e.author && !b.protected)
}

// LawsAbout returns the laws in force that name en, or a definition that is built on it.
func (e *Env) LawsAbout(en *Entry) []*Entry {
	return slices.DeleteFunc(e.lawsInForce(), func(law *Entry) bool { return !slices.Contains(Foundation(law.Uses), en) })
}

// RoleKeyword returns the word that declares a function with a role.
func RoleKeyword(role kernel.Role) string {
	return [...]string{kernel.Required: "opaque", kernel.Pure: "pure", kernel.Effect: "effect", kernel.Fair: "fair"}[role]
}
