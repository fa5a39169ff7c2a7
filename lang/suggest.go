package lang

import (
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the candidate that name is most likely a slip for, or "".
func Nearest(name string, candidates []string) (best string) {
	typed := strings.ToLower(ASCII(name))
	length := utf8.RuneCountInString(typed)
	if length > 64 {
		return ""
	}
	least := min((length+1)/3, 3) + 1
	for _, candidate := range candidates {
		plain := strings.ToLower(ASCII(candidate))
		if gap := utf8.RuneCountInString(plain) - length; gap >= least || -gap >= least {
			continue
		}
		distance := levenshtein.ComputeDistance(typed, plain)
		if distance == 2 && isSwap(typed, plain) {
			distance = 1
		}
		if distance < least || distance == least && best != "" && candidate < best {
			best, least = candidate, distance
		}
	}
	return best
}

// isSwap reports whether a and b differ by the order of two neighbouring letters.
func isSwap(a, b string) bool {
	for i := 0; len(a) == len(b) && i+1 < len(a); i++ {
		if a[i] != b[i] {
			return a[i] == b[i+1] && a[i+1] == b[i] && a[i+2:] == b[i+2:]
		}
	}
	return false
}

// candidates returns names of the given sort, or of any if it is 0.
func (s *scope) candidates(sort Sort) (names []string) {
	const enough = 5000
	all := reserved()
	for name := range s.params {
		all = append(all, name)
	}
	for _, t := range []table{s.env.prelude, s.env.names} {
		for it := t.Iterator(); !it.Done() && len(all) < enough; {
			name, _, _ := it.Next()
			all = append(all, name)
		}
	}
	for _, name := range all {
		if has := s.sortOfName(name); !isOperator(name) && (sort == 0 || has == sort || name == "μ" || s.params[name] != nil) {
			names = append(names, name)
		}
	}
	return names
}

func (s *scope) undefined(name *Expr, sort Sort) *Error {
	err := name.Span.Errorf("%s is not defined", name.Span.Brief())
	err.Premature = true
	near := Nearest(name.Text, s.candidates(sort))
	if near == "" {
		near = Nearest(name.Text, s.candidates(0))
	}
	switch {
	case name.Text == s.defining:
		err.Notef("a definition cannot use itself: only μ repeats, once in each cycle")
	case near != "":
		err.Notef("did you mean %s?", near)
	case sort == TypeSort:
		err.Notef("declare an opaque type with: type %s", name.Span.Brief())
	}
	return err
}

// hintUnderscore adds to err if the port's type x is only the start of a name with _ in it.
func (s *scope) hintUnderscore(x *Expr, err error) error {
	rest := x.Span.Source.Text[x.Span.Start:]
	whole := rest[:len(rest)-len(strings.TrimLeftFunc(rest, IsNameRune))]
	if e, ok := errors.AsType[*Error](err); ok && whole != x.Span.Text() && s.sortOfName(whole) == TypeSort {
		e.Notes = nil
		e.Notef("in a shape _ always begins an output port, so write (%s) in parentheses", whole)
	}
	return err
}
