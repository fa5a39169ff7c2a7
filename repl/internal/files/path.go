package files

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// Join puts the parts of a path together, and tidies the result. Unlike
// filepath.Join it never changes which file is meant: "link/.." is the folder
// above the link's target, so "name/.." is dropped only if name is a real folder.
func Join(parts ...string) string {
	if runtime.GOOS == "windows" {
		return filepath.Join(parts...) // Windows itself resolves ".." as text.
	}
	for len(parts) > 0 && parts[0] == "" {
		parts = parts[1:]
	}
	if len(parts) == 0 {
		return ""
	}
	path := "" // empty, or ending in a slash
	if filepath.IsAbs(parts[0]) {
		path = "/"
	}
	for name := range strings.SplitSeq(strings.Join(parts, "/"), "/") {
		last := strings.TrimSuffix(path, "/")
		switch {
		case name == "" || name == ".":
		case name == ".." && filepath.Base(last) != ".." && isRealFolder(last):
			path, _ = filepath.Split(last)
		default:
			path += name + "/"
		}
	}
	if path == "/" {
		return path
	}
	return cmp.Or(strings.TrimSuffix(path, "/"), ".")
}

func isRealFolder(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.IsDir()
}

// Dir returns path without its last name, tidied as by Join.
func Dir(path string) string {
	folder, _ := filepath.Split(path)
	return Join(cmp.Or(folder, "."))
}

// Identity returns one name for all the paths of a file: absolute, and without
// symbolic links as far as the path exists.
func Identity(path string) string {
	if runtime.GOOS == "windows" {
		if absolute, err := filepath.Abs(path); err == nil {
			path = absolute
		}
	} else if here, err := os.Getwd(); err == nil && !filepath.IsAbs(path) {
		path = here + "/" + path
	}
	return resolve(path)
}

// resolve follows the symbolic links in the part of path that exists.
func resolve(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	folder, name := filepath.Split(strings.TrimRightFunc(path, func(r rune) bool { return r == '/' || r == filepath.Separator }))
	if folder == "" || name == "" {
		return path
	}
	return Join(resolve(folder), name)
}

// Target returns the path that a write to path reaches, which need not exist:
// that at the end of its symbolic links, or that of an open descriptor.
func Target(path string) string {
	const mostLinks = 255 // the operating system reports a longer chain as a loop
	for range mostLinks {
		if _, ok := descriptor(path); ok {
			break
		}
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			target = Join(Identity(Dir(path)), target)
		}
		path = target
	}
	return path
}
