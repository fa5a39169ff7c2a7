// Package stdlib holds the prelude and the library modules, as source text.
package stdlib

import (
	"embed"
	"io/fs"
)

// Prefix begins the name under which a module is imported.
const Prefix = "std/"

//go:embed *.sysr
var files embed.FS

// Files returns prelude.sysr and the modules.
func Files() fs.FS { return files }
