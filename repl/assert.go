package repl

import (
	"fmt"
	"strings"

	"sysrepl/kernel/verify"
	"sysrepl/lang"
	"sysrepl/repl/internal/view"
)

// finding is the answer to a claim.
type finding struct {
	Passed *bool  `json:"passed"`           // null if it was not decided
	Reason string `json:"reason,omitempty"` // why it has not passed
	*verifyResult
}

// unless returns the finding for a claim that is true unless there is a reason.
func unless(reason string) finding { return finding{Passed: new(reason == ""), Reason: reason} }

func (f finding) status() Status {
	switch {
	case f.Passed == nil:
		return Undecided
	case *f.Passed:
		return OK
	}
	return False
}

func (f finding) show(p *view.Page) {
	if f.verifyResult != nil {
		f.verifyResult.show(p)
		return
	}
	for line := range strings.SplitSeq(f.Reason, "\n") {
		p.Text("  %s", line)
	}
}

type assertResult struct {
	Assertion string `json:"assertion"`
	Doc       string `json:"doc,omitempty"`
	File      string `json:"file"`
	Line      int    `json:"line"`
	finding
}

func (r assertResult) show(p *view.Page) {
	switch r.status() {
	case OK:
		p.Verdict(view.Good, "ok", ": assert %s", r.Assertion)
		return
	case Undecided:
		p.Verdict(view.Doubt, "undecided", ": assert %s (%s:%d)", r.Assertion, r.File, r.Line)
	default:
		p.Verdict(view.Bad, "false", ": assert %s (%s:%d)", r.Assertion, r.File, r.Line)
	}
	r.finding.show(p)
}

func (c *call) assert() (result, error) {
	claim, err := lang.ParseClaim(c.st)
	if err != nil {
		return nil, err
	}
	r := assertResult{Assertion: claim.Text, Doc: c.st.Doc, File: c.st.Span.Source.Name}
	r.Line, _ = c.st.Span.Position()
	r.finding, err = c.examine(claim)
	if err != nil && c.marking {
		r.finding, err = c.blameStudent(err), nil
	}
	if err != nil {
		return nil, err
	}
	c.raise(r.status())
	if c.marking {
		c.findings = append(c.findings, r)
	}
	return r, nil
}

// blameStudent is the finding for a claim that cannot be put to a student's work.
func (c *call) blameStudent(err error) finding {
	if err := c.ctx.Err(); err != nil {
		return finding{Reason: cause(err)}
	}
	e := located(c.st.Span, err)
	if lang.IsLimit(e) {
		return finding{Reason: e.Message}
	}
	lines := []string{e.Message}
	for _, note := range e.Notes {
		lines = append(lines, note.Text)
	}
	return unless(strings.Join(lines, "\n"))
}

func (c *call) examine(claim lang.Claim) (finding, error) {
	switch claim.Relation {
	case lang.HasType:
		why, err := c.env.WhyNotTyped(c.ctx, claim.Left, claim.Right)
		return unless(why), err
	case lang.CallsNothing:
		o, err := c.env.Operand(c.ctx, claim.Left, lang.SystemSort, lang.FuncSort)
		if err != nil {
			return finding{}, err
		}
		if f := o.FirstOpaque(); f != nil {
			return unless(fmt.Sprintf("%s uses the opaque function %s.", o.Name, c.print().Name(f.Symbol()))), nil
		}
		return unless(""), nil
	case lang.Equals:
		return c.equation(claim)
	}
	pair, err := c.compare(claim.Left, claim.Right)
	if err != nil {
		return finding{}, err
	}
	return c.similar(pair, claim.Relation == lang.Similar)
}

// similar finds whether a pair is as expected: similar, or not.
func (c *call) similar(pair comparison, expected bool) (f finding, err error) {
	f.verifyResult, err = c.decide(pair)
	if err != nil {
		return f, err
	}
	f.Reason = f.verifyResult.Reason
	if f.found.Verdict == verify.Unknown {
		return f, nil
	}
	f.Passed = new((f.found.Verdict == verify.Holds) == expected)
	if !*f.Passed && expected {
		f.Reason = fmt.Sprintf("%s calls %s, and %s never does.", pair.spec.name, f.story.missing, pair.impl.name)
	} else if !*f.Passed {
		f.Reason = fmt.Sprintf("%s holds.", pair)
	}
	return f, nil
}
