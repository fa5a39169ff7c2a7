package repl

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
)

const readme = "../README.md"

// pagesAt returns the text of the files that match some patterns, by their paths.
func pagesAt(t *testing.T, patterns ...string) map[string]string {
	t.Helper()
	pages := map[string]string{}
	for _, pattern := range patterns {
		paths := must(filepath.Glob(pattern))
		if len(paths) == 0 {
			t.Fatalf("no file matches %s", pattern)
		}
		for _, path := range paths {
			pages[path] = readText(path)
		}
	}
	return pages
}

func allPages(t *testing.T) map[string]string {
	t.Helper()
	return pagesAt(t, readme, "../docs/*.md", "../tutorials/*.md")
}

// helpTexts returns what :help prints alone, for each command and topic, and for each module inside the program.
func helpTexts() map[string]string {
	s := newShell(Options{})
	texts := map[string]string{":help": s.submit(":help")}
	for _, topic := range slices.Concat(commands().Named("help").Words(s.engine, ""), engine.Modules()) {
		texts[":help "+topic] = s.submit(":help " + topic)
	}
	return texts
}

var (
	moduleName   = regexp.MustCompile(`(?:^|[^\w/.])((?:examples|std)/\w+)`)
	pathInAClone = regexp.MustCompile(`\b(?:docs|tutorials|stdlib|repl|kernel|cmd)/[\w./-]+|\bREADME\b`)
)

func TestExamplesAreNamedAsTheyWorkOutsideAClone(t *testing.T) {
	link, byPath := regexp.MustCompile(`\]\([^)]*\)`), regexp.MustCompile(`(?:tutorials/examples|stdlib)/\w+(?:\.sysr|[^\w/.])`)
	texts := allPages(t)
	for topic, text := range helpTexts() {
		texts[topic] = text
	}
	for name, text := range texts {
		text = strings.ReplaceAll(link.ReplaceAllString(text, "]"), "tutorials/examples/grading", "") // a folder of students' files
		for _, path := range byPath.FindAllString(text, -1) {
			t.Errorf("%s: %s works only in a clone", name, path)
		}
		for _, found := range moduleName.FindAllStringSubmatch(text, -1) {
			if engine.Module(found[1]) == nil {
				t.Errorf("%s: the program has no %s", name, found[1])
			}
		}
	}
}

func TestHelpCitesNoFileOfTheRepository(t *testing.T) {
	for topic, text := range helpTexts() {
		for _, path := range pathInAClone.FindAllString(text, -1) {
			t.Errorf("%s cites %s, which is not inside the program", topic, path)
		}
	}
}

func TestWhatALessonCitesIsInsideTheProgram(t *testing.T) {
	elsewhere := regexp.MustCompile(pathInAClone.String() + `|\]\([\w./:#-]*[./#][\w-]+\)|\w\.(?:md|sysr)\b|\b[Tt]he manual\b`)
	command, lookUp := regexp.MustCompile("`:(\\w+)"), regexp.MustCompile("`(:(?:help|load)\\s[^`]+)`")
	lessons, followed := pagesAt(t, "../tutorials/*.md"), 0
	t.Chdir(t.TempDir())
	for path, text := range lessons {
		for _, cited := range elsewhere.FindAllString(text, -1) {
			t.Errorf("%s cites %s, which is not inside the program", path, cited)
		}
		for _, found := range command.FindAllStringSubmatch(text, -1) {
			if commands().Named(found[1]) == nil {
				t.Errorf("%s: there is no command :%s", path, found[1])
			}
		}
		for _, found := range lookUp.FindAllStringSubmatch(text, -1) {
			s := newShell(Options{})
			if out := s.submit(strings.ReplaceAll(found[1], "\n", " ")); s.engine.Errors > 0 {
				t.Errorf("%s: %s", path, out)
			}
			followed++
		}
	}
	if followed == 0 {
		t.Error("no lesson cites anything")
	}
}

// The first release had three tasks in this lesson. The one on select came after them.
func TestALessonThatWasFinishedOpensAtItsNewTask(t *testing.T) {
	options := Options{ProgressFile: filepath.Join(t.TempDir(), "progress.json")}
	writeText(t, options.ProgressFile, `{"version": 1, "last": "echo", "done": {"composition": 3, "echo": 1}}`)
	s := newShell(options)
	contains(t, s.submit(":tutorial\n:tutorial next"), "3 of 4 done", "Lesson 6", "Task 2 of 4")
	contains(t, s.submit(":tutorial composition"), "Task 4 of 4", "select held")
	contains(t, s.submit(":solution"), "select job")
	contains(t, s.submit(":skip\n:tutorial"), "all done")
}

// exchangesIn returns each statement in the transcripts of a page, with its output. Those that only load a file are left out.
func exchangesIn(page string) (exchanges []string) {
	for _, block := range fenced.FindAllStringSubmatch(page, -1) {
		for _, exchange := range strings.Split(block[2], lang.Prompt)[1:] {
			if !strings.HasPrefix(exchange, ":load ") {
				exchanges = append(exchanges, strings.TrimSpace(exchange))
			}
		}
	}
	return exchanges
}

func TestTheReadmeRepeatsNoTranscriptOfTheManual(t *testing.T) {
	own := exchangesIn(readText(readme))
	if len(own) == 0 {
		t.Fatal("the README has no transcript")
	}
	for path, text := range pagesAt(t, "../docs/*.md") {
		for _, exchange := range exchangesIn(text) {
			if slices.Contains(own, exchange) {
				t.Errorf("the README repeats this from %s:\n%s", path, exchange)
			}
		}
	}
}

func TestPagesNameNoPrivatePathAndNoIssue(t *testing.T) {
	private := regexp.MustCompile(`(?i)(?:^|[\s"(` + "`" + `])/(?:home|Users|root|tmp|work)/\S*|\bshared/\S*|\bissues? #?\d+`)
	for path, text := range allPages(t) {
		for _, found := range private.FindAllString(text, -1) {
			t.Errorf("%s names %s", path, found)
		}
	}
}
