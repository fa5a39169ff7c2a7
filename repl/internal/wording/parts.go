package wording

import (
	"cmp"
	"strconv"

	"sysrepl/kernel"
	"sysrepl/lang"
)

// PartNames returns a different name for each part of a network. Parts that
// share a name, or have none, are numbered in order, as in Stage#1 and Stage#2.
func PartNames(w *kernel.Wiring) []string {
	count := map[string]int{}
	for _, part := range w.Parts {
		count[cmp.Or(part.Name(), "part")]++
	}
	names, numbered := make([]string, len(w.Parts)), map[string]int{}
	for i, part := range w.Parts {
		name := cmp.Or(part.Name(), "part")
		names[i] = name
		if count[name] > 1 {
			numbered[name]++
			names[i] += "#" + strconv.Itoa(numbered[name])
		}
	}
	return names
}

// Chosen names the side that a choice, an element of 1 + 1, takes.
func Chosen(choice *kernel.Value) string { return [2]string{"left", "right"}[choice.Side()] }

// Carried returns a value that crosses the outermost port of a shape.
func Carried(port kernel.Shape, v *kernel.Value, values *lang.Values) string {
	if port.IsChoice() {
		return Chosen(v)
	}
	return values.Value(v, port.Carries())
}
