package grade

import (
	"cmp"

	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/view"
)

// The fields are those of https://gradescope-autograders.readthedocs.io/en/latest/specs/.
type gradescopeFile struct {
	Score        points           `json:"score"`
	Output       string           `json:"output"`
	OutputFormat string           `json:"output_format"`
	Tests        []gradescopeTest `json:"tests"`
}

// The name and the output of a test are plain text by default.
type gradescopeTest struct {
	Name     string `json:"name"`
	Score    points `json:"score"`
	MaxScore points `json:"max_score"`
	Status   string `json:"status"`
	Output   string `json:"output"`
}

// gradescopeResults returns the results.json for one student, with a test for each assertion.
func gradescopeResults(r gradeResult) []byte {
	// By default the output of the whole would be read as HTML, and it quotes the student's file.
	file := gradescopeFile{Score: r.Points, Output: r.remarks, OutputFormat: "text"}
	for _, s := range r.Scores {
		withheld := &view.Page{Settings: view.Settings{Width: feedbackWidth}}
		s.showWithheld(withheld)
		output := cmp.Or(r.explanations[s.item.at], "undecided: the grading ended before this assertion.\n") + withheld.String()
		test := gradescopeTest{Name: s.Assertion, Score: s.Points, MaxScore: s.MaxPoints, Status: "failed", Output: output}
		if s.isEarned() {
			test.Status = "passed"
		}
		file.Tests = append(file.Tests, test)
	}
	return []byte(engine.Encode(file) + "\n")
}
