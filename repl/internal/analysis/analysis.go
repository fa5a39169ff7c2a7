// Package analysis runs a file for an editor, as a policy over the engine. It reads unsaved
// text in place of the disk, runs only harmless commands, and keeps the errors as data.
//
// A file is run twice. [Check] is quick, since it leaves out every search. [Decide] runs the file
// again with its searches. The two share nothing that changes, so they can run at the same time.
package analysis

import (
	"context"
	"io"
	"strings"

	"sysrepl/internal/turn"
	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/navigate"
)

// Input is a file to be run. Files go by their identities.
type Input struct {
	File     string
	Unsaved  map[string]string // the text of each file that is open in the editor
	Commands engine.Table
}

// Result is what was learnt from running a file.
type Result struct {
	Problems   []Problem
	Assertions []Assertion // those of the file itself that have no error of their own
	Index      *navigate.Index
	Texts      map[string]string // of the files that were read, as an editor shows them
	Sought     map[string]bool   // the files that bear on the result, even by being absent

	// Provisional says that a declaration needs a search, as :synth --as does.
	// Only [Decide] checks what is built on it.
	Provisional bool
}

// Check runs a file without its searches. It fails only if ctx ends.
func Check(ctx context.Context, in Input) (*Result, error) { return Decide(ctx, in, nil) }

// Decide runs a file, and decides the assertions that the judge wants, one at a time. It fails only if ctx ends.
func Decide(ctx context.Context, in Input, judge Judge) (*Result, error) {
	r := &run{judge: judge, commands: in.Commands, keys: newKeys()}
	disk := newOverlay(in.Unsaved)
	r.Texts, r.Sought = disk.texts, disk.sought
	r.session = engine.New(engine.Options{Stdout: io.Discard, Stderr: io.Discard}, r.harmlessCommands())
	r.session.Policy = engine.Policy{Skip: r.reach, Files: disk, Hear: r.hear, KeepsRest: true, Silent: true}

	src, err := disk.Read(in.File, in.File)
	if err != nil {
		src, _ = lang.Read(in.File, strings.NewReader(""))
		r.Problems = []Problem{{At: lang.Span{Source: src}, Severity: engine.AnError, Message: err.Error()}}
	}
	src.Path = in.File
	r.source, r.Index = src, navigate.New(src, in.Commands)
	r.session.RunFile(turn.Taking(ctx), src)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	result := r.Result // a copy, which does not keep the session alive
	return &result, nil
}

// run is one pass over a file.
type run struct {
	Result
	judge    Judge // nil if nothing is to be searched for
	commands engine.Table
	session  *engine.Session
	source   *lang.Source
	current  *lang.Statement // the statement of the source that is being run
	keys     *keys
	remarks  *[]string // takes the warnings while an assertion is being decided
}

// reach is told of each statement before it runs, in imported files too. It skips none.
func (r *run) reach(st *lang.Statement) (skip bool) {
	if !r.inImport() {
		r.current = st
	}
	r.Index.Before(st, r.session.Env)
	r.keys.add(st)
	return false
}

func (r *run) inImport() bool { return len(r.session.Loading) > 1 }
