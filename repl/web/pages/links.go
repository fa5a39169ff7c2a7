package main

import (
	"crypto/sha256"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"sysrepl/repl/internal/files"
)

// A link leads to a page of the site, an example or the web.
type link struct {
	To     destination `json:"to"`
	Name   string      `json:"name"` // or the address, on the web
	Anchor string      `json:"anchor,omitempty"`
}

type destination string

const (
	toLesson  destination = "lesson"
	toManual  destination = "manual"
	toExample destination = "example"
	toWeb     destination = "web"
)

func isOnWeb(u *url.URL) bool { return slices.Contains([]string{"http", "https", "mailto"}, u.Scheme) }

// local returns the path of the file that an address names, or "" if it is not relative to the page.
func (c *converter) local(u *url.URL) string {
	switch {
	case u.Scheme != "" || u.Host != "" || strings.HasPrefix(u.Path, "/"):
		return ""
	case u.Path == "":
		return c.path
	}
	return filepath.Join(filepath.Dir(c.path), u.Path)
}

// link returns a link with some words. If it leads to nothing that the site has, such as source code, just the words stay.
func (c *converter) link(address string, words []node) []node {
	u, err := url.Parse(address)
	if err != nil {
		return words
	}
	if isOnWeb(u) {
		return []node{{Kind: hyperlink, Link: &link{To: toWeb, Name: u.String()}, Children: words}}
	}
	target, found := c.course.links[c.local(u)]
	if !found {
		return words
	}
	target.Anchor = u.Fragment
	return []node{{Kind: hyperlink, Link: &target, Children: words}}
}

// picture copies a picture into the site. One on another host becomes a link, since the page loads nothing from there.
func (c *converter) picture(address, description string) []node {
	u, err := url.Parse(address)
	if err != nil || c.local(u) == "" {
		return c.link(address, []node{{Text: description}})
	}
	extension := strings.ToLower(filepath.Ext(u.Path))
	if !slices.Contains([]string{".svg", ".png", ".jpg", ".jpeg", ".gif", ".webp"}, extension) {
		c.fail(fmt.Errorf("the picture %s is not SVG, PNG, JPEG, GIF or WebP", address))
		return nil
	}
	data, err := readFile(c.local(u))
	if err != nil {
		c.fail(err)
		return nil
	}
	sum := sha256.Sum256(data)
	name := fmt.Sprintf("%x%s", sum[:8], extension)
	c.course.pictures[name] = data
	return []node{{Kind: picture, Picture: name, Text: description}}
}

// readFile reads a regular file. A pipe or a device might never end.
func readFile(path string) (data []byte, err error) {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("cannot read %s: it is not a regular file", path)
	}
	if err == nil {
		data, err = os.ReadFile(path)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %s", path, files.Reason(err))
	}
	return data, nil
}
