// Package files finds, reads and writes the user's files.
package files

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
)

// Expand replaces a leading ~ by the home folder, and undoes a shell's quoting.
func Expand(path string) string {
	if len(path) > 2 && path[0] == '\'' && path[len(path)-1] == '\'' {
		path = path[1 : len(path)-1]
	}
	if filepath.Separator == '/' {
		path = strings.ReplaceAll(path, `\ `, " ")
	}
	if home, err := os.UserHomeDir(); err == nil && (path == "~" || strings.HasPrefix(path, "~/")) {
		return home + path[1:]
	}
	return path
}

// Exists reports whether there is something other than a folder at path.
func Exists(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// Reason returns why an operation on a file failed, without the names that the system adds.
func Reason(err error) string {
	for cause := err; cause != nil; cause = errors.Unwrap(cause) {
		err = cause
	}
	return err.Error()
}

// Complete returns the paths that begin with typed: folders, and files with the extension.
func Complete(typed, extension string) (paths []string) {
	folder, start := filepath.Split(typed)
	entries, _ := os.ReadDir(Join(Expand(folder), "."))
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(name, start) || name[0] == '.' && start == "" {
			continue
		}
		if info, err := os.Stat(Join(Expand(folder), name)); err == nil && info.IsDir() {
			paths = append(paths, folder+name+"/")
		} else if strings.HasSuffix(name, extension) {
			paths = append(paths, folder+name)
		}
	}
	return paths
}
