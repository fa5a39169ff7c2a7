// Package suggest finds the name that a misspelt one was meant to be.
package suggest

import (
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"sysrepl/lang/internal/syntax"
)

// Nearest returns the candidate that name is most likely a slip for, or "".
func Nearest(name string, candidates []string) (best string) {
	typed := strings.ToLower(syntax.ASCII(name))
	length := utf8.RuneCountInString(typed)
	if length > 64 {
		return ""
	}
	least := min((length+1)/3, 3) + 1
	for _, candidate := range candidates {
		plain := strings.ToLower(syntax.ASCII(candidate))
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
