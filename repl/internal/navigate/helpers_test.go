package navigate_test

import (
	"context"
	"io"
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/command/stepping"
	"sysrepl/repl/internal/command/terms"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/navigate"
)

// In a marked-up source, ‸ is the cursor and «…» are the places that an answer is to have.

const (
	file = "main.sysr"
	base = "type A, B\n-- Makes a B.\nopaque f : A → B\nopaque g : B → A\ntype Op = Halt | Push(A) | Move(from: A, to: B)\ntype R = (key: A, val: B)\n"
)

func unmark(marked string) (text string, cursor int) {
	text = strings.NewReplacer("«", "", "»", "").Replace(marked)
	return strings.Replace(text, "‸", "", 1), strings.Index(text, "‸")
}

// mark returns a text with «…» around the places that are in it.
func mark(text string, places ...navigate.Place) string {
	var edits []navigate.Edit
	for _, at := range places {
		if at.File == file {
			edits = append(edits, navigate.Edit{At: at, Text: "«" + text[at.Start:at.End] + "»"})
		}
	}
	return apply(text, edits...)
}

func apply(text string, edits ...navigate.Edit) string {
	for _, e := range slices.Backward(edits) {
		text = text[:e.At.Start] + e.Text + text[e.At.End:]
	}
	return text
}

// run checks the declarations of a text, and returns its index and its first error.
func run(name, text string, more ...*engine.Command) (*navigate.Index, *lang.Error) {
	src := lang.NewSource(name, text)
	src.Strict = true
	if name != file {
		src.Path = name
	}
	commands := engine.Table{Groups: []engine.Group{{Commands: slices.Concat(terms.Commands(), stepping.Commands(), more)}}, Expression: terms.Expression}
	s, ix := engine.New(engine.Options{Stdout: io.Discard, Stderr: io.Discard}, commands), navigate.New(src, commands)
	s.Policy.Skip = func(st *lang.Statement) bool {
		ix.Before(st, s.Env)
		return st.Keyword == lang.Assertion
	}
	s.Env = s.Env.Enter(src, true)
	s.RunSource(context.Background(), src)
	return ix, s.FirstError
}

func open(marked string) (ix *navigate.Index, text string, cursor int) {
	text, cursor = unmark(marked)
	ix, _ = run(file, text)
	return ix, text, cursor
}
