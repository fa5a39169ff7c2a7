package navigate

import (
	"cmp"
	"slices"
	"strings"

	"sysrepl/internal/info"
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
)

// Definition returns where the name at an offset is defined.
func (ix *Index) Definition(offset int) (Place, bool) {
	_, use, ok := ix.useAt(offset)
	if !ok {
		return Place{}, false
	}
	return use.Symbol.At, use.Symbol.At != Place{}
}

// References returns the places of the name at an offset, in order. The others are the indexes of files that may import this one.
func (ix *Index) References(offset int, withDefinition bool, others ...*Index) (places []Place) {
	s, use, ok := ix.useAt(offset)
	if !ok || use.Symbol.At == (Place{}) {
		return nil
	}
	for _, o := range ix.occurrences(s, use.Symbol, others) {
		if withDefinition || o.At != use.Symbol.Family {
			places = append(places, o.At)
		}
	}
	return places
}

// occurrence is a name in its statement.
type occurrence struct {
	info.Use
	in *statement
}

func isLocal(symbol *info.Symbol) bool {
	return symbol.Kind == Local || symbol.Kind == Register || symbol.Kind == Parameter
}

// occurrences returns the uses and the definition of a symbol that was found in s, in order.
func (ix *Index) occurrences(s *statement, symbol *info.Symbol, others []*Index) []occurrence {
	var found []occurrence
	if isLocal(symbol) {
		found = ix.usesIn(s, symbol.Name)
	} else {
		found = ix.named(symbol.Name, others)
	}
	return slices.DeleteFunc(found, func(o occurrence) bool { return o.Symbol.Family != symbol.Family })
}

// named returns every occurrence of a name in order, whatever it means there.
func (ix *Index) named(name string, others []*Index) (found []occurrence) {
	for _, index := range append([]*Index{ix}, others...) {
		for _, s := range index.all {
			if s.mayName(name) {
				found = append(found, index.usesIn(s, name)...)
			}
		}
		for file, text := range index.texts {
			ix.texts[file] = cmp.Or(ix.texts[file], text)
		}
	}
	slices.SortStableFunc(found, func(a, b occurrence) int {
		return cmp.Or(cmp.Compare(a.At.File, b.At.File), cmp.Compare(a.At.Start, b.At.Start))
	})
	return slices.CompactFunc(found, func(a, b occurrence) bool { return a.At == b.At })
}

func (ix *Index) usesIn(s *statement, name string) (found []occurrence) {
	for _, use := range ix.inspect(s).Uses {
		if use.Symbol.Name == name {
			found = append(found, occurrence{use, s})
		}
	}
	return found
}

// mayName is a quick test, which spares the checker most statements. A port joins two names with _.
func (s *statement) mayName(name string) bool {
	isOperator := !strings.ContainsFunc(name, lang.IsNameRune)
	return isOperator || slices.ContainsFunc(engine.NamesIn(s.Span), func(word string) bool {
		return strings.Contains(word, name) ||
			slices.ContainsFunc(strings.Split(word, "_"), func(part string) bool { return lang.Canonical(part) == name })
	})
}
