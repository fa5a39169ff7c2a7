package lsp

import (
	"context"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"sysrepl/repl/internal/analysis"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/files"
	"sysrepl/repl/internal/navigate"
)

// maxEntries is how many files and folders are looked at under one root, which may be a whole home folder.
const maxEntries = 50_000

// related returns the indexes of the other files that may use the name at an offset: those that are open
// or in the workspace, and that import its file, directly or not. The view can then convert their places.
func (v *view) related(offset int) (indexes []*navigate.Index, _ error) {
	definition, ok := v.result.Index.Definition(offset)
	if !ok {
		return nil, nil
	}
	s := v.server
	ctx, done := s.inbox.untilOutdated(patience)
	defer done()
	for _, file := range s.candidates(ctx, definition.File) {
		if file == v.file {
			continue
		}
		result, err := s.resultOf(ctx, file)
		if err != nil {
			return nil, err
		}
		if result.Sought[definition.File] || !isOwn(definition) {
			v.others = append(v.others, result)
			indexes = append(indexes, result.Index)
		}
	}
	return indexes, ctx.Err()
}

// resultOf checks a file, unless it is open and has been checked.
func (s *server) resultOf(ctx context.Context, file string) (*analysis.Result, error) {
	for _, d := range s.inOrder() {
		if d.file == file && d.result != nil && !d.changed {
			return d.result, nil
		}
	}
	return analysis.Check(ctx, s.input(file))
}

// candidates returns the open files and, if the target is the user's, the files on disk that may lead to it. It tells
// without checking them: a file can import another only if it mentions that one's name.
func (s *server) candidates(ctx context.Context, target string) []string {
	chosen := map[string]bool{}
	for _, d := range s.documents {
		if !s.library.holds(d.file) {
			chosen[d.file] = true
		}
	}
	if !filepath.IsAbs(target) {
		return slices.Sorted(maps.Keys(chosen))
	}
	chosen[target] = true
	texts := s.workspaceTexts(ctx, target)
	for queue := slices.Collect(maps.Keys(chosen)); len(queue) > 0; queue = queue[1:] {
		stem := strings.TrimSuffix(filepath.Base(queue[0]), engine.Extension)
		for file, text := range texts {
			if !chosen[file] && strings.Contains(text, stem) {
				chosen[file] = true
				queue = append(queue, file)
			}
		}
	}
	return slices.Sorted(maps.Keys(chosen))
}

// workspaceTexts reads the sources under the roots, and those beside a file. Hidden folders are left out.
func (s *server) workspaceTexts(ctx context.Context, beside string) map[string]string {
	texts := map[string]string{}
	walk := func(root string, deep bool) {
		entries := 0
		_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			entries++
			switch {
			case entries > maxEntries || ctx.Err() != nil:
				return fs.SkipAll
			case err != nil || path == root:
			case entry.IsDir() && (!deep || strings.HasPrefix(entry.Name(), ".") || entry.Name() == "node_modules"):
				return fs.SkipDir
			case strings.HasSuffix(path, engine.Extension):
				if _, text, err := analysis.ReadDisk(path, path); err == nil {
					texts[files.Identity(path)] = text
				}
			}
			return nil
		})
	}
	for _, root := range s.roots {
		walk(files.Identity(root), true)
	}
	walk(filepath.Dir(beside), false)
	return texts
}
