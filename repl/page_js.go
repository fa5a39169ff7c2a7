package repl

import (
	"context"
	"io"

	"sysrepl/repl/internal/browser"
	"sysrepl/repl/internal/engine"
)

// ServePage answers the requests of the page under repl/web, until ctx or its input ends.
// Each message, in either direction, is one JSON object. The page is told the version.
func ServePage(ctx context.Context, in <-chan string, out io.Writer, version string) {
	greet := func(s *engine.Session) { (&Session{s}).Greet(version) }
	browser.Serve(ctx, in, out, browser.Options{Commands: commands(), Greet: greet})
}
