package check

import (
	"io/fs"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"sysrepl/lang/internal/syntax"
	"sysrepl/stdlib"
)

// libraryModules gives, for each name in the library, the modules that declare it. Only an error or a warning asks.
var libraryModules = sync.OnceValue(func() map[string][]string {
	modules := map[string][]string{}
	files, _ := fs.Glob(stdlib.Files(), "*.sysr") // the pattern is well formed
	for _, file := range files {
		text, err := fs.ReadFile(stdlib.Files(), file)
		module := strings.TrimSuffix(file, ".sysr")
		if err != nil || module == preludeName {
			continue
		}
		for st := range syntax.NewSource(file, string(text)).Statements(nil) {
			for _, name := range st.Declared() {
				modules[name.Text] = append(modules[name.Text], stdlib.Prefix+module)
			}
		}
	}
	return modules
})

// pointToLibrary adds to err the import that gives a meaning to a missing name, and reports whether there is one.
func (s *scope) pointToLibrary(err *syntax.Error, name string) bool {
	if s.env.Lookup(name) != nil {
		return false
	}
	err.Imports = libraryModules()[name]
	for _, module := range err.Imports {
		err.Notef(`%s is in the library: import "%s"`, name, module)
	}
	return len(err.Imports) > 0
}

// pointToCapital adds to err if the library has the name with a capital, as it has True for true, and reports whether it does.
func pointToCapital(err *syntax.Error, name *syntax.Expr) bool {
	first, size := utf8.DecodeRuneInString(name.Text)
	capital := string(unicode.ToUpper(first)) + name.Text[size:]
	modules := libraryModules()[capital]
	if capital == name.Text || len(modules) == 0 {
		return false
	}
	err.Suggest(name.Span, capital).Notef(`%s is in the library: import "%s"`, capital, modules[0])
	return true
}

// proposeName adds to err what a missing name may have been meant as, and reports whether it found anything.
// Near is the closest name in scope, or "".
func (s *scope) proposeName(err *syntax.Error, name *syntax.Expr, near string) bool {
	inLibrary := s.pointToLibrary(err, name.Text)
	if near != "" {
		err.Suggest(name.Span, near)
	}
	return inLibrary || near != "" || pointToCapital(err, name)
}
