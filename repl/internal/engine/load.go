package engine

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

// Extension ends the name of a source file.
const Extension = ".sysr"

// maxNesting is how deep files may load each other.
const maxNesting = 200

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
		return nil, fmt.Errorf("%s while reading", Cause(ctx.Err()))
	}
}

// FileStart is the place of an error about a whole file.
func FileStart(name string) lang.Span { return lang.Span{Source: lang.NewSource(name, "")} }

// Exists reports whether there is something other than a folder at path, among the files that the session reads.
func (s *Session) Exists(path string) bool {
	if s.Policy.Files != nil {
		return s.Policy.Files.Exists(files.Identity(path))
	}
	return files.Exists(path)
}

func (s *Session) readSource(ctx context.Context, path string) (*lang.Source, error) {
	if s.Policy.Files != nil {
		return s.Policy.Files.Read(path, files.Identity(path))
	}
	return read(ctx, path, func() (io.ReadCloser, error) { return os.Open(path) })
}

// ReadFile reads a file or, if there is none, the module of that name.
func (s *Session) ReadFile(ctx context.Context, path string, at lang.Span) (*lang.Source, *lang.Error) {
	if !s.Exists(path) && s.Exists(path+Extension) {
		path += Extension
	}
	if src := Module(path); src != nil && !s.Exists(path) {
		return src, s.Policy.refuse(src.Path, at)
	}
	if s.Policy.Locate != nil && !s.Exists(path) {
		path = s.Policy.Locate(path)
	}
	if err := s.Policy.refuse(files.Identity(path), at); err != nil {
		return nil, err
	}
	src, err := s.readSource(ctx, path)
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
		for _, other := range files.Complete(folder, Extension) {
			names = append(names, strings.TrimSuffix(filepath.Base(other), Extension))
		}
		if near := lang.Nearest(strings.TrimSuffix(name, Extension), names); files.Exists(folder + near + Extension) {
			e.Notef("did you mean %s?", folder+near+Extension)
			if i := strings.LastIndex(at.Text(), name); i >= 0 {
				written := lang.Span{Source: at.Source, Start: at.Start + i, End: at.Start + i + len(name)}
				e.Fixes = []lang.Fix{{Span: written, Text: near + Extension}}
			}
		}
	}
	return nil, e
}

// LoadFile runs the file at path. It reports whether the file had no error, and if
// it had, changes nothing. With afresh, a file that was loaded before is run again, and so are its imports.
func (s *Session) LoadFile(ctx context.Context, path string, at lang.Span, afresh bool) (ok bool, _ *lang.Error) {
	src, err := s.ReadFile(ctx, path, at)
	if err != nil {
		return false, err
	}
	if !afresh && s.Imports.Has(src.Path) {
		s.adoptFile("", src)
		return true, nil
	}
	before := s.State
	if afresh {
		s.release(src.Path)
	}
	ok, err = s.loadSource(ctx, src, at)
	if ok {
		s.adoptFile("", src)
	} else {
		s.State = before
	}
	return ok, err
}

// loadSource runs a file that has been read, in a scope of its own. If it has an error, the state stays as it was.
func (s *Session) loadSource(ctx context.Context, src *lang.Source, at lang.Span) (ok bool, _ *lang.Error) {
	if i := slices.IndexFunc(s.Loading, func(outer *lang.Source) bool { return outer.Path == src.Path }); i >= 0 {
		var names []string
		for _, outer := range s.Loading[i:] {
			names = append(names, outer.Name)
		}
		return false, at.Errorf("these files load each other in a cycle: %s → %s", strings.Join(names, " → "), src.Name)
	}
	if len(s.Loading) == maxNesting {
		return false, at.Errorf("past the limit of %d files that load each other", maxNesting)
	}
	before, undo, errorsBefore, unreportedBefore := s.State, s.undo, s.Errors, s.unreported
	s.Loading = append(s.Loading, src)
	defer func() { s.Loading, s.undo = s.Loading[:len(s.Loading)-1], undo }()
	s.Env = s.Env.Forget(src.Path).Enter(src, isInside(src))
	s.RunSource(ctx, src)
	if !s.Policy.Checking && !s.Policy.KeepsRest && (s.Errors > errorsBefore || s.unreported > unreportedBefore) {
		s.State = before
		return false, nil
	}
	s.Env = s.Env.Leave(src)
	if strings.HasPrefix(src.Text, SavedHeader) {
		s.OwnFiles[src.Path] = src.Text
	}
	return true, nil
}

// Beside turns a path that is relative to the file src into one that is relative to the working folder.
func Beside(src *lang.Source, path string) string {
	if !filepath.IsAbs(src.Path) || filepath.IsAbs(path) {
		return path
	}
	if near := files.Dir(src.Name); files.Identity(near) == filepath.Dir(src.Path) {
		return files.Join(near, path)
	}
	return files.Join(filepath.Dir(src.Path), path)
}

// RunFile runs a file that has been read, and keeps what it declares even if some statements have errors.
func (s *Session) RunFile(ctx context.Context, src *lang.Source) {
	s.Loading = append(s.Loading, src)
	s.Env = s.Env.Enter(src, false)
	s.RunSource(ctx, src)
	s.Env, s.Loading = s.Env.Leave(src), s.Loading[:len(s.Loading)-1]
	s.adoptFile("", src)
}

// SavedHeader begins each file that :save writes.
const SavedHeader = "-- Saved by sysrepl.\n\n"
