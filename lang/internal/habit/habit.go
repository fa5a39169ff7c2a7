// Package habit explains a statement that has failed because it is spelt as in another language.
//
// Each habit recognises some tokens, and rewrites them in our spelling. The rewritten
// statement is proposed only if it is then accepted, so the advice works when it is followed.
// Nothing here changes what a correct statement means.
package habit

import (
	"slices"
	"strings"

	"sysrepl/lang/internal/syntax"
)

const (
	maxTokens   = 2000
	maxRewrites = 24
	maxShown    = 160 // bytes of a rewritten statement; of a longer one, only a line is shown
)

// habit is one way to misspell something.
type habit struct {
	lesson string                       // what our spelling is
	mend   func(d *draft, i int) []edit // nil unless the habit shows at the token i
}

// Judge knows the environment in which a statement has failed.
type Judge struct {
	Commands   syntax.Commands
	IsDeclared func(name string) bool
	Accepts    func(*syntax.Statement) bool
}

// slip is a habit at its place in the statement as it was written.
type slip struct {
	lesson string
	at     syntax.Span
}

// Explain returns a better error than err for st, or else err.
func Explain(st *syntax.Statement, err *syntax.Error, judge Judge) *syntax.Error {
	written := newDraft(st.Span.Text(), judge)
	if written == nil || len(written.tokens) > maxTokens {
		return err
	}
	slips, mended := rewrite(st, written)
	if mended != "" && st.Err() == nil && judge.Accepts(st) { // it has failed for another reason than its spelling
		return err
	}
	if mended != "" {
		better := errorOf(slips, err)
		propose(better, st, mended)
		return better
	}
	parses := written.parses()
	slips = slices.DeleteFunc(slips, func(s slip) bool { return !s.explains(err, parses) })
	for _, remark := range remarksOn(st, written) {
		if remark.touches(err.Span) || remark.explains(err, parses) {
			slips = append(slips, remark)
		}
	}
	if len(slips) == 0 {
		return err
	}
	return errorOf(slips[:1], err)
}

// explains reports whether s is likely to be the cause of err, although mending it was not enough.
func (s slip) explains(err *syntax.Error, parses bool) bool {
	const near = 12 // bytes before the place at which the parser gave up
	switch {
	case s.lesson == similarLesson:
		return true
	case parses:
		return s.at.Start == err.Span.Start && s.at.End == err.Span.End
	}
	return s.at.Start <= err.Span.End && err.Span.Start <= s.at.End+near
}

func (s slip) touches(at syntax.Span) bool { return s.at.Start <= at.End && at.Start <= s.at.End }

// rewrite mends one slip after another. It returns them, with the text that is accepted, or "" if none is.
func rewrite(st *syntax.Statement, d *draft) (slips []slip, mended string) {
	var history [][]edit
	for range maxRewrites {
		lesson, i, edits := d.firstSlip()
		if edits == nil {
			break
		}
		slips = append(slips, slip{lesson, placeIn(st, d.tokens[i].Span, history)})
		history = append(history, edits)
		text := d.edited(edits)
		if accepted := d.judge.accepted(text, st.Keyword == syntax.NoKeyword); accepted != "" {
			return slips, accepted
		}
		if d = newDraft(text, d.judge); d == nil {
			break
		}
	}
	return slips, ""
}

// accepted returns text if it is accepted, or else "". If its def is only a guess, the other keywords are tried too.
func (j Judge) accepted(text string, guessed bool) string {
	if strings.HasPrefix(text, "--") && !strings.Contains(text, "\n") {
		return text
	}
	candidates := []string{text}
	if rest, ok := strings.CutPrefix(text, "def "); ok && guessed {
		candidates = append(candidates, "type "+rest, "shape "+rest, "system "+rest)
	}
	for _, candidate := range candidates {
		if d := newDraft(candidate, j); d != nil && d.statement.Err() == nil && j.Accepts(d.statement) {
			return candidate
		}
	}
	return ""
}

func (d *draft) firstSlip() (lesson string, at int, edits []edit) {
	for _, h := range slices.Concat(symbolHabits(), statementHabits(), functionHabits(), armHabits(), conditionHabits(), blockHabits(), dataHabits()) {
		for i := range d.tokens {
			if edits := h.mend(d, i); edits != nil {
				return h.lesson, i, edits
			}
		}
	}
	return "", 0, nil
}

// placeIn returns where a span of a draft was in st, before some rounds of edits.
func placeIn(st *syntax.Statement, at syntax.Span, history [][]edit) syntax.Span {
	for _, edits := range slices.Backward(history) {
		at.Start, at.End = offsetBefore(edits, at.Start), offsetBefore(edits, at.End)
	}
	return syntax.Span{Source: st.Span.Source, Start: st.Span.Start + at.Start, End: st.Span.Start + at.End}
}

// errorOf returns an error at the earliest slip, with a note for each other lesson.
func errorOf(slips []slip, original *syntax.Error) *syntax.Error {
	slices.SortStableFunc(slips, func(a, b slip) int { return a.at.Start - b.at.Start })
	err := slips[0].at.Errorf("%s", slips[0].lesson)
	err.Premature = original.Premature
	for i, s := range slips {
		if !slices.ContainsFunc(slips[:i], func(earlier slip) bool { return earlier.lesson == s.lesson }) && i > 0 {
			err.Notef("%s", s.lesson)
		}
	}
	return err
}

// propose adds the mended statement to err: as a fix, and as a note with the lines that differ.
func propose(err *syntax.Error, st *syntax.Statement, mended string) {
	if !strings.Contains(mended, "\n") && len(mended) <= maxShown {
		err.Suggest(st.Span, mended)
		return
	}
	err.Fixes = append(err.Fixes, syntax.Fix{Span: st.Span, Text: mended})
	before := strings.Split(st.Span.Text(), "\n")
	for line := range strings.SplitSeq(mended, "\n") {
		if !slices.Contains(before, line) && len(line) <= maxShown {
			err.Notef("write: %s", strings.TrimSpace(line))
		}
	}
}
