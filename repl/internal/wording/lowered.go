package wording

import (
	"slices"

	"sysrepl/kernel"
)

// LoweredNote is the hint for a result that was reached in the language of the paper, from a term that goes beyond it.
const LoweredNote = "Here ==, reads, writes and arithmetic are taken to be calls, and each Map or Fin an opaque type."

// TakesUnit reports whether [GroundedNote] is true of some systems that are made ground together.
// Where there are built-ins, a variable stands for any type, and needs no note.
func TakesUnit(systems ...*kernel.System) bool {
	hasVariable := func(s *kernel.System) bool { return !s.IsGround() }
	return slices.ContainsFunc(systems, hasVariable) && !slices.ContainsFunc(systems, (*kernel.System).HasBuiltin)
}
