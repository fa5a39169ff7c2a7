package navigate

import (
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
)

// Fix is a change that is likely to mend an error.
type Fix struct {
	Title string
	Edit  Edit
}

// Fixes returns the changes that an error or a warning proposes. If it
// is about a name that a module of the library has, importing that comes first.
func Fixes(err *lang.Error) (fixes []Fix) {
	if src := err.Span.Source; src != nil && isAboutMissingName(err) {
		for _, module := range modulesWith(lang.Canonical(err.Span.Text())) {
			statement := `import "` + module + `"`
			at := importPlace(src)
			fixes = append(fixes, Fix{"Add " + statement, Edit{Place{File: fileOf(src), Start: at, End: at}, statement + "\n"}})
		}
	}
	for _, fix := range err.Fixes {
		title := "Change to " + strings.Join(strings.Fields(fix.Text), " ")
		fixes = append(fixes, Fix{title, Edit{placeOf(fix.Span), fix.Text}})
	}
	return fixes
}

func isAboutMissingName(err *lang.Error) bool {
	return strings.HasSuffix(err.Message, " is not defined") || strings.HasSuffix(err.Message, " is not the name of a variant") ||
		strings.HasPrefix(err.Message, "there is no variable ")
}

// modulesWith returns the modules of the library that declare a name.
func modulesWith(name string) (modules []string) {
	for _, module := range engine.Modules() {
		if !strings.HasPrefix(module, engine.LibraryPrefix) {
			continue
		}
		for st := range engine.Module(module).Statements(engine.Table{}) {
			if slices.ContainsFunc(st.Declared(), func(x *lang.Expr) bool { return x.Text == name }) {
				modules = append(modules, module)
				break
			}
		}
	}
	return modules
}

// importPlace returns where a new import goes: before the first statement and the comment that belongs to it.
func importPlace(src *lang.Source) (offset int) {
	at := 0
	for line := range strings.Lines(src.Text) {
		at += len(line)
		if line = strings.TrimSpace(line); line == "" {
			offset = at
		} else if !strings.HasPrefix(line, "--") {
			break
		}
	}
	return offset
}
