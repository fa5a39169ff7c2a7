// Pages writes the lessons, the examples and the manual as the data that src/course shows.
// cmd/internal/site runs it, in the root of a clone.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/pflag"
)

func main() {
	out := pflag.String("out", "", "the folder to write")
	lessons := pflag.StringArray("lesson", nil, "a lecturer's lesson")
	files := pflag.StringArray("file", nil, "a lecturer's file, or a folder of them")
	pflag.Parse()
	c, err := gather(".", *lessons, *files)
	if err == nil {
		err = c.write(*out)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "site:", err)
		os.Exit(1)
	}
}

// course is all that there is to read. src/course/data.ts has the same types.
type course struct {
	Lessons  []lessonPage `json:"lessons"`
	Examples []example    `json:"examples"`
	Manual   []manualPage `json:"manual"`

	handouts map[string]string // the lecturer's files, by their paths in the page
	pictures map[string][]byte // by their names in the site
	links    map[string]link   // where a link to a file leads, by the file's absolute path
}

// gather reads the project's pages from the root of a clone, and a lecturer's from their paths.
func gather(root string, lessonPaths, filePaths []string) (*course, error) {
	c := &course{handouts: map[string]string{}, pictures: map[string][]byte{}, links: map[string]link{}}
	root, err := filepath.Abs(root)
	if err != nil {
		return nil, err
	}
	// Every page is listed before any is converted, so that each can link to all.
	lessons, err := c.listLessons(root, lessonPaths)
	if err != nil {
		return nil, err
	}
	manual := c.listManual(root)
	if err := errors.Join(c.addHandouts(filePaths), c.addExamples(root)); err != nil {
		return nil, err
	}
	return c, errors.Join(c.addLessons(lessons), c.addManual(manual))
}

func (c *course) write(out string) error {
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	for name, data := range c.pictures {
		if err := os.WriteFile(filepath.Join(out, name), data, 0o666); err != nil {
			return err
		}
	}
	// The handouts are apart, since every visit needs them.
	return errors.Join(writeJSON(filepath.Join(out, "pages.json"), c), writeJSON(filepath.Join(out, "files.json"), c.handouts))
}

func writeJSON[T any](path string, value T) error {
	data, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o666)
}
