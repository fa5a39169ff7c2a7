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
	for _, s := range ix.own {
		if s.Keyword == lang.Law {
			outline = append(outline, Heading{Name: "law " + s.Rest().Brief(), Kind: Law, At: placeOf(s.Word), Whole: placeOf(s.Span)})
		} else if s.Keyword != lang.Command && s.Keyword != lang.Assertion {
			outline = append(outline, ix.headings(s)...)
		}
	}
	return outline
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
