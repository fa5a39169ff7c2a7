package engine

import (
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/files"
)

// Complete returns the end of before that Tab would replace, and what could replace it.
func (s *Session) Complete(before string) (word string, candidates []string) {
	line := strings.TrimLeft(before, " ")
	word = line[len(strings.TrimRightFunc(line, lang.IsNameRune)):]
	head := strings.TrimSuffix(line, word)
	name, operand, _ := strings.Cut(strings.TrimPrefix(line, ":"), " ")
	var c *Command
	if found := s.Commands.Matching(name); strings.HasPrefix(line, ":") && len(found) == 1 {
		c = found[0]
	}
	operand = strings.TrimLeft(operand, " ")
	switch {
	case head == ":":
		return word, Starting(word, s.Commands.Names())
	case c != nil && strings.HasSuffix(head, " --"):
		return "--" + word, Starting("--"+word, c.optionNames())
	case c != nil && c.Takes == Path:
		word = strings.TrimPrefix(strings.TrimPrefix(operand, "--force "), `"`)
		candidates = files.Complete(word, Extension)
		if candidates == nil && word != "" {
			candidates = Starting(word, Modules())
		}
		return word, candidates
	case c != nil && c.Complete != nil:
		return operand, c.Complete(operand)
	case strings.HasSuffix(head, `\`):
		return `\` + word, escapes(word)
	case strings.HasSuffix(head, "@"):
		return "@" + word, Starting("@"+word, lang.Builtins())
	case c != nil && c.Words != nil:
		return word, Starting(word, c.Words(s, strings.TrimSuffix(operand, word)))
	case head == "":
		return word, Starting(word, append(lang.Keywords(), s.Env.Names()...))
	}
	return word, Starting(word, append(s.Env.Names(), "Fin", "Map", "network"))
}

// Starting returns the words that begin with prefix, in either spelling.
func Starting(prefix string, words []string) (found []string) {
	for _, word := range words {
		if strings.HasPrefix(word, prefix) {
			found = append(found, word)
		} else if plain := lang.ASCII(word); strings.HasPrefix(plain, prefix) {
			found = append(found, plain)
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// escapes returns the symbol that \name stands for, or else the escapes that begin with it.
func escapes(name string) (found []string) {
	symbol := ""
	for _, s := range lang.Spellings() {
		if s.Escape != "" && lang.Canonical(name) == s.Paper || s.Escape == name && name != "" {
			return []string{s.Paper}
		}
		if s.Escape != "" && strings.HasPrefix(s.Escape, name) {
			found, symbol = append(found, `\`+s.Escape), s.Paper
		}
	}
	if len(found) == 1 {
		return []string{symbol}
	}
	return found
}
