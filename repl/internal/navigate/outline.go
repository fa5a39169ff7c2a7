package navigate

import (
	"strings"

	"sysrepl/lang"
)

// Heading is an entry of the outline.
type Heading struct {
	Name, Detail string
	Kind         Kind
	At, Whole    Place // of the name, and of all that it heads
	Children     []Heading
}

// Outline returns what the file declares, in order. Variants and fields stand under their type.
func (ix *Index) Outline() (outline []Heading) {
	for i, s := range ix.own {
		if s.Keyword == lang.Law {
			outline = append(outline, Heading{Name: "law " + s.Rest().Brief(), Kind: Law, At: placeOf(s.Word), Whole: placeOf(s.Span)})
		} else if h, ok := plainHeading(s, ix.own[i+1:]); ok {
			outline = append(outline, h)
		} else if len(s.Declared()) > 0 {
			outline = append(outline, ix.headings(s)...)
		}
	}
	return outline
}

// plainHeading spares the checker a statement that has declared one function or
// system. It reads the type from the environment of the next statement.
func plainHeading(s *statement, later []*statement) (Heading, bool) {
	names := s.Declared()
	if len(names) != 1 || len(later) == 0 || later[0].env.Agrees(s.env, names[0].Text) {
		return Heading{}, false
	}
	after, name := later[0].env, names[0].Span
	d, err := after.Find(name)
	if err != nil || d.Term.Sort < lang.FuncSort {
		return Heading{}, false
	}
	h := Heading{Name: name.Text(), Kind: Function, At: placeOf(name), Whole: placeOf(s.Span)}
	h.Detail = lang.Shorten(after.Printer().Typing(d.Term).Type)
	if d.Term.Sort == lang.SystemSort {
		h.Kind = System
	}
	return h, true
}

func (ix *Index) headings(s *statement) (all []Heading) {
	for _, symbol := range ix.inspect(s).Defined {
		h := Heading{Name: ix.textAt(symbol.At), Kind: symbol.Kind, At: symbol.At, Whole: symbol.At}
		if symbol.Kind != Type && symbol.Kind != Shape {
			h.Detail = typeIn(symbol.Describe())
		}
		if len(all) == 0 || symbol.Kind != Variant && symbol.Kind != Field {
			h.Whole = placeOf(s.Span)
			all = append(all, h)
			continue
		}
		parent := &all[len(all)-1]
		if n := len(parent.Children); symbol.Kind == Field && n > 0 && parent.Children[n-1].Kind == Variant {
			parent = &parent.Children[n-1]
			parent.Whole.End = h.At.End
		}
		parent.Children = append(parent.Children, h)
	}
	return all
}

// typeIn returns the type in the first line of a description, or "".
func typeIn(description string) string {
	line, _, _ := strings.Cut(description, "\n")
	_, t, _ := strings.Cut(line, " : ")
	return t
}
