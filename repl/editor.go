package repl

import (
	"context"
	"io"

	"sysrepl/repl/internal/lsp"
)

// ServeEditor speaks the Language Server Protocol until the editor leaves, its input ends, or ctx does.
// It returns nil if the editor had asked it to shut down. The editor is told the version.
func ServeEditor(ctx context.Context, in io.Reader, out io.Writer, version string) error {
	return lsp.Serve(ctx, in, out, lsp.Options{Commands: commands(), Version: version})
}
