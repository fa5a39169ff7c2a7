package session

import (
	"fmt"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
)

func fileCommands() []*engine.Command {
	return []*engine.Command{{
		Name: "load", Short: "l", Usage: "FILE", Takes: engine.Path, Declares: true, Prints: engine.NoDeclarations, Run: loadCommand,
		Summary: "run a file, and add what it declares",
		Detail: "Reports every independent error, and changes nothing if there is one. The path may hold spaces, and .sysr may be left out. " +
			"Loading a file again replaces what it declared before.",
	}, {
		Name: "reload", Short: "r", Takes: engine.Nothing, Run: reload,
		Summary: "load again the file that was last asked for",
		Detail:  "It does so even if that load failed. What you declared at the prompt stays.",
	}, {
		Name: "save", Usage: "[FILE]", Takes: engine.Path, Options: []*engine.Option{forceOption}, Run: save,
		Summary: "write the environment to a file",
		Detail: "The file needs no other, and loads to the same environment. It is written in one step. Without --force, it replaces only " +
			"what :save wrote, and this session has saved or loaded. Without FILE, it saves where it last did.",
	}}
}

func loadCommand(c *engine.Call) (engine.Result, error) {
	path := c.Path()
	if path == "" {
		return nil, c.Misuse(c.Statement.End(), ":load needs a file")
	}
	if c.Session.ImportProvided(path) {
		return engine.Message{}, nil
	}
	if near := engine.Beside(c.Statement.Span.Source, path); c.Session.Exists(near) || c.Session.Exists(near+engine.Extension) {
		path = near
	}
	if len(c.Session.Loading) == 0 {
		c.Session.Asked = []string{path}
	}
	return loadAll(c, []string{path}, c.Statement.Text)
}

func reload(c *engine.Call) (engine.Result, error) {
	if len(c.Session.Asked) == 0 {
		return nil, c.Statement.Span.Errorf("no file has been asked for yet").Notef("begin with :load FILE")
	}
	return loadAll(c, c.Session.Asked, c.Statement.Span)
}

func loadAll(c *engine.Call, paths []string, at lang.Span) (engine.Result, error) {
	for _, path := range paths {
		errorsBefore := c.Session.Errors
		switch ok, err := c.Session.LoadFile(c.Ctx, path, at, true); {
		case c.Ctx.Err() != nil && !ok:
			return nil, c.Ctx.Err()
		case err != nil:
			return nil, err
		case !ok:
			return nil, engine.ReportedError(fmt.Sprintf("%s has %s, so nothing was changed. :reload tries it again.", path, lang.Count(c.Session.Errors-errorsBefore, "error")))
		}
	}
	return engine.Message{Message: fmt.Sprintf("Loaded %s.", strings.Join(paths, ", "))}, nil
}
