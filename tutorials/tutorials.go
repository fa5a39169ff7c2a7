// Package tutorials holds the lessons and the example files, as text.
package tutorials

import (
	"embed"
	"io/fs"
)

//go:embed [0-9]*.md examples/*.sysr
var files embed.FS

// Lessons returns a folder with a Markdown file for each lesson. Their names sort in the order of the course.
func Lessons() fs.FS { return files }

// Examples returns the folder of example files.
func Examples() fs.FS {
	folder, _ := fs.Sub(files, "examples") // it fails only for a malformed name
	return folder
}
