package grade

import (
	"slices"
	"strconv"

	"sysrepl/lang"
	"sysrepl/repl/internal/command/assertion"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
)

// gradeResult is the mark of one student.
type gradeResult struct {
	Status    engine.Status `json:"status"`
	Passed    int           `json:"passed"`
	Failed    int           `json:"failed"`
	Undecided int           `json:"undecided"`
	Errors    int           `json:"errors"`
	Skipped   int           `json:"skipped"`
	Points    points        `json:"points"`
	MaxPoints points        `json:"max_points"`
	Scores    []score       `json:"scores"`
	Feedback  string        `json:"feedback"`

	student      string
	remarks      string           // the feedback that is about no single assertion
	explanations map[place]string // the feedback on each assertion that was run
}

// score is what one assertion has earned.
type score struct {
	Assertion string   `json:"assertion"`
	Points    points   `json:"points"`
	MaxPoints points   `json:"max_points"`
	Unmet     []string `json:"unmet,omitempty"` // the labels that it needs, and that were not earned

	item   *item
	passed bool
}

func (s score) isEarned() bool { return s.passed && len(s.Unmet) == 0 }

// showWithheld explains why an assertion that has passed earns nothing, if that is so.
func (s score) showWithheld(p *view.Page) {
	if !s.passed {
		return
	}
	for _, needed := range s.item.needs {
		if slices.Contains(s.Unmet, needed.label) {
			p.Text("assert %s has passed, but it counts only together with assert %s (%s:%d).", s.Assertion, needed.claim, needed.file, needed.line)
		}
	}
}

// count counts the findings by their outcomes. An assertion of the checks that was never reached is undecided.
func (r *gradeResult) count(findings []assertion.Result, checks []*lang.Statement) {
	reached := map[place]bool{}
	for _, f := range findings {
		reached[placeOf(f.At)] = true
		switch f.Status() {
		case engine.OK:
			r.Passed++
		case engine.False:
			r.Failed++
		default:
			r.Undecided++
		}
	}
	for _, st := range checks {
		if isAssertion(st) && !reached[placeOf(st.Span)] {
			r.Undecided++
		}
	}
}

// award gives its points to each assertion that has passed, if all those that it needs have earned theirs.
func (r *gradeResult) award(items rubric, findings []assertion.Result) {
	passed, earned := map[place]bool{}, map[*item]bool{}
	for _, f := range findings {
		passed[placeOf(f.At)] = f.Status() == engine.OK
	}
	for _, it := range items {
		s := score{Assertion: it.claim, MaxPoints: it.worth, item: it, passed: passed[it.at]}
		for _, needed := range it.needs {
			if !earned[needed] {
				s.Unmet = append(s.Unmet, needed.label)
			}
		}
		if s.isEarned() {
			earned[it] = true
			s.Points = it.worth
		}
		r.Points += s.Points
		r.MaxPoints += s.MaxPoints
		r.Scores = append(r.Scores, s)
	}
}

// verdict returns the word for the student's status.
func (r gradeResult) verdict() (string, view.Style) {
	switch r.Status {
	case engine.OK:
		return "pass", view.Good
	case engine.Undecided:
		return "undecided", view.Doubt
	}
	return "fail", view.Bad
}

// Show writes the text view.
func (r gradeResult) Show(p *view.Page) {
	for _, s := range r.Scores {
		s.showWithheld(p)
	}
	if r.Skipped > 0 {
		p.Hint("Skipped %s. Of a student's file, only what declares is run.", lang.Count(r.Skipped, "statement"))
	}
	errs := ""
	if r.Errors > 0 {
		errs = ", with " + lang.Count(r.Errors, "error")
	}
	word, style := r.verdict()
	p.Verdict(style, word, ": %s meets %d of %s%s.", r.student, r.Passed, lang.Count(r.Passed+r.Failed+r.Undecided, "assertion"), errs)
	p.Text("It earns %s of %s.", r.Points, r.MaxPoints.inWords())
}

// class is the marks of all the students, in the order in which they were named.
type class []gradeResult

// Show writes the table of the class.
func (c class) Show(p *view.Page) {
	t := view.NewTable("student", "points", "passed", "failed", "undecided", "errors")
	for _, r := range c {
		t.Add(r.student, r.Points.String()+" of "+r.MaxPoints.String(), strconv.Itoa(r.Passed), strconv.Itoa(r.Failed), strconv.Itoa(r.Undecided), strconv.Itoa(r.Errors))
	}
	p.Blank()
	p.Table(t)
}
