package lang

import (
	"slices"
	"strings"

	"sysrepl/kernel"
)

// retirement names the meanings that have lost their name but are still in use:
// the old f becomes f'. So all that is printed can be read back, and saved.
type retirement struct {
	entries map[string]*entry
	names   map[*kernel.Symbol]string
	used    []*entry // by the user's definitions, and not by the prelude's alone
}

func (e *Env) retire() *retirement {
	seen := map[*entry]bool{}
	r := &retirement{map[string]*entry{}, map[*kernel.Symbol]string{}, e.oldMeanings(inOrder(e.names), seen)}
	prelude := slices.DeleteFunc(inOrder(e.prelude), func(en *entry) bool { return !e.isLive(en.symbol) })
	for _, en := range slices.Concat(r.used, e.oldMeanings(prelude, seen)) {
		prime := "'"
		if isOperator(en.name) {
			prime = "′"
		}
		name := en.name + prime
		for e.live(name) != nil || r.entries[name] != nil {
			name += prime
		}
		r.entries[name], r.names[en.symbol] = en, name
	}
	return r
}

// oldMeanings returns what some entries are built on, that has lost its name and is not yet seen, oldest first.
func (e *Env) oldMeanings(queue []*entry, seen map[*entry]bool) (old []*entry) {
	for ; len(queue) > 0; queue = queue[1:] {
		for _, p := range slices.Concat(queue[0].text, piecesOf(queue[0].uses)) {
			if p.name != nil && !seen[p.name] && !e.isLive(p.name.symbol) {
				seen[p.name], old, queue = true, append(old, p.name), append(queue, p.name)
			}
		}
	}
	slices.SortFunc(old, byOrder)
	return old
}

func isOperator(name string) bool {
	name = strings.TrimRight(name, "′")
	return name == "×" || name == "+"
}

// nameOf returns the name by which something can be written now.
func (e *Env) nameOf(s *kernel.Symbol) string {
	if !e.isLive(s) {
		if name, ok := e.retired().names[s]; ok {
			return name
		}
	}
	return s.Name()
}
