package lsp

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/files"
)

// library is a folder of read-only copies of the files inside the program, since every editor can open a file.
// Nothing is written there until the user goes to a definition in one of them.
type library struct {
	folder string
	err    error // why there is no folder
}

func newLibrary() library {
	cache, err := os.UserCacheDir()
	if err != nil {
		return library{err: err}
	}
	// The name tells the copies of one release from those of another.
	digest := sha256.New()
	for _, module := range append(engine.Modules(), engine.LibraryPrefix+"prelude") {
		digest.Write([]byte(libraryText(module)))
	}
	return library{folder: files.Identity(filepath.Join(cache, "sysrepl", fmt.Sprintf("library-%.6x", digest.Sum(nil))))}
}

// libraryText returns the text of a file inside the program, or "".
func libraryText(module string) string {
	if src := engine.Module(module); src != nil {
		return src.Whole().Text
	}
	return ""
}

// holds reports whether a file is one of the copies.
func (l library) holds(file string) bool {
	return l.err == nil && strings.HasPrefix(file, l.folder+string(filepath.Separator))
}

// copyOf returns the path of the copy of a module, which it writes unless that is there and intact.
func (l library) copyOf(module string) (string, error) {
	if l.err != nil {
		return "", l.err
	}
	path, text := filepath.Join(l.folder, filepath.FromSlash(module)+engine.Extension), libraryText(module)
	if old, err := os.ReadFile(path); err == nil && string(old) == text {
		return path, nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return "", err
	}
	_ = os.Remove(path) // a damaged copy is read-only too
	return path, os.WriteFile(path, []byte(text), 0o444)
}
