package grade

import (
	"cmp"
	"context"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"sysrepl/lang"
	"sysrepl/repl/internal/engine"
	"sysrepl/repl/internal/files"
	"sysrepl/repl/internal/wording"
)

// folded is the same for two names that Windows or macOS would take for one.
func folded(name string) string { return strings.ToLower(norm.NFC.String(name)) }

func isSource(name string) bool { return strings.EqualFold(filepath.Ext(name), engine.Extension) }

// isLitter reports whether a file or folder is one that a system or an archiver has left, and the student never saw.
func isLitter(name string) bool {
	return strings.HasPrefix(name, ".") || strings.EqualFold(name, "__MACOSX")
}

// ownIdentity is the identity of a path, without following a link at its end.
// If that were followed, one student's link could bar another from their own file.
func ownIdentity(path string) string {
	path = files.Join(path)
	return filepath.Join(files.Identity(files.Dir(path)), filepath.Base(path))
}

func depth(path string) int { return strings.Count(filepath.ToSlash(path), "/") }

// belowSharedFolder returns some paths without the folders that they all begin with, and with / between names.
func belowSharedFolder(paths []string) (rests []string) {
	for _, path := range paths {
		rests = append(rests, filepath.ToSlash(path))
	}
	for len(rests) > 0 {
		first, _, found := strings.Cut(rests[0], "/")
		if !found || slices.ContainsFunc(rests, func(rest string) bool { return !strings.HasPrefix(rest, first+"/") }) {
			break
		}
		for i := range rests {
			rests[i] = rests[i][len(first)+1:]
		}
	}
	return rests
}

// studentFiles lists the files of the student's work: those in the folder itself, and then those ever further below it.
func (g *grader) studentFiles() []string {
	path := files.Join(g.student)
	info, err := os.Lstat(path)
	if err != nil {
		path += engine.Extension
		info, err = os.Lstat(path)
	}
	if err == nil && info.Mode()&fs.ModeSymlink != 0 {
		g.Report(engine.FileStart(path).Errorf("%s is a symbolic link, which could lead to the work of another", path))
		return nil
	}
	if err != nil || !info.IsDir() {
		return []string{g.student}
	}
	g.folder = files.Identity(path)
	var found listing
	g.list(path, &found)
	if len(found.sources) == 0 {
		g.Report(found.errNoFile(path))
	}
	slices.SortStableFunc(found.sources, func(a, b string) int { return cmp.Compare(depth(a), depth(b)) })
	return found.sources
}

// filesToRun returns the student's files, without those in subfolders if all the
// answers are at the top. Those are then scraps, or are run when they are imported.
func (g *grader) filesToRun(ctx context.Context) []string {
	isBelow := func(path string) bool { return files.Identity(files.Dir(path)) != g.folder }
	if g.folder == "" || !slices.ContainsFunc(g.work, isBelow) {
		return g.work
	}
	var answering []string
	for _, definitions := range g.findAnswers(ctx) {
		answering = slices.AppendSeq(answering, maps.Keys(definitions))
	}
	if len(answering) == 0 || slices.ContainsFunc(answering, isBelow) {
		return g.work
	}
	return slices.DeleteFunc(slices.Clone(g.work), isBelow)
}

// listing is what a student's folder holds.
type listing struct {
	sources []string // to be run
	copies  []string // that have the names of given files
	rest    []string // that are no sources
}

// list adds what is in or below a folder. It follows no link to a folder, so it ends.
func (g *grader) list(folder string, found *listing) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		g.Report(engine.FileStart(folder).Errorf("cannot read %s: %s", folder, files.Reason(err)))
	}
	for _, entry := range entries {
		name, path := entry.Name(), files.Join(folder, entry.Name())
		switch {
		case isLitter(name) || g.others[ownIdentity(path)]:
		case entry.IsDir():
			g.list(path, found)
		case entry.Type()&fs.ModeSymlink != 0 && isFolder(path):
			g.Warn(engine.FileStart(path).Errorf("%s is a symbolic link to a folder, so it was left out", path))
		case !isSource(name):
			found.rest = append(found.rest, name)
		case g.givenFile(name) != "":
			found.copies = append(found.copies, name)
		default:
			found.sources = append(found.sources, path)
		}
	}
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func (l listing) errNoFile(folder string) *lang.Error {
	err := engine.FileStart(folder).Errorf("no file to grade: there is no %s file of the student's in %s or below it", engine.Extension, folder)
	if len(l.copies) > 0 {
		err.Notef("%s has the name of a given file, so it is not run; the work needs a file of another name", l.copies[0])
	}
	if len(l.rest) > 0 {
		err.Notef("the folder has %s", wording.Brief(l.rest, 5, ", "))
	}
	return err
}

// locate finds a file of the student's that an import spells in another letter case, as their own system may allow.
func (g *grader) locate(path string) string {
	wanted := folded(files.Identity(path))
	for _, own := range g.work {
		if name := folded(ownIdentity(own)); name == wanted || name == wanted+engine.Extension {
			return own
		}
	}
	return path
}
