// Package lang is the language of sysrepl: it reads text into the kernel's
// terms, keeps their names, explains what is wrong, and prints terms back.
//
// It is a front for the packages under internal. Each imports only some of those below it:
//
//	holes       the goals of unfinished definitions, and filling them
//	check       from syntax to the kernel's terms, with errors at their places
//	controller  a synthesized controller as a machine
//	latex       printed text as mathematics
//	printer     terms, types, values and derivations as text
//	env         what names mean, through redefinitions, files and lessons
//	named       from named variables to combinators
//	habit       our spelling for a statement that is written as in another language
//	suggest     the name that a slip was meant to be
//	syntax      from text to statements and expressions
//
// The front declares its own types, so that methods added under internal do not become public.
package lang

import (
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
)

// What the reader hands to a shell.
type (
	// Source is a text to be run. Its Statements method cuts it up.
	Source = syntax.Source
	// Statement is a declaration, assertion, import, command or bare expression.
	Statement = syntax.Statement
	// Expr is an expression as it was written.
	Expr = syntax.Expr
	// Span is a stretch of a source.
	Span = syntax.Span
	// Error is a fault in the input, with its place.
	Error = syntax.Error
	// Note is a further line of an error.
	Note = syntax.Note
	// Fix is a change that is likely to mend an error.
	Fix = syntax.Fix
	// Option is a --name of a command.
	Option = syntax.Option
	// OptionValue tells what an option takes.
	OptionValue = syntax.OptionValue
	// Spelling is one symbol of the language.
	Spelling = syntax.Spelling
)

// The statements that [Env.Declare] leaves to the shell.
const (
	Expression = syntax.NoKeyword
	Assertion  = syntax.AssertKeyword
	Import     = syntax.ImportKeyword
	Command    = syntax.Command
)

// Law is the keyword of a law, which [Env.Declare] takes although it declares no name.
const Law = syntax.LawKeyword

// What follows an option.
const (
	NoValue   = syntax.NoValue
	WordValue = syntax.WordValue
	PathValue = syntax.PathValue
)

// The prompts of the shell. A text that has them is read as a transcript, without its output.
const (
	Prompt     = syntax.Prompt
	MorePrompt = syntax.MorePrompt
)

// NewSource returns a source that holds typed or pasted text.
func NewSource(name, text string) *Source { return syntax.NewSource(name, text) }

// Read reads a file in UTF-8, UTF-16, UTF-32 or Windows-1252.
func Read(name string, r io.Reader) (*Source, error) { return syntax.Read(name, r) }

// ASCII respells the symbols in text. Users' names stay as they are.
func ASCII(text string) string { return syntax.ASCII(text) }

// Canonical returns the one form that all the spellings of a name or symbol share.
func Canonical(name string) string { return syntax.Canonical(name) }

// Spellings returns the symbols of the language.
func Spellings() []Spelling { return syntax.Spellings() }

// Keywords returns the words that begin statements.
func Keywords() []string { return syntax.Keywords() }

// IsNameRune reports whether r can be part of a name.
func IsNameRune(r rune) bool { return syntax.IsNameRune(r) }

// IsName reports whether text is a name that can be declared.
func IsName(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(first) && strings.TrimFunc(text, IsNameRune) == "" && !env.IsReserved(Canonical(text))
}

// convertAll converts each element of a slice. The result is nil if there are none.
func convertAll[From, To any](all []From, convert func(From) To) (converted []To) {
	for _, x := range all {
		converted = append(converted, convert(x))
	}
	return converted
}
