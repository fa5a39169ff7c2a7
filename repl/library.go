package repl

import (
	"io/fs"
	"path/filepath"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/view"
	"sysrepl/stdlib"
	"sysrepl/tutorials"
)

const libraryPrefix = "std/"

// shelf is a folder of files that are inside the program.
type shelf struct {
	prefix string
	files  fs.FS
}

func shelves() []shelf {
	return []shelf{{libraryPrefix, stdlib.Files()}, {"examples/", tutorials.Examples()}}
}

// module returns a file that is inside the program, such as std/option or examples/echo, or nil.
func module(name string) *lang.Source {
	name = strings.TrimSuffix(name, extension)
	for _, s := range shelves() {
		stem, ok := strings.CutPrefix(name, s.prefix)
		if text, err := fs.ReadFile(s.files, stem+extension); ok && err == nil {
			src := lang.NewSource(name, string(text))
			src.Path, src.Strict = name, true
			return src
		}
	}
	return nil
}

func modules() (names []string) {
	for _, s := range shelves() {
		paths, _ := fs.Glob(s.files, "*"+extension)
		for _, p := range paths {
			if name := strings.TrimSuffix(p, extension); name != "prelude" {
				names = append(names, s.prefix+name)
			}
		}
	}
	return names
}

// isInside reports whether a source is one of the program's own.
func isInside(src *lang.Source) bool { return src.Path != "" && !filepath.IsAbs(src.Path) }

func libraryHelp(p *view.Page) {
	t := &view.Table{}
	for _, name := range modules() {
		first, _, _ := strings.Cut(module(name).Text, "\n")
		t.Add(name, strings.TrimPrefix(first, "-- "))
	}
	p.Table(t)
	p.Hint(`import "std/option" loads a module, and :help std/option shows it.`)
}
