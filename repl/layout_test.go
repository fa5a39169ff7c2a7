package repl

import (
	"go/build"
	"path/filepath"
	"strings"
	"testing"
)

// layerOf returns how high a package under internal stands, or 0 for one that only helps.
func layerOf(name string) int {
	switch {
	case name == "lsp" || name == "browser" || name == "journal":
		return 4
	case name == "tutor" || name == "grade" || name == "analysis":
		return 3
	case strings.HasPrefix(name, "command/") || name == "navigate" || name == "waveform" || name == "timeline":
		return 2
	case name == "engine":
		return 1
	}
	return 0
}

func TestImportsRunDownward(t *testing.T) {
	for _, dir := range append(must(filepath.Glob("internal/*")), must(filepath.Glob("internal/command/*"))...) {
		name := strings.TrimPrefix(filepath.ToSlash(dir), "internal/")
		if name == "command" {
			continue
		}
		for _, path := range must(build.ImportDir(dir, 0)).Imports {
			imported, ok := strings.CutPrefix(path, "sysrepl/repl/internal/")
			if ok && layerOf(imported) > layerOf(name) {
				t.Errorf("%s imports %s, which is above it", name, imported)
			}
		}
	}
}
