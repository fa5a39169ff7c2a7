package repl

import (
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"sysrepl/repl/internal/tutor"
)

func TestAnAnswerThatMeetsTheWordsOfItsTaskPasses(t *testing.T) {
	_, table, _ := strings.Cut(readText("testdata/honest-answers.tsv"), "\n")
	example := must(filepath.Abs("../tutorials/examples/lesson.md"))
	t.Chdir(t.TempDir())
	for line := range strings.Lines(table) {
		row := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		name, task, right, typed := row[0], must(strconv.Atoi(row[1])), row[2] == "right", row[3]
		if name == "example" {
			name = example
		}
		s := newShell(Options{})
		s.submit(":tutorial " + name + strings.Repeat("\n:skip", task-1))
		out := s.submit(strings.ReplaceAll(typed, `\n`, "\n"))
		if right {
			_, tasks := tutor.Position(s.engine)
			out += s.submit(strings.Repeat(":skip\n", tasks-task)) // the rest has to work with this answer
		}
		if s.engine.Errors > 0 || strings.Contains(out, "Right.") != right || !right && !strings.Contains(out, "Not yet.") {
			t.Errorf("%s%.900s", line, out)
		}
	}
}

// oneTask opens a lecturer's lesson with a question, its solution, and code that follows.
func oneTask(t *testing.T, options, question, solution, later string) (s shell, out string) {
	t.Helper()
	t.Chdir(t.TempDir())
	writeText(t, "l.md", "# T\n```sysr\ntype N, M\nopaque f : N → N\n```\n"+question+
		"\n<details><summary>Solution</summary>\n```sysr\n"+solution+"\n```\n</details>\n```sysr\n"+later+"\n```\n")
	s = newShell(Options{})
	return s, s.submit(":tutorial l.md " + options)
}

func TestAnAnswerMayBeMoreSpecificThanALecturersSolution(t *testing.T) {
	const delay, serve = "machine h { output h; input n; next n }", "machine h { offer { input n; next n | output h; next h } }"
	for _, c := range []struct{ question, solution, answer, verdict string }{
		{"Delay.", "system D = " + delay, "system D : (Id^N)_N = " + delay, "Right."},
		{"Delay.", "system D = " + delay, "system D : (Id^1)_1 = " + delay, "Not yet."},
		{"Delay.", "system D = " + delay, "system D : (Id^N)_N = machine h { output h; input n; next h }", "Not yet."},
		{"Delay.", "system D = " + delay, "system D = machine h { output h; input n; next f(n) }", "Not yet."},
		{"Delay.", "system D = " + delay, "system D = machine h { input n; output h; next n }", "Not yet."},
		{"Serve.", "system D = " + serve, "system D : Id^M × Id_M = " + serve, "Right."},
		{"Mirror.", "system D = ⌈θ⌉(μ(α ∘ β ∘ ω))", "system D : [(Id_N)^N ◁ (Id_N)^N]^1 = μ(α ∘ β ∘ ω)", "Right."},
		{"First.", "def d = π₁", "def d : N × 1 → N = π₁", "Right."},
		{"Left.", "def d = κ₁", "def d : N → N + 1 = κ₁", "Right."},
		{"Left.", "def d = κ₁", "def d : N → N + N = κ₂", "Not yet."},
		{"Each is more specific in one part.", "def d : N × 'b → N = π₁", "def d : 'a × M → 'a = π₁", "Right."},
		{"Define `d : 'a × 'b → 'a`.", "def d = π₁", "def d : N × M → N = π₁", "Not yet."},
		{"Define `d`, the 'first' of `f'`.", "def d = π₁", "def d : N × M → N = π₁", "Right."},
	} {
		s, _ := oneTask(t, "", c.question, c.solution, "")
		if out := s.submit(c.answer); !strings.Contains(out, c.verdict) || s.engine.Errors > 0 {
			t.Errorf("%s\n%s", c.answer, out)
		}
	}
}

func TestALessonGoesOnAfterAnAnswerThatIsTooSpecificForItsRest(t *testing.T) {
	s, _ := oneTask(t, "", "Swap.", "def swap = σπ", "def back : M × N → N × M = swap")
	contains(t, s.submit("def swap : N × M → M × N = σπ"), "Right.", "its own solution", "end of the lesson")
}

func TestALecturerIsWarnedOfASolutionThatIsMoreGeneralThanItsTask(t *testing.T) {
	const delay = " = machine h { output h; input n; next n }"
	for _, c := range []struct {
		question, solution string
		warns              bool
	}{
		{"Define `D`, of shape `(Id^N)_N`.", "system D" + delay, true},
		{"Define `D`, of shape `(Id^N)_N`.", "system D : (Id^N)_N" + delay, false},
		{"Define `D`, of shape `(Id^'a)_'a`.", "system D" + delay, false},
		{"Define `d : N × M → N`.", "def d = π₁", true},
		{"Take the first of any pair.", "def d : 'a × 'b → 'a = π₁", false},
		{"Do nothing.", "system D = ⌈θ⌉(μ(ω))", false},
	} {
		s, out := oneTask(t, "--test", c.question, c.solution, "")
		contains(t, out, "is in order")
		if strings.Contains(out, "more general than the task") != c.warns || s.Status() != OK {
			t.Errorf("%s\n%s", c.solution, out)
		}
	}
	for _, l := range tutor.Catalogue() {
		if out := newShell(Options{}).submit(":tutorial --test " + l.Key); strings.Contains(out, "warning") {
			t.Error(out)
		}
	}
}
