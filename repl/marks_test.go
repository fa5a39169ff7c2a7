package repl

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

type mark struct {
	Command, Student, Feedback string
	Status, Errors             int
	Points                     float64
	MaxPoints                  float64 `json:"max_points"`
}

func (m mark) String() string { return fmt.Sprintf("%d: %v of %v", m.Status, m.Points, m.MaxPoints) }

// gradeTo grades by checks.sysr, and returns each student's grade object and all the output.
func gradeTo(t *testing.T, reports Reports, students ...string) (all []mark, out string, _ Status) {
	t.Helper()
	var stdout, stderr strings.Builder
	s := New(Options{Stdout: &stdout, Stderr: &stderr, JSON: true})
	s.GradeTo(t.Context(), reports, "checks.sysr", students...)
	for line := range strings.Lines(stdout.String()) {
		var m mark
		if err := json.Unmarshal([]byte(line), &m); err != nil || strings.Contains(line, "internal error") {
			t.Fatalf("%v in %s", err, line)
		}
		if m.Command == "grade" {
			all = append(all, m)
		}
	}
	return all, stdout.String(), s.Status()
}

// gradeOne grades one text by another, in a new folder.
func gradeOne(t *testing.T, checks, student string) (got, out string) {
	t.Helper()
	t.Chdir(t.TempDir())
	writeText(t, "checks.sysr", checks)
	writeText(t, "student.sysr", student)
	all, out, _ := gradeTo(t, Reports{}, "student.sysr")
	return strings.Trim(fmt.Sprint(all), "[]"), out
}

// inGradingExample moves to a copy of the manual's example, and returns the right answer.
func inGradingExample(t *testing.T) (right string) {
	t.Helper()
	inScratchFolder(t)
	t.Chdir("tutorials/examples/grading")
	return readText("right.sysr")
}

func TestTheManualsRubricPaysOnlyForWhatIsDone(t *testing.T) {
	inGradingExample(t)
	writeText(t, "idle.sysr", "system C = μ(ω)")
	got, out, _ := gradeTo(t, Reports{}, "right.sysr", "bypass.sysr", "cheat.sysr", "idle.sysr")
	if fmt.Sprint(got) != "[0: 5 of 5 1: 1 of 5 2: 2 of 5 1: 0 of 5]" {
		t.Error(got)
	}
	contains(t, out, `"part":"calls"`, `"part":"similarity"`, `"part":"shapes"`, `"unmet":["fits"]`, "counts only together with")
}

func TestCommentsGivePoints(t *testing.T) {
	const yes, no = "\nassert id = id\n", "\nassert missing = id\n"
	for _, c := range []struct{ checks, want, says string }{
		{yes + no, "1: 1 of 2", ""},
		{"-- 1 point" + yes + "-- 2.5 points" + yes + "-- 3 points: why" + no, "1: 3.5 of 6.5", ""},
		{"-- 0.1 points" + yes + "--0.2 Points." + yes + "— 0 points" + yes, "0: 0.3 of 0.3", ""},
		{"-- Question 1\r\n-- 4 points\r" + yes, "0: 4 of 4", ""},
		{"-- 3 pointers" + yes, "0: 1 of 1", ""},
		{"-- label: a" + no + "-- label: b\n-- needs: a" + yes + "-- 5 points\n-- needs: b" + yes, "1: 0 of 7", ""},
		{"-- label: a" + yes + "-- label: b" + no + "-- needs: a, b" + yes + "-- Needs: a" + yes, "1: 2 of 4", ""},
		{"-- 3 pts" + yes, "0: 1 of 1", "does not begin with points"},
		{"-- 3 points\n" + yes, "0: 1 of 1", "no effect on the marks"},
		{"assert id = id -- 3 points", "0: 1 of 1", "no effect on the marks"},
		{"-- 3 points\n-- 2 points" + yes, "0: 3 of 3", "has 3 points already"},
		{"-- label: a" + no + "-- 2 points, needs: a" + yes, "1: 2 of 3", "no effect on the marks"},
		{"-- 2,5 points" + yes, "", "2,5 is not a number of points"},
		{"-- -1 points" + yes, "", "-1 is not a number of points"},
		{"-- 99999999999999999999 points" + yes, "", "is not a number of points"},
		{"-- label: shape" + yes + "-- needs: shap" + yes, "", "did you mean shape?"},
		{"-- needs: a" + yes + "-- label: a" + yes, "", "has to come first"},
		{"-- needs: a\n-- label: a" + yes, "", "cannot need itself"},
		{"-- label: a" + yes + "-- label: a" + yes, "", "is taken"},
		{"-- label:" + yes, "", "a label is one name"},
		{yes + "-- needs:" + yes, "", "needs takes labels"},
	} {
		got, out := gradeOne(t, c.checks, "")
		if got != c.want || !strings.Contains(out, c.says) || c.says == "" && strings.Contains(out, `"warning"`) {
			t.Errorf("%s\nwant %q and %q, got %s", c.checks, c.want, c.says, out)
		}
	}
}

func TestAssertionsThatTheChecksImportHavePoints(t *testing.T) {
	t.Chdir(t.TempDir())
	writeText(t, "checks.sysr", "-- label: a\nassert f = id\nimport \"more\"")
	writeText(t, "more.sysr", "-- 2 points\n-- needs: a\nassert g = id")
	writeText(t, "ann.sysr", "def f = id\ndef g = id")
	writeText(t, "ben.sysr", "def g = id")
	if got, out, _ := gradeTo(t, Reports{}, "ann.sysr", "ben.sysr"); fmt.Sprint(got) != "[0: 3 of 3 1: 0 of 3]" {
		t.Error(out)
	}
}

func TestTheSpreadsheetHasNoFormula(t *testing.T) {
	right := inGradingExample(t)
	var students, want []string
	for _, c := range [][2]string{
		{"Zoë, Ñ", "Zoë, Ñ"}, {"=1+1", "'=1+1"}, {"+a", "'+a"}, {"-a", "'-a"}, {"@a", "'@a"}, {" =a", "' =a"},
		{"\ta", "'\ta"}, {"\rb", "'b"}, {"a;=b", "a;'=b"}, {"a-b", "a-b"},
	} {
		if os.WriteFile(c[0]+".sysr", []byte(right), 0o600) == nil { // not every system allows each name
			students, want = append(students, c[0]+".sysr"), append(want, c[1]+".sysr")
		}
	}
	gradeTo(t, Reports{CSV: "marks.csv"}, append(students, "bypass.sysr")...)
	text, marked := strings.CutPrefix(readText("marks.csv"), "\ufeff")
	rows := must(csv.NewReader(strings.NewReader(text)).ReadAll())
	if !marked || len(rows) != len(students)+2 || strings.Join(rows[len(rows)-1], " ") != "bypass.sysr 1 5 fail 1 2 0 0 1 0 0" {
		t.Fatal(marked, rows)
	}
	for i, name := range want {
		if row := rows[i+1]; row[0] != name || row[1] != "5" {
			t.Errorf("want %q, got %q", name, row)
		}
	}
}

func TestGradescopeGetsAFileWhateverTheWork(t *testing.T) {
	inGradingExample(t)
	writeText(t, "broken.sysr", "system C = <b>")
	writeText(t, "nothing/answer.txt", "")
	for student, want := range map[string][]string{
		"right.sysr":  {"{5 ", "C solves S, P passed 3 3"},
		"cheat.sysr":  {"{2 ", "S is given", "C solves S, P failed 0 3", "← missed"},
		"broken.sysr": {"{0 ", "broken.sysr:1:"},
		"nothing":     {"{0 ", "no file to grade"},
		"missing":     {"{0 ", "cannot read missing"},
	} {
		gradeTo(t, Reports{Gradescope: "results.json"}, student)
		var results struct {
			Score  float64
			Output string
			Format string `json:"output_format"`
			Tests  []struct {
				Name, Status string
				Score        float64
				MaxScore     float64 `json:"max_score"`
				Output       string
			}
		}
		if err := json.Unmarshal([]byte(readText("results.json")), &results); err != nil || len(results.Tests) != 3 || results.Format != "text" {
			t.Error(student, err, results)
		}
		contains(t, fmt.Sprint(results), want...)
	}
}

func TestEachStudentGetsOneTextOfFeedback(t *testing.T) {
	right := inGradingExample(t)
	students := []string{"class/ann.sysr", "class/../class/Ann", "class/late/ann.sysr", "class/..sysr"}
	writeText(t, students[0], readText("cheat.sysr"))
	writeText(t, "class/Ann/a.sysr", right)
	writeText(t, students[2], right)
	writeText(t, students[3], right)
	got, _, _ := gradeTo(t, Reports{Feedback: "out/texts"}, students...)
	for i, name := range []string{"ann.txt", "Ann-2.txt", "late_ann.txt", "_..txt"} {
		if text := readText("out/texts/" + name); text != got[i].Feedback || !strings.HasPrefix(text, students[i]+"\n") {
			t.Errorf("%s has %s", name, text)
		}
	}
	contains(t, got[0].Feedback, "S is given", "← missed", "It earns 2 of 5 points.")

	s := newShell(Options{Color: true})
	s.GradeTo(t.Context(), Reports{Feedback: "out/texts"}, "checks.sysr", students...)
	if text := readText("out/texts/ann.txt"); text != got[0].Feedback {
		t.Errorf("without JSON, the feedback is %s", text)
	}
}

func TestAReportReplacesNobodysWork(t *testing.T) {
	right := inGradingExample(t)
	work := map[string]string{"ann/a.sysr": right, "ann/notes.csv": "mine", "ben.txt": right, "checks.sysr": readText("checks.sysr"), "cheat.sysr": "ungraded"}
	for path, text := range work {
		writeText(t, path, text)
	}
	writeText(t, "out/keep", "")
	if os.Symlink("ben.txt", "link.csv") != nil || os.Link("checks.sysr", "hard.csv") != nil || os.Symlink("../elsewhere", "out/ann.txt") != nil {
		t.Skip("this system has no links")
	}
	for _, reports := range []Reports{
		{CSV: "checks.sysr"}, {CSV: "course.sysr"}, {CSV: "cheat.sysr"}, {CSV: "ben.txt"}, {CSV: "ann/notes.csv"}, {CSV: "link.csv"}, {CSV: "hard.csv"},
		{Feedback: "ben.txt"}, {Feedback: "out"}, {CSV: "new/ann.txt", Feedback: "new"}, {Gradescope: "two.json"},
	} {
		if got, out, status := gradeTo(t, reports, "ann", "ben.txt"); got != nil || status != Failed {
			t.Errorf("%+v: %s", reports, out)
		}
	}
	for path, text := range work {
		if readText(path) != text {
			t.Errorf("%s was replaced", path)
		}
	}
	got, out, status := gradeTo(t, Reports{CSV: "absent/marks.csv", Gradescope: "results.json"}, "ann")
	if len(got) != 1 || status != Failed || !strings.Contains(out, "cannot write absent/marks.csv") || readText("results.json") == "" {
		t.Error(out)
	}
}

func TestAStudentsFilesAreFound(t *testing.T) {
	right := inGradingExample(t)
	wrong := readText("bypass.sysr")
	for i, c := range []struct {
		files      map[string]string
		want, says string
	}{
		{map[string]string{"hw 1/src/Answer.SYSR": right, "hw 1/COURSE.Sysr": "system S = μ(ω)"}, "0: 5 of 5", ""},
		{map[string]string{"a.sysr": `import "parts/helper"`, "Parts/Helper.SYSR": right}, "0: 5 of 5", ""},
		{map[string]string{"a.sysr": right, "._a.sysr": "\x00", "__MACOSX/a.sysr": "\x00", ".git/a.sysr": wrong}, "0: 5 of 5", ""},
		{map[string]string{"a.sysr": right, "a (1).sysr": right}, "0: 5 of 5", ""},
		{map[string]string{"a.sysr": wrong, "b.sysr": "import \"a\"\n" + right}, "0: 5 of 5", ""},
		{map[string]string{"a.sysr": right, "old/a.sysr": wrong}, "2: 5 of 5", "two files define C"},
		{map[string]string{"a.sysr": right, "b.sysr": wrong}, "2: 1 of 5", "two files define C"},
		{map[string]string{"answer.sysr.txt": right}, "2: 0 of 5", "the folder has answer.sysr.txt"},
		{map[string]string{"course.sysr": right}, "2: 0 of 5", "has the name of a given file"},
		{map[string]string{"all/ann/a.sysr": right, "all/ben/a.sysr": right}, "2: 0 of 5", "looks like a whole class"},
		{map[string]string{"ann.sysr": wrong, "ben.sysr": right, "cy.sysr": right}, "2: 0 of 5", "looks like a whole class"},
	} {
		folder := fmt.Sprint("student", i)
		for path, text := range c.files {
			writeText(t, filepath.Join(folder, path), text)
		}
		if got, out, _ := gradeTo(t, Reports{}, folder); got[0].String() != c.want || !strings.Contains(out, c.says) || got[0].Errors > 1 {
			t.Errorf("%v: want %s, got %s", c.files, c.want, out)
		}
	}
	writeText(t, "linked/sub/a.sysr", `import "Out/A"`)
	if os.Symlink("../../student3", "linked/sub/out") != nil || os.Symlink("../../right.sysr", "linked/sub/b.sysr") != nil {
		t.Skip("this system has no links")
	}
	if got, out, _ := gradeTo(t, Reports{}, "linked"); got[0].String() != "2: 0 of 5" || !strings.Contains(out, "symbolic link to a folder") {
		t.Error(out)
	}
}

func TestAStudentsVariantCapturesNoVariable(t *testing.T) {
	const tag = "\ndef tag = fn x => case x { inl _ => inl () | inr _ => inr () }"
	for _, c := range []struct{ checks, student string }{
		{"assert tag = fn x => case x { inl A => inl () | _ => inr () }", tag},
		{"assert tag = fn x => case x { inl A => inl () | inr B => inr () }", tag},
		{"assert get = fn x => case x { inl A => A | inr B => B }", "\ndef get = [id, id]"},
		{"assert get = fn x => case x { inl A => A | inr B => B }", "\ndef get = fn x => case x { inl _ => inl () | inr _ => inr () }"},
		{"assert get = fn p => case p { (Lit, A) => A | (Dark, A) => A }", "\ntype Lamp = Lit | Dark\ndef get = π₂"},
	} {
		want, _ := gradeOne(t, c.checks, c.student)
		if got, out := gradeOne(t, c.checks, "type T = A | B"+c.student); got != want || strings.HasPrefix(got, "2") {
			t.Errorf("%s\nwant %s, got %s", c.checks, want, out)
		}
	}
	const lamp = "type Lamp = Lit | Dark\ndef get = fn (l, a) => case l { Lit => inl a | Dark => inr a }"
	if got, out := gradeOne(t, "assert get = fn p => case p { (Lit, a) => inl a | (Dark, a) => inr a }", lamp); got != "0: 1 of 1" || strings.Contains(out, `"warning"`) {
		t.Error(out)
	}
	const narrow = "type T = A | B\ndef tag = fn x => case x { inl A => inl () | _ => inr () }"
	if got, out := gradeOne(t, "assert tag = fn x => case x { inl A => inl () | _ => inr () }", narrow); got != "1: 0 of 1" {
		t.Error(out)
	}
}

func TestADeclarationThatLacksAStudentsNameIsFalse(t *testing.T) {
	const checks = "type A\nopaque f : A → A\ndef twice = f ∘ mine\ndef more = twice ∘ f\nassert more = f ∘ f ∘ f\nassert f = f"
	for _, c := range []struct{ checks, student, want, says string }{
		{checks, "def mine = f", "0: 2 of 2", ""},
		{checks, "", "1: 1 of 2", "The checks cannot declare more: mine is not defined."},
		{checks, "def twice = f ∘ f\ndef more = f ∘ f ∘ f", "1: 1 of 2", "mine is not defined"},
		{checks, "def mine = θ", "1: 1 of 2", "The checks cannot declare more"},
		{checks, "def mine = oops", "2: 1 of 2", "oops is not defined"},
		{"assert id = id\ndef flip = fn l => case l { Lit => inl () | Dark => inr () }\nassert flip = flip", "", "1: 1 of 2", "cannot declare flip"},
		{checks + "\ndef slip = f ∘ θ", "def mine = f", "2: 2 of 2", `"error"`},
	} {
		if got, out := gradeOne(t, c.checks, c.student); got != c.want || !strings.Contains(out, c.says) {
			t.Errorf("after %s\nwant %s, got %s", c.student, c.want, out)
		}
	}
}

func TestReportsAreWrittenWhenTheRunIsCutShort(t *testing.T) {
	inGradingExample(t)
	ctx, cancel := context.WithCancel(t.Context())
	out := &stopper{at: "pass:", stop: cancel}
	New(Options{Stdout: out, Stderr: out}).GradeTo(ctx, Reports{CSV: "marks.csv"}, "checks.sysr", "right.sysr", "cheat.sysr")
	contains(t, readText("marks.csv"), "right.sysr,5,5,pass", "cheat.sysr,0,5,undecided")
}

func TestTheTextEndsWithATableOfTheClass(t *testing.T) {
	inGradingExample(t)
	s := newShell(Options{})
	s.Grade(t.Context(), "checks.sysr", "right.sysr", "bypass.sysr")
	words := strings.Fields(s.out.String())
	want := strings.Fields("right.sysr 5 of 5 3 0 0 0 bypass.sysr 1 of 5 1 2 0 0")
	if !slices.Equal(words[len(words)-len(want):], want) {
		t.Error(s.out)
	}
}

func TestALessonCanCheckThatAControllerSolvesItsProblem(t *testing.T) {
	right := strings.Split(inGradingExample(t), "\n\n")[1]
	_, bypass, _ := strings.Cut(readText("bypass.sysr"), "\n\n")
	block := func(summary, code string) string {
		return "<details><summary>" + summary + "</summary>\n```sysr\n" + code + "\n```\n</details>\n"
	}
	writeText(t, "l.md", "# T\n```sysr\n"+readText("course.sysr")+"```\nWrite C.\n"+block("Solution", right)+block("Check", "assert C solves S, P"))
	s := newShell(Options{})
	s.submit(":tutorial l.md")
	contains(t, s.submit(bypass), "Not yet.", "leave every call to the plant")
	contains(t, s.submit(right), "Right.")
}
