// Package assertion runs assert statements, and compares types, shapes and functions for them.
package assertion

import (
	"errors"
	"fmt"
	"strings"

	"sysrepl/kernel/verify"
	"sysrepl/lang"
	"sysrepl/repl/internal/command/operand"
	"sysrepl/repl/internal/command/similarity"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/timeline"
	"sysrepl/repl/internal/view"
	"sysrepl/repl/internal/wording"
)

// Finding is the answer to a claim.
type Finding struct {
	Passed *bool  `json:"passed"`           // null if it was not decided
	Reason string `json:"reason,omitempty"` // why it has not passed
	Part   part   `json:"part,omitempty"`   // of solves, the one that has not passed
	*similarity.Result
	preface string // is shown before the verdict on ≲
}

// FalseIf returns the finding for a claim that is true unless there is a reason.
func FalseIf(reason string) Finding { return Finding{Passed: new(reason == ""), Reason: reason} }

// Status returns the exit status that the finding calls for.
func (f Finding) Status() engine.Status {
	switch {
	case f.Passed == nil:
		return engine.Undecided
	case *f.Passed:
		return engine.OK
	}
	return engine.False
}

// Show writes the text view.
func (f Finding) Show(p *view.Page) {
	if f.preface != "" {
		p.Text("  %s", f.preface)
	}
	if f.Result != nil {
		f.Result.Show(p)
		return
	}
	for line := range strings.SplitSeq(f.Reason, "\n") {
		p.Text("  %s", line)
	}
}

// Result is an assertion, with its place and what was found.
type Result struct {
	Assertion string `json:"assertion"`
	Doc       string `json:"doc,omitempty"`
	File      string `json:"file"`
	Line      int    `json:"line"`
	Finding
	At lang.Span `json:"-"` // the statement
}

// Show writes the text view.
func (r Result) Show(p *view.Page) {
	switch r.Status() {
	case engine.OK:
		p.Verdict(view.Good, "ok", ": assert %s", r.Assertion)
		if r.Result != nil && r.IsEmptied() {
			r.ShowEmptied(p)
		}
		return
	case engine.Undecided:
		p.Verdict(view.Doubt, "undecided", ": assert %s (%s:%d)", r.Assertion, r.File, r.Line)
	default:
		p.Verdict(view.Bad, "false", ": assert %s (%s:%d)", r.Assertion, r.File, r.Line)
	}
	r.Finding.Show(p)
}

// Run runs an assert statement.
func Run(c *engine.Call) (engine.Result, error) {
	claim, err := lang.ParseClaim(c.Statement)
	if err != nil {
		return nil, err
	}
	r := Result{Assertion: claim.Text, Doc: c.Statement.Doc, File: c.Statement.Span.Source.Name, At: c.Statement.Span}
	r.Line, _ = c.Statement.Span.Position()
	r.Finding, err = examine(c, claim)
	marks := engine.Get[*MarkSheet](c.Memory)
	if err != nil && marks != nil && !errors.Is(err, verify.ErrRejected) {
		r.Finding, err = marks.blame(c, err), nil
	}
	if err != nil {
		return nil, err
	}
	c.Raise(r.Status())
	if marks != nil {
		marks.Findings = append(marks.Findings, r)
	}
	return r, nil
}

// MarkSheet collects the assertions of a session that is checking someone's work.
type MarkSheet struct {
	Findings   []Result
	Undeclared map[string]string // the names that the checks could not declare with this work, and why not
}

// blame is [Blame], but looks behind a name that the checks could not declare.
func (m *MarkSheet) blame(c *engine.Call, err error) Finding {
	if e, ok := errors.AsType[*lang.Error](err); ok && e.Follows && m.Undeclared[e.Span.Text()] != "" {
		return FalseIf(fmt.Sprintf("The checks cannot declare %s: %s.", e.Span.Text(), m.Undeclared[e.Span.Text()]))
	}
	return Blame(c, err)
}

// IsPart lets a session remember its sheet.
func (*MarkSheet) IsPart() {}

// StartMarking has the further assertions of a session recorded. A claim that cannot
// be put, for lack of a name or for a wrong type, is then false and no error.
func StartMarking(s *engine.Session) *MarkSheet {
	marks := &MarkSheet{Undeclared: map[string]string{}}
	engine.Put(&s.Memory, marks)
	s.Policy.Checking = true
	return marks
}

// Blame returns the finding for a claim that could not be put: undecided if that was for a limit or a fault of ours, and otherwise false.
func Blame(c *engine.Call, err error) Finding {
	if err := c.Ctx.Err(); err != nil {
		return Finding{Reason: engine.Cause(err)}
	}
	e := engine.Located(c.Statement.Span, err)
	if lang.IsLimit(e) || errors.Is(err, verify.ErrRejected) {
		return Finding{Reason: e.Message}
	}
	return FalseIf(withNotes(e))
}

// withNotes returns the message of an error and its notes, a line each.
func withNotes(e *lang.Error) string {
	lines := []string{e.Message}
	for _, note := range e.Notes {
		lines = append(lines, note.Text)
	}
	return strings.Join(lines, "\n")
}

// whyCalls names an opaque function that o uses, or is "" if it calls nothing.
func whyCalls(c *engine.Call, o lang.Operand) string {
	f := o.FirstOpaque()
	if f == nil {
		return ""
	}
	return fmt.Sprintf("%s uses the %s function %s.", o.Name, wording.Kind(f.Role()), c.Printer().Name(f.Symbol()))
}

func examine(c *engine.Call, claim lang.Claim) (Finding, error) {
	switch claim.Relation {
	case lang.HasType:
		why, err := c.Env.WhyNotTyped(c.Ctx, claim.Left, claim.Right)
		return FalseIf(why), err
	case lang.CallsNothing:
		o, err := c.Env.Operand(c.Ctx, claim.Left, lang.SystemSort, lang.FuncSort)
		if err != nil {
			return Finding{}, err
		}
		return FalseIf(whyCalls(c, o)), nil
	case lang.Solves:
		return solves(c, claim)
	case lang.Equals:
		return equation(c, claim)
	}
	pair, err := operand.Compare(c, claim.Left, claim.Right)
	if err != nil {
		return Finding{}, err
	}
	return Similar(c, pair, claim.Relation == lang.Similar)
}

// Similar finds whether a pair is as expected: similar, or not.
func Similar(c *engine.Call, pair operand.Comparison, expected bool) (f Finding, err error) {
	f.Result, err = similarity.Decide(c, pair)
	if err != nil {
		return f, err
	}
	f.Reason = f.Result.Reason
	if f.Found.Verdict == verify.Unknown {
		return f, nil
	}
	f.Passed = new((f.Found.Verdict == verify.Holds) == expected)
	if *f.Passed {
		f.Timeline = timeline.Lazy{} // a counterexample that was expected is not shown
	} else if expected {
		f.Reason = f.Story.Summary()
	} else {
		f.Reason = fmt.Sprintf("%s holds.", pair)
	}
	return f, nil
}
