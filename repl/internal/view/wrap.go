package view

import (
	"strings"

	"github.com/rivo/uniseg"
)

// wrap breaks text at spaces, and inside a word only if it is wider than a line.
func wrap(text string, columns int) (lines []string) {
	columns = max(columns, 4)
	for paragraph := range strings.SplitSeq(text, "\n") {
		if len(paragraph) <= columns {
			lines = append(lines, paragraph)
			continue
		}
		line, used := "", -1
		hang := strings.Repeat(" ", min(columns/2, len(paragraph)-len(strings.TrimLeft(paragraph, " "))))
		for _, word := range words(paragraph, columns/2) {
			w := width(word)
			if used > 0 && used+1+w > columns {
				lines, line, used = append(lines, line), "", -1
				if hang != "" && len(hang)+4+w <= columns {
					line, used = hang+"   ", len(hang)+3 // an indented line goes on further in
				}
			}
			for w > columns {
				head := prefix(word, columns)
				lines, word, w = append(lines, head), word[len(head):], w-width(head)
			}
			if used >= 0 {
				line += " "
			}
			line, used = line+word, used+1+w
		}
		lines = append(lines, line)
	}
	return lines
}

// words splits text at spaces, but keeps a call such as f(a, b) in one piece if it is no longer than most.
func words(text string, most int) (all []string) {
	for parts := strings.Split(text, " "); len(parts) > 0; {
		n := 1
		for word := parts[0]; strings.Count(word, "(") > strings.Count(word, ")"); n++ {
			if n == len(parts) || len(word)+len(parts[n]) >= most {
				n = 1
				break
			}
			word += " " + parts[n]
		}
		all, parts = append(all, strings.Join(parts[:n], " ")), parts[n:]
	}
	return all
}

// prefix returns as much of text as fits the columns.
func prefix(text string, columns int) string {
	for rest := text; rest != ""; {
		_, next, w, _ := uniseg.FirstGraphemeClusterInString(rest, -1)
		columns -= w
		if columns < 0 {
			return text[:len(text)-len(rest)]
		}
		rest = next
	}
	return text
}

// wrapCode breaks a line after an operator or comma, so that it reads back as
// one statement. Of the places in the second half of a line it takes the one
// with the fewest open brackets.
func wrapCode(text string, columns int) (lines []string) {
	if strings.Contains(text, "--") {
		return []string{text}
	}
	indent := ""
	more := text[:len(text)-len(strings.TrimLeft(text, " "))] + "  "
	for {
		fits := len(prefix(text, columns-len(indent)))
		at := -1
		if fits < len(text) {
			at = breakPoint(text, fits)
		}
		if at < 0 {
			return append(lines, indent+text)
		}
		lines, text, indent = append(lines, indent+text[:at]), text[at+1:], more
	}
}

func breakPoint(text string, fits int) int {
	best, least, depth, start := -1, 0, 0, 0
	for i, r := range text {
		switch {
		case i > fits && best >= 0:
			return best
		case strings.ContainsRune("([{⟨⌈", r):
			depth++
		case strings.ContainsRune(")]}⟩⌉", r):
			depth--
		case r == ' ':
			if continues(text[start:i]) && (best < fits/2 || depth <= least) {
				best, least = i, depth
			}
			start = i + 1
		}
	}
	return best
}

func continues(word string) bool {
	return strings.HasSuffix(word, ",") || strings.HasSuffix(word, ";") ||
		word != "" && strings.Contains(" ∘ . × * + ⊗ <*> ⊕ <+> ⊛ <@> → -> ◁ <| = => : | ", " "+word+" ")
}
