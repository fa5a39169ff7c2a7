package navigate

import (
	"strings"

	"sysrepl/lang"
)

// Fix is a change that is likely to mend an error.
type Fix struct {
	Title string
	Edit  Edit
}

// Fixes returns the changes that an error or a warning proposes. If it
// is about a name that a module of the library has, importing that comes first.
func Fixes(err *lang.Error) (fixes []Fix) {
	for _, module := range err.Imports {
		statement := `import "` + module + `"`
		at := importPlace(err.Span.Source)
		fixes = append(fixes, Fix{"Add " + statement, Edit{Place{File: fileOf(err.Span.Source), Start: at, End: at}, statement + "\n"}})
	}
	for _, fix := range err.Fixes {
		title := "Change to " + strings.Join(strings.Fields(fix.Text), " ")
		fixes = append(fixes, Fix{title, Edit{placeOf(fix.Span), fix.Text}})
	}
	return fixes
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
