package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/files"
)

const (
	extension  = ".sysr"
	maxNesting = 200
)

func fileCommands() []*command {
	return []*command{{
		name: "load", short: "l", usage: "FILE", takes: aPath, declares: true, run: (*call).loadCommand,
		summary: "run a file, and add what it declares",
		detail: "Reports every independent error, and changes nothing if there is one. The path may hold spaces, and .sysr may be left out. " +
			"Loading a file again replaces what it declared before.",
	}, {
		name: "reload", short: "r", takes: nothing, run: (*call).reload,
		summary: "load again the file that was last asked for",
		detail:  "It does so even if that load failed. What you declared at the prompt stays.",
	}, {
		name: "save", usage: "[FILE]", takes: aPath, options: []*option{forceOption}, run: (*call).save,
		summary: "write the environment to a file",
		detail: "The file needs no other, and loads to the same environment. It is written in one step. Without --force, it replaces only " +
			"what :save wrote, and this session has saved or loaded. Without FILE, it saves where it last did.",
	}}
}

// read reads a source, but gives up when ctx ends, since a pipe can block for ever.
func read(ctx context.Context, name string, open func() (io.ReadCloser, error)) (*lang.Source, error) {
	type outcome struct {
		src *lang.Source
		err error
	}
	done := make(chan outcome, 1)
	go func() {
		var o outcome
		r, err := open()
		o.err = err
		if err == nil {
			o.src, o.err = lang.Read(name, r)
			_ = r.Close()
		}
		done <- o
	}()
	select {
	case o := <-done:
		return o.src, o.err
	case <-ctx.Done():
		return nil, fmt.Errorf("%s while reading", cause(ctx.Err()))
	}
}

// fileStart is the place of an error about a whole file.
func fileStart(name string) lang.Span { return lang.Span{Source: lang.NewSource(name, "")} }

// readFile reads a file or, if there is none, the module of that name.
func (s *Session) readFile(ctx context.Context, path string, at lang.Span) (*lang.Source, *lang.Error) {
	if !files.Exists(path) && files.Exists(path+extension) {
		path += extension
	}
	if src := module(path); src != nil && !files.Exists(path) {
		return src, s.refuse(src.Path, at)
	}
	if err := s.refuse(files.Identity(path), at); err != nil {
		return nil, err
	}
	src, err := read(ctx, path, func() (io.ReadCloser, error) { return os.Open(path) })
	if err == nil {
		src.Path = files.Identity(path)
		return src, nil
	}
	if e, ok := errors.AsType[*lang.Error](err); ok {
		return nil, e
	}
	e := at.Errorf("cannot read %s: %s", path, files.Reason(err))
	if folder, name := filepath.Split(path); errors.Is(err, fs.ErrNotExist) {
		var names []string
		for _, other := range files.Complete(folder, extension) {
			names = append(names, strings.TrimSuffix(filepath.Base(other), extension))
		}
		if near := lang.Nearest(strings.TrimSuffix(name, extension), names); files.Exists(folder + near + extension) {
			e.Notef("did you mean %s?", folder+near+extension)
		}
	}
	return nil, e
}

// load runs the file at path. It reports whether the file had no error, and if
// it had, changes nothing. Afresh also runs again the files that it imports.
func (s *Session) load(ctx context.Context, path string, at lang.Span, afresh bool) (ok bool, _ *lang.Error) {
	src, err := s.readFile(ctx, path, at)
	if err != nil {
		return false, err
	}
	if !afresh && s.imports.has(src.Path) {
		s.adoptFile("", src)
		return true, nil
	}
	before := s.state
	if afresh {
		s.release(src.Path)
	}
	ok, err = s.loadSource(ctx, src, at)
	if ok {
		s.adoptFile("", src)
	} else {
		s.state = before
	}
	return ok, err
}

func (s *Session) loadSource(ctx context.Context, src *lang.Source, at lang.Span) (ok bool, _ *lang.Error) {
	if i := slices.IndexFunc(s.loading, func(outer *lang.Source) bool { return outer.Path == src.Path }); i >= 0 {
		var names []string
		for _, outer := range s.loading[i:] {
			names = append(names, outer.Name)
		}
		return false, at.Errorf("these files load each other in a cycle: %s → %s", strings.Join(names, " → "), src.Name)
	}
	if len(s.loading) == maxNesting {
		return false, at.Errorf("past the limit of %d files that load each other", maxNesting)
	}
	before, undo, errorsBefore, unreportedBefore := s.state, s.undo, s.errors, s.unreported
	s.loading = append(s.loading, src)
	defer func() { s.loading, s.undo = s.loading[:len(s.loading)-1], undo }()
	s.env = s.env.Forget(src.Path).Enter(src, isInside(src))
	// Checks keep a file that has errors, or a student's names would stand in for its broken ones.
	s.run(ctx, src)
	if !s.marking && (s.errors > errorsBefore || s.unreported > unreportedBefore) {
		s.state = before
		return false, nil
	}
	s.env = s.env.Leave(src)
	if strings.HasPrefix(src.Text, savedHeader) {
		s.own[src.Path] = src.Text
	}
	return true, nil
}

// beside returns a path that a file names, as seen from the working folder.
func beside(src *lang.Source, path string) string {
	if !filepath.IsAbs(src.Path) || filepath.IsAbs(path) {
		return path
	}
	if near := files.Dir(src.Name); files.Identity(near) == filepath.Dir(src.Path) {
		return files.Join(near, path)
	}
	return files.Join(filepath.Dir(src.Path), path)
}

func (c *call) loadCommand() (result, error) {
	path := c.path()
	if path == "" {
		return nil, c.misuse(c.st.End(), ":load needs a file")
	}
	if c.isGiven(path) {
		c.importGiven(path)
		return message{}, nil
	}
	if near := beside(c.st.Span.Source, path); files.Exists(near) || files.Exists(near+extension) {
		path = near
	}
	if len(c.loading) == 0 {
		c.asked = []string{path}
	}
	return c.loadAll([]string{path}, c.st.Text)
}

func (c *call) reload() (result, error) {
	if len(c.asked) == 0 {
		return nil, c.st.Span.Errorf("no file has been asked for yet").Notef("begin with :load FILE")
	}
	return c.loadAll(c.asked, c.st.Span)
}

func (c *call) loadAll(paths []string, at lang.Span) (result, error) {
	for _, path := range paths {
		errorsBefore := c.errors
		switch ok, err := c.load(c.ctx, path, at, true); {
		case c.ctx.Err() != nil && !ok:
			return nil, c.ctx.Err()
		case err != nil:
			return nil, err
		case !ok:
			return nil, reported(fmt.Sprintf("%s has %s, so nothing was changed. :reload tries it again.", path, lang.Count(c.errors-errorsBefore, "error")))
		}
	}
	return message{fmt.Sprintf("Loaded %s.", strings.Join(paths, ", "))}, nil
}
