package engine

import (
	"io/fs"
	"path/filepath"
	"strings"

	"sysrepl/lang"
	"sysrepl/stdlib"
	"sysrepl/tutorials"
)

// LibraryPrefix begins the name of each module of the standard library.
const LibraryPrefix = stdlib.Prefix

// shelf is a folder of files that are inside the program.
type shelf struct {
	prefix string
	files  fs.FS
}

func shelves() []shelf {
	return []shelf{{LibraryPrefix, stdlib.Files()}, {"examples/", tutorials.Examples()}}
}

// Module returns a file that is inside the program, such as std/option or examples/echo, or nil.
func Module(name string) *lang.Source {
	name = strings.TrimSuffix(name, Extension)
	for _, s := range shelves() {
		stem, ok := strings.CutPrefix(name, s.prefix)
		if text, err := fs.ReadFile(s.files, stem+Extension); ok && err == nil {
			src := lang.NewSource(name, string(text))
			src.Path, src.Strict = name, true
			return src
		}
	}
	return nil
}

// Modules returns the names of the files that are inside the program.
func Modules() (names []string) {
	for _, s := range shelves() {
		paths, _ := fs.Glob(s.files, "*"+Extension)
		for _, p := range paths {
			if name := strings.TrimSuffix(p, Extension); name != "prelude" {
				names = append(names, s.prefix+name)
			}
		}
	}
	return names
}

// isInside reports whether a source is one of the program's own.
func isInside(src *lang.Source) bool { return src.Path != "" && !filepath.IsAbs(src.Path) }
