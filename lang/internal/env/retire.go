package env

import (
	"maps"
	"slices"

	"sysrepl/kernel"
)

// Retirement names the meanings that have lost their name but are still in use:
// the old f becomes f'. So all that is printed can be read back, and saved.
type Retirement struct {
	entries map[string]*Entry
	names   map[*kernel.Symbol]string
	used    []*Entry // by the user's definitions, and not by the prelude's alone
}

func (e *Env) retire() *Retirement {
	seen := map[*Entry]bool{}
	r := &Retirement{map[string]*Entry{}, map[*kernel.Symbol]string{}, e.oldMeanings(inOrder(e.names), seen)}
	for _, en := range slices.Concat(r.used, e.oldMeanings(e.LivePrelude(), seen)) {
		prime := "'"
		if IsOperator(en.Name) {
			prime = "′"
		}
		name := en.Name + prime
		for e.Live(name) != nil || r.entries[name] != nil {
			name += prime
		}
		r.entries[name], r.names[en.Symbol] = en, name
	}
	return r
}

// oldMeanings returns what some entries are built on, that has lost its name and is not yet seen, oldest first.
func (e *Env) oldMeanings(queue []*Entry, seen map[*Entry]bool) (old []*Entry) {
	for ; len(queue) > 0; queue = queue[1:] {
		for _, p := range slices.Concat(queue[0].Text, piecesOf(queue[0].Uses)) {
			if p.Name != nil && !seen[p.Name] && !e.IsLive(p.Name.Symbol) {
				seen[p.Name], old, queue = true, append(old, p.Name), append(queue, p.Name)
			}
		}
	}
	slices.SortFunc(old, byOrder)
	return old
}

// NameOf returns the name by which something can be written now.
func (e *Env) NameOf(s *kernel.Symbol) string {
	if !e.IsLive(s) {
		if name, ok := e.retired().names[s]; ok {
			return name
		}
	}
	return s.Name()
}

// PrimedNames returns the old meanings that e knows by primed names.
func (e *Env) PrimedNames() Retirement { return *e.retired() }

// WithPrimedNames returns e for reading a text that was written with the primed names of another environment.
func (e *Env) WithPrimedNames(r Retirement) *Env {
	c := *e
	c.retired = func() *Retirement { return &r }
	return &c
}

// Replacing returns r with another meaning for a primed name.
func (r Retirement) Replacing(name string, en *Entry) Retirement {
	r.entries = maps.Clone(r.entries)
	r.entries[name] = en
	return r
}

// OrderedAfter returns e such that its next entries come after all those of a later environment.
func (e *Env) OrderedAfter(later *Env) *Env {
	return e.with(func(c *Env) { c.count = later.count })
}
