package main

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const root = "../../.."

// lecturer writes some files, and makes their folder the working one. It returns the root of the clone.
func lecturer(t *testing.T, texts map[string]string) string {
	t.Helper()
	clone, err := filepath.Abs(root)
	t.Chdir(t.TempDir())
	for name, text := range texts {
		err = errors.Join(err, os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, []byte(text), 0o666))
	}
	if err != nil {
		t.Fatal(err)
	}
	return clone
}

func mustGather(t *testing.T, clone string, lessons, files []string) *course {
	t.Helper()
	c, err := gather(clone, lessons, files)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// flatten returns some nodes and all that are within them.
func flatten(nodes []node) (all []node) {
	for _, n := range nodes {
		all = append(append(all, n), flatten(n.Children)...)
	}
	return all
}

func TestEachLinkOfTheManualFindsItsHeading(t *testing.T) {
	c := mustGather(t, root, nil, nil)
	anchors := map[link]bool{}
	for _, page := range c.Manual {
		for _, n := range flatten(page.Body) {
			anchors[link{toManual, page.Name, n.Anchor}] = true
		}
	}
	links := 0
	for _, page := range c.Manual {
		for _, n := range flatten(page.Body) {
			if n.Link == nil || n.Link.To != toManual {
				continue
			}
			links++
			if !anchors[*n.Link] {
				t.Errorf("%s links to %v, which is not there", page.Name, *n.Link)
			}
		}
	}
	if links == 0 {
		t.Error("the manual has no links")
	}
}

func TestALessonIsCutIntoItsTasks(t *testing.T) {
	l := mustGather(t, root, []string{root + "/tutorials/examples/lesson.md"}, nil).Lessons[0]
	got := []string{l.Title}
	for _, task := range l.Tasks {
		got = append(got, textOf(task.Explanation), textOf(task.Question), textOf(task.Hint), textOf(task.Solution))
	}
	got = append(got, textOf(l.Ending))
	want := []string{
		"Doing it twice",
		"Here is a function about which we know nothing:type A\nopaque f : A → A",
		"Define twice, which applies f two times.", "g ∘ f is f and then g.", "def twice = f ∘ f",
		"", "Now define any closed system Slow that makes the calls of μ(⌈twice⌉ ∘ ω).", "", "system Slow = μ(⌈f⌉ ∘ ω)",
		"Similarity does not count cycles.",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestMarkupStaysText(t *testing.T) {
	clone := lecturer(t, map[string]string{"a.md": "# A\r\n\r\n<div>x</div>\r\n\r\n<!-- unseen -->\r\n\r\n" +
		"<b>y</b> [z](javascript:f) &lt; `&lt;` ![far](https://example.org/a.png)\r\n"})
	ending := mustGather(t, clone, []string{"a.md"}, nil).Lessons[0].Ending
	if got, want := textOf(ending), "<div>x</div><b>y</b> z < &lt; far"; got != want {
		t.Errorf("the text is %q, not %q", got, want)
	}
	for _, n := range flatten(ending) {
		if n.Kind == picture || n.Link != nil && n.Link.Name != "https://example.org/a.png" {
			t.Errorf("the page has %+v", n)
		}
	}
}

func TestImportsComeAlong(t *testing.T) {
	clone := lecturer(t, map[string]string{
		"weeks/one.md":        "# One\n\n```sysr\nimport \"../lib/a\"\nimport \"std/option\"\n```\n",
		"lib/a.sysr":          "-- Begin here.\nimport \"more/b.sysr\"\n",
		"lib/more/b.sysr":     "import \"../a\"\n",
		"lib/the-answer.sysr": "type Secret\n",
	})
	c := mustGather(t, clone, []string{"weeks/one.md"}, []string{"lib/a.sysr"})
	got := slices.Concat(slices.Sorted(maps.Keys(c.Lessons[0].Files)), slices.Sorted(maps.Keys(c.handouts)))
	want := []string{"/lessons/one/lib/a.sysr", "/lessons/one/lib/more/b.sysr", "/lessons/one/weeks/one.md", "/course/a.sysr", "/course/more/b.sysr"}
	if !slices.Equal(got, want) {
		t.Errorf("the files are %q", got)
	}
	if got := c.Examples[0]; got != (example{"/course/a.sysr", "Begin here.", "-- Begin here.\nimport \"/course/more/b\"\n", lecturers}) {
		t.Errorf("the visitor's copy is %+v", got)
	}
}

func TestFaultsAreExplained(t *testing.T) {
	clone := lecturer(t, map[string]string{
		"open.md":    "# A\n\n```sysr\n",
		"import.md":  "# A\n\n```sysr\nimport \"gone\"\n```\n",
		"picture.md": "# A\n\n![a](gone.png)\n",
		"a/x.sysr":   "import \"../b/x\"\n",
		"b/x.sysr":   "type B\n",
		"c/x.sysr":   "type C\n",
		"d/binary":   "\xff",
	})
	for _, test := range []struct {
		lessons, files []string
		want           string
	}{
		{[]string{"open.md"}, nil, "open.md:3:1"},
		{[]string{"import.md"}, nil, "import.md:4:8"},
		{[]string{"picture.md"}, nil, "gone.png"},
		{[]string{"gone.md"}, nil, "cannot read"},
		{[]string{"open.md", "a/open.md"}, nil, "two lessons are called open"},
		{nil, []string{"a"}, "a folder that holds both"},
		{nil, []string{"b", "c"}, "would both be /course/x.sysr"},
		{nil, []string{"d"}, "has no .sysr files"},
		{nil, []string{"d/binary"}, "not text"},
	} {
		if _, err := gather(clone, test.lessons, test.files); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%v %v: the error is %v, without %q", test.lessons, test.files, err, test.want)
		}
	}
}
