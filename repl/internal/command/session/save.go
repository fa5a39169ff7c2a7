package session

import (
	"fmt"
	"slices"

	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/files"
)

var forceOption = &engine.Option{Name: "force", Summary: "replace the file, whatever it holds"}

func save(c *engine.Call) (engine.Result, error) {
	path := c.Path()
	if path == "" {
		path = c.Session.LastSaved
		if path == "" {
			return nil, c.Misuse(c.Statement.End(), ":save needs a file")
		}
	}
	if c.Env.IsBroken() {
		return nil, c.Statement.Span.Errorf("nothing was saved, because a declaration before this has an error")
	}
	if files.Exists(path) && !files.IsStream(path) && !c.Has(forceOption) {
		src, err := c.Session.ReadFile(c.Ctx, path, c.Statement.Text)
		if err != nil || src.Text != "" && src.Text != c.Session.OwnFiles[src.Path] {
			return nil, c.Statement.Span.Errorf("%s exists, and holds something other than what this session saved", path).
				Notef("to replace it: :save --force %s", path)
		}
	}
	text := engine.SavedHeader + c.Env.Source()
	toStdout := files.IsStdout(path)
	if toStdout && c.Options.JSON {
		return engine.Message{Message: text}, nil // the output stays JSON
	}
	if err := c.WriteFile(path, []byte(text)); err != nil {
		return nil, err
	}
	if toStdout {
		return engine.Message{}, nil
	}
	c.Session.OwnFiles[files.Identity(path)], c.Session.LastSaved = text, path
	return engine.Message{Message: fmt.Sprintf("Saved %s to %s.", contents(c.Env.Definitions()), path)}, nil
}

// contents counts the names and the laws among some definitions.
func contents(all []lang.Definition) string {
	total := len(all)
	names := len(slices.DeleteFunc(all, lang.Definition.IsLaw))
	if names == total {
		return lang.Count(names, "name")
	}
	return lang.Count(names, "name") + " and " + lang.Count(total-names, "law")
}
