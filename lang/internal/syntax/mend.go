package syntax

import (
	"errors"
	"slices"
	"strings"
)

// An editor asks about statements that are half written. Such a statement is
// cut short and given an ending, so that at least its beginning can be checked.

// Words returns the names that are written in st, whether or not it parses.
func Words(st *Statement) (names []*Expr) {
	for _, t := range markKeywords(st.tokens, st.Keyword == LawKeyword) {
		if t.kind == tName || t.kind == tPort {
			names = append(names, leaf(tName, t.text, st.span(t)))
		}
	}
	return names
}

// Mended returns as much of a declaration that does not parse as can be made to, and the
// offset at which the written part ends. It returns nil if there is no such part.
func Mended(st *Statement) (*Statement, int) {
	const tries = 12
	end := st.Span.End
	if mended := EndedAt(st, end, ""); mended != nil {
		return mended, end
	}
	if _, fault := st.closed(st.Span.Text(), closers(st.tokens)); fault < end {
		end = fault
	}
	before := slices.DeleteFunc(slices.Clone(st.tokens), func(t token) bool { return t.end > end })
	for _, t := range slices.Backward(before[max(0, len(before)-tries):]) {
		if mended := EndedAt(st, t.end, ""); mended != nil {
			return mended, t.end
		}
	}
	return nil, 0
}

// EndedAt returns a declaration that is st up to an offset, then some text, and
// then whatever it needs in order to parse. It returns nil if it finds no such ending.
func EndedAt(st *Statement, offset int, text string) *Statement {
	if offset < st.Span.Start {
		return nil
	}
	text = st.Span.Source.Text[st.Span.Start:offset] + text
	begun, _ := st.closed(text, nil)
	if begun == nil {
		return nil
	}
	for due := closers(begun.tokens); ; due = due[1:] {
		closer := strings.Join(due[:min(1, len(due))], "")
		passed := false
		for _, ending := range []string{"", " ?rest", " => ?rest", " { _ => ?rest }", " = ?rest", " → ?rest"} {
			whole, fault := st.closed(text+ending, due)
			if fault == noFault {
				return whole
			}
			if closer != "" && fault >= st.Span.Start+len(text+ending+closer) {
				text, passed = text+ending+closer, true
				break
			}
		}
		if !passed {
			return nil
		}
	}
}

// closed reads a text with some closing brackets after it, as if it stood in the place
// of st. It also returns the offset at which that fails to parse, or noFault.
func (st *Statement) closed(text string, brackets []string) (*Statement, int) {
	for read := range st.rewritten(text + strings.Join(brackets, "")).Statements(nil) {
		_, err := read.Declaration()
		if e, ok := errors.AsType[*Error](err); ok {
			return read, e.Span.Start
		}
		return read, noFault
	}
	return nil, st.Span.Start
}

// rewritten returns a source that has nothing but a text, at the offset and in the file of st.
func (st *Statement) rewritten(text string) *Source {
	src := st.Span.Source
	return &Source{Name: src.Name, Path: src.Path, Text: strings.Repeat(" ", st.Span.Start) + text}
}

// closers returns what closes the brackets that some tokens leave open, innermost first.
func closers(tokens []token) (due []string) {
	for _, t := range tokens {
		if t.kind == tOpen {
			due = append(due, closerOf(t.text))
		} else if t.kind == tClose && len(due) > 0 {
			due = due[:len(due)-1]
		}
	}
	slices.Reverse(due)
	return due
}
