package repl

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rivo/uniseg"

	"sysrepl/repl/internal/lesson"
	"sysrepl/repl/internal/tutor"
)

func TestEveryLessonPassesItsOwnTest(t *testing.T) {
	names := []string{"../tutorials/examples/lesson.md"}
	for _, l := range tutor.Catalogue() {
		names = append(names, l.Key)
	}
	for _, name := range names {
		contains(t, newShell(Options{}).submit(":tutorial --test "+name), "is in order")
	}
}

// Each task gets wrong answers, and then a right one that is not its solution.
func TestLessonsJudgeAnswersByTheirMeaning(t *testing.T) {
	answers := map[string][][]string{}
	for line := range strings.Lines(readText("testdata/answers.tsv")) {
		row := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		answers[row[0]+row[1]] = append(answers[row[0]+row[1]], row[2:])
	}
	s := newShell(Options{})
	for _, l := range tutor.Catalogue() {
		contains(t, s.submit(":tutorial next"), l.Title)
		for task := range l.Tasks() {
			tries := answers[fmt.Sprint(l.Key, task+1)]
			if len(tries) < 2 || strings.Contains(s.submit(":hint"), "no hint") {
				t.Fatalf("task %d of %s needs a hint, a wrong answer and a right one", task+1, l.Key)
			}
			for _, try := range tries {
				out, right := s.submit(strings.ReplaceAll(try[1], `\n`, "\n")), try[0] == "right"
				done, _ := tutor.Position(s.engine)
				if done > task != right || strings.Contains(out, "Right.") != right || !right && !strings.Contains(out, "Not yet.") {
					t.Fatalf("%s, task %d: %s is %s, but:\n%s", l.Key, task+1, try[1], try[0], out)
				}
			}
		}
	}
	contains(t, s.submit(":tutorial next"), "every lesson is done")
	if s.engine.Errors != 1 {
		t.Errorf("%d errors", s.engine.Errors)
	}
}

func TestLessonsFitTheTerminalInEitherSpelling(t *testing.T) {
	for _, l := range tutor.Catalogue() {
		s := newShell(Options{ASCII: true})
		out := s.submit(":tutorial " + l.Key + strings.Repeat("\n:hint\n:solution\n:task\n:skip", l.Tasks()))
		contains(t, out, "end of the lesson")
		for line := range strings.Lines(out) {
			wide := uniseg.StringWidth(line) > 80 && !strings.ContainsAny(line, ";/") // Verilog is not wrapped
			if wide || strings.ContainsFunc(line, func(r rune) bool { return r > 127 }) {
				t.Errorf("%s: %s", l.Key, line)
			}
		}
	}
}

func TestProgressSurvivesARestart(t *testing.T) {
	options := Options{ProgressFile: filepath.Join(t.TempDir(), "new", "progress.json")}
	first := newShell(options)
	first.Greet("1")
	contains(t, first.out.String(), ":tutorial 1")
	first.submit(":tutorial 2\ndef swap = σπ\n:skip")
	newShell(options).submit(":tutorial 1\n:skip") // another prompt, at the same time
	first.submit(":skip")

	second := newShell(options)
	second.Greet("1")
	contains(t, second.out.String(), ":tutorial next")
	contains(t, second.submit(":tutorial"), "1 of 4 done", "3 of 5 done")
	contains(t, second.submit(":tutorial next\n:type regroup"), "Task 4 of 5", "regroup : ")
	contains(t, second.submit(":tutorial --restart"), "Task 1 of 5")
}

func TestProgressOfTheFirstFormatIsRead(t *testing.T) {
	options := Options{ProgressFile: filepath.Join(t.TempDir(), "progress.json")}
	writeText(t, options.ProgressFile, `{"version": 1, "last": "shapes", "done": {"types": 99, "shapes": 2, "gone": 1, "echo": -3}}`)
	contains(t, newShell(options).submit(":tutorial\n:tutorial next\n:tutorial echo"), "all done", "Task 3 of 4", "Task 1 of 4")
	contains(t, readText(options.ProgressFile), `"gone": 1`)
}

func TestProgressThatCannotBeSavedIsKeptInMemory(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{"damaged": "{oops", "later": `{"version": 2}`, "file": ""} {
		writeText(t, filepath.Join(dir, name), text)
	}
	for _, name := range []string{"damaged", "later", "file/below", "."} {
		out := newShell(Options{ProgressFile: filepath.Join(dir, name)}).submit(":tutorial 1\n:skip\n:skip\n:tutorial")
		contains(t, out, "2 of 4 done")
		if strings.Count(out, "note: progress") != 1 {
			t.Errorf("%s: %s", name, out)
		}
	}
	if readText(filepath.Join(dir, "damaged")) != "{oops" || len(must(os.ReadDir(dir))) != 3 {
		t.Error("a file that was not understood has been replaced")
	}
}

func TestALessonIsPagedAndLosesNoLine(t *testing.T) {
	for _, l := range tutor.Catalogue() {
		whole, paged := newShell(Options{}), newShell(Options{Lines: func() int { return 24 }})
		for _, typed := range append([]string{":tutorial " + l.Key}, slices.Repeat([]string{":skip"}, l.Tasks())...) {
			const more = "Press Enter to read on.\n"
			var all []string
			for page, goesOn := paged.submit(typed), true; goesOn; page = paged.submit("") {
				if strings.Count(page, "\n") > 22 {
					t.Errorf("%s: this does not fit:\n%s", l.Key, page)
				}
				page, goesOn = strings.CutSuffix(page, more)
				all = append(all, strings.Fields(page)...)
			}
			if !slices.Equal(all, strings.Fields(whole.submit(typed))) {
				t.Errorf("%s: the pages are %s", l.Key, all)
			}
		}
	}
	s := newShell(Options{Lines: func() int { return 10 }})
	if strings.Contains(s.submit(":tutorial 1"), "Task 1") {
		t.Error("all of it is on the first page")
	}
	contains(t, s.submit(":type id"), "Task 1", "id : ")
}

func TestACommandHasToBeAboutTheSameThing(t *testing.T) {
	t.Chdir(t.TempDir())
	const given = "# T\n```sysr\ntype A\nopaque f, g : A → A\nsystem S = μ(⌈g ∘ f⌉ ∘ ω)\nsystem T = μ(⌈f ∘ f⌉ ∘ ω)\n```\nAsk.\n"
	for _, c := range []struct{ solution, wrong, right string }{
		{":type f", ":type g", ":type f ∘ id"},
		{":start S\n:step", ":start T\n:step", ":start μ(⌈f⌉ ∘ ⌈g⌉ ∘ ω)\n:step"},
		{":verify T ≲ T", ":verify S ≲ S", ":verify T ≲ μ(⌈f ∘ f ∘ id⌉ ∘ ω)"},
	} {
		writeText(t, "l.md", given+"<details><summary>Solution</summary>\n```sysr\n"+c.solution+"\n```\n</details>\n")
		s := newShell(Options{})
		if out := s.submit(":tutorial l.md\n" + c.wrong); strings.Contains(out, "Right.") || !strings.Contains(out, "Not yet.") {
			t.Error(out)
		}
		contains(t, s.submit(c.right), "Right.")
	}
}

func TestUndoAndResetStayWithinATask(t *testing.T) {
	s := newShell(Options{})
	s.submit("type Mine\n:tutorial 5\n:complement P\n:compose P Idle\n:fill ?keep = κ₂")
	contains(t, s.submit(":undo\n:undo\n:goals"), "Took back: :fill", "nothing to undo in this part", "?keep")
	contains(t, s.submit(":fill ?keep = κ₂\n:reset\n:goals\n:task"), "?keep in C", "Task 3 of 4")
	contains(t, s.submit(":tutorial stop\n:undo\n:undo"), "Took back: type Mine", "nothing to undo")
}

func TestALessonCanBeAnsweredFromAScript(t *testing.T) {
	s := newShell(Options{JSON: true})
	s.Read(context.Background(), "script", strings.NewReader(":tutorial 2\ndef swap = id\ndef swap = σπ\n"))
	contains(t, s.out.String(), `"task":1,"tasks":5,"passed":false`, `"task":2,"tasks":5,"passed":true`)
	if s.Status() != OK {
		t.Error(s.out)
	}
}

func TestFaultsOfALessonFileHaveTheirPlace(t *testing.T) {
	t.Chdir(t.TempDir())
	part := func(name, code string) string {
		return "<details><summary>" + name + "</summary>\n```sysr\n" + code + "\n```\n</details>\n"
	}
	for text, want := range map[string]string{
		"no title":                                               "l.md:1:1: a lesson begins with its title",
		"# T\n```sysr\ntype A":                                   "l.md:2:1: this block of code is never closed",
		"# T\n\n```sysr\ndef f = g\n```":                         "l.md:4:9: g is not defined",
		"# T\n<details><summary>Hint</summary>":                  "l.md:2:1: this <details> is never closed",
		"# T\n</details>":                                        "l.md:2:1: this </details> closes nothing",
		"# T\nAsk.\n" + part("Answer", "type A"):                 "l.md:3:1: expected <details><summary>Hint",
		"# T\nAsk.\n" + part("Hint", "type A"):                   "l.md:3:1: a task needs a Solution",
		"# T\nAsk.\n" + part("Solution", "def f = ?"):            "l.md:5:9:",
		"# T\nAsk.\n" + part("Solution", ":tutorial 1"):          "cannot be opened from a lesson",
		"# T\nAsk.\n" + part("Solution", "def twice(f) = f ∘ f"): "l.md:5:1: a task needs a Check",
		"# T\nAsk.\n" + part("Solution", "def f = id") + part("Check", "assert f = θ"): "l.md:5:1: the solution of task 1 does not pass",
		"# T\nAsk.\n" + part("Solution", "def f = id") + part("Check", "type A"):       "has no assertion",
		"# T\nAsk.\n" + part("Solution", ":t id") + part("Check", "assert id = id"):    "is done before anything is typed",
	} {
		writeText(t, "l.md", strings.NewReplacer("\n", "\r\n", " ", "\u00a0").Replace(text))
		s := newShell(Options{})
		contains(t, s.submit("type Mine\n:tutorial l.md --test\n:variants Mine"), want, "Mine has 1 variant")
	}
}

func TestLessonJSONSeparatesWhatTheFileLacks(t *testing.T) {
	file := filepath.Join(t.TempDir(), "lesson.md")
	writeText(t, file, "# T\n\nDeclare `A`.\n\n<details><summary>Solution</summary>\n\n```sysr\ntype A\n```\n\n</details>\n\n"+
		"```console\nsysrepl> :variants A + A\n```\n")
	out := newShell(Options{JSON: true}).submit(":tutorial " + file + "\ntype A")
	contains(t, out, `"feedback":"Right.","transcripts":[{"line":13,"text":"sysrepl> :variants A + A\n`)
}

func TestALessonRunsOnlyWhatFollowsAPrompt(t *testing.T) {
	prompts := regexp.MustCompile(`(?m)^ *sysrepl> `)
	for _, l := range tutor.Catalogue() {
		want := len(prompts.FindAllString(readText("../"+l.File), -1))
		s := newShell(Options{})
		got := len(prompts.FindAllString(s.submit(":tutorial "+l.Key), -1))
		for range l.Tasks() {
			got += len(prompts.FindAllString(s.submit(":skip"), -1))
		}
		for _, step := range l.Steps {
			for _, b := range lesson.Runnable(step.Solution) {
				want += len(slices.Collect(b.Source().Statements(s.engine.Commands)))
			}
		}
		if got != want {
			t.Errorf("%s runs %d statements at a prompt, and its page has %d", l.Key, got, want)
		}
	}
}

func TestALessonPrintsNoPathOfTheRepository(t *testing.T) {
	for _, l := range tutor.Catalogue() {
		out := newShell(Options{}).submit(":tutorial " + l.Key + strings.Repeat("\n:skip", l.Tasks()))
		for _, path := range pathInAClone.FindAllString(out, -1) {
			t.Errorf("%s prints %s", l.Key, path)
		}
	}
	contains(t, newShell(Options{}).submit(":tutorial 5\ndef inc = id"), "<lesson 5>")
}

func TestAWrongAnswerIsToldWhatDiffers(t *testing.T) {
	for _, c := range []struct {
		lesson       string
		task         int
		answer, want string
	}{
		{"systems", 3, "system Sum = μ(⌈add⌉ ∘ α ∘ ω)", "Its ports are right"},
		{"systems", 3, "system Sum = Count", "Sum has no ports"},
		{"systems", 4, "system Delay = machine held { input n; output held; next n }", "Their ports differ"},
		{"networks", 1, "system Direct = network { Source, Sink }", "Direct still has ports"},
		{"automata", 3, ":eps P ⊛ C", "needs its option --min."},
		{"similarity", 4, ":verify Careful ≲ Eager", "have to change places"},
		{"types", 3, ":variants Mailbox + Mailbox", "about something else"},
	} {
		s := newShell(Options{})
		s.submit(":tutorial " + c.lesson + strings.Repeat("\n:skip", c.task-1))
		contains(t, s.submit(c.answer), "Not yet.", c.want)
	}
}
