// Package stdlib holds the prelude and the library modules, as source text.
package stdlib

import (
	"embed"
	"io/fs"
)

//go:embed *.sysr
var files embed.FS

// Files returns prelude.sysr and the modules.
func Files() fs.FS { return files }
