package repl

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"sysrepl/lang"
)

// The seeds are the statements of the transcripts, a few at a time.
func FuzzSession(f *testing.F) {
	for _, path := range must(filepath.Glob("testdata/*.txt")) {
		for statements := range slices.Chunk(New(Options{}).OneLine(readText(path)), 4) {
			f.Add(strings.Join(statements, "\n"))
		}
	}
	f.Add("\x80\xa9")
	scratch := f.TempDir()
	base := newShell(Options{})
	base.submit(assorted)
	f.Fuzz(func(t *testing.T, text string) {
		if strings.ContainsAny(text, `/\`) {
			t.Skip("it could name a file outside the scratch folder")
		}
		t.Chdir(scratch)
		s := newShell(Options{})
		s.engine.State, s.engine.Settings.Budget = base.engine.State, 2000
		s.Unfinished(text)
		s.Complete(text)
		s.withstands(t, text)
		s.withstands(t, ":env\n:goals\n:trace")
	})
}

func FuzzLesson(f *testing.F) {
	f.Add(readText("../tutorials/examples/lesson.md"), "def twice = f")
	f.Add("# T\n- a `b` *c*\n\n|x|\n```console\n"+lang.Prompt+":start μ(ω)\n```\nGo.\n<details><summary>Solution</summary>\n```sysr\n:step\n```\n</details>", ":cycle")
	scratch := f.TempDir()
	f.Fuzz(func(t *testing.T, page, answer string) {
		if strings.ContainsAny(strings.ReplaceAll(page, "</", "")+answer, `/\`) || strings.Contains(page, "..") {
			t.Skip("it could name a file outside the scratch folder")
		}
		t.Chdir(scratch)
		writeText(t, "lesson.md", page)
		s := newShell(Options{})
		for _, text := range []string{":tutorial lesson.md --test", ":tutorial lesson.md", answer, ":task", ":hint", ":solution", ":skip", answer} {
			s.withstands(t, text)
		}
	})
}
