package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/files"
)

// readText reads a file as the shell does, with one kind of line end.
func readText(path string) (string, error) {
	data, err := readFile(path)
	if err == nil && !utf8.Valid(data) {
		return "", fmt.Errorf("%s is not text in UTF-8", path)
	}
	return lang.NewSource(path, string(data)).Whole().Text, err
}

// stem returns the name of a file without its folder and extension.
func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// below returns the path from a folder to a file, with slashes, or "" if the file is not in there.
func below(folder, file string) string {
	relative, err := filepath.Rel(folder, file)
	if err != nil || !filepath.IsLocal(relative) {
		return ""
	}
	return filepath.ToSlash(relative)
}

// filesIn returns the paths in a folder that have an extension, in order.
func filesIn(folder, extension string) (paths []string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) == extension {
			paths = append(paths, filepath.Join(folder, entry.Name()))
		}
	}
	return paths
}

// An imported is a file that an import names, with the place of the name.
type imported struct {
	file string
	at   lang.Span
}

// importsOf returns the files that a source imports, which leaves out the library.
func importsOf(src *lang.Source) (all []imported, err error) {
	for st := range src.Statements(engine.Table{}) {
		if st.Keyword != lang.Import {
			continue
		}
		name, at, err := st.Path()
		if err != nil {
			continue // the shell explains that
		}
		file := filepath.Join(filepath.Dir(src.Path), strings.ReplaceAll(name, `\`, "/"))
		if info, err := os.Stat(file); err != nil || info.IsDir() {
			file += engine.Extension
		}
		switch {
		case src.Path != "" && !filepath.IsAbs(name) && files.Exists(file):
			all = append(all, imported{file, at})
		case engine.Module(name) == nil && engine.Module(engine.LibraryPrefix+name) == nil && src.Path != "":
			return nil, placed(at.Errorf("there is no file %s, relative to this one, to put in the site", name))
		}
	}
	return all, nil
}

// readImports adds all that a source imports, directly or not, to the texts of some files.
func readImports(src *lang.Source, texts map[string]string) error {
	imports, err := importsOf(src)
	if err != nil {
		return err
	}
	for _, i := range imports {
		if _, known := texts[i.file]; known {
			continue
		}
		if texts[i.file], err = readText(i.file); err != nil {
			return err
		}
		if err := readImports(&lang.Source{Name: i.file, Path: i.file, Text: texts[i.file]}, texts); err != nil {
			return err
		}
	}
	return nil
}
