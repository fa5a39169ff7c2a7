package lesson

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// HasTypeVariable reports whether code writes a type variable, such as 'a.
func HasTypeVariable(code string) bool {
	return slices.ContainsFunc(words(code), func(word string) bool {
		return strings.HasPrefix(word, "'") && !strings.HasSuffix(word, "'")
	})
}

// AsksForAnyType reports whether the code in a task's question has a type variable.
func (s Step) AsksForAnyType() bool {
	quoted := regexp.MustCompile("`[^`]*`")
	_, question := s.Split()
	return slices.ContainsFunc(question, func(b Block) bool {
		return b.Kind == Prose && slices.ContainsFunc(quoted.FindAllString(b.Text, -1), HasTypeVariable)
	})
}

// UsesAfter reports whether a name stands in the code of a step after the given one.
func (l *Lesson) UsesAfter(step int, name string) bool {
	for _, s := range l.Steps[step+1:] {
		for _, b := range Runnable(slices.Concat(s.Blocks, s.Solution, s.Check)) {
			if slices.Contains(words(b.Text), name) {
				return true
			}
		}
	}
	return false
}

// words splits code at all that cannot be part of a name or a type variable.
func words(code string) []string {
	return strings.FieldsFunc(code, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsNumber(r) && r != '_' && r != '\''
	})
}
