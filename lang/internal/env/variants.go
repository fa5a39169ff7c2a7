package env

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"sysrepl/kernel"
)

// IsVariant reports whether a name alone in a pattern is a variant, and no variable. In an author's
// pattern, a student's variant counts only where it is plainly meant: in a case, and with a capital.
// An importer's variant counts only in a case, and as the [Borrowing] of e allows.
func (e *Env) IsVariant(name string, inCase bool) bool {
	if en := e.Lookup(name); en == nil || en.Variant == nil {
		return false
	}
	if e.IsImportersVariant(name) && (!inCase || !e.borrowing.allows(name)) {
		return false
	}
	b, _ := e.names.Get(name)
	return !e.author || b.protected || inCase && IsCapitalized(name) && !slices.Contains(e.variables, name)
}

// Marking returns e for an author's checks, in which no variant of a student's may capture a variable.
func (e *Env) Marking() *Env { return e.with(func(c *Env) { c.marking = true }) }

// MayCapture reports whether name is a student's variant that a pattern of the checks might mean as a variable.
func (e *Env) MayCapture(name string) bool {
	if !e.marking || !e.author {
		return false
	}
	b, _ := e.names.Get(name)
	return !b.protected && e.IsVariant(name, true)
}

// WithVariables returns e for patterns in which the names are variables, though a student has such variants.
func (e *Env) WithVariables(names []string) *Env {
	return e.with(func(c *Env) { c.variables = slices.Concat(e.variables, names) })
}

// IsCapitalized reports whether name begins with a capital, as variants usually do.
func IsCapitalized(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

// Borrowing says which of the importer's variants the patterns of a case may name.
type Borrowing int

// The ways to borrow.
const (
	BorrowCapitalized Borrowing = iota
	BorrowAll
	BorrowNone
)

func (b Borrowing) allows(name string) bool {
	return b == BorrowAll || b == BorrowCapitalized && IsCapitalized(name)
}

// WithBorrowing returns e for patterns that may name the importer's variants in the given way.
func (e *Env) WithBorrowing(way Borrowing) *Env {
	return e.with(func(c *Env) { c.borrowing = way })
}

// IsImportersVariant reports whether name is a variant that the file has neither declared nor imported.
func (e *Env) IsImportersVariant(name string) bool {
	if en := e.Lookup(name); !e.InFile() || en == nil || en.Variant == nil {
		return false
	}
	b, bound := e.names.Get(name)
	return !bound || !e.owns(b)
}

// Owner returns the name of the type with named variants that a name belongs to or is, or "".
func (e *Env) Owner(name string) string {
	switch en := e.Lookup(name); {
	case en != nil && en.Variant != nil:
		return en.Uses[0].Name
	case en != nil && en.Variants != nil:
		return en.Name
	}
	return ""
}

// NumbersVariant reports whether some variant is called by a stem and a number, as an atom would be.
func (e *Env) NumbersVariant(stem string) bool {
	if !e.hadVariant {
		return false
	}
	for it := e.names.Iterator(); !it.Done(); {
		name, b, _ := it.Next()
		if b.Variant != nil && name != stem && strings.TrimRight(name, "0123456789") == stem {
			return true
		}
	}
	return false
}

// Variant makes an entry one of the named variants of a type.
type Variant struct {
	Family []*Entry
	Index  int
	Bare   bool // it holds nothing
}

// VariantsOf returns the named variants of a type, if it was written by a name that has them.
func (e *Env) VariantsOf(t *kernel.Type) []*Entry {
	if alias := t.Alias(); alias != nil {
		if en := e.Lookup(e.NameOf(alias.Name)); en != nil && en.Symbol == alias.Name {
			return en.Variants
		}
	}
	return nil
}
