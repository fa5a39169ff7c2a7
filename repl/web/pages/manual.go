package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

type manualPage struct {
	Name  string `json:"name"`
	Title string `json:"title"`
	Body  []node `json:"body"`
}

// listManual returns the paths of the manual's pages: the README, and then the others in the order of its table.
func (c *course) listManual(root string) []string {
	front := filepath.Join(root, "README.md")
	contents, _ := readFile(front) // addManual reports the error
	place := func(path string) int { return strings.LastIndex(string(contents), "(docs/"+filepath.Base(path)+")") }
	paths := filesIn(filepath.Join(root, "docs"), ".md")
	slices.SortStableFunc(paths, func(a, b string) int { return cmp.Compare(place(a), place(b)) })
	c.links[front] = link{To: toManual, Name: "overview"}
	for _, path := range paths {
		c.links[path] = link{To: toManual, Name: stem(path)}
	}
	return append([]string{front}, paths...)
}

func (c *course) addManual(paths []string) error {
	for _, path := range paths {
		text, err := readText(path)
		if err != nil {
			return err
		}
		converter := c.converter(path)
		body := converter.convert(text, 0)
		if converter.err != nil {
			return converter.err
		}
		if len(body) == 0 || body[0].Kind != heading {
			return fmt.Errorf("%s does not begin with its title", path)
		}
		c.Manual = append(c.Manual, manualPage{Name: c.links[path].Name, Title: textOf(body[:1]), Body: body[1:]})
	}
	return nil
}
