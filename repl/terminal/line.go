package terminal

import (
	"strings"
	"unicode/utf8"
)

// line is the text being edited, split at the cursor.
type line struct{ left, right string }

// paste inserts text. If that makes several lines, it returns the first, and
// as overflow everything from the first "\n" on.
func (l line) paste(text string) (first line, overflow string) {
	end := strings.IndexByte(text, '\n')
	if end < 0 {
		return line{l.left + text, l.right}, ""
	}
	return line{left: l.left + text[:end]}, text[end:] + l.right
}

func (l line) deleteForward() line {
	_, size := utf8.DecodeRuneInString(l.right)
	return line{l.left, l.right[size:]}
}

// transpose swaps the runes around the cursor, or the last two at the end of the line.
func (l line) transpose() line {
	_, size := utf8.DecodeRuneInString(l.right)
	left := []rune(l.left + l.right[:size])
	n := len(left)
	if n < 2 {
		return l
	}
	left[n-2], left[n-1] = left[n-1], left[n-2]
	return line{string(left), l.right[size:]}
}

// complete replaces word, which ends at the cursor, by the only candidate, or by
// the common beginning of several if that takes nothing away.
func (l line) complete(word string, candidates []string) line {
	start, found := strings.CutSuffix(l.left, word)
	if !found || len(candidates) == 0 {
		return l
	}
	common := commonPrefix(candidates)
	shorter := utf8.RuneCountInString(common) < utf8.RuneCountInString(word)
	if len(candidates) > 1 && shorter || strings.ContainsFunc(common, unprintable) {
		return l
	}
	return line{start + common, l.right}
}

func commonPrefix(words []string) string {
	prefix := words[0]
	for _, word := range words[1:] {
		for !strings.HasPrefix(word, prefix) {
			_, size := utf8.DecodeLastRuneInString(prefix)
			prefix = prefix[:len(prefix)-size]
		}
	}
	return prefix
}
