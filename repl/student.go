package repl

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"runtime/metrics"
	"strings"

	"sysrepl/lang"
	"sysrepl/repl/internal/files"
)

// runStudent runs the work that is being graded: a file, or each file in a folder. What has
// no error counts, so that one slip does not cost every mark. The time for a statement bounds it all.
func (s *Session) runStudent(ctx context.Context) {
	if s.settings.timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.settings.timeout)
		defer cancel()
	}
	runtime.GC() // of the student before
	s.env, s.heap = s.env.ByAuthor(false), liveHeap()
	defer func() { s.confined = false }()
	for _, path := range s.studentFiles() {
		src, err := s.readFile(ctx, path, fileStart(path))
		if err != nil {
			s.unread(ctx, err)
		} else if s.confined = true; s.folder == "" || !s.imports.has(src.Path) {
			s.loading = append(s.loading, src)
			s.env = s.env.Enter(src, false)
			s.run(ctx, src)
			s.env, s.loading = s.env.Leave(src), s.loading[:1]
			s.adoptFile("", src)
		}
	}
}

// studentFiles lists the files of the student's work.
func (s *Session) studentFiles() (paths []string) {
	path := files.Join(s.student)
	info, err := os.Lstat(path)
	if err != nil {
		path += extension
		info, err = os.Lstat(path)
	}
	if err == nil && info.Mode()&fs.ModeSymlink != 0 {
		s.report(fileStart(path).Errorf("%s is a symbolic link, which could lead to the work of another", path))
		return nil
	}
	entries, err := os.ReadDir(s.student)
	if err != nil {
		return []string{s.student}
	}
	s.folder, s.confined = files.Identity(s.student), true
	for _, entry := range entries {
		name := entry.Name()
		if !entry.IsDir() && strings.HasSuffix(name, extension) && name[0] != '.' && !s.isGiven(name) && !s.others[filepath.Join(s.folder, name)] {
			paths = append(paths, files.Join(s.student, name))
		}
	}
	return paths
}

// maxStudentMemory keeps one student from ending the run for all.
const maxStudentMemory = 256 << 20

// outgrown reports whether the student's definitions are past their limit.
func (s *Session) outgrown() bool { return liveHeap() > s.heap+maxStudentMemory }

// liveHeap returns the bytes that were in use at the last collection.
func liveHeap() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// skips reports whether st is a student's, and does more than declare.
func (s *Session) skips(st *lang.Statement) bool {
	skip := s.confined && (isAssertion(st) || st.Keyword == lang.Command && !s.commands.declares(st))
	if skip {
		s.skipped++
	}
	return skip
}

// isGiven reports whether a student names a file that the checks have imported.
// It is then the lecturer's file that counts, wherever the student kept a copy.
func (s *Session) isGiven(name string) bool { return s.givenFile(name) != "" }

// importGiven makes the names of a given file the student's file's own, as any import does.
func (s *Session) importGiven(name string) { s.env = s.env.Import(s.givenFile(name)) }

// givenFile returns the identity of the given file that a student names, or "".
func (s *Session) givenFile(name string) string {
	stem := func(path string) string {
		return strings.TrimSuffix(filepath.Base(strings.ReplaceAll(path, `\`, "/")), extension)
	}
	for edge := range s.given.all {
		if s.confined && stem(edge.to) == stem(name) && !strings.HasPrefix(edge.to, libraryPrefix) && !strings.HasPrefix(name, libraryPrefix) {
			return edge.to
		}
	}
	return ""
}

// refuse returns an error if a student names a file, by its identity, that may hold the work of another.
func (s *Session) refuse(file string, at lang.Span) *lang.Error {
	if !s.confined || strings.HasPrefix(file, libraryPrefix) {
		return nil
	}
	if info, err := os.Stat(file); err == nil && !info.Mode().IsRegular() {
		return at.Errorf("%s is not a regular file", filepath.Base(file))
	}
	for path := file; filepath.IsAbs(path) && path != filepath.Dir(path); path = filepath.Dir(path) {
		if path == s.folder {
			return nil
		} else if s.others[path] {
			break
		}
	}
	if s.folder != "" {
		return at.Errorf("work that is being graded can use only the library, the given files, and the student's own files in its folder")
	}
	return at.Errorf("a file that is being graded can use only the library and the given files").
		Notef("to grade work of several files, name the folder that holds them")
}
