package repl

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"sysrepl/kernel"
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
	if r.finding, err = c.examine(claim); err != nil && c.marking {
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
	if f.verifyResult, err = c.decide(pair); err != nil {
		return f, err
	}
	if f.Reason = f.verifyResult.Reason; f.found.Verdict == verify.Unknown {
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

func (c *call) equation(claim lang.Claim) (finding, error) {
	want, err := c.env.Operand(c.ctx, claim.Right, lang.FuncSort, lang.TypeSort, lang.ShapeSort, lang.SystemSort)
	if err != nil {
		return finding{}, err
	}
	if want.System != nil {
		return finding{}, c.st.Rest().Errorf("= compares types, shapes or functions").Notef("for systems, assert S ≲ T and T ≲ S")
	}
	got, err := c.env.Operand(c.ctx, claim.Left, want.Sort)
	if err != nil {
		return finding{}, err
	}
	return c.equal(got, want)
}

// equal compares two types, shapes or functions.
func (c *call) equal(got, want lang.Operand) (finding, error) {
	switch {
	case want.Func != nil:
		return c.equalFunctions(got, want)
	case want.Type != nil && !(got.Type.IsGround() && want.Type.IsGround()):
		return finding{}, errors.New("= cannot compare types that have variables")
	case want.Type != nil && got.Type.Equal(want.Type), want.Type == nil && got.Shape.Equal(want.Shape):
		return unless(""), nil
	}
	return unless(fmt.Sprintf("%s is not the same %s as %s.", lang.Shorten(c.print().Expanded().Term(got.Term)), got.Sort, want.Name)), nil
}

func (c *call) needsType(got, want lang.Operand) string {
	typeOf := func(o lang.Operand) string { return lang.Shorten(c.print().Typing(o.Term).Type) }
	return fmt.Sprintf("%s has the type %s,\nand needs that of %s: %s.", got.Name, typeOf(got), want.Name, typeOf(want))
}

// equalFunctions compares at the type of want, so that got cannot agree by having a narrower one.
func (c *call) equalFunctions(got, want lang.Operand) (finding, error) {
	g := want.Func.Symbolic()
	f, err := kernel.Annotate(got.Func, g.Dom(), g.Cod())
	if _, mismatch := errors.AsType[*kernel.TypeError](err); mismatch {
		return unless(c.needsType(got, want)), nil
	} else if err != nil {
		return finding{}, err
	}
	found, err := verify.Equal(c.ctx, f, g, verify.Options{Budget: c.settings.budget})
	switch {
	case err != nil:
		return finding{}, err
	case found.Verdict == verify.Holds:
		return unless(""), nil
	case found.Verdict == verify.Unknown:
		return finding{Reason: whyUnknown(found)}, nil
	}
	values, example := c.print().Values(), found.Counterexample
	values.Start(example.Start)
	lines := []string{"On " + lang.Shorten(values.Value(example.Start, g.Dom())) + ","}
	for i, h := range []*kernel.Func{f, g} {
		var calls []string
		value, err := h.Apply(example.Start, func(f *kernel.Func, arg *kernel.Value) (*kernel.Value, error) {
			result := example.Outcome(f, arg)
			if call := values.Outcome(f, arg, result); len(calls) < 100 && !slices.Contains(calls, call) {
				calls = append(calls, call)
			}
			return result, nil
		})
		if err != nil {
			return finding{}, err
		}
		line := []string{got.Name, want.Name}[i] + " gives " + lang.Shorten(values.Value(value, g.Cod()))
		if calls != nil {
			line += ", after " + brief(calls, 8, ", ")
		}
		lines = append(lines, line+[]string{";", "."}[i])
	}
	return unless(strings.Join(lines, "\n")), nil
}
