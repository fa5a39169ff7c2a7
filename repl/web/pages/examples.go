package main

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
)

// handoutsFolder is where a visitor's imports find a lecturer's files.
const handoutsFolder = "/course"

// example is a file that opens in the editor.
type example struct {
	Name    string `json:"name"`
	Summary string `json:"summary"` // its first comment
	Text    string `json:"text"`
	Shelf   shelf  `json:"shelf"`
}

// shelf tells where an example is listed.
type shelf string

const (
	lecturers shelf = "course"
	builtIn   shelf = "examples"
	unlisted  shelf = "none" // only links lead to it
)

func (c *course) addExample(file, name, text string, s shelf) {
	var summary []string
	for line := range strings.Lines(text) {
		words, isComment := strings.CutPrefix(line, "--")
		if !isComment || strings.TrimSpace(words) == "" {
			break
		}
		summary = append(summary, strings.TrimSpace(words))
	}
	if _, known := c.links[file]; !known {
		c.links[file] = link{To: toExample, Name: name}
	}
	c.Examples = append(c.Examples, example{Name: name, Summary: strings.Join(summary, " "), Text: text, Shelf: s})
}

func (c *course) addExamples(root string) error {
	folder := filepath.Join(root, "tutorials", "examples")
	return fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		s, file := unlisted, filepath.Join(folder, name)
		if engine.Module("examples/"+strings.TrimSuffix(name, engine.Extension)) != nil && path.Dir(name) == "." {
			s = builtIn
		}
		text, err := readText(file)
		c.addExample(file, "examples/"+name, text, s)
		return err
	})
}

// addHandouts adds a lecturer's files. A folder stands for the .sysr files in and below it, but for hidden ones.
func (c *course) addHandouts(paths []string) error {
	for _, given := range paths {
		top, err := filepath.Abs(given)
		if err != nil {
			return err
		}
		if info, statErr := os.Stat(top); statErr != nil || !info.IsDir() {
			err = c.addHandout(filepath.Dir(top), top)
		} else {
			err = c.addHandoutFolder(top)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *course) addHandoutFolder(top string) error {
	found := false
	err := fs.WalkDir(os.DirFS(top), ".", func(name string, entry fs.DirEntry, err error) error {
		hidden := name != "." && strings.HasPrefix(path.Base(name), ".")
		switch {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case err != nil || hidden || entry.IsDir() || path.Ext(name) != engine.Extension:
			return err
		}
		found = true
		return c.addHandout(top, filepath.Join(top, name))
	})
	if err == nil && !found {
		return fmt.Errorf("%s has no %s files", top, engine.Extension)
	}
	return err
}

// addHandout adds a file and all that it imports, which keep their places below the folder top.
func (c *course) addHandout(top, file string) error {
	text, err := readText(file)
	if err != nil {
		return err
	}
	src, texts := &lang.Source{Name: file, Path: file, Text: text}, map[string]string{file: text}
	if err := readImports(src, texts); err != nil {
		return err
	}
	nameOf := func(file string) string { return path.Join(handoutsFolder, below(top, file)) }
	for other, text := range texts {
		if below(top, other) == "" {
			return fmt.Errorf("%s imports a file outside %s: give --file a folder that holds both", file, top)
		}
		if earlier, taken := c.handouts[nameOf(other)]; taken && earlier != text {
			return fmt.Errorf("two different files would both be %s", nameOf(other))
		}
		c.handouts[nameOf(other)] = text
	}
	// A visitor's copy is not beside the files that it imports.
	imports, err := importsOf(src)
	for _, i := range slices.Backward(imports) {
		text = text[:i.at.Start] + `"` + strings.TrimSuffix(nameOf(i.file), engine.Extension) + `"` + text[i.at.End:]
	}
	if !slices.ContainsFunc(c.Examples, func(e example) bool { return e.Name == nameOf(file) }) {
		c.addExample(file, nameOf(file), text, lecturers)
	}
	return err
}
