package engine

import "slices"

// Part is a value that a family of commands keeps in a [Store]. It is a pointer, and
// what it points to does not change once it is in a [State].
type Part interface {
	// IsPart does nothing. It marks the types that are meant to be kept.
	IsPart()
}

// Store holds at most one [Part] of each type. The zero value is empty, and a copy is independent of its original.
type Store struct{ parts []Part }

// Get returns the part of type T, or nil if there is none.
func Get[T Part](s Store) (found T) {
	for _, p := range s.parts {
		if value, ok := p.(T); ok {
			return value
		}
	}
	return found
}

// Put makes value the part of its type. A nil pointer removes that part.
func Put[T Part](s *Store, value T) {
	s.parts = slices.DeleteFunc(slices.Clone(s.parts), func(p Part) bool {
		_, ok := p.(T)
		return ok
	})
	var none T
	if Part(value) != Part(none) {
		s.parts = append(s.parts, value)
	}
}

func (s Store) same(other Store) bool {
	isMissing := func(p Part) bool { return !slices.Contains(other.parts, p) }
	return len(s.parts) == len(other.parts) && !slices.ContainsFunc(s.parts, isMissing)
}
