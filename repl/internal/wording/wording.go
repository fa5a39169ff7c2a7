// Package wording has the phrases and names that several commands print alike.
package wording

import (
	"fmt"
	"strconv"
	"strings"

	"sysrepl/kernel"
	"sysrepl/lang"
)

// Applied writes a name with its arguments, as in q1(a, b).
func Applied(name string, args []string) string { return name + "(" + strings.Join(args, ", ") + ")" }

// StateName names a state of an automaton as the paper does.
func StateName(index int) string { return fmt.Sprintf("q%d", index) }

// GroundedNote is the hint for a result whose type variables were filled in.
const GroundedNote = "Types that were still variables are taken to be 1."

// AtomNames returns the name of each atom, and gives one to those that have none.
func AtomNames(atoms []*kernel.Value, values *lang.Values) (names []string) {
	for _, atom := range atoms {
		names = append(names, values.Atom(atom.Type(), atom.Number()))
	}
	return names
}

// Brief joins the first few of some items.
func Brief(items []string, most int, separator string) string {
	if len(items) > most+1 {
		return strings.Join(items[:most], separator) + separator + "and " + strconv.Itoa(len(items)-most) + " more"
	}
	return strings.Join(items, separator)
}

// When names a cycle in a sentence. Cycle 0 is the initialization.
func When(cycle int) string {
	if cycle == 0 {
		return "at start-up"
	}
	return fmt.Sprintf("in cycle %d", cycle)
}

// CycleLabel names a cycle in a table.
func CycleLabel(cycle int) string {
	if cycle == 0 {
		return "init"
	}
	return strconv.Itoa(cycle)
}
