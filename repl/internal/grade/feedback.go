package grade

import (
	"fmt"
	"path/filepath"
	"strings"
	"unicode"
	"unicode/utf8"

	"sysrepl/repl/internal/command/assertion"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/files"
	"sysrepl/repl/internal/view"
)

// feedbackWidth does not depend on the lecturer's terminal, since someone else reads the text.
const feedbackWidth = 80

// feedback collects all that is shown about one student, as text without colour.
type feedback struct {
	layout       view.Settings
	whole        strings.Builder
	remarks      strings.Builder  // what is about no single assertion
	ofAssertions map[place]string // the rest
}

func newFeedback(student string, ascii bool) *feedback {
	f := &feedback{layout: view.Settings{Width: feedbackWidth, ASCII: ascii}, ofAssertions: map[place]string{}}
	f.whole.WriteString(view.Printable(student) + "\n")
	return f
}

func (f *feedback) add(r engine.Result) {
	page := &view.Page{Settings: f.layout}
	r.Show(page)
	f.whole.WriteString(page.String())
	if a, ok := r.(assertion.Result); ok {
		f.ofAssertions[placeOf(a.At)] = page.String()
	} else {
		f.remarks.WriteString(page.String())
	}
}

// feedbackPaths returns a file in folder for each student. It is named after the part of
// the student's path that the others do not share, and no two differ only in letter case.
func feedbackPaths(folder string, students []string) (paths []string) {
	var works []string
	for _, student := range students {
		works = append(works, ownIdentity(student))
	}
	taken := map[string]bool{}
	for _, work := range belowSharedFolder(works) {
		stem := fileName(work)
		name := stem
		for n := 2; taken[folded(name)]; n++ {
			name = fmt.Sprintf("%s-%d", stem, n)
		}
		taken[folded(name)] = true
		paths = append(paths, files.Join(folder, name+".txt"))
	}
	return paths
}

// fileName turns the path of some work into a single name that any system allows, without an extension.
func fileName(work string) string {
	const longest = 200 // bytes
	if isSource(work) {
		work = strings.TrimSuffix(work, filepath.Ext(work))
	}
	name := strings.Map(func(r rune) rune {
		if strings.ContainsRune(`/\:*?"<>|`, r) || r == utf8.RuneError || unicode.IsControl(r) || view.IsHidden(r) {
			return '_'
		}
		return r
	}, work)
	name = strings.ToValidUTF8(name[:min(len(name), longest)], "")
	if strings.HasPrefix(name, ".") || !filepath.IsLocal(name) {
		return "_" + name
	}
	return name
}
