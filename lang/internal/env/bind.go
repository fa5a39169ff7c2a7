package env

import (
	"slices"

	"sysrepl/lang/internal/syntax"
)

// Change tells what a declaration did to a name.
type Change struct {
	Name string
	Same bool // it repeated what the name meant
	old  *Entry
}

// Redefined reports whether the name had another meaning before.
func (c Change) Redefined() bool { return c.old != nil && !c.Same }

// Bind returns e with the meanings that a statement has made.
func (e *Env) Bind(st *syntax.Statement, made []Binding) (after *Env, changes []Change, err error) {
	after = e.with(func(c *Env) { changes, err = c.bind(st, made) })
	return after, changes, err
}

// bind gives names their meanings. It keeps the entry of a name whose declaration is unchanged.
func (e *Env) bind(st *syntax.Statement, made []Binding) (changes []Change, err error) {
	for i, b := range made {
		current, bound := e.nearest(b.Name)
		if bound && current.At.Source == b.At.Source && (b.At.Source.Strict || slices.Contains(made[:i], current)) {
			line, _ := current.At.Position()
			return nil, b.At.Errorf("%s is defined twice; the first is on line %d", b.Name, line)
		}
		change := Change{Name: b.Name}
		if bound && !current.Broken {
			change.old = current.Entry
		}
		for j, u := range b.Uses { // an earlier name of this statement may have kept its entry
			if u.Order == 0 {
				b.Uses[j] = e.Live(u.Name)
			}
		}
		if b.Variant != nil { // a type that was repeated brings back its own variants
			b.Entry = b.Uses[0].Variants[b.Variant.Index]
		}
		before := e.filedAs(b)
		isRepeated := change.old != nil && b.repeats(change.old)
		if err := e.checkKind(b, change.old); err != nil && !isRepeated {
			return nil, err
		}
		switch {
		case isRepeated:
			b.Entry, change.Same = change.old, true
			if b.At.Source.Path == "" && !b.At.Source.Strict || e.guards(current) {
				b.At, b.protected = current.At, current.protected
			}
		case e.guards(current):
			return nil, current.errProtected(b.At)
		case before != nil:
			b.Entry = before
		case b.Order == 0:
			e.count++
			b.Order, b.byStudent = e.count, e.isStudents()
		}
		e.protect(&b, st)
		e.set(b)
		e.record(b)
		made[i], _ = e.names.Get(b.Name)
		changes = append(changes, change)
	}
	return changes, nil
}

// filedAs returns the meaning that b repeats, if b is in a file and some file has declared the
// same. So two files agree on a name, whatever was loaded between them.
func (e *Env) filedAs(b Binding) *Entry {
	earlier, _ := e.filed.Get(b.Name)
	if i := slices.IndexFunc(earlier, b.repeats); i >= 0 && b.At.Source.Path != "" {
		return earlier[i]
	}
	return nil
}

// record keeps the meaning of b for [Env.filedAs].
func (e *Env) record(b Binding) {
	if earlier, _ := e.filed.Get(b.Name); b.At.Source.Path != "" && !slices.Contains(earlier, b.Entry) {
		e.filed = e.filed.Set(b.Name, append(slices.Clip(earlier), b.Entry))
	}
}

// repeats reports whether en declares the same as old, from the same entries.
func (en *Entry) repeats(old *Entry) bool {
	switch {
	case old.Broken || en.Opaque != old.Opaque || en.Term.Sort != old.Term.Sort:
		return false
	case en.Opaque && en.Term.Sort == FuncSort:
		f, g := en.Term.Func, old.Term.Func
		return f.Role() == g.Role() && f.Dom().Equal(g.Dom()) && f.Cod().Equal(g.Cod())
	}
	return en.Key == old.Key && slices.Equal(en.Uses, old.Uses)
}

// Successors tells what became of a name's old meaning: the name it has now,
// and the definitions that still use it. Both are empty if nothing does.
func (e *Env) Successors(c Change) (name string, users []string) {
	name = e.retired().names[c.old.Symbol]
	if name == "" {
		return "", nil
	}
	tainted := map[*Entry]bool{c.old: true}
	for _, en := range e.Entries() {
		if slices.ContainsFunc(en.Uses, func(u *Entry) bool { return tainted[u] }) {
			tainted[en] = true
			if en.Law != nil {
				users = append(users, "the law "+e.LawName(en))
			} else if e.IsLive(en.Symbol) {
				users = append(users, en.Name)
			}
		}
	}
	return name, users
}
