// Package licences gathers the licences of the libraries in a program, for whoever hands that program on.
package licences

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
)

// ModuleFormat makes "go list -deps -f" print what [OfModules] reads.
const ModuleFormat = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}"

// OfModules returns the licences of some libraries. Each line of the list has a name, a space and a folder.
func OfModules(list string) ([]byte, error) {
	var all []byte
	for _, module := range slices.Compact(slices.Sorted(strings.Lines(strings.TrimSpace(list) + "\n"))) {
		name, dir, found := strings.Cut(strings.TrimSpace(module), " ")
		if !found {
			continue
		}
		text, err := licence(os.DirFS(dir))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		all = fmt.Appendf(all, "==== %s ====\n\n%s\n", name, text)
	}
	return all, nil
}

func licence(module fs.FS) ([]byte, error) {
	for _, pattern := range []string{"LICEN[CS]E*", "[Ll]icen[cs]e*", "COPYING*"} {
		if names, _ := fs.Glob(module, pattern); names != nil {
			return fs.ReadFile(module, names[0])
		}
	}
	return nil, errors.New("it has no licence")
}
