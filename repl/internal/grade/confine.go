package grade

import (
	"context"
	"os"
	"path/filepath"
	"runtime"
	"runtime/metrics"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
)

// runStudent runs the work that is being graded: a file, or each file in a folder. What has
// no error counts, so that one slip does not cost every mark. The time for a statement bounds it all.
func (g *grader) runStudent(ctx context.Context) {
	if g.Settings.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, g.Settings.Timeout)
		defer cancel()
	}
	runtime.GC() // so that the student before does not count toward this one
	g.Env, g.heap = g.Env.ByAuthor(false), liveHeap()
	defer func() { g.Policy = engine.Policy{Overhear: g.feedback.add} }()
	g.work = g.studentFiles()
	if g.folder != "" {
		g.confine()
		if err := g.checkOneStudent(ctx); err != nil {
			g.Report(err)
			return
		}
	}
	var run []*lang.Source
	for _, path := range g.filesToRun(ctx) {
		src, err := g.ReadFile(ctx, path, engine.FileStart(path))
		if err != nil {
			g.ReportUnread(ctx, err)
			continue
		}
		g.confine() // not before a lone file is read, since the policy would refuse it
		if g.folder == "" || !g.Imports.Has(src.Path) {
			g.RunFile(ctx, src)
			run = append(run, src)
		}
	}
	g.settleRivals(run)
}

// confine lets the statements that follow only declare, and read only what the student may use.
func (g *grader) confine() {
	g.Policy = engine.Policy{
		Halt: g.checkMemory, Skip: g.skips, Refuse: g.refuse, Provided: g.givenFile, Locate: g.locate,
		Overhear: g.feedback.add, Silent: true,
	}
}

// maxStudentMemory keeps one student from ending the run for all.
const maxStudentMemory = 256 << 20

// checkMemory returns an error at st if the student's definitions are past their limit.
func (g *grader) checkMemory(st *lang.Statement) *lang.Error {
	if liveHeap() <= g.heap+maxStudentMemory {
		return nil
	}
	return st.Span.Errorf("past the limit of %d MB for a student's definitions; the rest was not run", maxStudentMemory>>20)
}

// liveHeap returns the bytes that were in use at the last collection.
func liveHeap() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// skips reports whether st does more than declare, and counts it if so. It notes what the others declare.
func (g *grader) skips(st *lang.Statement) bool {
	skip := isAssertion(st) || st.Keyword == lang.Command && !g.Commands.Of(st).Declares
	if skip {
		g.skipped++
	}
	g.noteDeclared(st)
	return skip
}

// givenFile returns the identity of the given file that a student names, or "".
// It is the lecturer's file that counts, wherever the student kept a copy.
func (g *grader) givenFile(name string) string {
	stem := func(path string) string {
		return strings.TrimSuffix(folded(filepath.Base(strings.ReplaceAll(path, `\`, "/"))), engine.Extension)
	}
	for file := range g.given.Imports.Files {
		if stem(file) == stem(name) && !strings.HasPrefix(file, engine.LibraryPrefix) && !strings.HasPrefix(name, engine.LibraryPrefix) {
			return file
		}
	}
	return ""
}

// refuse returns an error if a student names a file, by its identity, that may hold the work of another.
func (g *grader) refuse(file string, at lang.Span) *lang.Error {
	if strings.HasPrefix(file, engine.LibraryPrefix) {
		return nil
	}
	if info, err := os.Stat(file); err == nil && !info.Mode().IsRegular() {
		return at.Errorf("%s is not a regular file", filepath.Base(file))
	}
	for path := file; filepath.IsAbs(path) && path != filepath.Dir(path); path = filepath.Dir(path) {
		if path == g.folder {
			return nil
		} else if g.others[path] {
			break
		}
	}
	if g.folder != "" {
		return at.Errorf("work that is being graded can use only the library, the given files, and the student's own files in its folder")
	}
	return at.Errorf("a file that is being graded can use only the library and the given files").
		Notef("to grade work of several files, name the folder that holds them")
}
