package grade

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/files"
)

// Reports says where to write the marks. Package repl has the same fields, and converts its own to these.
type Reports struct {
	CSV        string
	Gradescope string
	Feedback   string // a folder
}

// checkPaths returns an error if a report would replace the checks, a student's work or another report.
func (r Reports) checkPaths(e *exam, students []string) error {
	paths := []string{r.CSV, r.Gradescope}
	if r.Feedback != "" {
		if files.Exists(r.Feedback) {
			return fmt.Errorf("--feedback needs a folder, and %s is a file", r.Feedback)
		}
		for _, path := range feedbackPaths(r.Feedback, students) {
			if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
				return fmt.Errorf("cannot write %s: it is a link, or something else that is not a regular file", path)
			}
			paths = append(paths, path)
		}
	}
	inputs, written := e.inputs(students), map[string]bool{}
	for _, path := range paths {
		if path == "" || files.IsStream(path) {
			continue
		}
		target := files.Identity(files.Target(path))
		switch {
		case isSource(path) || isSource(target):
			return fmt.Errorf("a report cannot be written to %s, since a %s file is someone's work", path, engine.Extension)
		case isAmong(ownIdentity(path), inputs) || isAmong(target, inputs):
			return fmt.Errorf("a report cannot replace %s, which is part of the checks or of a student's work", path)
		case written[target]:
			return fmt.Errorf("two reports would be written to %s", path)
		}
		written[target] = true
	}
	return nil
}

// inputs describes the files of the checks, and the students' files and folders.
func (e *exam) inputs(students []string) (infos []fs.FileInfo) {
	paths := slices.AppendSeq(slices.Concat(students, e.files), e.given.Imports.Files)
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			infos = append(infos, info)
		}
	}
	return infos
}

// isAmong reports whether there is a file with an identity, and it is one of the inputs or lies below one.
func isAmong(file string, inputs []fs.FileInfo) bool {
	if _, err := os.Lstat(file); err != nil {
		return false
	}
	for ; file != filepath.Dir(file); file = filepath.Dir(file) {
		info, err := os.Stat(file)
		if err == nil && slices.ContainsFunc(inputs, func(input fs.FileInfo) bool { return os.SameFile(input, info) }) {
			return true
		}
	}
	return false
}

// write writes the reports. One that cannot be written is an error, and the others are still tried.
func (r Reports) write(ctx context.Context, s *engine.Session, items rubric, marks class) {
	write := func(path string, data []byte) {
		at := engine.FileStart(path)
		if err := s.WriteFile(ctx, at, path, data); err != nil {
			s.Report(engine.Located(at, err))
		}
	}
	if r.CSV != "" {
		write(r.CSV, spreadsheet(items, marks))
	}
	if r.Gradescope != "" {
		write(r.Gradescope, gradescopeResults(marks[0]))
	}
	if r.Feedback == "" {
		return
	}
	if err := os.MkdirAll(r.Feedback, 0o777); err != nil {
		s.Report(engine.FileStart(r.Feedback).Errorf("cannot make the folder %s: %s", r.Feedback, files.Reason(err)))
		return
	}
	var students []string
	for _, mark := range marks {
		students = append(students, mark.student)
	}
	for i, path := range feedbackPaths(r.Feedback, students) {
		write(path, []byte(marks[i].Feedback))
	}
}
