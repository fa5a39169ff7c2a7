package engine

import (
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/view"
)

// Users paste transcripts, in which only the lines with a prompt are statements. A line
// without one may look like a statement and yet be output: :show prints declarations.
// But a file may also have one stray prompt among real statements, which must not be
// dropped. This file tells the two apart, and warns where it cannot.

// reply is what this session answers to a statement at a prompt of a transcript.
type reply struct {
	to   *lang.Statement
	text string // as flatten returns it
}

// isOutput reports whether st is to be taken as the output in a transcript, and
// not run. It warns of that, unless the shell does print st there.
func (s *Session) isOutput(st *lang.Statement) bool {
	if st.After == nil {
		return false
	}
	if s.reply.to != st.After {
		s.reply = reply{st.After, flatten(s.replyTo(st.After))}
	}
	if strings.Contains(s.reply.text, flatten(st.Span.Text())) {
		return true
	}
	if s.isSafeToRun(st) {
		return false
	}
	line, _ := st.After.Span.Position()
	s.Warn(st.Span.Errorf("this was not run, since it may be the output of the prompt on line %d", line).
		Notef("to run it, put %s before it, or take all the prompts out", strings.TrimSpace(lang.Prompt)))
	return true
}

// replyTo returns what the prompt prints for st, which is the latest statement to have been run.
func (s *Session) replyTo(st *lang.Statement) string {
	if s.Last == nil || s.Last.Statement != st {
		return ""
	}
	page := &view.Page{Settings: s.Layout(false)}
	if d, ok := s.Last.Result.(declared); ok && len(d.lines) == 0 { // a file's declarations are not echoed
		if st.Keyword == lang.Law {
			page.Code(st.Span.Text())
		}
		for _, name := range st.Declared() {
			if s.Env.Has(name.Text) {
				page.Code(s.Summary(s.Env.Describe(lang.Change{Name: name.Text})))
			}
		}
	}
	s.Last.Result.Show(page)
	return page.String()
}

// flatten returns text without what depends on the width and the spelling, and with a space at each end.
func flatten(text string) string {
	return " " + strings.Join(strings.Fields(view.ASCII(text)), " ") + " "
}

// isSafeToRun reports whether st is well formed, and unlike what the statement at the prompt before it could print.
func (s *Session) isSafeToRun(st *lang.Statement) bool {
	if s.Commands.Of(st.After).Prints == AnyStatements {
		return s.Policy.Silent // st may be a printed example, unless nothing is printed
	}
	switch st.Keyword {
	case lang.Command:
		return false
	case lang.Assertion:
		_, err := lang.ParseClaim(st)
		return err == nil
	case lang.Import:
		_, _, err := st.Path()
		return err == nil
	}
	if _, err := st.Declaration(); err != nil {
		return false
	}
	if st.Keyword == lang.Law {
		return !s.mayPrintLaw(st.After)
	}
	return slices.ContainsFunc(st.Declared(), func(name *lang.Expr) bool { return !s.mayPrint(st.After, name.Text) })
}

// mayPrintLaw reports whether the reply to st could hold a law other than the one that st states.
func (s *Session) mayPrintLaw(st *lang.Statement) bool {
	return (st.Keyword == lang.Command || st.Keyword == lang.Expression) && s.Commands.Of(st).Prints != NoDeclarations
}

// mayPrint reports whether the reply to st could hold the declaration of a name.
func (s *Session) mayPrint(st *lang.Statement, name string) bool {
	if s.Commands.Of(st).Prints == NoDeclarations {
		return false
	}
	if st.Keyword == lang.Command || st.Keyword == lang.Expression {
		return s.Env.Has(name) && (!s.Env.Agrees(lang.Prelude(), name) || slices.Contains(NamesIn(st.Span), name))
	}
	return slices.ContainsFunc(st.Declared(), func(declared *lang.Expr) bool { return declared.Text == name })
}

// NamesIn returns the words of a span that could be names.
func NamesIn(at lang.Span) (names []string) {
	for word := range strings.FieldsFuncSeq(at.Text(), func(r rune) bool { return !lang.IsNameRune(r) }) {
		names = append(names, lang.Canonical(word))
	}
	return names
}
