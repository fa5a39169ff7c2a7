package repl

import (
	"fmt"

	"sysrepl/lang"
	"sysrepl/repl/internal/files"
)

const savedHeader = "-- Saved by sysrepl.\n\n"

func (c *call) save() (result, error) {
	path := c.path()
	if path == "" {
		path = c.lastSaved
		if path == "" {
			return nil, c.misuse(c.st.End(), ":save needs a file")
		}
	}
	if c.env.IsBroken() {
		return nil, c.st.Span.Errorf("nothing was saved, because a declaration before this has an error")
	}
	if files.Exists(path) && !files.IsStream(path) && !c.has(forceOption) {
		src, err := c.readFile(c.ctx, path, c.st.Text)
		if err != nil || src.Text != "" && src.Text != c.own[src.Path] {
			return nil, c.st.Span.Errorf("%s exists, and holds something other than what this session saved", path).
				Notef("to replace it: :save --force %s", path)
		}
	}
	text := savedHeader + c.env.Source()
	toStdout := files.IsStdout(path)
	if toStdout && c.options.JSON {
		return message{text}, nil // the output stays JSON
	}
	if err := c.writeFile(path, []byte(text)); err != nil {
		return nil, err
	}
	if toStdout {
		return message{}, nil
	}
	c.own[files.Identity(path)], c.lastSaved = text, path
	return message{fmt.Sprintf("Saved %s to %s.", lang.Count(len(c.env.Definitions()), "name"), path)}, nil
}
